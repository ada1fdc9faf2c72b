/* The terms of one variable that something of several variables depends on, as tables. Each is
 * stored as one usual value and the exceptions, so "x = 7" takes one entry. */
#ifndef DB_SEARCH_LEAVES_H
#define DB_SEARCH_LEAVES_H

#include "search/literals.h"

typedef struct {
  db_id term;
  uint32_t first_exception; /* the next leaf's ends the list */
  int64_t usual;
} db_leaf;

typedef struct {
  uint32_t leaf, literal;
  int64_t value;
} db_exception;

typedef struct {
  uint32_t *first;           /* by variable, and one more */
  DB_VECTOR(db_leaf) leaves; /* with one more at the end */
  DB_VECTOR(db_exception) exceptions;
  db_lists by_literal; /* exceptions, by ascending leaf */
} db_leaves;

db_leaves *db_leaves_new(db_pool *pool, const db_graph *graph, const db_literals *literals);

#endif
