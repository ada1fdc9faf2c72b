/* The terms of one variable that something of several variables depends on, as tables. Each is
 * stored as one usual value and the exceptions, so "x = 7" takes one entry. */
#ifndef DB_FIND_SEARCH_LAYOUT_LEAVES_H
#define DB_FIND_SEARCH_LAYOUT_LEAVES_H

#include "find/search/layout/literals.h"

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

/* The same with every value spelt out, for looking up one leaf. */
typedef struct {
  uint32_t *first; /* by term */
  int64_t *values;
} db_leaf_table;

db_leaf_table db_leaf_table_new(db_pool *pool, const db_graph *graph, const db_literals *literals,
                                const db_leaves *leaves);

static inline const int64_t *db_leaf_values(const db_leaf_table *table, db_id leaf) {
  return table->values + table->first[leaf];
}

static inline db_change db_leaf_change(const db_leaf_table *table, const db_literals *literals,
                                       db_id leaf, db_literal_step step) {
  const int64_t *values = db_leaf_values(table, leaf);
  uint32_t place = db_place_of(literals, step.from);
  return db_exact_change(values[place], values[place + step.to - step.from]);
}

#endif
