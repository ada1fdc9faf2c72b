/* Interval arithmetic that never overflows: a bound that gets too large becomes "cannot tell". */
#ifndef DB_BASE_RANGE_H
#define DB_BASE_RANGE_H

#include <stdbool.h>
#include <stdint.h>

/* A lower bound of -DB_INFINITY or an upper bound of DB_INFINITY is no bound. */
#define DB_INFINITY ((int64_t)1 << 61)

typedef struct {
  int64_t lo, hi;
} db_range;

#define DB_EVERYTHING ((db_range){-DB_INFINITY, DB_INFINITY})

static inline int64_t db_min(int64_t a, int64_t b) {
  return a < b ? a : b;
}
static inline int64_t db_max(int64_t a, int64_t b) {
  return a > b ? a : b;
}
static inline db_range db_point(int64_t value) {
  return (db_range){value, value};
}
static inline bool db_is_point(db_range a) {
  return a.lo == a.hi;
}
static inline bool db_is_zero(db_range a) {
  return a.lo == 0 && a.hi == 0;
}
static inline bool db_is_empty(db_range a) {
  return a.lo > a.hi;
}
static inline bool db_is_finite(db_range a) {
  return a.lo > -DB_INFINITY && a.hi < DB_INFINITY;
}
static inline bool db_same(db_range a, db_range b) {
  return a.lo == b.lo && a.hi == b.hi;
}
static inline bool db_within(db_range inner, db_range outer) {
  return outer.lo <= inner.lo && inner.hi <= outer.hi;
}
static inline db_range db_meet(db_range a, db_range b) {
  return (db_range){db_max(a.lo, b.lo), db_min(a.hi, b.hi)};
}
static inline db_range db_hull(db_range a, db_range b) {
  return (db_range){db_min(a.lo, b.lo), db_max(a.hi, b.hi)};
}
static inline db_range db_higher(db_range a, db_range b) {
  return (db_range){db_max(a.lo, b.lo), db_max(a.hi, b.hi)};
}
static inline db_range db_negate(db_range a) {
  return (db_range){-a.hi, -a.lo};
}

static inline db_range db_facing(bool upwards, db_range a) {
  return upwards ? a : db_negate(a);
}

/* Moves bounds outwards until they are representable. No result is a point at infinity. */
static inline db_range db_loosen(int64_t lo, int64_t hi) {
  return (db_range){db_min(db_max(lo, -DB_INFINITY), DB_INFINITY - 1),
                    db_max(db_min(hi, DB_INFINITY), 1 - DB_INFINITY)};
}

static inline db_range db_add(db_range a, db_range b) {
  return db_loosen(db_min(a.lo, b.lo) == -DB_INFINITY ? -DB_INFINITY : a.lo + b.lo,
                   db_max(a.hi, b.hi) == DB_INFINITY ? DB_INFINITY : a.hi + b.hi);
}

static inline db_range db_subtract(db_range a, db_range b) {
  return db_add(a, db_negate(b));
}

static inline int64_t db_saturated_product(int64_t a, int64_t b) {
  int64_t product;
  if (__builtin_mul_overflow(a, b, &product))
    return (a < 0) == (b < 0) ? DB_INFINITY : -DB_INFINITY;
  return db_max(db_min(product, DB_INFINITY), -DB_INFINITY);
}

static inline db_range db_multiply(db_range a, db_range b) {
  int64_t p = db_saturated_product(a.lo, b.lo), q = db_saturated_product(a.lo, b.hi);
  int64_t r = db_saturated_product(a.hi, b.lo), s = db_saturated_product(a.hi, b.hi);
  return db_loosen(db_min(db_min(p, q), db_min(r, s)), db_max(db_max(p, q), db_max(r, s)));
}

static inline int64_t db_floor_divide(int64_t a, int64_t b) {
  return a / b - (a % b != 0 && (a < 0) != (b < 0));
}
static inline int64_t db_ceil_divide(int64_t a, int64_t b) {
  return -db_floor_divide(-a, b);
}

static inline int64_t db_gcd(int64_t a, int64_t b) {
  while (b) {
    int64_t rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/* Steps of it, modulo `count`, reach every place, and any first few of them are spread evenly. */
static inline uint32_t db_fair_stride(uint32_t count) {
  uint32_t stride = (uint32_t)(0.618 * count);
  while (count && db_gcd(++stride, count) != 1)
    continue;
  return stride;
}

#endif
