#include "find/search/store/keys.h"

#include <string.h>

enum { KEYS_PER_BUCKET = 5 };

/* Repeats have left the buckets filled only up to their `ends`. */
static void close_gaps(db_pool *pool, db_key_table *table, const uint32_t *ends) {
  uint32_t size = 0;
  for (uint32_t bucket = 0; bucket < table->bucket_count; bucket++) {
    uint32_t begin = table->first[bucket];
    table->first[bucket] = size;
    for (uint32_t i = begin; i < ends[bucket]; i++)
      table->keys[size++] = table->keys[i];
  }
  table->first[table->bucket_count] = size;
  table->keys = db_resize(pool, table->keys, (size_t)size + DB_KEYS_AT_ONCE, sizeof *table->keys);
}

db_key_table db_key_table_new(db_pool *pool, const uint64_t *keys, uint32_t count, bool *repeated) {
  uint32_t buckets = count / KEYS_PER_BUCKET + 1;
  db_key_table table = {DB_NEW(pool, uint64_t, buckets), DB_NEW(pool, uint32_t, buckets + 1),
                        db_resize(pool, NULL, (size_t)count + DB_KEYS_AT_ONCE, sizeof(uint64_t)),
                        buckets};
  uint32_t *next = db_resize(pool, NULL, buckets, sizeof *next);
  for (uint32_t n = 0; n < count; n++)
    table.first[db_key_bucket(&table, keys[n]) + 1]++;
  for (uint32_t bucket = 0; bucket < buckets; bucket++) {
    next[bucket] = table.first[bucket];
    table.first[bucket + 1] += table.first[bucket];
  }
  uint32_t distinct = 0;
  for (uint32_t n = 0; n < count; n++) {
    uint32_t bucket = db_key_bucket(&table, keys[n]);
    uint64_t mark = db_key_mark(keys[n]);
    repeated[n] = false;
    if (!(mark & ~table.filters[bucket]))
      for (uint32_t i = table.first[bucket]; i < next[bucket]; i++)
        repeated[n] |= table.keys[i] == keys[n];
    table.filters[bucket] |= mark;
    table.keys[next[bucket]] = keys[n];
    next[bucket] += !repeated[n];
    distinct += !repeated[n];
  }
  if (distinct < count)
    close_gaps(pool, &table, next);
  memset(table.keys + distinct, 0, DB_KEYS_AT_ONCE * sizeof *table.keys);
  db_release(next);
  return table;
}
