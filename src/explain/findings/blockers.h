/* What keeps variables out of every nogood. Each such variable is changed by itself in a few ways,
 * and the conditions that might then fail are put down to their source lines. */
#ifndef DB_EXPLAIN_FINDINGS_BLOCKERS_H
#define DB_EXPLAIN_FINDINGS_BLOCKERS_H

#include "explain/findings/sources.h"
#include "explain/findings/trials.h"

typedef struct {
  uint32_t source;
  bool opaque;          /* as its source is */
  db_indices variables; /* of the FlatZinc model */
  uint32_t alone;       /* for how many of them it is all that stops some change */
} db_blocker;

typedef struct {
  DB_VECTOR(db_blocker) list; /* the most costly first */
  uint32_t candidates;        /* variables in no nogood that could be in one */
  uint32_t tried;             /* as many of those as the bound on the work allowed */
  db_indices too_wide;        /* FlatZinc variables that the search left out for their domains */
  uint32_t nameless;          /* free variables that the model cannot refer to */
} db_blockers;

/* `covered` tells, by variable of the graph, which are in a nogood. */
db_blockers db_blockers_find(db_pool *pool, const db_result *result, const bool *covered,
                             db_sources *sources, db_trials *trials);

#endif
