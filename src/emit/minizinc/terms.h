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
  db_lists named_sums; /* by term: the named sums that have it as one of their first two addends */
  /* If set, a table is not written where it is used, but listed here under this name and a number.
   */
  const char *table_prefix;
  DB_VECTOR(const char *) tables; /* each with its type */
  const char *global_suffix;      /* for the names of predicates that stand in for globals */
} db_term_printer;

db_term_printer db_term_printer_new(db_pool *pool, const db_result *result);
const char *db_constraint_text(db_term_printer *printer, const db_mapping_constraint *constraint);
/* Any term, fit to be a factor. */
const char *db_factor_text(db_term_printer *printer, db_id id);
bool db_is_boolean_term(const db_term_printer *printer, db_id id);
/* The FlatZinc variable by whose name a term goes, or DB_NONE. */
static inline uint32_t db_variable_for(const db_term_printer *printer, db_id id) {
  return id < printer->term_count ? printer->named[id] : DB_NONE;
}

/* named_parts.c. A sum as factor * term + rest, where the term has a name and the rest is shorter.
 * The factor is 0 if there is no such term. */
typedef struct {
  int64_t factor;
  db_id term, rest;
} db_named_part;
db_lists db_list_named_sums(const db_term_printer *printer);
db_named_part db_find_named_part(const db_term_printer *printer, db_id sum);
/* The same sum, with all such terms among its addends. It is in no normal form. */
db_term db_with_named_parts(const db_term_printer *printer, db_id sum);

/* The global constraint that this text calls, or NULL. */
const char *db_global_called(const db_term_printer *printer,
                             const db_mapping_constraint *constraint);
/* Variables of the graph, as an array. */
const char *db_variables_text(db_pool *pool, const db_result *result, const uint32_t *variables,
                              uint32_t count);

#endif
