/* Rewrites constraints into others that say the same, given the model, and read better. */
#ifndef DB_EXPLAIN_FINDINGS_TIDYING_H
#define DB_EXPLAIN_FINDINGS_TIDYING_H

#include "core/constraints/result.h"

/* labels.c: whether the model never orders or adds up the values of this FlatZinc variable. */
bool db_is_label(const db_graph *graph, uint32_t variable);
/* Turns each bound on a difference of labels, which is an accident, into clauses. */
void db_spell_out_labels(db_pool *pool, const db_result *result, db_constraints *constraints);

/* resolution.c: turns "a \/ b" and "a \/ not b" into "a", and gives each variable one clause of
 * length 1 at most. The clauses may come in any sequence, and leave by ascending length. */
void db_resolve_clauses(db_pool *pool, const db_result *result, db_constraints *constraints);

#endif
