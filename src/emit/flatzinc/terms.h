/* Gives terms FlatZinc variables: the model's own where it has them, and else new ones. */
#ifndef DB_EMIT_FLATZINC_TERMS_H
#define DB_EMIT_FLATZINC_TERMS_H

#include "core/constraints/model_variables.h"
#include "emit/flatzinc/forms.h"

typedef struct {
  uint32_t variable; /* a Boolean, or DB_NONE */
  bool negated;
} db_flat_literal;

typedef struct {
  db_id subject;
  db_range range;
  db_flat_literal literal;
} db_range_test;

typedef struct {
  db_pool *pool;
  const fz_model *model;
  db_algebra *algebra;
  db_addition addition;
  uint32_t first_variable;
  uint32_t term_count;
  bool clauses_alone;          /* without array_bool_or and array_bool_and */
  uint32_t *integer_of;        /* by term, or DB_NONE */
  db_flat_literal *literal_of; /* by term */
  db_indices integer_for;      /* by Boolean variable, or DB_NONE */
  DB_VECTOR(db_range_test) tests;
  db_hash by_test;
} db_flattener;

/* For the terms that the algebra has by then. `terms` is from db_terms_of_variables. */
db_flattener db_flattener_new(db_pool *pool, const db_result *result, const db_id *terms,
                              uint32_t first_variable);
/* Posts each truth, and first defines what they need. */
void db_post_truths(db_flattener *flattener, const db_indices *truths);
/* Copies the call. */
void db_add_call(db_flattener *flattener, fz_call call, uint32_t defines);
/* Of a decision variable, or of a term that was defined. */
fz_expr db_integer_of(db_flattener *flattener, db_id term);

#endif
