#include "find/search/layout/leaves.h"

#include "find/search/layout/unary.h"

typedef struct {
  db_pool *pool;
  const db_literals *literals;
  db_leaves *result;
  db_unary unary;
  db_indices computed; /* the selected variable's leaves that are no plain tests */
  db_integers table;   /* their values, leaf by leaf */
} tabulator;

static bool is_leaf(const db_graph *graph, db_id id) {
  uint32_t c = graph->terms.at[id].condition;
  bool needed =
      c != DB_NONE && (graph->conditions.at[c].no_rise || graph->conditions.at[c].no_fall);
  DB_EACH(user, graph->users, id)
    needed |= graph->terms.at[*user].support == DB_MANY;
  return needed;
}

static void begin_leaf(tabulator *state, db_id term, int64_t usual) {
  db_leaves *result = state->result;
  DB_PUSH(state->pool, result->leaves, (db_leaf){term, result->exceptions.size, usual});
}

static void add_exception(tabulator *state, uint32_t literal, int64_t value) {
  db_leaves *result = state->result;
  DB_PUSH(state->pool, result->exceptions, (db_exception){result->leaves.size - 1, literal, value});
}

static uint32_t first_at_least(const db_literals *literals, uint32_t variable, int64_t value) {
  uint32_t lo = literals->first[variable], hi = literals->first[variable + 1];
  while (lo < hi) {
    uint32_t middle = lo + (hi - lo) / 2;
    if (literals->value[middle] < value)
      lo = middle + 1;
    else
      hi = middle;
  }
  return lo;
}

static void add_test(tabulator *state, uint32_t variable, db_id id) {
  const db_literals *literals = state->literals;
  db_set set = state->unary.graph->terms.at[id].set;
  bool usual = 2 * db_set_size(set) > db_value_count(literals, variable);
  if (usual)
    set = db_set_complement(state->unary.pool, set);
  begin_leaf(state, id, usual);
  for (uint32_t i = 0; i < set.count; i++)
    for (uint32_t literal = first_at_least(literals, variable, set.ranges[i].lo);
         literal < literals->first[variable + 1] && literals->value[literal] <= set.ranges[i].hi;
         literal++)
      add_exception(state, literal, !usual);
}

static void add_computed(tabulator *state, uint32_t variable, db_id id, const int64_t *values) {
  uint32_t count = db_value_count(state->literals, variable);
  db_range range = db_point(values[0]);
  int64_t highs_minus_lows = 0;
  for (uint32_t i = 0; i < count; i++)
    range = db_hull(range, db_point(values[i]));
  for (uint32_t i = 0; i < count; i++)
    highs_minus_lows += (values[i] == range.hi) - (values[i] == range.lo);
  int64_t usual = highs_minus_lows > 0 ? range.hi : range.lo;
  begin_leaf(state, id, usual);
  for (uint32_t i = 0; i < count; i++)
    if (values[i] != usual)
      add_exception(state, state->literals->first[variable] + i, values[i]);
}

static void add_variable(tabulator *state, uint32_t variable) {
  db_unary *unary = &state->unary;
  const db_graph *graph = unary->graph;
  uint32_t count = db_value_count(state->literals, variable);
  state->computed.size = 0;
  DB_EACH(id, graph->unary_terms, variable) {
    if (!is_leaf(graph, *id))
      continue;
    if (db_is_plain_test(graph, *id))
      add_test(state, variable, *id);
    else
      DB_PUSH(unary->pool, state->computed, *id);
  }
  db_unary_select(unary, variable);
  DB_RESERVE(unary->pool, state->table, (size_t)count * state->computed.size);
  for (uint32_t i = 0; i < count; i++) {
    db_unary_evaluate(unary, state->literals->value[state->literals->first[variable] + i]);
    for (uint32_t k = 0; k < state->computed.size; k++)
      state->table.at[(size_t)k * count + i] = unary->values[state->computed.at[k]];
  }
  for (uint32_t k = 0; k < state->computed.size; k++)
    add_computed(state, variable, state->computed.at[k], state->table.at + (size_t)k * count);
}

db_leaves *db_leaves_new(db_pool *pool, const db_graph *graph, const db_literals *literals) {
  db_pool *scratch = db_pool_child(pool);
  db_leaves *result = DB_NEW(pool, db_leaves, 1);
  tabulator state = {pool, literals, result, .unary = db_unary_new(scratch, graph)};
  result->first = DB_NEW(pool, uint32_t, (size_t)graph->variables.size + 1);
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    if (db_value_count(literals, v))
      add_variable(&state, v);
    result->first[v + 1] = result->leaves.size;
  }
  begin_leaf(&state, DB_NONE, 0);
  db_pairs pairs = {0};
  for (uint32_t i = 0; i < result->exceptions.size; i++)
    DB_PUSH(scratch, pairs, (db_pair){result->exceptions.at[i].literal, i});
  result->by_literal = db_lists_from(pool, &pairs, literals->count);
  db_pool_free(scratch);
  return result;
}

db_leaf_table db_leaf_table_new(db_pool *pool, const db_graph *graph, const db_literals *literals,
                                const db_leaves *leaves) {
  db_integers values = {0};
  uint32_t *first = DB_NEW(pool, uint32_t, graph->terms.size);
  for (uint32_t v = 0; v < graph->variables.size; v++)
    for (uint32_t i = leaves->first[v]; i < leaves->first[v + 1]; i++) {
      const db_leaf *leaf = &leaves->leaves.at[i];
      uint32_t next = leaf->first_exception;
      first[leaf->term] = values.size;
      for (uint32_t literal = literals->first[v]; literal < literals->first[v + 1]; literal++) {
        bool unusual =
            next < leaf[1].first_exception && leaves->exceptions.at[next].literal == literal;
        DB_PUSH(pool, values, unusual ? leaves->exceptions.at[next++].value : leaf->usual);
      }
    }
  return (db_leaf_table){first, values.at};
}
