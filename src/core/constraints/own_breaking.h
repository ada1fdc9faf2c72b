/* The model's own symmetry breaking. If the model without such a constraint has symmetries whose
 * constraints imply it, then the first optimum without it satisfies it, and is the first optimum
 * with it. The analysis may then set the constraint aside, while the solver keeps it. */
#ifndef DB_CORE_CONSTRAINTS_OWN_BREAKING_H
#define DB_CORE_CONSTRAINTS_OWN_BREAKING_H

#include "core/algebra/normal_model.h"
#include "core/constraints/mapped.h"

/* By constraint: whether it is of a kind that breaks symmetries. NULL if none is. */
bool *db_list_own_breaking(db_pool *pool, const fz_model *model);

/* A part of such a constraint, over decision variables: DB_BY_LEX, or DB_BY_PRECEDENCE of two. */
typedef struct {
  uint32_t constraint;
  db_mapping_constraint says;
  bool strict; /* a lex order that also forbids equal sides */
} db_claim;
typedef DB_VECTOR(db_claim) db_claims;

/* The claims of the constraints that the model's graph has set aside. One that is no conjunction
 * of claims is taken out of `aside`. */
db_claims db_read_claims(db_pool *pool, const db_normal_model *model, bool *aside);
/* Whether a lex order, which may be strict, or a precedence plainly implies the claim. */
bool db_implies_claim(const db_mapping_constraint *ground, bool strict, const db_claim *claim);
/* How many constraints are marked. `aside` may be NULL. */
uint32_t db_count_set_aside(const fz_model *model, const bool *aside);

#endif
