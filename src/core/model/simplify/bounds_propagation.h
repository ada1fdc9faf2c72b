/* Bounds that linear conditions imply for the variables. No solution lies outside them, so they
 * can join the domains; the search then wastes no time on values that cannot occur. */
#ifndef DB_CORE_MODEL_SIMPLIFY_BOUNDS_PROPAGATION_H
#define DB_CORE_MODEL_SIMPLIFY_BOUNDS_PROPAGATION_H

#include "core/terms/graph.h"

/* By variable, and never empty. */
db_range *db_propagate_bounds(db_pool *pool, const db_graph *graph);

#endif
