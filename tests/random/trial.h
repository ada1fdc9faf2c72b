/* One model put through the library and the checks. */
#ifndef RANDOM_TRIAL_H
#define RANDOM_TRIAL_H

#include "core/constraints/result.h"

typedef struct {
  uint32_t length;
  bool all_optima, reduce;
  uint32_t node_limit;   /* for listing the solutions; 0 for agreement alone */
  double search_limit;   /* the length is cut until there are at most this many moves */
  double move_limit;     /* the plain enumerator stops at the last length within it */
  uint32_t random_moves; /* to put to the judge */
  bool repeat;           /* with other threads, vector and reduce options, and through `check` */
  uint64_t seed;
} settings;

typedef struct {
  uint64_t models, listed, feasible, with_nogoods, pruned, agreed, repeated, thinned, nogoods;
  uint64_t with_symmetries, with_exchanges; /* of the models with sets, floats or options */
  uint64_t moved[DB_OPERATOR_COUNT]; /* models in which a witness changes what is below one */
  uint64_t *read;                    /* by entry of the predicate table, with nogoods */
} tally;

/* NULL if all is well, or else "kind: detail". `counts` may be NULL. */
const char *run_trial(db_pool *pool, const char *flatzinc, const settings *how, tally *counts);

/* A smaller model that fails in the same way, with its settings and failure as comments. */
const char *shrink(db_pool *pool, const char *flatzinc, const settings *how, const char *failure);

#endif
