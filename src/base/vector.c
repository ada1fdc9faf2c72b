#include "base/vector.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

void *db_vector_grow(db_pool *pool, void *items, uint32_t *capacity, size_t needed, size_t size) {
  assert(items || !*capacity);
  if (needed >= DB_NONE)
    db_fail(pool, DOMBREAK_NO_MEMORY, "out of memory: a table outgrew 4 billion entries");
  size_t wanted = (size_t)*capacity + *capacity / 2 + 8;
  if (wanted < needed || wanted >= DB_NONE)
    wanted = needed;
  items = db_resize(pool, items, wanted, size);
  *capacity = (uint32_t)wanted;
  return items;
}

db_lists db_lists_from(db_pool *pool, db_pairs *pairs, uint32_t key_count) {
  db_lists lists = {DB_NEW(pool, uint32_t, (size_t)key_count + 2),
                    DB_NEW(pool, uint32_t, pairs->size)};
  for (uint32_t i = 0; i < pairs->size; i++) {
    assert(pairs->at[i].key < key_count);
    lists.first[pairs->at[i].key + 2]++;
  }
  for (uint32_t key = 0; key < key_count; key++)
    lists.first[key + 2] += lists.first[key + 1];
  for (uint32_t i = 0; i < pairs->size; i++)
    lists.items[lists.first[pairs->at[i].key + 1]++] = pairs->at[i].item;
  db_release(pairs->at);
  *pairs = (db_pairs){0};
  return lists;
}

uint32_t *db_new_nones(db_pool *pool, size_t count) {
  return memset(db_resize(pool, NULL, count, sizeof(uint32_t)), 0xff, count * sizeof(uint32_t));
}

void db_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
  if (count > 1)
    qsort(items, count, size, compare);
}

int db_compare_indices(const void *left, const void *right) {
  return DB_COMPARE(*(const uint32_t *)left, *(const uint32_t *)right);
}

int db_compare_integers(const void *left, const void *right) {
  return DB_COMPARE(*(const int64_t *)left, *(const int64_t *)right);
}

int db_compare_pairs(const void *left, const void *right) {
  const db_pair *a = left, *b = right;
  return a->key != b->key ? DB_COMPARE(a->key, b->key) : DB_COMPARE(a->item, b->item);
}
