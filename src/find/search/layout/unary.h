/* Evaluates the terms of one variable. Those that only test the variable against a set are left
 * out, since a variable with d values often has d of them. */
#ifndef DB_FIND_SEARCH_LAYOUT_UNARY_H
#define DB_FIND_SEARCH_LAYOUT_UNARY_H

#include "core/terms/graph.h"

typedef struct {
  db_pool *pool;
  const db_graph *graph;
  int64_t *values; /* by term */
  db_indices terms;
} db_unary;

db_unary db_unary_new(db_pool *pool, const db_graph *graph);
bool db_is_plain_test(const db_graph *graph, db_id term);
void db_unary_select(db_unary *unary, uint32_t variable);
void db_unary_evaluate(db_unary *unary, int64_t value);

#endif
