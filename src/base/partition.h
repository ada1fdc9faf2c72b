/* Disjoint sets of the numbers below some count, each known by its least member. */
#ifndef DB_BASE_PARTITION_H
#define DB_BASE_PARTITION_H

#include "base/pool.h"

static inline uint32_t *db_partition_new(db_pool *pool, uint32_t count) {
  uint32_t *parent = DB_NEW(pool, uint32_t, count);
  for (uint32_t i = 0; i < count; i++)
    parent[i] = i;
  return parent;
}

static inline uint32_t db_part_of(uint32_t *parent, uint32_t member) {
  while (parent[member] != member)
    member = parent[member] = parent[parent[member]];
  return member;
}

static inline void db_join_parts(uint32_t *parent, uint32_t a, uint32_t b) {
  a = db_part_of(parent, a);
  b = db_part_of(parent, b);
  parent[a > b ? a : b] = a > b ? b : a;
}

#endif
