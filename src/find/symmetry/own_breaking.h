/* The model's own symmetry breaking. If the model without such a constraint has symmetries whose
 * lex leaders imply it, then the first optimum without it satisfies it, and is the first optimum
 * with it. The analysis may then leave the constraint out, while the solver keeps it. */
#ifndef DB_FIND_SYMMETRY_OWN_BREAKING_H
#define DB_FIND_SYMMETRY_OWN_BREAKING_H

#include "core/model/annotations.h"
#include "find/symmetry/breaking.h"

/* By constraint: whether it is of a kind that breaks symmetries. NULL if none is. */
bool *db_list_own_breaking(db_pool *pool, const fz_model *model);

/* A part of such a constraint, over decision variables: DB_BY_LEX, or DB_BY_PRECEDENCE of two. */
typedef struct {
  uint32_t constraint;
  db_mapping_constraint says;
  bool strict;
} db_claim;
typedef DB_VECTOR(db_claim) db_claims;

/* own_claims.c. The claims of the constraints that the model's graph has set aside. One that is no
 * conjunction of claims is taken out of `aside`. */
db_claims db_read_claims(db_pool *pool, const db_normal_model *model, bool *aside);

/* The hints for an order that more claims agree with than with the graph's, or NULL. Either way,
 * constraints that disagree with the chosen order are taken out of `aside`. */
db_hint *db_agree_with_claims(db_pool *pool, const db_normal_model *model, db_claims claims,
                              bool *aside);
/* Whether a lex leader of these symmetries, or a precedence that was found, implies the claim.
 * If so, `grounds` has a constraint that does, with its mappings. */
bool db_is_implied(const db_breaking *task, const db_generators *generators, const db_claim *claim,
                   db_claims *grounds);
/* Whether a precedence of any number of values implies one of two. */
bool db_implies_precedence(const db_mapping_constraint *chain, const db_mapping_constraint *claim);

#endif
