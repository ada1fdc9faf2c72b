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

/* The first range that does not end below `value`, or `count`. */
uint32_t db_set_seek(db_set set, int64_t value);
bool db_set_equal(db_set a, db_set b);
bool db_set_covers(db_set set, db_range range);
bool db_set_touches(db_set set, db_range range);
/* Saturates at UINT64_MAX. */
uint64_t db_set_size(db_set set);

static inline bool db_set_has(db_set set, int64_t value) {
  return db_set_covers(set, db_point(value));
}

static inline db_range db_set_hull(db_set set) {
  return set.count ? (db_range){set.ranges[0].lo, set.ranges[set.count - 1].hi} : (db_range){1, 0};
}

#endif
