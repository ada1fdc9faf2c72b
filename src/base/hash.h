/* A hash table of indices into an array that the caller keeps, and so compares itself. */
#ifndef DB_BASE_HASH_H
#define DB_BASE_HASH_H

#include "base/pool.h"

typedef struct {
  uint32_t hash, item_plus_one;
} db_hash_slot;

/* A zeroed table is empty. */
typedef struct {
  db_hash_slot *slots;
  uint32_t mask, size;
} db_hash;

static inline uint64_t db_mix(uint64_t hash, uint64_t value) {
  hash = (hash ^ value) * 0x9e3779b97f4a7c15U + 0x632be59bd9b4e019U;
  return hash ^ (hash >> 29);
}

uint64_t db_mix_bytes(uint64_t hash, const void *bytes, size_t size);
uint64_t db_mix_text(uint64_t hash, const char *text);

typedef struct {
  uint32_t hash, place;
} db_probe;

static inline db_probe db_hash_probe(uint64_t hash) {
  uint32_t folded = (uint32_t)(hash ^ (hash >> 32));
  return (db_probe){folded, folded};
}

/* The next item that was added under the probe's hash, or DB_NONE. */
static inline uint32_t db_hash_next(const db_hash *table, db_probe *probe) {
  while (table->slots) {
    db_hash_slot slot = table->slots[probe->place++ & table->mask];
    if (!slot.item_plus_one || slot.hash == probe->hash)
      return slot.item_plus_one - 1;
  }
  return DB_NONE;
}

/* Runs the next statement with each such `item`, which the caller must still compare. */
#define DB_EACH_MATCH(item, table, hash)                                                           \
  for (db_probe probe_ = db_hash_probe(hash), *once_ = &probe_; once_; once_ = NULL)               \
    for (uint32_t(item); ((item) = db_hash_next(table, &probe_)) != DB_NONE;)

void db_hash_reserve(db_pool *pool, db_hash *table, size_t count);
void db_hash_add(db_pool *pool, db_hash *table, uint64_t hash, uint32_t item);

#endif
