/* Makes what was found fewer and shorter. */
#ifndef DB_FIND_REDUCTION_REDUCE_H
#define DB_FIND_REDUCTION_REDUCE_H

#include "core/constraints/result.h"
#include "find/reduction/warmth.h"
#include "find/search/store/implied.h"

/* Drops the nogoods that unit propagation on the others already enforces. */
db_nogoods db_reduce(db_pool *pool, const db_nogoods *nogoods, uint32_t threads);

/* Drops the nogoods that the model's warm start, which may be NULL, breaks. Sets `may_clash` if
 * others might rule out every completion of it. */
db_nogoods db_spare_warm_start(db_pool *pool, const db_warmth *start, const db_graph *graph,
                               const db_nogoods *nogoods, bool *may_clash);

/* The same for the constraints of mappings, which go unless the warm start is known to meet them.
 */
db_findings db_spare_warm_start_from(db_pool *pool, const db_warmth *start,
                                     const db_normal_model *model, const db_findings *found);

/* covered.c. Drops each constraint on one variable that another on the same implies. */
db_findings db_without_weaker_bounds(db_pool *pool, const db_normal_model *model,
                                     const db_findings *found);

/* Equivalent to the nogoods, given the model. Without `merge`, each nogood is one clause. */
db_constraints *db_constraints_new(db_pool *pool, const db_graph *graph, const fz_model *model,
                                   const db_nogoods *nogoods, bool merge);

/* Marks the comparisons, and after them the clauses, that one of the result's mappings enforces. */
bool *db_find_covered(db_pool *pool, const db_constraints *constraints, const db_result *result);

/* How many of the nogoods an assignment drawn at random contains, on average. */
double db_expected_hits(const db_nogoods *nogoods);

#endif
