/* Builds a graph anew: replaced variables become their definitions, and nested sums, extrema and
 * products are merged so that their arguments can cancel or be aggregated. It comes after
 * db_finish_graph because merging blurs the ranges that prove most domains of defined variables. */
#ifndef DB_CORE_MODEL_SIMPLIFY_REWRITE_H
#define DB_CORE_MODEL_SIMPLIFY_REWRITE_H

#include "core/model/simplify/substitution.h"

/* The variables of the result come in the order of `sequence`, which lists those of `graph`, or
 * in their old order for NULL. They
 * keep the values within `limits`, which is by variable. */
db_graph *db_rewrite(db_pool *pool, const db_graph *graph, const db_substitution *substitution,
                     const uint32_t *sequence, const db_range *limits);

#endif
