#include "find/search/walk/walk.h"

enum { WORK_PER_CHOICE = 40, WORK_PER_ROW = 4 };

int64_t db_objective_change(const db_walk *walk) {
  const db_layout *layout = walk->plan->layout;
  return layout->objective_row != DB_NONE
             ? walk->activity.rows[layout->objective_row].delta
             : db_trial_delta(walk->trial, layout->graph->objective).hi;
}

bool db_wins_tie_by_rows(const db_walk *walk) {
  const db_layout *layout = walk->plan->layout;
  const db_activity *activity = &walk->activity;
  uint32_t key = DB_NONE;
  int64_t change = 0;
  for (uint32_t i = 0; i < activity->touched_count; i++) {
    uint32_t row = activity->touched[i];
    if (row >= key || !activity->rows[row].delta || !layout->rows.at[row].in_key)
      continue;
    change = layout->rows.at[row].in_key * activity->rows[row].delta +
             (layout->keys_summed ? change : 0);
    key = layout->keys_summed ? DB_NONE : row;
  }
  if (change)
    return change < 0;
  db_literal_step first = walk->move[0];
  return (first.to > first.from) ==
         layout->graph->variables.at[layout->literals->variable[first.from]].prefers_high;
}

bool db_descends(const db_walk *walk) {
  int64_t change = db_objective_change(walk);
  if (change || walk->plan->all_optima)
    return change < 0;
  return walk->for_class || db_wins_tie_by_rows(walk);
}

static void note_failure(db_walk *walk, db_violations *state, uint32_t group, bool settlers) {
  const db_steps *steps = walk->plan->steps;
  uint64_t count = steps->candidate_count[group] + (settlers ? steps->settler_count[group] : 0);
  if (group != walk->plan->layout->objective_row)
    state->failing |= db_group_bit(group);
  if (group >= walk->plan->layout->rows.size &&
      (walk->first_fail == DB_NONE || count < steps->candidate_count[walk->first_fail]))
    walk->first_fail = group;
  if (state->group == DB_NONE || count < state->count) {
    state->group = group;
    state->count = count;
    state->settlers = settlers;
  }
}

static void note_nested_failures(db_walk *walk, db_violations *state) {
  for (uint32_t cursor = 0, group;
       (group = db_trial_next_failure(walk->trial, &cursor)) != DB_NONE;)
    note_failure(walk, state, group, false);
}

void db_find_first_fail(db_walk *walk) {
  db_violations state = {.group = DB_NONE};
  walk->first_fail = DB_NONE;
  note_nested_failures(walk, &state);
}

db_violations db_find_violations(db_walk *walk, uint32_t remaining, bool on_trial) {
  const db_layout *layout = walk->plan->layout;
  const db_steps *steps = walk->plan->steps;
  const db_activity *activity = &walk->activity;
  db_violations state = {.group = DB_NONE};
  walk->helped.size = 0;
  for (uint32_t i = 0; i < activity->touched_count; i++) {
    uint32_t index = activity->touched[i];
    const db_row_state *row = &activity->rows[index];
    if (db_row_fails(row)) {
      int64_t reach = db_saturated_product(layout->rows.at[index].max_effect, remaining);
      bool settlers = row->need - row->relief <= reach;
      note_failure(walk, &state, index, settlers);
      state.failing_rows++;
      state.hopeless |= !settlers && row->delta > reach;
    }
    if ((row->delta < 0 || row->relief > 0) && index != layout->objective_row) {
      state.helped |= db_group_bit(index);
      walk->helped.at[walk->helped.size++] = index;
    }
  }
  state.hopeless |= state.failing_rows > (uint64_t)remaining * steps->most_helped;
  walk->first_fail = DB_NONE;
  if (layout->first_part > layout->rows.size) {
    if (on_trial)
      note_nested_failures(walk, &state);
    for (uint32_t i = 0; i < walk->depth; i++)
      state.helped |= steps->nested_bits[layout->literals->variable[walk->move[i].from]];
  }
  walk->work += WORK_PER_CHOICE + WORK_PER_ROW * (uint64_t)activity->touched_count;
  return state;
}
