/* A float against a bound, and as the objective. What the rest leaves of a bound is not known, nor
 * how a solver rounds near it, as in 0.1 + 0.2 <= 0.3. So the limbs are compared with the least
 * that the bound may be, plus a slack that spans all that it may be. The slack is a variable that
 * no move changes, and a move is proved for every value of it, among them the true one. Two limbs
 * are compared as in long addition, with a carry from the second to the first. */
#include "core/model/lowering/floats/values.h"

#include <assert.h>
#include <math.h>

/* sign * value <= bound, or < if `strict`. */
typedef struct {
  int sign;
  double bound;
  bool strict;
  bool required; /* solvers then err only towards accepting */
} inequality;

/* The limbs of sign * term are compared with `least` plus a slack from 0 to `span`. */
typedef struct {
  db_scaled least;
  int64_t span;
} limit;

/* What the rest and the solver's rounding may leave of the bound. */
static limit limit_of(const db_float_value *value, inequality test) {
  const db_float_scale *scale = value->scale;
  double power = ldexp(1, value->shift);
  db_reals left = db_add_multiple((db_reals){0, 0}, power, (db_reals){test.bound, test.bound});
  bool doubtful = value->noise || !db_is_whole(scale, left.lo);
  if (value->rest != DB_NONE)
    left = db_add_multiple(left, -test.sign * power, value->rest_bounds);
  doubtful |= !db_is_whole(scale, left.lo) || !db_is_whole(scale, left.hi);
  if (doubtful && value->size > 0) {
    double doubt = ldexp(1, ilogb(fmin(value->size, 1e200)) + 1 - DB_ROUNDING_BITS);
    left = db_add_multiple(left, 1, (db_reals){test.required && !test.strict ? 0 : -doubt, doubt});
  }
  db_scaled least = db_threshold(scale, value->noise, left.lo, test.strict);
  db_scaled most = db_threshold(scale, value->noise, left.hi, test.strict);
  bool carry = scale->form == DB_SPLIT && left.lo != left.hi;
  return (limit){least, db_max(0, most.limbs[0] - least.limbs[0]) + 2 * (int64_t)carry};
}

/* An unknown from 0 to `span`, which the rest and the comparison determine. */
static fz_expr add_slack(db_floats *floats, const db_float_value *value, inequality test,
                         limit bound, int limb) {
  int64_t span = limb ? ((int64_t)1 << value->scale->bits) - 1 : bound.span;
  if (!bound.span)
    return fz_integer(0);
  fz_expr slack = db_add_bounded(floats->restater, (db_range){0, span});
  db_tie(floats, "dombreak slack", value,
         DB_LIST(slack, value->rest == DB_NONE ? fz_truth(false) : fz_reference(value->rest),
                 fz_integer(limb), fz_integer(test.sign), fz_real(test.bound + 0.0),
                 fz_truth(test.strict), fz_integer(bound.least.limbs[0]),
                 fz_integer(bound.least.limbs[1]), fz_integer(bound.span)));
  return slack;
}

/* The wholes by which the second limb exceeds its bound, rounded up, plus `*offset`, which keeps
 * the dividend positive. */
static fz_expr add_carry(db_floats *floats, const db_float_value *value, inequality test,
                         limit bound, int64_t *offset) {
  db_restater *restater = floats->restater;
  assert(value->scale->form == DB_SPLIT);
  int64_t whole = (int64_t)1 << value->scale->bits;
  *offset = value->noise / whole + 4;
  int64_t lift = db_saturated_product(*offset, whole) + whole - 1 - bound.least.limbs[1];
  fz_expr excess = db_add_internal(restater, FZ_INT);
  DB_DEFINE(restater, excess, "int_lin_eq",
            DB_ARRAY(restater, fz_integer(test.sign), fz_integer(-1), fz_integer(-1)),
            DB_ARRAY(restater, value->limbs[1], add_slack(floats, value, test, bound, 1), excess),
            fz_integer(-lift));
  return DB_DERIVE(restater, FZ_INT, "int_div", excess, fz_integer(whole));
}

/* The truth of the inequality; or if it is required, states it and returns true. */
static fz_expr at_most(db_floats *floats, const db_float_value *value, inequality test) {
  db_restater *restater = floats->restater;
  limit bound = limit_of(value, test);
  bool split = value->scale->form == DB_SPLIT;
  int64_t offset = 0;
  double most = test.sign > 0 ? value->bounds.hi : -value->bounds.lo;
  if (split ? test.required && !test.strict && value->rest == DB_NONE && most <= test.bound
            : db_facing(test.sign > 0, value->range).hi <= bound.least.limbs[0])
    return fz_truth(true);
  fz_expr carry = split ? add_carry(floats, value, test, bound, &offset) : fz_integer(0);
  fz_expr factors = DB_ARRAY(restater, fz_integer(test.sign), fz_integer(1), fz_integer(-1));
  fz_expr terms =
      DB_ARRAY(restater, value->limbs[0], carry, add_slack(floats, value, test, bound, 0));
  fz_expr right = fz_integer(bound.least.limbs[0] + offset);
  if (!test.required)
    return DB_DERIVE(restater, FZ_BOOL, "int_lin_le_reif", factors, terms, right);
  DB_STATE(restater, "int_lin_le", factors, terms, right);
  return fz_truth(true);
}

void db_compare_float(db_floats *floats, const db_float_value *value, db_comparator comparator,
                      double bound, db_suffix suffix) {
  db_restater *restater = floats->restater;
  bool required = suffix == DB_PLAIN && comparator != DB_NE;
  bool strict = comparator == DB_LT || comparator == DB_GT;
  fz_expr below = fz_truth(true), above = below;
  if (comparator != DB_GE && comparator != DB_GT)
    below = at_most(floats, value, (inequality){1, bound, strict, required});
  if (comparator != DB_LE && comparator != DB_LT)
    above = at_most(floats, value, (inequality){-1, -bound, strict, required});
  if (required)
    return;
  fz_expr holds = DB_DERIVE(restater, FZ_BOOL, "bool_and", below, above);
  db_state_truth(restater, suffix,
                 comparator == DB_NE ? DB_DERIVE(restater, FZ_BOOL, "bool_not", holds) : holds);
}

/* A move is accepted only if it is no worse for any value of the threshold. If the second limb
 * gets worse, one threshold lies between its two values, and the first must then gain the penalty,
 * which is more than the second can ever lose. */
fz_expr db_float_objective(db_floats *floats, const db_float_value *value, fz_goal goal) {
  db_restater *restater = floats->restater;
  if (value->rest != DB_NONE)
    db_tie(floats, "dombreak objective", NULL, DB_LIST(fz_reference(value->rest)));
  if (!value->scale || value->limbs[1].kind != FZ_VARIABLE)
    return value->limbs[0];
  int64_t sign = goal == FZ_MAXIMIZE ? -1 : 1;
  int64_t penalty = 2 * (value->noise >> value->scale->bits) + 3;
  fz_expr threshold = db_add_bounded(restater, (db_range){-value->noise - 1, value->noise + 1});
  db_tie(floats, "dombreak threshold", NULL, DB_LIST(threshold));
  fz_expr worse = DB_DERIVE(restater, FZ_BOOL, "int_lin_le_reif",
                            DB_ARRAY(restater, fz_integer(-sign), fz_integer(1)),
                            DB_ARRAY(restater, value->limbs[1], threshold), fz_integer(-1));
  fz_expr objective = db_add_internal(restater, FZ_INT);
  fz_expr terms = DB_ARRAY(restater, value->limbs[0],
                           DB_DERIVE(restater, FZ_INT, "bool2int", worse), objective);
  return DB_DEFINE(restater, objective, "int_lin_eq",
                   DB_ARRAY(restater, fz_integer(1), fz_integer(sign * penalty), fz_integer(-1)),
                   terms, fz_integer(0));
}
