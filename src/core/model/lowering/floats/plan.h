/* Which float variables are terms over integers and other floats, in what sequence they become
 * known, and which must share a scale. */
#ifndef DB_CORE_MODEL_LOWERING_FLOATS_PLAN_H
#define DB_CORE_MODEL_LOWERING_FLOATS_PLAN_H

#include "core/model/lowering/restater.h"

typedef enum {
  DB_NO_FLOAT_RULE,
  DB_FLOAT_OF_INTEGER,
  DB_FLOAT_LINEAR,
  DB_FLOAT_WITHIN,
  DB_FLOAT_PRODUCT,
  DB_FLOAT_MIN,
  DB_FLOAT_MAX,
  DB_FLOAT_ABS,
  DB_FLOAT_ENTRY,
  DB_FLOAT_CHOICE
} db_float_operator;

/* A constraint with a float variable. Its floats are variables or finite constants. */
typedef struct {
  db_float_operator op;
  const fz_expr *operands;
  uint32_t count;
  const fz_expr *result;   /* of a function */
  const fz_expr *selector; /* the integer, the index or the conditions */
  /* DB_FLOAT_LINEAR compares factors . operands with the bound. */
  const double *factors;
  db_comparator comparator;
  double bound;
  db_suffix suffix;
  uint32_t defines;      /* the variable that it is the definition of, or DB_NONE */
  double defined_factor; /* of that variable, if it is DB_FLOAT_LINEAR */
} db_float_reading;

typedef struct {
  db_float_reading *readings; /* by constraint */
  db_pairs steps; /* each float variable, and its definition or DB_NONE, after what that reads */
  bool *integral; /* by variable: its definition gives whole numbers */
  uint32_t *scale_of; /* by variable, and then by constraint */
  uint32_t scale_count;
} db_float_plan;

db_float_plan db_plan_floats(db_pool *pool, const fz_model *model);

/* readings.c */
db_float_reading db_read_float_constraint(db_pool *pool, const fz_model *model,
                                          const fz_call *call);

/* JSON may write 1.0 as 1. */
static inline double db_real_of(const fz_expr *constant) {
  return constant->kind == FZ_FLOAT ? constant->real : (double)constant->integer;
}

#endif
