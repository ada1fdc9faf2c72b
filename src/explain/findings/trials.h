/* The plain judge with a price on each call, so that an explanation can bound its work. */
#ifndef DB_EXPLAIN_FINDINGS_TRIALS_H
#define DB_EXPLAIN_FINDINGS_TRIALS_H

#include "core/rules/judge.h"

/* For each part of the explanation that samples; a unit is one argument of one term. */
enum { DB_TRIAL_BUDGET = 20000000 };

typedef struct {
  db_pool *pool;
  const db_graph *graph;
  db_judge *judge;
  uint64_t *cost;    /* by variable, or 0 until it is asked for */
  uint32_t *visitor; /* by term: the last variable that reached it */
  db_indices stack;
} db_trials;

db_trials *db_trials_new(db_pool *pool, const db_graph *graph);
/* The work of judging a change of this variable of the graph. */
uint64_t db_trial_cost(db_trials *trials, uint32_t variable);

#endif
