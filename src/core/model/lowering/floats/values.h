/* A float as an exact term over integers, plus a rest that no move changes. The rest is a sum of
 * float decisions and of whatever has no rule. For an integer n and a float decision f, 0.5 * n + f
 * has the term 0.5 * n and the rest f. The term is held in limbs, which are integers on a scale;
 * the rest is a token that only opaque constraints see. */
#ifndef DB_CORE_MODEL_LOWERING_FLOATS_VALUES_H
#define DB_CORE_MODEL_LOWERING_FLOATS_VALUES_H

#include "core/model/lowering/floats/plan.h"
#include "core/model/lowering/floats/scale.h"

/* A solver's rounding may move a bound by the size of the sum over 2 to this power. */
enum { DB_ROUNDING_BITS = 40 };

typedef struct {
  db_float_scale *scale; /* NULL if there is only a rest */
  fz_expr limbs[DB_LIMBS];
  int shift;       /* the limbs hold the term times 2^shift */
  db_range range;  /* of the first limb */
  db_reals bounds; /* of the term */
  double size;     /* no less than the term times 2^shift, without its sign */
  int64_t noise;   /* no less than its error, likewise */
  uint32_t rest;   /* a token, or DB_NONE */
  db_reals rest_bounds;
  uint32_t token; /* for the whole value, once an opaque constraint needs one; or DB_NONE */
} db_float_value;

typedef struct {
  db_restater *restater;
  db_float_value *values; /* by variable */
  db_float_scale wholes;  /* the scale of integral values, whose first limb is the number */
} db_floats;

/* factors . operands + constant, times 2^shift for the least shift from `shift` on that is exact.
 */
typedef struct {
  const double *factors;
  const fz_expr *operands;
  uint32_t count;
  double constant;
  int shift;
} db_float_sum;

/* sums.c */
db_float_value db_float_value_of(db_floats *floats, db_float_scale *scale, db_float_sum sum);
/* Of a variable or a constant. */
fz_expr db_float_token(db_floats *floats, fz_expr item);
/* Lets the scale know how large its values get. */
void db_note_value(const db_float_value *value);
/* An opaque constraint, which says that `args` are tied to each other in one way for each name. */
void db_tie(db_floats *floats, const char *name, const db_float_value *on_scale_of,
            const fz_expr *args, uint32_t count);

static inline int db_limb_count(const db_float_scale *scale) {
  return scale->form == DB_SPLIT ? DB_LIMBS : 1;
}

/* comparisons.c */
/* States that the value compares so with the bound, in the way that the suffix says. */
void db_compare_float(db_floats *floats, const db_float_value *value, db_comparator comparator,
                      double bound, db_suffix suffix);
/* An integer that stands for the value as the objective, given its direction. */
fz_expr db_float_objective(db_floats *floats, const db_float_value *value, fz_goal goal);

/* short_bounds.c */
/* Lists the declared bounds that fall short of their term's by a rounding error. */
void db_note_short_bounds(const db_floats *floats, const db_float_plan *plan);

#endif
