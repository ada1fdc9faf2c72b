/* Proves that the first optimum in the generation's order avoids an assignment. Every proof is a
 * move or a mapping that descends in that one order, so all that is proved holds together, and
 * together with the generation's own constraints. */
#ifndef DB_EXPLAIN_RULES_PROVER_H
#define DB_EXPLAIN_RULES_PROVER_H

#include "explain/rules/shapes.h"

typedef enum {
  DB_UNPROVED,
  DB_BY_OTHER_MEANS, /* it holds, but by a nogood whose reason may be another */
  DB_BY_THE_MODEL,   /* no solution has the assignment */
  DB_BY_OWN_MOVE
} db_proof;

/* An element of an array, its forbidden value, and the one that the shape's own move gives it. */
typedef struct {
  const fz_expr *item;
  int64_t from, to;
} db_item_step;

typedef struct db_rule_prover db_rule_prover;

/* Its work is bounded; past the bound, nothing more is proved. */
db_rule_prover *db_rule_prover_new(db_pool *pool, const db_result *result);
/* Lets it go on for another share of the work, as long as there is any. */
void db_renew_prover(db_rule_prover *prover);
db_proof db_prove_move(db_rule_prover *prover, const db_item_step *steps, uint32_t count);
/* Whether the mapping turns every solution that meets its premises into an earlier one. It is
 * false without the stage of mappings. */
bool db_prove_mapping(db_rule_prover *prover, db_mapping mapping);

#endif
