/* The constraints of mappings as MiniZinc expressions, in the model's own names. */
#ifndef DB_EMIT_MINIZINC_TERMS_H
#define DB_EMIT_MINIZINC_TERMS_H

#include "core/constraints/model_variables.h"
#include "emit/minizinc/atoms.h"

typedef struct {
  db_pool *pool;
  const db_result *result;
  db_algebra *algebra;
  uint32_t *named; /* by term: a FlatZinc variable that equals it and has a name, or DB_NONE */
  uint32_t term_count;
  /* If set, a table is not written where it is used, but listed here under this name and a number.
   */
  const char *table_prefix;
  DB_VECTOR(const char *) tables;
  const char *global_suffix; /* for the names of predicates that stand in for globals */
} db_term_printer;

db_term_printer db_term_printer_new(db_pool *pool, const db_result *result);
const char *db_constraint_text(db_term_printer *printer, const db_mapping_constraint *constraint);
/* The global constraint that this text calls, or NULL. */
const char *db_global_called(const db_term_printer *printer,
                             const db_mapping_constraint *constraint);
/* Variables of the graph, as an array. */
const char *db_variables_text(db_pool *pool, const db_result *result, const uint32_t *variables,
                              uint32_t count);

#endif
