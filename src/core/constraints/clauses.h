/* Nogoods as the constraints that a solver gets. Variables are those of the FlatZinc model. */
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

typedef struct {
  DB_VECTOR(db_atom) atoms; /* distinct */
  db_lists clauses;         /* disjunctions of atoms, by ascending length */
  uint32_t clause_count;
  DB_VECTOR(db_comparison) comparisons;
} db_constraints;

/* Equivalent to the nogoods, given the model. Without `merge`, each nogood is one clause. */
db_constraints *db_constraints_new(db_pool *pool, const db_graph *graph, const fz_model *model,
                                   const db_nogoods *nogoods, bool merge);

#endif
