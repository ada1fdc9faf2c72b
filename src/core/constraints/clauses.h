/* Nogoods as the constraints that a solver gets: clauses such as "x = 0 or y >= 3", and
 * comparisons. There can be millions, so they are rows of numbers rather than terms of the algebra.
 * Variables are decision variables, but numbered as in the FlatZinc. */
#ifndef DB_CORE_CONSTRAINTS_CLAUSES_H
#define DB_CORE_CONSTRAINTS_CLAUSES_H

#include "core/constraints/nogoods.h"

typedef enum { DB_EQUAL, DB_NOT_EQUAL, DB_AT_MOST, DB_AT_LEAST, DB_IN } db_relation;

/* A statement about one variable. One about a variable with two values is always DB_EQUAL. */
typedef struct {
  uint32_t variable;
  db_relation relation;
  int64_t value;
  db_set values; /* for DB_IN */
} db_atom;

/* left <= right + offset, both integers. */
typedef struct {
  uint32_t left, right;
  int64_t offset;
} db_comparison;

/* The nogoods that a constraint stands for. They have one scope, and ascend by their literals. */
typedef struct {
  uint32_t length;
  uint32_t first, count; /* in `cited`, which has their places among those of that length */
} db_reason;
typedef DB_VECTOR(db_reason) db_reasons;

typedef struct {
  DB_VECTOR(db_atom) atoms; /* distinct */
  db_lists clauses;         /* disjunctions of atoms, by ascending length */
  uint32_t clause_count;
  DB_VECTOR(db_comparison) comparisons;
  db_reasons clause_reasons, comparison_reasons; /* empty in a list that is only for reading */
  db_indices cited;
} db_constraints;

bool db_atom_holds(const db_atom *atom, int64_t value);
/* The values at which it holds. */
db_set db_atom_values(db_pool *pool, const db_atom *atom);
/* Takes out the clauses and the comparisons that are marked. */
void db_drop_constraints(db_constraints *list, const bool *clauses, const bool *comparisons);

#endif
