/* Values, atoms and comparisons as MiniZinc text in the model's own names. */
#ifndef DB_EMIT_MINIZINC_ATOMS_H
#define DB_EMIT_MINIZINC_ATOMS_H

#include "core/constraints/result.h"

/* A growing string. A zeroed one is empty. */
typedef DB_VECTOR(char) db_text;
void db_append(db_pool *pool, db_text *text, const char *more);

static inline const char *db_text_of(db_text text) {
  return text.at ? text.at : "";
}

/* Variables are those of the FlatZinc model, and have names. */
const char *db_value_text(db_pool *pool, const db_result *result, uint32_t variable, int64_t value);
/* The variable's name, or for an enum the number of its value. */
const char *db_integer_text(db_pool *pool, const db_names *names, uint32_t variable);
/* Both bind more tightly than any connective. */
const char *db_atom_text(db_pool *pool, const db_result *result, const db_atom *atom);
const char *db_comparison_text(db_pool *pool, const db_result *result, db_comparison comparison);

#endif
