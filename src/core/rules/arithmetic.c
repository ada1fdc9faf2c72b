/* Bounds what a move does to a product, quotient, remainder or power. The values before and after
 * are bounded by arithmetic on ranges. The change of a product follows from an identity. The others
 * pass a direction on where they are monotone over all values that the arguments have before or
 * after, and elsewhere may go both ways.
 *
 * For example, if x falls by 2 and y in 1..3 stays, then x * y changes by -6..-2, and x div y does
 * not rise. */
#include "core/rules/rules.h"

/* a'b' - ab is both a'(b' - b) + b(a' - a) and a(b' - b) + b'(a' - a). */
static db_change times(db_change a, db_change b) {
  db_range one = db_add(db_multiply(a.after, b.delta), db_multiply(b.before, a.delta));
  db_range other = db_add(db_multiply(a.before, b.delta), db_multiply(b.after, a.delta));
  db_change product = {db_multiply(a.before, b.before), db_multiply(a.after, b.after), one, 1};
  db_range tight = db_meet(db_meet(one, other), db_subtract(product.after, product.before));
  if (!db_is_empty(tight))
    product.delta = tight;
  return product;
}

/* The known factors go first, so that their changes can cancel. */
db_change db_product_rule(db_scene *scene) {
  db_change product = db_unchanged(db_point(1));
  for (int known = 1; known >= 0; known--)
    for (uint32_t i = 0; i < scene->term->arity; i++) {
      db_change factor = db_arg_change(scene, i);
      if (db_is_exact(&factor) == known)
        product = times(product, factor);
    }
  scene->work += 4 * (uint64_t)scene->term->arity;
  return product;
}

static db_range span(db_change change) {
  return db_hull(change.before, change.after);
}

typedef db_range binary_range_fn(db_range, db_range);

static db_change by_ranges(binary_range_fn *range, db_change a, db_change b, unsigned ways) {
  return (db_change){range(a.before, b.before), range(a.after, b.after), db_delta_of_ways(ways), 1};
}

/* While the divisor keeps its sign, a / b follows a times that sign, and goes against b times the
 * sign of a. Rounding keeps both directions. */
db_change db_quotient_rule(db_scene *scene) {
  db_change a = db_arg_change(scene, 0), b = db_arg_change(scene, 1);
  bool keeps_sign = span(b).lo > 0 || span(b).hi < 0;
  unsigned ways = db_through(db_ways(a.delta), db_ways(span(b)));
  if (!db_is_zero(b.delta))
    ways |= keeps_sign ? db_through(db_ways(b.delta), db_mirror(db_ways(span(a)))) : DB_MAY_DO_BOTH;
  db_change quotient = by_ranges(db_quotient_range, a, b, ways);
  /* Between natural numbers division rounds down, and so loses less than 1 on either side. */
  if (db_is_point(span(b)) && b.before.lo > 0 && span(a).lo >= 0 && db_is_finite(a.delta))
    quotient.delta = (db_range){db_floor_divide(a.delta.lo, b.before.lo),
                                db_ceil_divide(a.delta.hi, b.before.lo)};
  return quotient;
}

/* A step by a multiple of the divisor keeps the remainder, unless it crosses 0. */
db_change db_remainder_rule(db_scene *scene) {
  db_change a = db_arg_change(scene, 0), b = db_arg_change(scene, 1);
  bool whole_turns = db_is_point(span(b)) && b.before.lo && db_is_point(a.delta) &&
                     a.delta.lo % b.before.lo == 0 && db_ways(span(a)) != DB_MAY_DO_BOTH;
  return by_ranges(db_remainder_range, a, b, whole_turns ? 0 : DB_MAY_DO_BOTH);
}

/* A power rises with a natural base, and with the exponent if the base is positive. For a fixed
 * exponent its parity decides the rest. */
db_change db_power_rule(db_scene *scene) {
  db_change base = db_arg_change(scene, 0), exponent = db_arg_change(scene, 1);
  unsigned base_slope = span(base).lo >= 0 ? DB_MAY_RISE : DB_MAY_DO_BOTH;
  if (db_is_point(span(exponent)))
    base_slope = exponent.before.lo % 2 ? DB_MAY_RISE : db_ways(span(base));
  unsigned ways =
      db_through(db_ways(base.delta), base_slope) |
      db_through(db_ways(exponent.delta), span(base).lo >= 1 ? DB_MAY_RISE : DB_MAY_DO_BOTH);
  return by_ranges(db_power_range, base, exponent, ways);
}
