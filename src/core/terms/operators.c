/* The range of a term contains its value whenever its arguments lie in theirs, and its slope has
 * every way in which it can move when one argument rises. Both may say too much, never too little:
 * a bound that overflows is no bound, and an operator that is not known to be monotone may do both.
 *
 * For example, with x in 1..3 and y in -2..-1, x * y lies in -6..-1, and can only fall when x
 * rises. */
#include "core/terms/operators.h"

#include <assert.h>
#include <stdlib.h>

static int64_t magnitude(db_range range) {
  return db_max(-range.lo, range.hi);
}

db_range db_quotient_range(db_range dividend, db_range divisor) {
  if (!db_is_finite(dividend))
    return DB_EVERYTHING;
  if (divisor.lo <= 0 && divisor.hi >= 0) {
    bool natural = dividend.lo >= 0 && divisor.lo >= 0;
    return (db_range){natural ? 0 : -magnitude(dividend), magnitude(dividend)};
  }
  /* Monotone in each argument while the divisor keeps its sign, so the corners are the extremes. */
  db_range low = db_hull(db_point(dividend.lo / divisor.lo), db_point(dividend.lo / divisor.hi));
  db_range high = db_hull(db_point(dividend.hi / divisor.lo), db_point(dividend.hi / divisor.hi));
  return db_hull(low, high);
}

db_range db_remainder_range(db_range dividend, db_range divisor) {
  if (db_is_point(divisor) && divisor.lo && db_is_finite(dividend) &&
      dividend.lo / divisor.lo == dividend.hi / divisor.lo)
    return (db_range){dividend.lo % divisor.lo, dividend.hi % divisor.lo};
  int64_t most = db_is_finite(divisor) ? db_max(magnitude(divisor) - 1, 0) : DB_INFINITY;
  return db_meet(db_hull(dividend, db_point(0)), (db_range){-most, most});
}

static int64_t saturated_power(int64_t base, int64_t exponent) {
  int64_t result = 1;
  /* Past 62 factors only the parity of the exponent still matters. */
  for (int64_t i = exponent > 64 ? 64 + exponent % 2 : exponent; i > 0; i--)
    result = db_saturated_product(result, base);
  return result;
}

db_range db_power_range(db_range base, db_range exponent) {
  if (db_is_point(exponent)) {
    db_range ends = db_hull(db_point(saturated_power(base.lo, exponent.lo)),
                            db_point(saturated_power(base.hi, exponent.lo)));
    if (exponent.lo > 0 && base.lo < 0 && base.hi > 0)
      ends = db_hull(ends, db_point(0));
    return db_loosen(ends.lo, ends.hi);
  }
  int64_t most = saturated_power(db_max(magnitude(base), 1), exponent.hi);
  if (base.lo >= 1)
    return db_loosen(saturated_power(base.lo, exponent.lo), most);
  return db_loosen(base.lo < 0 ? -most : 0, most);
}

bool db_sum_is_tame(const db_term *terms, const db_term *sum) {
  int64_t total = llabs(sum->constant);
  for (uint32_t i = 0; i < sum->arity && total < 4 * DB_LARGE; i++)
    total += db_saturated_product(llabs(sum->numbers[i]), magnitude(terms[sum->args[i]].range));
  return total < 4 * DB_LARGE;
}

static db_range fold(const db_term *terms, const db_term *term) {
  db_range result = {0};
  for (uint32_t i = 0; i < term->arity; i++)
    result = db_fold_in(term, i, result, terms[term->args[i]].range);
  return result;
}

static db_range choice_range(const db_term *terms, const db_term *term) {
  bool constants = term->op == DB_LOOKUP;
  db_range positions = db_positions(term, terms[term->args[0]].range, db_entry_count(term));
  db_range result = {DB_INFINITY, -DB_INFINITY};
  for (int64_t i = positions.lo; i <= positions.hi; i++)
    result =
        db_hull(result, constants ? db_point(term->numbers[i]) : terms[term->args[1 + i]].range);
  return result;
}

db_range db_derive_range(const db_term *terms, const db_term *term) {
  switch (term->op) {
  case DB_CONSTANT:
    return db_point(term->constant);
  case DB_VARIABLE:
    return term->derived;
  case DB_SUM:
  case DB_MIN:
  case DB_MAX:
  case DB_PRODUCT:
    return fold(terms, term);
  case DB_MEMBER:
    return db_member_range(term->set, terms[term->args[0]].range);
  case DB_LOOKUP:
  case DB_ELEMENT:
    return choice_range(terms, term);
  case DB_QUOTIENT:
    return db_quotient_range(terms[term->args[0]].range, terms[term->args[1]].range);
  case DB_REMAINDER:
    return db_remainder_range(terms[term->args[0]].range, terms[term->args[1]].range);
  case DB_POWER:
    return db_power_range(terms[term->args[0]].range, terms[term->args[1]].range);
  case DB_POSITION:
    return (db_range){0, (int64_t)term->arity - 1};
  default:
    return (db_range){0, 1};
  }
}

static unsigned member_slope(db_set set, db_range value) {
  unsigned ways = 0;
  for (uint32_t i = db_set_seek(set, value.lo); i < set.count && set.ranges[i].lo <= value.hi; i++)
    ways |= (set.ranges[i].lo > value.lo ? DB_MAY_RISE : 0U) |
            (set.ranges[i].hi < value.hi ? DB_MAY_FALL : 0U);
  return ways;
}

unsigned db_lookup_slope(const db_term *lookup, db_range index) {
  db_range positions = db_positions(lookup, index, lookup->number_count);
  unsigned ways = 0;
  for (int64_t i = positions.lo; i < positions.hi; i++)
    ways |= db_ways(db_point(lookup->numbers[i + 1] - lookup->numbers[i]));
  return ways;
}

static unsigned product_slope(const db_term *terms, const db_term *term, uint32_t position) {
  db_range others = db_point(1);
  for (uint32_t i = 0; i < term->arity; i++)
    if (i != position)
      others = db_multiply(others, terms[term->args[i]].range);
  return db_ways(others);
}

unsigned db_slope(const db_term *terms, const db_term *term, uint32_t position) {
  assert(position < term->arity);
  db_range first = terms[term->args[0]].range;
  switch (term->op) {
  case DB_SUM:
    return db_ways(db_point(term->numbers[position]));
  case DB_MIN:
  case DB_MAX:
    return DB_MAY_RISE;
  case DB_MEMBER:
    return member_slope(term->set, first);
  case DB_LOOKUP:
    return db_lookup_slope(term, first);
  case DB_PRODUCT:
    return product_slope(terms, term, position);
  case DB_QUOTIENT:
    return position == 0 ? db_ways(terms[term->args[1]].range) : DB_MAY_DO_BOTH;
  case DB_ELEMENT:
    return position > 0 ? DB_MAY_RISE : DB_MAY_DO_BOTH;
  default:
    return DB_MAY_DO_BOTH;
  }
}
