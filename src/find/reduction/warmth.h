/* A warm start may be given on views of the decisions, such as `bin[i] = 3`, `x + 1` or the inverse
 * of a permutation. This works out what it says about the other variables. */
#ifndef DB_FIND_REDUCTION_WARMTH_H
#define DB_FIND_REDUCTION_WARMTH_H

#include "flatzinc/flatzinc.h"

typedef struct {
  enum {
    DB_COLD,    /* the start says nothing of it */
    DB_IN_VIEW, /* it lies below a variable of the start, but its value was not found */
    DB_WARM
  } kind;
  int64_t value;
} db_warmth;

/* By FlatZinc variable; or NULL if the model has no warm start. */
const db_warmth *db_read_warm_start(db_pool *pool, const fz_model *model);

#endif
