/* The form in which a person would know each merged constraint: "a = 0 \/ b != 0" is the
 * implication "a > 0 -> b > 0". A form counts on the model and the nogoods of length 1 to rule out
 * their values.
 *
 * Constraints are numbered here: first the comparisons, then the clauses. */
#ifndef DB_EXPLAIN_FINDINGS_FORMS_H
#define DB_EXPLAIN_FINDINGS_FORMS_H

#include "emit/minizinc/atoms.h"

/* An atom of the clauses. */
typedef struct {
  const char *holds, *fails; /* the atom and its negation */
  bool premise;              /* its negation reads better, to the left of an arrow */
  uint32_t satisfying;       /* how many values */
  db_range in, out;          /* the hulls of those values and of the others */
  bool given;                /* the nogoods of length 1 say as much */
} db_atom_form;

typedef struct {
  db_pool *pool;
  const db_result *result;
  const db_constraints *constraints;
  db_atom_form *atoms; /* by atom */
  uint32_t count;      /* of constraints */
  db_integers live;    /* the values that no constraint of length 1 removes, variable by variable */
  db_indices first_live; /* by variable of the graph, and one more */
  bool *labels;          /* by variable of the graph: its values have no order */
} db_forms;

typedef struct {
  const int64_t *at; /* ascending */
  uint32_t count;
} db_values;

db_forms *db_forms_new(db_pool *pool, const db_result *result);
/* The values that a variable of the FlatZinc model may have in a longer nogood. */
db_values db_values_of(const db_forms *forms, uint32_t variable);
/* The same with those that the nogoods of length 1 remove. */
db_values db_all_values_of(const db_result *result, uint32_t variable);
bool db_same_values(const db_forms *forms, uint32_t a, uint32_t b);

static inline bool db_is_comparison(const db_forms *forms, uint32_t constraint) {
  return constraint < forms->constraints->comparisons.size;
}

typedef struct {
  const uint32_t *atoms;
  uint32_t length, premises;
} db_clause;
db_clause db_clause_of(const db_forms *forms, uint32_t constraint);

/* Writes the constraint's FlatZinc variables, at most DB_MAX_LENGTH, and returns how many. */
uint32_t db_scope_of(const db_forms *forms, uint32_t constraint, uint32_t *variables);
/* Whether these values of those variables break it. */
bool db_is_broken(const db_forms *forms, uint32_t constraint, const int64_t *values);

/* Whether the constraint says left <= right + offset. With few values, one clause can. */
bool db_as_comparison(const db_forms *forms, uint32_t constraint, db_comparison *comparison);
/* Whether its text has the greater variable first. */
bool db_reads_downwards(const db_forms *forms, uint32_t constraint);

#endif
