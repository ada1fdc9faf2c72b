/* The nogoods to explain: the kept ones, and all pairs that have a variable with more than two
 * values, without which a comparison would fall apart into fragments. */
#ifndef DB_EXPLAIN_FINDINGS_SELECTION_H
#define DB_EXPLAIN_FINDINGS_SELECTION_H

#include "core/constraints/result.h"

/* A copy of the result with that selection as `kept`, and with its constraints merged. */
const db_result *db_select_for_explaining(db_pool *pool, const db_result *result);

/* What follows rewrites them into others that say the same, given the model, and read better. */

/* labels.c: whether the model never orders or adds up the values of this FlatZinc variable. */
bool db_is_label(const db_graph *graph, uint32_t variable);
/* Turns each bound on a difference of labels, which is an accident, into clauses. */
void db_spell_out_labels(db_pool *pool, const db_result *result, db_constraints *constraints);

/* resolution.c: turns "a \/ b" and "a \/ not b" into "a", and gives each variable one clause of
 * length 1 at most. The clauses may come in any sequence, and leave by ascending length. */
void db_resolve_clauses(db_pool *pool, const db_result *result, db_constraints *constraints);

#endif
