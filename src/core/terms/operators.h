/* What each operator computes: its range, and the way it leans on an argument. */
#ifndef DB_CORE_TERMS_OPERATORS_H
#define DB_CORE_TERMS_OPERATORS_H

#include "core/terms/graph.h"

/* Numbers from a model stay below this, so that a few of them can be added without care. */
#define DB_LARGE ((int64_t)1 << 56)

/* What a term may do when one argument rises. */
enum { DB_MAY_RISE = 1, DB_MAY_FALL = 2, DB_MAY_DO_BOTH = 3 };

static inline unsigned db_mirror(unsigned ways) {
  return (ways & 1U) << 1 | (ways & 2U) >> 1;
}

/* The ways in which a number in `range` can lie from 0. */
static inline unsigned db_ways(db_range range) {
  return (range.hi > 0 ? DB_MAY_RISE : 0U) | (range.lo < 0 ? DB_MAY_FALL : 0U);
}

/* What a term with that slope may do when its argument moves in those ways. */
static inline unsigned db_through(unsigned ways, unsigned slope) {
  return (slope & DB_MAY_RISE ? ways : 0U) | (slope & DB_MAY_FALL ? db_mirror(ways) : 0U);
}

/* Both go by the `range` of the arguments in `terms`. */
db_range db_derive_range(const db_term *terms, const db_term *term);
unsigned db_slope(const db_term *terms, const db_term *term, uint32_t position);

unsigned db_lookup_slope(const db_term *lookup, db_range index);
bool db_sum_is_tame(const db_term *terms, const db_term *sum);

/* The positions in an array of `count` entries that an index in `index` stands for. */
static inline db_range db_positions(const db_term *term, db_range index, uint32_t count) {
  int64_t last = (int64_t)count - 1;
  return (db_range){db_max(0, db_min(last, index.lo - term->constant)),
                    db_max(0, db_min(last, index.hi - term->constant))};
}

/* Of a lookup or an element. */
static inline uint32_t db_entry_count(const db_term *term) {
  return term->op == DB_LOOKUP ? term->number_count : term->arity - 1;
}

/* The values of the index that pick an entry. The first and last stand for all beyond them. */
static inline db_range db_picking(const db_term *term, int64_t position) {
  return (db_range){position ? term->constant + position : -DB_INFINITY,
                    position + 1 < db_entry_count(term) ? term->constant + position : DB_INFINITY};
}

/* Extends the `count` ranges of a set by one that lies above them, and returns the new count. */
static inline uint32_t db_append_range(db_range *ranges, uint32_t count, db_range next) {
  if (count && ranges[count - 1].hi + 1 == next.lo)
    next.lo = ranges[--count].lo;
  ranges[count] = next;
  return count + 1;
}

/* A sum, product or extremum of the arguments up to `position`, from that of the earlier ones. */
static inline db_range db_fold_in(const db_term *term, uint32_t position, db_range earlier,
                                  db_range next) {
  if (term->op == DB_SUM)
    return db_add(position ? earlier : db_point(term->constant),
                  db_multiply(db_point(term->numbers[position]), next));
  if (!position)
    return next;
  if (term->op == DB_PRODUCT)
    return db_multiply(earlier, next);
  return term->op == DB_MAX ? db_higher(earlier, next)
                            : (db_range){db_min(earlier.lo, next.lo), db_min(earlier.hi, next.hi)};
}

static inline db_range db_member_range(db_set set, db_range value) {
  return (db_range){db_set_covers(set, value), db_set_touches(set, value)};
}

db_range db_quotient_range(db_range dividend, db_range divisor);
db_range db_remainder_range(db_range dividend, db_range divisor);
db_range db_power_range(db_range base, db_range exponent);

#endif
