#include "find/search/layout/unary.h"

db_unary db_unary_new(db_pool *pool, const db_graph *graph) {
  db_unary unary = {pool, graph, .values = DB_NEW(pool, int64_t, graph->terms.size)};
  for (db_id id = 0; id < graph->terms.size; id++)
    if (graph->terms.at[id].op == DB_CONSTANT)
      unary.values[id] = graph->terms.at[id].constant;
  return unary;
}

bool db_is_plain_test(const db_graph *graph, db_id term) {
  const db_term *terms = graph->terms.at;
  if (terms[term].op != DB_MEMBER || terms[terms[term].args[0]].op != DB_VARIABLE)
    return false;
  DB_EACH(user, graph->users, term) {
    if (terms[*user].support != DB_MANY)
      return false;
  }
  return true;
}

void db_unary_select(db_unary *unary, uint32_t variable) {
  unary->terms.size = 0;
  DB_EACH(id, unary->graph->unary_terms, variable) {
    if (!db_is_plain_test(unary->graph, *id))
      DB_PUSH(unary->pool, unary->terms, *id);
  }
}

void db_unary_evaluate(db_unary *unary, int64_t value) {
  for (uint32_t i = 0; i < unary->terms.size; i++) {
    const db_term *term = &unary->graph->terms.at[unary->terms.at[i]];
    unary->values[unary->terms.at[i]] =
        term->op == DB_VARIABLE ? value : db_evaluate(term, unary->values);
  }
}
