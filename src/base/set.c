#include "base/set.h"

#include "base/vector.h"

#include <assert.h>

static db_set set_of(const db_range *ranges, uint32_t count) {
  for (uint32_t i = 1; i < count; i++)
    assert(ranges[i - 1].hi < ranges[i].lo && ranges[i - 1].hi + 1 < ranges[i].lo);
  return (db_set){ranges, count};
}

db_set db_set_of_range(db_pool *pool, db_range range) {
  return (db_set){db_copy(pool, &range, 1, sizeof range), !db_is_empty(range)};
}

static bool starts_range(const int64_t *values, size_t i) {
  return i == 0 || (values[i] != values[i - 1] && values[i] - 1 != values[i - 1]);
}

db_set db_set_of_values(db_pool *pool, int64_t *values, size_t count) {
  db_sort(values, count, sizeof *values, db_compare_integers);
  size_t range_count = 0;
  for (size_t i = 0; i < count; i++)
    range_count += starts_range(values, i);
  db_range *ranges = db_take(pool, range_count, sizeof *ranges);
  uint32_t used = 0;
  for (size_t i = 0; i < count; i++) {
    if (starts_range(values, i))
      ranges[used++].lo = values[i];
    ranges[used - 1].hi = values[i];
  }
  return set_of(ranges, used);
}

db_set db_set_meet(db_pool *pool, db_set a, db_set b) {
  if (!a.count || db_set_covers(b, db_set_hull(a)))
    return a;
  if (!b.count || db_set_covers(a, db_set_hull(b)))
    return b;
  db_range *ranges = db_take(pool, (size_t)a.count + b.count, sizeof *ranges);
  uint32_t used = 0;
  for (uint32_t i = 0, j = 0; i < a.count && j < b.count;) {
    db_range common = db_meet(a.ranges[i], b.ranges[j]);
    if (!db_is_empty(common))
      ranges[used++] = common;
    if (a.ranges[i].hi < b.ranges[j].hi)
      i++;
    else
      j++;
  }
  return set_of(ranges, used);
}

db_set db_set_complement(db_pool *pool, db_set set) {
  db_range *ranges = db_take(pool, (size_t)set.count + 1, sizeof *ranges);
  uint32_t used = 0;
  int64_t next = -DB_INFINITY;
  for (uint32_t i = 0; i < set.count; i++) {
    db_range range = db_meet(set.ranges[i], DB_EVERYTHING);
    if (db_is_empty(range))
      continue;
    if (next < range.lo)
      ranges[used++] = (db_range){next, range.lo - 1};
    next = range.hi + 1;
  }
  if (next <= DB_INFINITY)
    ranges[used++] = (db_range){next, DB_INFINITY};
  return set_of(ranges, used);
}

bool db_set_equal(db_set a, db_set b) {
  bool equal = a.count == b.count;
  for (uint32_t i = 0; equal && i < a.count; i++)
    equal = db_same(a.ranges[i], b.ranges[i]);
  return equal;
}

uint64_t db_set_size(db_set set) {
  uint64_t size = 0;
  for (uint32_t i = 0; i < set.count; i++) {
    uint64_t width = (uint64_t)set.ranges[i].hi - (uint64_t)set.ranges[i].lo;
    if (width == UINT64_MAX || __builtin_add_overflow(size, width + 1, &size))
      return UINT64_MAX;
  }
  return size;
}
