#include "find/search/sums/addends.h"

enum {
  MIN_ADDENDS = 3,
  MAX_LOSSES = 4 * 1000 * 1000,
  MAX_VISITS = 4 * 1000 * 1000,
  MAX_TERMS_BELOW = 64,
  MANY_POSITIONS = 12,
  MAX_LEAF_VALUES = 1000 * 1000,
  MAX_KEY_VISITS = 1000 * 1000
};

/* The direction in which any change of the sum fails its condition, or 0. */
static int64_t forbidden_direction(const db_layout *layout, db_id id, uint32_t length) {
  const db_term *sum = &layout->graph->terms.at[id];
  const db_condition *condition = &layout->graph->conditions.at[sum->condition];
  db_range limits = db_set_hull(condition->allowed);
  if (condition->no_rise || condition->no_fall)
    return condition->no_rise ? 1 : -1;
  if (condition->allowed.count > 1)
    return 0;
  if (limits.hi < DB_INFINITY &&
      !db_within_reach(sum->derived.hi - limits.hi, layout->max_effect[id], length))
    return 1;
  return -(limits.lo > -DB_INFINITY &&
           !db_within_reach(limits.lo - sum->derived.lo, layout->max_effect[id], length));
}

typedef struct {
  db_pool *pool;
  const db_term *terms;
  uint32_t *term_seen, *variable_seen; /* the last position that it was met below */
  db_indices stack;
  db_pairs positions, below;
  uint64_t visits;
} lister;

static void list_addend(lister *state, uint32_t position, db_id addend) {
  uint32_t first = state->below.size;
  DB_PUSH(state->pool, state->stack, addend);
  for (; state->stack.size; state->visits++) {
    db_id id = state->stack.at[--state->stack.size];
    const db_term *term = &state->terms[id];
    if (term->support == DB_NONE || state->term_seen[id] == position)
      continue;
    state->term_seen[id] = position;
    DB_PUSH(state->pool, state->below, (db_pair){position, id});
    if (term->support == DB_MANY) {
      for (uint32_t i = 0; i < term->arity; i++)
        DB_PUSH(state->pool, state->stack, term->args[i]);
    } else if (state->variable_seen[term->support] != position) {
      state->variable_seen[term->support] = position;
      DB_PUSH(state->pool, state->positions, (db_pair){term->support, position});
    }
  }
  if (state->below.size - first > MAX_TERMS_BELOW)
    state->below.size = first;
  else if (state->below.size > first)
    db_sort(state->below.at + first, state->below.size - first, sizeof(db_pair), db_compare_pairs);
}

/* False if that takes too long. */
static bool list_addends(db_pool *pool, db_addends *addends) {
  const db_graph *graph = addends->layout->graph;
  db_pool *scratch = db_pool_child(pool);
  lister state = {scratch, graph->terms.at, db_new_nones(scratch, graph->terms.size),
                  .variable_seen = db_new_nones(scratch, graph->variables.size)};
  for (uint32_t i = 0; i < addends->sum->arity && state.visits < MAX_VISITS; i++)
    list_addend(&state, i, addends->sum->args[i]);
  if (state.visits < MAX_VISITS) {
    addends->positions = db_lists_from(pool, &state.positions, graph->variables.size);
    addends->terms_below = db_lists_from(pool, &state.below, addends->sum->arity);
  }
  db_pool_free(scratch);
  return state.visits < MAX_VISITS;
}

int64_t db_least_loss(db_addends *addends, uint32_t position, uint32_t variable, uint32_t spare) {
  db_best_case *best = &addends->best;
  const db_term *terms = addends->layout->graph->terms.at;
  const uint32_t *ids = addends->terms_below.items + addends->terms_below.first[position];
  uint32_t count = db_list_size(addends->terms_below, position);
  db_change saved[MAX_TERMS_BELOW];
  for (uint32_t i = 0; i < count; i++) {
    bool nested = terms[ids[i]].support == DB_MANY;
    saved[i] = nested ? best->of[ids[i]] : db_any_change(terms[ids[i]].range);
    if (nested)
      best->of[ids[i]] = db_best_change(best, ids[i], variable, spare);
  }
  int64_t loss = db_loss(addends, position, best->of[addends->sum->args[position]].delta);
  for (uint32_t i = 0; i < count; i++)
    best->of[ids[i]] = saved[i];
  return loss;
}

static bool is_key(db_addends *addends, uint32_t position, uint32_t variable) {
  const db_term *terms = addends->layout->graph->terms.at;
  DB_EACH(id, addends->terms_below, position)
    if (terms[*id].support == variable)
      addends->best.of[*id] = db_unchanged(terms[*id].range);
  return db_least_loss(addends, position, variable, addends->best.length) >= 0;
}

static db_addend describe(db_addends *addends, uint32_t position, uint64_t *visits) {
  const db_term *terms = addends->layout->graph->terms.at;
  db_id id = addends->sum->args[position];
  db_addend addend = {db_max(-db_loss(addends, position, addends->best.of[id].delta), 0), DB_NONE,
                      addends->best.blind[id]};
  DB_EACH(below, addends->terms_below, position) {
    if (!addend.gain || addend.key != DB_NONE || *visits > MAX_KEY_VISITS)
      break;
    if (terms[*below].support == DB_MANY || *below == id)
      continue;
    *visits += db_list_size(addends->terms_below, position);
    if (is_key(addends, position, terms[*below].support))
      addend.key = terms[*below].support;
  }
  return addend;
}

static bool all_are_small(const db_addends *addends) {
  const db_layout *layout = addends->layout;
  bool small = addends->nested_count && addends->nested_count <= DB_MOST_SMALL_ADDENDS;
  for (uint32_t position = 0; small && position < addends->sum->arity; position++) {
    uint32_t count = db_list_size(addends->terms_below, position);
    small = count && count <= DB_SMALL_ADDEND;
    DB_EACH(id, addends->terms_below, position)
      small &= !layout->is_nested[*id] || layout->graph->terms.at[*id].arity <= DB_SMALL_ADDEND;
  }
  uint64_t values = 0;
  for (uint32_t v = 0; small && v < layout->graph->variables.size; v++)
    values += (uint64_t)(layout->leaves->first[v + 1] - layout->leaves->first[v]) *
              db_value_count(layout->literals, v);
  return small && values <= MAX_LEAF_VALUES;
}

db_addends *db_addends_new(db_pool *pool, const db_layout *layout, uint32_t length,
                           const uint64_t *step_counts, bool singly) {
  const db_graph *graph = layout->graph;
  const db_term *terms = graph->terms.at;
  db_addends result = {.layout = layout};
  for (db_id id = 0; id < graph->terms.size; id++)
    if (layout->group_of[id] != DB_NONE && terms[id].tame &&
        terms[id].arity >= (result.sum ? result.sum->arity : MIN_ADDENDS) &&
        forbidden_direction(layout, id, length)) {
      result.sum = &terms[id];
      result.sign = forbidden_direction(layout, id, length);
    }
  if (!result.sum || !list_addends(pool, &result))
    return NULL;
  uint64_t steps = 0, losses = 0, visits = 0;
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    steps += step_counts[v];
    losses += step_counts[v] * db_list_size(result.positions, v);
  }
  if (losses > MAX_LOSSES)
    return NULL;
  result.best = db_best_case_new(pool, layout, length);
  result.first_loss = DB_NEW(pool, uint32_t, steps);
  result.least = DB_NEW(pool, int64_t, steps);
  result.at = DB_NEW(pool, db_addend, result.sum->arity);
  for (uint32_t i = 0; i < result.sum->arity; i++) {
    result.at[i] = describe(&result, i, &visits);
    result.nested_count += layout->is_nested[result.sum->args[i]];
  }
  result.many_and_small = singly && losses >= MANY_POSITIONS * steps && all_are_small(&result);
  if (result.many_and_small)
    result.leaf_table = db_leaf_table_new(pool, graph, layout->literals, layout->leaves);
  DB_RESERVE(pool, result.losses, losses);
  return db_copy(pool, &result, 1, sizeof result);
}

void db_addends_note(db_pool *pool, db_addends *addends, const db_range *changes, uint32_t step,
                     uint32_t variable) {
  addends->first_loss[step] = addends->losses.size;
  int64_t least = 0;
  DB_EACH(position, addends->positions, variable) {
    db_addend addend = addends->at[*position];
    int64_t loss = db_loss(addends, *position, *changes++);
    DB_PUSH(pool, addends->losses, loss);
    if (!addends->layout->is_nested[addends->sum->args[*position]])
      least += loss;
    else if (addend.key == variable || addend.key == DB_NONE)
      least -= addend.gain;
  }
  addends->least[step] = least;
  addends->lowest = db_min(addends->lowest, least);
}
