/* The FlatZinc for the constraints of mappings. Each new variable is a total function of the
 * model's, with room for all its values, so no solution is lost or repeated by it. */
#ifndef DB_EMIT_FLATZINC_FORMS_H
#define DB_EMIT_FLATZINC_FORMS_H

#include "core/constraints/result.h"
#include "emit/flatzinc/items.h"

typedef struct {
  fz_call call;
  uint32_t defines;       /* or DB_NONE */
  const char *annotation; /* or NULL */
} db_new_constraint;

typedef struct {
  DB_VECTOR(db_new_item) variables;
  DB_VECTOR(db_new_constraint) constraints;
  DB_VECTOR(const char *) predicates; /* items that declare what the model does not */
} db_addition;

/* New variables are numbered from `first_variable`. If `linear`, there are none, and only the
 * constraints that are linear inequalities over the model's integers are kept. */
db_addition db_encode_mappings(db_pool *pool, const db_result *result, uint32_t first_variable,
                               bool linear);

#endif
