/* A set of literals is known by the sum of their 64-bit keys. Two sets with one sum could only cost
 * a nogood, never add one. */
#ifndef DB_FIND_SEARCH_STORE_KEYS_H
#define DB_FIND_SEARCH_STORE_KEYS_H

#include "base/hash.h"

static inline uint64_t db_literal_key(uint32_t literal) {
  return db_mix(db_mix(db_mix(1, literal), 2), 3);
}

static inline uint64_t db_nogood_key(const uint32_t *literals, uint32_t length) {
  uint64_t key = 0;
  for (uint32_t i = 0; i < length; i++)
    key += db_literal_key(literals[i]);
  return key;
}

/* Open addressing, with 0 for a free place. */
typedef struct {
  uint64_t *places;
  size_t mask;
} db_key_set;

/* The places that `count` keys need. */
static inline size_t db_key_capacity(size_t count) {
  size_t capacity = 1;
  while (capacity <= count + count / 2)
    capacity *= 2;
  return capacity;
}

static inline size_t db_key_home(const db_key_set *set, uint64_t key) {
  return (size_t)(key >> 20) & set->mask;
}

/* Where the key is, or else the free place where it belongs. */
static inline size_t db_key_place(const db_key_set *set, uint64_t key) {
  size_t place = db_key_home(set, key);
  while (set->places[place] && set->places[place] != key)
    place = (place + 1) & set->mask;
  return place;
}

static inline bool db_key_set_has(const db_key_set *set, uint64_t key) {
  return set->places[db_key_place(set, key)] != 0;
}

/* Returns whether the key is new. */
static inline bool db_key_set_add(db_key_set *set, uint64_t key) {
  uint64_t *place = &set->places[db_key_place(set, key)];
  bool is_new = !*place;
  *place = key;
  return is_new;
}

#endif
