#include "find/search/layout/literals.h"

#include "find/search/layout/unary.h"

enum { SHORT_ROW = 8 };

/* About how many cells the search's tables take for a variable; 0 if it has an unbounded term. */
static uint64_t table_cells(const db_graph *graph, uint32_t variable, uint64_t size) {
  uint64_t cells = 0;
  DB_EACH(id, graph->unary_terms, variable) {
    const db_term *term = &graph->terms.at[*id];
    if (!db_is_finite(term->derived))
      return 0;
    uint64_t members = db_is_plain_test(graph, *id) ? db_set_size(term->set) : size / 2;
    uint64_t rare = members < size && size - members < members ? size - members : members;
    cells += rare + 1;
    DB_EACH(user, graph->users, *id) {
      const db_term *above = &graph->terms.at[*user];
      if (above->op == DB_SUM && above->condition != DB_NONE)
        cells += above->arity <= SHORT_ROW ? size : rare;
    }
  }
  return cells;
}

static bool is_frozen(const db_graph *graph, uint32_t variable) {
  uint32_t c = graph->terms.at[graph->variables.at[variable].term].condition;
  return c != DB_NONE && graph->conditions.at[c].no_rise && graph->conditions.at[c].no_fall;
}

/* The cheapest variables take part, as many as the tables have room for. */
static bool *choose_variables(db_pool *pool, const db_graph *graph, const db_names *names,
                              bool *truncated) {
  db_pairs costs = {0};
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    uint64_t size = db_set_size(graph->variables.at[v].domain);
    if (!db_variable_name(names, graph->variables.at[v].flat))
      continue;
    uint64_t cells = size <= DB_MAX_DOMAIN ? table_cells(graph, v, size) : 0;
    if (cells && cells <= DB_MAX_TABLE_CELLS)
      DB_PUSH(pool, costs, (db_pair){(uint32_t)cells, v});
    else
      *truncated |= !is_frozen(graph, v);
  }
  db_sort(costs.at, costs.size, sizeof(db_pair), db_compare_pairs);
  bool *chosen = DB_NEW(pool, bool, graph->variables.size);
  uint64_t total = 0;
  for (uint32_t i = 0; i < costs.size; i++) {
    total += costs.at[i].key;
    chosen[costs.at[i].item] = total <= DB_MAX_TABLE_CELLS;
    *truncated |= total > DB_MAX_TABLE_CELLS;
  }
  return chosen;
}

static bool is_allowed(db_unary *unary, int64_t value) {
  const db_graph *graph = unary->graph;
  db_unary_evaluate(unary, value);
  for (uint32_t i = 0; i < unary->terms.size; i++) {
    uint32_t c = graph->terms.at[unary->terms.at[i]].condition;
    if (c != DB_NONE &&
        !db_set_has(graph->conditions.at[c].allowed, unary->values[unary->terms.at[i]]))
      return false;
  }
  return true;
}

db_literals *db_literals_new(db_pool *pool, const db_graph *graph, const db_names *names) {
  db_pool *scratch = db_pool_child(pool);
  db_literals *literals = DB_NEW(pool, db_literals, 1);
  literals->first = DB_NEW(pool, uint32_t, (size_t)graph->variables.size + 1);
  literals->frozen = DB_NEW(pool, bool, graph->variables.size);
  const bool *chosen = choose_variables(scratch, graph, names, &literals->truncated);
  db_unary unary = db_unary_new(scratch, graph);
  db_integers values = {0};
  db_indices owners = {0};
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    db_set domain = chosen[v] ? graph->variables.at[v].domain : (db_set){0};
    db_unary_select(&unary, v);
    for (uint32_t i = 0; i < domain.count; i++)
      for (int64_t value = domain.ranges[i].lo; value <= domain.ranges[i].hi; value++)
        if (is_allowed(&unary, value)) {
          DB_PUSH(pool, values, value);
          DB_PUSH(pool, owners, v);
        }
    literals->first[v + 1] = values.size;
    literals->frozen[v] = is_frozen(graph, v);
  }
  literals->count = values.size;
  literals->value = values.at;
  literals->variable = owners.at;
  db_pool_free(scratch);
  return literals;
}
