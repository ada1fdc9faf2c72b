/* How the terms of constraints are said with the model's own variables. */
#ifndef DB_CORE_CONSTRAINTS_MODEL_VARIABLES_H
#define DB_CORE_CONSTRAINTS_MODEL_VARIABLES_H

#include "core/constraints/result.h"

/* By FlatZinc variable: the term that it equals in every solution, or DB_NONE. A variable that is
 * only bounded, such as the Boolean of a half reification, has none, and nor has what it enters. */
const db_id *db_terms_of_variables(const db_result *result);

/* A test with as few ranges as its subject's values allow. An end that bounds nothing is infinite.
 */
typedef struct {
  db_id subject;
  db_set set;
  bool negated;
} db_plain_test;
db_plain_test db_plain_test_for(db_pool *pool, const db_algebra *algebra, db_membership statement);

static inline db_plain_test db_plain_test_of(db_pool *pool, db_algebra *algebra, db_id truth) {
  return db_plain_test_for(pool, algebra, db_statement_of(algebra, truth));
}

static inline bool db_is_connective(const db_algebra *algebra, db_id id) {
  db_term term = db_get(algebra, id);
  bool truths = term.op == DB_MIN || term.op == DB_MAX;
  for (uint32_t i = 0; truths && i < term.arity; i++)
    truths = db_is_truth(algebra, term.args[i]);
  return truths;
}

#endif
