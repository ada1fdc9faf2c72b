/* A set of keys that is made once. It has no free places, and a word for every few keys tells most
 * absent keys from them. */
#ifndef DB_FIND_SEARCH_STORE_KEY_TABLE_H
#define DB_FIND_SEARCH_STORE_KEY_TABLE_H

#include "base/pool.h"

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
