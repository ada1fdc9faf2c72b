/* Variables that constraints only push one way while everything else prefers the other: a makespan
 * above each end, an objective below a sum, the Boolean of a half reification.
 *
 * Moving such a variable to its tightest bound keeps a solution a solution and makes it no worse.
 * Doing so for each in turn, those that a bound depends on first, leaves all other decision
 * variables alone. So the model with the variables defined as their bounds has the same optimum,
 * and each of its solutions is one of the original. */
#ifndef DB_MODEL_BOUNDED_H
#define DB_MODEL_BOUNDED_H

#include "model/operators.h"

typedef enum { DB_KEEP_FREE, DB_MAY_BOUND, DB_PREFER_BOUND } db_boundable;

typedef struct {
  int8_t *direction; /* by variable: -1 or 1 where it goes to its bound, 0 where it stays free */
  db_lists rows;     /* by variable: the conditions that bound it */
  uint32_t *owner;   /* by condition: the variable that it bounds, or DB_NONE */
  db_id *order;      /* all terms, each after all that it depends on, bounds included */
} db_bounds;

/* `boundable` is by variable. Of the variables that want one row, only DB_PREFER_BOUND gets it. */
db_bounds db_find_bounds(db_pool *pool, const db_graph *graph, const db_boundable *boundable);

#endif
