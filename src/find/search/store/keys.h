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

static inline db_key_set db_key_set_new(db_pool *pool, size_t count) {
  return (db_key_set){DB_NEW(pool, uint64_t, db_key_capacity(count)), db_key_capacity(count) - 1};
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

/* key_table.c: a set of keys that is made once. It has no free places, and a word for every few
 * keys tells most absent keys from them. */
enum { DB_KEYS_AT_ONCE = 8 };

typedef struct {
  uint64_t *filters; /* by bucket: the marks of its keys */
  uint32_t *first;   /* by bucket, and one more */
  uint64_t *keys;    /* and DB_KEYS_AT_ONCE zeros, which stand for no key */
  uint32_t bucket_count;
} db_key_table;

/* Marks in `repeated` the keys that an earlier one equals. */
db_key_table db_key_table_new(db_pool *pool, const uint64_t *keys, uint32_t count, bool *repeated);

static inline uint32_t db_key_bucket(const db_key_table *table, uint64_t key) {
  return (uint32_t)((key >> 32) * table->bucket_count >> 32);
}

static inline uint64_t db_key_mark(uint64_t key) {
  return (uint64_t)1 << (key >> 8) % 64 | (uint64_t)1 << (key >> 14) % 64 |
         (uint64_t)1 << (key >> 20) % 64;
}

static inline bool db_key_table_has(const db_key_table *table, uint64_t key) {
  uint32_t bucket = db_key_bucket(table, key);
  if (db_key_mark(key) & ~table->filters[bucket])
    return false;
  /* To read on into the next bucket does no harm, and saves a branch that is hard to predict. */
  const uint64_t *next = table->keys + table->first[bucket];
  do {
    unsigned matches = 0;
#pragma GCC unroll 8
    for (uint32_t i = 0; i < DB_KEYS_AT_ONCE; i++)
      matches += next[i] == key;
    if (matches)
      return true;
    next += DB_KEYS_AT_ONCE;
  } while (next < table->keys + table->first[bucket + 1]);
  return false;
}

#endif
