/* The hash behind fingerprints. Stored files depend on it, so unlike db_mix it may never change. */
#ifndef DB_BASE_STABLE_HASH_H
#define DB_BASE_STABLE_HASH_H

#include <stdint.h>

static inline uint64_t db_stable_mix(uint64_t hash, uint64_t value) {
  hash = (hash ^ (hash >> 31)) * 0xbf58476d1ce4e5b9U + value + 0x9e3779b97f4a7c15U;
  hash = (hash ^ (hash >> 27)) * 0x94d049bb133111ebU;
  return hash ^ (hash >> 31);
}

#endif
