/* Immutable sets of integers, as ascending ranges with gaps between them. */
#ifndef DB_BASE_SET_H
#define DB_BASE_SET_H

#include "base/pool.h"
#include "base/range.h"

typedef struct {
  const db_range *ranges;
  uint32_t count;
} db_set;

db_set db_set_of_range(db_pool *pool, db_range range);
/* Sorts `values` in place. */
db_set db_set_of_values(db_pool *pool, int64_t *values, size_t count);
db_set db_set_meet(db_pool *pool, db_set a, db_set b);
/* Within DB_EVERYTHING. */
db_set db_set_complement(db_pool *pool, db_set set);

bool db_set_equal(db_set a, db_set b);
/* Saturates at UINT64_MAX. */
uint64_t db_set_size(db_set set);

/* The first range that does not end below `value`, or `count`. */
static inline uint32_t db_set_seek(db_set set, int64_t value) {
  if (set.count == 1) /* as most are */
    return set.ranges[0].hi < value;
  uint32_t lo = 0, hi = set.count;
  while (lo < hi) {
    uint32_t middle = lo + (hi - lo) / 2;
    if (set.ranges[middle].hi < value)
      lo = middle + 1;
    else
      hi = middle;
  }
  return lo;
}

static inline bool db_set_covers(db_set set, db_range range) {
  uint32_t i = db_set_seek(set, range.hi);
  return i < set.count && set.ranges[i].lo <= range.lo;
}

static inline bool db_set_touches(db_set set, db_range range) {
  uint32_t i = db_set_seek(set, range.lo);
  return i < set.count && set.ranges[i].lo <= range.hi;
}

static inline bool db_set_has(db_set set, int64_t value) {
  return db_set_covers(set, db_point(value));
}

static inline db_range db_set_hull(db_set set) {
  return set.count ? (db_range){set.ranges[0].lo, set.ranges[set.count - 1].hi} : (db_range){1, 0};
}

#endif
