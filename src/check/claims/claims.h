/* A modeller's own constraints, stated as claims. The first optimum in any order satisfies all that
 * is generated in that order. If the claims follow from this, they leave that optimum alone. */
#ifndef DB_CHECK_CLAIMS_H
#define DB_CHECK_CLAIMS_H

#include "base/interrupt.h"
#include "core/constraints/result.h"
#include "core/model/from_flatzinc.h"

/* dombreak_claim(b) imposes nothing, and claims that b may be imposed. */
#define DB_CLAIM_PREDICATE "dombreak_claim"

typedef struct {
  const fz_model *model; /* without the claims */
  const db_names *names;
  DB_VECTOR(fz_expr) truths;
  db_definitions definitions;
  db_pairs variables; /* the FlatZinc variables that they speak of, each under its array's place */
  uint32_t arrays;
} db_user_claims;

db_user_claims db_read_user_claims(db_pool *pool, const fz_model *model, const db_names *names);

/* The orders that are worth a try, from 0 on, as hints; NULL past the last. */
const db_hint *db_order_for_claims(db_pool *pool, const db_user_claims *claims, uint32_t number,
                                   const char **description);

/* Whether all follow from what was generated for `claims->model`, with mappings. */
bool db_claims_follow(db_pool *pool, const db_user_claims *claims, const db_result *result,
                      db_interrupt interrupt);

#endif
