#include "find/search/rows/steps.h"

#include <assert.h>

enum { MAX_HELPS = 5 * 1000 * 1000, WORK_PER_STEP = 60, WORK_PER_EFFECT = 12 };

typedef struct {
  db_pool *scratch;
  db_steps *steps;
  db_activity activity;
  const db_blocked *removed;
  db_helps *helps;
  const db_effort *effort;
  bool interrupted;
  uint64_t work, next_poll;
} table_maker;

/* Admits the cheapest variables. Bounds the number of steps of each, and returns the total. */
static uint32_t admit(table_maker *state) {
  const db_layout *layout = state->steps->layout;
  const db_literals *literals = layout->literals;
  const uint32_t *first_effect = state->steps->effects->first;
  db_pairs costs = {0};
  for (uint32_t v = 0; v < layout->graph->variables.size; v++) {
    if (!layout->searched[v])
      continue;
    uint64_t effects = first_effect[literals->first[v + 1]] - first_effect[literals->first[v]];
    uint64_t cost = (uint64_t)db_step_count(literals, v) *
                    (WORK_PER_STEP + 2 * effects * WORK_PER_EFFECT / db_value_count(literals, v));
    DB_PUSH(state->scratch, costs, (db_pair){cost < DB_NONE ? (uint32_t)cost : DB_NONE, v});
  }
  DB_SORT(costs, db_compare_pairs);
  uint64_t count = 0;
  for (uint32_t i = 0; i < costs.size; i++) {
    uint32_t v = costs.at[i].item;
    if (state->work + costs.at[i].key > state->effort->limit ||
        count + db_step_count(literals, v) > DB_MAX_STEPS) {
      state->steps->truncated = true;
      continue;
    }
    state->work += costs.at[i].key;
    count += state->steps->admitted[v] = db_step_count(literals, v);
  }
  return (uint32_t)count;
}

/* A step that could settle a row by its bound must pass any limit on its effect. */
static int32_t sieved_effect(const db_activity *activity, uint32_t row) {
  if (row == DB_NONE)
    return 0;
  return activity->rows[row].relief > 0 ? INT32_MIN : db_clamp32(activity->rows[row].delta);
}

static void note_rows(table_maker *state, uint32_t step) {
  db_steps *steps = state->steps;
  db_helps *helps = state->helps;
  uint32_t helped = 0, objective_row = steps->layout->objective_row;
  for (uint32_t i = 0; i < state->activity.touched_count; i++) {
    uint32_t index = state->activity.touched[i];
    const db_row_state *row = &state->activity.rows[index];
    if (db_row_fails(row) && index != objective_row) {
      steps->all.breaks[step] |= db_group_bit(index);
      if (index < helps->first_broken[step])
        helps->first_broken[step] = index;
    }
    if (row->delta >= 0 && row->relief == 0)
      continue;
    helped++;
    steps->all.helps[step] |= index != objective_row ? db_group_bit(index) : 0;
    (row->delta < 0 ? steps->candidate_count : steps->settler_count)[index]++;
    helps->too_many |= helps->list.size == MAX_HELPS;
    uint32_t column_row = index == objective_row ? steps->dense_row : index;
    if (!helps->too_many)
      DB_PUSH(helps->pool, helps->list,
              (db_help){db_shortlist_of(index, row->delta >= 0), step,
                        sieved_effect(&state->activity, column_row)});
  }
  steps->most_helped = helped > steps->most_helped ? helped : steps->most_helped;
  steps->all.objective[step] = sieved_effect(&state->activity, objective_row);
  steps->all.row[step] = sieved_effect(&state->activity, steps->dense_row);
}

static void add_step(table_maker *state, uint32_t from, uint32_t to) {
  db_steps *steps = state->steps;
  if (db_activity_push(&state->activity, from, to)) {
    uint32_t step = steps->count++;
    steps->at[step] = (db_literal_step){from, to};
    steps->all.step[step] = step;
    steps->all.helps[step] = steps->nested_bits[db_variable_of_step(steps, step)];
    note_rows(state, step);
  }
  db_activity_pop(&state->activity, from, to, 0);
}

static bool is_interrupted(table_maker *state) {
  uint64_t done = WORK_PER_STEP * (uint64_t)state->steps->count;
  if (!state->interrupted && done >= state->next_poll) {
    state->next_poll = done + DB_WORK_PER_POLL;
    state->interrupted = state->effort->interrupt(state->effort->user, 0, 0);
    state->steps->truncated |= state->interrupted;
  }
  return state->interrupted;
}

static void add_steps(table_maker *state, bool changes, uint32_t *first) {
  const db_literals *literals = state->steps->layout->literals;
  first[0] = state->steps->count;
  for (uint32_t from = 0; from < literals->count; from++) {
    uint32_t v = literals->variable[from];
    bool usable =
        state->steps->admitted[v] && !is_interrupted(state) && !db_is_blocked(state->removed, from);
    if (usable && !changes)
      add_step(state, from, from);
    if (usable && changes && !literals->frozen[v])
      for (uint32_t to = literals->first[v]; to < literals->first[v + 1]; to++)
        if (to != from)
          add_step(state, from, to);
    first[from + 1] = state->steps->count;
  }
}

static uint32_t densest_row(const db_layout *layout) {
  uint32_t best = DB_NONE, most = 0;
  for (uint32_t row = 0; row < layout->rows.size; row++) {
    uint32_t size = 0;
    for (uint32_t i = layout->runs.first[row]; i < layout->runs.first[row + 1]; i += 2)
      size += layout->runs.items[i + 1] - layout->runs.items[i];
    if (size > most && row != layout->objective_row) {
      best = row;
      most = size;
    }
  }
  return best;
}

static void measure_groups(const db_layout *layout, db_steps *steps) {
  for (uint32_t group = 0; group < layout->group_count; group++) {
    for (uint32_t i = layout->runs.first[group]; i < layout->runs.first[group + 1]; i += 2) {
      db_pair begin = steps->of_variable[layout->runs.items[i]];
      db_pair end = steps->of_variable[layout->runs.items[i + 1]];
      steps->group_size[group] += end.key - begin.key + end.item - begin.item;
    }
    if (group >= layout->rows.size)
      steps->candidate_count[group] = steps->group_size[group];
  }
}

db_steps *db_steps_new(db_pool *pool, const db_effects *effects, const db_blocked *removed,
                       db_helps *helps, db_effort *effort) {
  const db_layout *layout = effects->layout;
  uint32_t variables = layout->graph->variables.size, literals = layout->literals->count;
  db_pool *scratch = db_pool_child(pool);
  db_steps *steps =
      DB_MAKE(pool, db_steps, layout, effects, .admitted = DB_NEW(pool, uint64_t, variables));
  table_maker state = {scratch, steps, db_activity_new(scratch, effects),
                       removed, helps, .effort = effort};
  uint32_t most = admit(&state);
  helps->first_broken = db_new_nones(helps->pool, most);
  steps->at = DB_NEW(pool, db_literal_step, most);
  steps->all = db_columns_new(pool, most);
  steps->first_context = DB_NEW(pool, uint32_t, (size_t)literals + 1);
  steps->first_change = DB_NEW(pool, uint32_t, (size_t)literals + 1);
  steps->candidate_count = DB_NEW(pool, uint64_t, layout->group_count);
  steps->settler_count = DB_NEW(pool, uint64_t, layout->rows.size);
  steps->group_size = DB_NEW(pool, uint64_t, layout->group_count);
  steps->nested_bits = DB_NEW(pool, uint64_t, variables);
  steps->dense_row = densest_row(layout);
  for (uint32_t v = 0; v < variables; v++)
    DB_EACH(group, layout->groups_above, v)
      steps->nested_bits[v] |= *group < layout->first_part ? db_group_bit(*group) : 0;
  add_steps(&state, false, steps->first_context);
  steps->context_count = steps->count;
  add_steps(&state, true, steps->first_change);
  assert(steps->count <= most);
  steps->of_variable = DB_NEW(pool, db_pair, (size_t)variables + 1);
  for (uint32_t v = 0; v <= variables; v++)
    steps->of_variable[v] = (db_pair){steps->first_context[layout->literals->first[v]],
                                      steps->first_change[layout->literals->first[v]]};
  measure_groups(layout, steps);
  effort->work += state.work;
  db_pool_free(scratch);
  return steps;
}
