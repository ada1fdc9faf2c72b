#include "search/steps.h"

#include "search/addend_judge.h"
#include "search/balance.h"
#include "search/screen.h"

enum {
  MAX_STEPS = 3 * 1000 * 1000,
  MAX_HELPS = 5 * 1000 * 1000,
  WORK_PER_STEP = 60,
  WORK_PER_EFFECT = 12,
  MAX_TRIED_DOMAIN = 32
};

typedef struct {
  db_pool *pool, *scratch;
  const db_plan *plan;
  db_steps *steps;
  db_tally tally;
  db_trial *trial;
  db_blocked removed;
  db_lone_harms *lone_harms; /* or NULL */
  db_range *changes;         /* of the addends above one variable */
  db_helps helps;
  bool too_many_helps, interrupted;
  uint32_t *first_broken;
  uint64_t work, trial_work, trial_limit, next_poll;
} table_maker;

/* Admits the cheapest variables. Bounds the number of steps of each, and returns the total. */
static uint32_t admit(table_maker *state, uint64_t work_limit, uint64_t *admitted) {
  const db_layout *layout = state->plan->layout;
  const db_literals *literals = layout->literals;
  const uint32_t *first_effect = state->plan->effects->first;
  db_pairs costs = {0};
  for (uint32_t v = 0; v < layout->graph->variables.size; v++) {
    if (!layout->searched[v])
      continue;
    uint64_t effects = first_effect[literals->first[v + 1]] - first_effect[literals->first[v]];
    uint64_t cost = (uint64_t)db_step_count(literals, v) *
                    (WORK_PER_STEP + 2 * effects * WORK_PER_EFFECT / db_value_count(literals, v));
    DB_PUSH(state->scratch, costs, (db_pair){cost < DB_NONE ? (uint32_t)cost : DB_NONE, v});
  }
  db_sort(costs.at, costs.size, sizeof(db_pair), db_compare_pairs);
  uint64_t count = 0;
  for (uint32_t i = 0; i < costs.size; i++) {
    uint32_t v = costs.at[i].item;
    if (state->work + costs.at[i].key > work_limit ||
        count + db_step_count(literals, v) > MAX_STEPS) {
      state->steps->truncated = true;
      continue;
    }
    state->work += costs.at[i].key;
    count += admitted[v] = db_step_count(literals, v);
  }
  return (uint32_t)count;
}

/* A step that could settle a row by its bound must pass any limit on its effect. */
static int32_t sieved_effect(const db_tally *tally, uint32_t row) {
  if (row == DB_NONE)
    return 0;
  return tally->rows[row].relief > 0 ? INT32_MIN : db_clamp32(tally->rows[row].delta);
}

static void note_rows(table_maker *state, uint32_t step) {
  db_steps *steps = state->steps;
  uint32_t helped = 0, objective_row = state->plan->layout->objective_row;
  for (uint32_t i = 0; i < state->tally.touched_count; i++) {
    uint32_t index = state->tally.touched[i];
    const db_row_state *row = &state->tally.rows[index];
    if (db_row_fails(row) && index != objective_row) {
      steps->all.breaks[step] |= db_group_bit(index);
      if (index < state->first_broken[step])
        state->first_broken[step] = index;
    }
    if (row->delta >= 0 && row->relief == 0)
      continue;
    helped++;
    steps->all.helps[step] |= index != objective_row ? db_group_bit(index) : 0;
    (row->delta < 0 ? steps->candidate_count : steps->settler_count)[index]++;
    state->too_many_helps |= state->helps.size == MAX_HELPS;
    uint32_t column_row = index == objective_row ? steps->dense_row : index;
    if (!state->too_many_helps)
      DB_PUSH(state->scratch, state->helps,
              (db_help){db_shortlist_of(index, row->delta >= 0), step,
                        sieved_effect(&state->tally, column_row)});
  }
  steps->most_helped = helped > steps->most_helped ? helped : steps->most_helped;
  steps->all.objective[step] = objective_row == DB_NONE && steps->addends
                                   ? db_clamp32(steps->addends->least[step])
                                   : sieved_effect(&state->tally, objective_row);
  steps->all.row[step] = sieved_effect(&state->tally, steps->dense_row);
}

/* Knowing which nested conditions a step breaks pays where variables lie below few of them. */
static bool wants_breaks(const table_maker *state, uint32_t variable) {
  const db_layout *layout = state->plan->layout;
  uint64_t above = state->steps->nested_bits[variable];
  return above && above != UINT64_MAX && layout->first_part - layout->rows.size > 1 &&
         db_value_count(layout->literals, variable) <= MAX_TRIED_DOMAIN;
}

static void note_harms(table_maker *state, uint32_t step, uint32_t variable, bool possible) {
  db_addends *addends = state->steps->addends;
  db_range *change = state->changes;
  DB_EACH(position, addends->positions, variable) {
    *change++ =
        possible ? db_trial_delta(state->trial, addends->sum->args[*position]) : db_point(0);
  }
  db_addends_note(state->pool, addends, state->changes, step, variable);
}

/* Both of its results only speed the search up, so it stops when it gets too dear. */
static void try_alone(table_maker *state, uint32_t step) {
  db_steps *steps = state->steps;
  db_literal_step alone = steps->at[step];
  uint32_t variable = state->plan->layout->literals->variable[alone.from];
  if (state->trial_work > state->trial_limit) {
    steps->addends = NULL;
    return;
  }
  db_addends *addends = steps->addends;
  bool wants_harms = addends && !state->lone_harms && db_list_size(addends->positions, variable);
  if (state->lone_harms)
    db_addends_note(state->pool, addends,
                    db_lone_changes(state->lone_harms, alone, &state->trial_work), step, variable);
  if (!wants_harms && !wants_breaks(state, variable))
    return;
  bool possible = db_trial_push(state->trial, alone.from, alone.to, &state->trial_work);
  for (uint32_t cursor = 0, group;
       possible && (group = db_trial_next_failure(state->trial, &cursor)) != DB_NONE;)
    steps->all.breaks[step] |= db_group_bit(group);
  if (wants_harms)
    note_harms(state, step, variable, possible);
  db_trial_pop(state->trial);
}

static void add_step(table_maker *state, uint32_t from, uint32_t to) {
  db_steps *steps = state->steps;
  if (db_tally_push(&state->tally, from, to)) {
    uint32_t step = steps->count++;
    steps->at[step] = (db_literal_step){from, to};
    steps->all.step[step] = step;
    steps->all.helps[step] = steps->nested_bits[state->plan->layout->literals->variable[from]];
    try_alone(state, step);
    note_rows(state, step);
  }
  db_tally_pop(&state->tally, from, to, 0);
}

static bool is_interrupted(table_maker *state) {
  uint64_t done = state->trial_work + WORK_PER_STEP * (uint64_t)state->steps->count;
  if (!state->interrupted && done >= state->next_poll) {
    state->next_poll = done + DB_WORK_PER_POLL;
    state->interrupted = state->plan->interrupt(state->plan->user, 0, 0);
    state->steps->truncated |= state->interrupted;
  }
  return state->interrupted;
}

static void add_steps(table_maker *state, const uint64_t *admitted, bool changes, uint32_t *first) {
  const db_literals *literals = state->plan->layout->literals;
  first[0] = state->steps->count;
  for (uint32_t from = 0; from < literals->count; from++) {
    uint32_t v = literals->variable[from];
    bool usable = admitted[v] && !is_interrupted(state) && !db_is_blocked(&state->removed, from);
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

db_steps *db_steps_new(db_pool *pool, const db_plan *plan, uint64_t work_limit, uint64_t *work) {
  const db_layout *layout = plan->layout;
  uint32_t variables = layout->graph->variables.size, literals = layout->literals->count;
  db_pool *scratch = db_pool_child(pool);
  db_steps *steps = DB_NEW(pool, db_steps, 1);
  table_maker state = {pool, scratch, plan, steps, db_tally_new(scratch, layout, plan->effects),
                       db_trial_new(scratch, layout, plan->deferral),
                       /* The search for a class needs all its values. */
                       db_blocked_new(scratch,
                                      plan->symmetry ? plan->no_completions : plan->completions,
                                      layout->literals),
                       .trial_limit = work_limit / 2};
  uint64_t *admitted = DB_NEW(scratch, uint64_t, variables);
  uint32_t most = admit(&state, work_limit, admitted);
  state.first_broken = db_new_nones(scratch, most);
  steps->at = DB_NEW(pool, db_literal_step, most);
  steps->all = db_columns_new(pool, most);
  steps->first_context = DB_NEW(pool, uint32_t, (size_t)literals + 1);
  steps->first_change = DB_NEW(pool, uint32_t, (size_t)literals + 1);
  steps->candidate_count = DB_NEW(pool, uint64_t, layout->group_count);
  steps->settler_count = DB_NEW(pool, uint64_t, layout->rows.size);
  steps->group_size = DB_NEW(pool, uint64_t, layout->group_count);
  steps->nested_bits = DB_NEW(pool, uint64_t, variables);
  steps->dense_row = densest_row(layout);
  steps->addends = plan->no_shortcuts ? NULL : db_addends_new(pool, layout, plan->length, admitted);
  if (steps->addends && steps->addends->many_and_small)
    state.lone_harms = db_lone_harms_new(scratch, steps->addends);
  else if (steps->addends)
    state.changes = DB_NEW(scratch, db_range, steps->addends->sum->arity);
  for (uint32_t v = 0; v < variables; v++)
    DB_EACH(group, layout->groups_above, v) {
      steps->nested_bits[v] |= *group < layout->first_part ? db_group_bit(*group) : 0;
    }
  add_steps(&state, admitted, false, steps->first_context);
  steps->context_count = steps->count;
  add_steps(&state, admitted, true, steps->first_change);
  steps->of_variable = DB_NEW(pool, db_pair, (size_t)variables + 1);
  for (uint32_t v = 0; v <= variables; v++)
    steps->of_variable[v] = (db_pair){steps->first_context[layout->literals->first[v]],
                                      steps->first_change[layout->literals->first[v]]};
  measure_groups(layout, steps);
  if (!state.too_many_helps)
    db_make_shortlists(pool, layout, steps, &state.helps, state.first_broken);
  if (plan->length > 2 && !plan->no_shortcuts) /* for a pair, the shortlists do as well */
    steps->balance = db_balance_new(pool, plan, steps);
  if (steps->addends && steps->addends->many_and_small)
    steps->screen = db_screen_new(pool, steps, work);
  *work += state.work + state.trial_work;
  db_pool_free(scratch);
  return steps;
}
