/* Walks up from each variable to learn which conditions it can affect, and by how much. */
#include "find/search/layout/layout.h"

#include <stdlib.h>

/* In a long chain of definitions each variable lies below most terms. */
enum { MAX_MEMBERSHIPS = 8 * 1000 * 1000 };

typedef struct {
  uint32_t variable_plus_one;
  int64_t amount;
} contribution;

typedef struct {
  db_pool *pool;
  db_layout *layout;
  uint32_t *part_of; /* by term: its group as an addend of the objective, or DB_NONE */
  contribution *by_term, *by_row;
  uint32_t *open_run; /* by group: the entry of `runs` that ends its last run, or DB_NONE */
  db_pairs runs, above;
  db_indices stack;
  uint64_t visits;
} walker;

static void number_groups(walker *state) {
  db_layout *layout = state->layout;
  const db_graph *graph = layout->graph;
  uint32_t count = layout->rows.size;
  for (db_id id = 0; id < graph->terms.size; id++)
    if (layout->group_of[id] != DB_NONE)
      layout->group_of[id] = count++;
  layout->first_part = count;
  layout->split_objective = DB_NONE;
  /* Parts of a move that share no addend change a sum independently. */
  const db_term *objective = &graph->terms.at[graph->objective];
  if (layout->group_of[graph->objective] != DB_NONE && objective->tame) {
    const db_condition *condition = &graph->conditions.at[objective->condition];
    if (!condition->no_fall && condition->allowed.count == 1 &&
        condition->allowed.ranges[0].lo == -DB_INFINITY) {
      layout->split_objective = layout->group_of[graph->objective];
      for (uint32_t i = 0; i < objective->arity; i++)
        if (layout->is_nested[objective->args[i]])
          state->part_of[objective->args[i]] = count++;
    }
  }
  layout->group_count = count;
}

static void collect_bits(db_pool *pool, db_layout *layout) {
  uint64_t *bits = layout->bits_above = DB_NEW(pool, uint64_t, layout->graph->terms.size);
  for (db_id id = layout->graph->terms.size; id-- > 0;) {
    bits[id] = layout->group_of[id] == DB_NONE ? 0 : db_group_bit(layout->group_of[id]);
    for (uint32_t e = layout->first_edge[id]; e < layout->first_edge[id + 1]; e++)
      bits[id] |= bits[layout->edges[e].user];
  }
}

static void join(walker *state, uint32_t group, uint32_t variable) {
  if (group == DB_NONE)
    return;
  if (group >= state->layout->rows.size)
    DB_PUSH(state->pool, state->above, (db_pair){variable, group});
  uint32_t open = state->open_run[group];
  if (open != DB_NONE && state->runs.at[open].item == variable) {
    state->runs.at[open].item++;
    return;
  }
  DB_PUSH(state->pool, state->runs, (db_pair){group, variable});
  state->open_run[group] = state->runs.size;
  DB_PUSH(state->pool, state->runs, (db_pair){group, variable + 1});
}

/* Adds to the variable's share, raises `max_effect` to it, and says whether the share is new. */
static bool add_share(contribution *share, uint32_t variable, int64_t amount, int64_t *max_effect) {
  bool first = share->variable_plus_one != variable + 1;
  *share = (contribution){variable + 1, db_min((first ? 0 : share->amount) + amount, DB_INFINITY)};
  *max_effect = db_max(*max_effect, share->amount);
  return first;
}

static int64_t weighted_width(const db_graph *graph, int64_t factor, db_id term) {
  db_range range = graph->terms.at[term].range;
  return db_saturated_product(llabs(factor), range.hi - range.lo);
}

static void walk_from(walker *state, uint32_t variable) {
  db_layout *layout = state->layout;
  const db_graph *graph = layout->graph;
  const db_leaves *leaves = layout->leaves;
  for (uint32_t leaf = leaves->first[variable]; leaf < leaves->first[variable + 1]; leaf++) {
    db_id id = leaves->leaves.at[leaf].term;
    DB_PUSH(state->pool, state->stack, id);
    DB_EACH(index, layout->row_uses_of, id) {
      db_row_use use = layout->row_uses.at[*index];
      if (add_share(&state->by_row[use.row], variable, weighted_width(graph, use.factor, id),
                    &layout->rows.at[use.row].max_effect))
        join(state, use.row, variable);
    }
  }
  while (state->stack.size) {
    db_id id = state->stack.at[--state->stack.size];
    for (uint32_t e = layout->first_edge[id]; e < layout->first_edge[id + 1]; e++) {
      db_edge edge = layout->edges[e];
      const db_term *user = &graph->terms.at[edge.user];
      int64_t amount = user->tame ? weighted_width(graph, user->numbers[edge.position], id) : 0;
      state->visits++;
      if (!add_share(&state->by_term[edge.user], variable, amount, &layout->max_effect[edge.user]))
        continue;
      DB_PUSH(state->pool, state->stack, edge.user);
      join(state, layout->group_of[edge.user], variable);
      join(state, state->part_of[edge.user], variable);
    }
  }
}

void db_find_groups(db_pool *pool, db_layout *layout) {
  const db_graph *graph = layout->graph;
  db_pool *scratch = db_pool_child(pool);
  walker state = {scratch, layout, db_new_nones(scratch, graph->terms.size),
                  DB_NEW(scratch, contribution, graph->terms.size),
                  .by_row = DB_NEW(scratch, contribution, layout->rows.size)};
  number_groups(&state);
  collect_bits(pool, layout);
  state.open_run = db_new_nones(scratch, layout->group_count);
  layout->max_effect = DB_NEW(pool, int64_t, graph->terms.size);
  layout->searched = DB_NEW(pool, bool, graph->variables.size);
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    if (!db_value_count(layout->literals, v))
      continue;
    layout->searched[v] = state.visits < DB_MAX_VISITS_ABOVE && state.above.size < MAX_MEMBERSHIPS;
    if (layout->searched[v])
      walk_from(&state, v);
    else
      layout->truncated = true;
  }
  layout->groups_above = db_lists_from(pool, &state.above, graph->variables.size);
  layout->runs = db_lists_from(pool, &state.runs, layout->group_count);
  db_pool_free(scratch);
}
