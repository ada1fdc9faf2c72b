/* Where a move stands: what it does to the order, and which conditions it fails. */
#include "search/explorer.h"

enum { WORK_PER_CHOICE = 40, WORK_PER_ROW = 4 };

int64_t db_objective_change(const db_explorer *explorer) {
  const db_layout *layout = explorer->plan->layout;
  return layout->objective_row != DB_NONE
             ? explorer->tally.rows[layout->objective_row].delta
             : db_trial_delta(explorer->trial, layout->graph->objective).hi;
}

bool db_wins_tie_by_rows(const db_explorer *explorer) {
  const db_layout *layout = explorer->plan->layout;
  const db_tally *tally = &explorer->tally;
  uint32_t key = DB_NONE;
  for (uint32_t i = 0; i < tally->touched_count; i++) {
    uint32_t row = tally->touched[i];
    if (row < key && tally->rows[row].delta && layout->rows.at[row].is_key)
      key = row;
  }
  if (key != DB_NONE)
    return tally->rows[key].delta < 0;
  db_literal_step first = explorer->move[0];
  return (first.to > first.from) ==
         layout->graph->variables.at[layout->literals->variable[first.from]].prefers_high;
}

bool db_descends(const db_explorer *explorer) {
  int64_t change = db_objective_change(explorer);
  if (change || explorer->plan->all_optima)
    return change < 0;
  return explorer->for_class || db_wins_tie_by_rows(explorer);
}

static void note_failure(db_explorer *explorer, db_survey *state, uint32_t group, bool settlers) {
  const db_steps *steps = explorer->plan->steps;
  uint64_t count = steps->candidate_count[group] + (settlers ? steps->settler_count[group] : 0);
  if (group != explorer->plan->layout->objective_row)
    state->failing |= db_group_bit(group);
  if (group >= explorer->plan->layout->rows.size &&
      (explorer->weak_spot == DB_NONE || count < steps->candidate_count[explorer->weak_spot]))
    explorer->weak_spot = group;
  if (state->group == DB_NONE || count < state->count) {
    state->group = group;
    state->count = count;
    state->settlers = settlers;
  }
}

static void note_nested_failures(db_explorer *explorer, db_survey *state) {
  for (uint32_t cursor = 0, group;
       (group = db_trial_next_failure(explorer->trial, &cursor)) != DB_NONE;)
    note_failure(explorer, state, group, false);
}

void db_find_weak_spot(db_explorer *explorer) {
  db_survey state = {.group = DB_NONE};
  explorer->weak_spot = DB_NONE;
  note_nested_failures(explorer, &state);
}

db_survey db_take_survey(db_explorer *explorer, uint32_t remaining, bool on_trial) {
  const db_layout *layout = explorer->plan->layout;
  const db_steps *steps = explorer->plan->steps;
  const db_tally *tally = &explorer->tally;
  db_survey state = {.group = DB_NONE};
  explorer->helped.size = 0;
  for (uint32_t i = 0; i < tally->touched_count; i++) {
    uint32_t index = tally->touched[i];
    const db_row_state *row = &tally->rows[index];
    if (db_row_fails(row)) {
      int64_t reach = db_saturated_product(layout->rows.at[index].sway, remaining);
      bool settlers = row->need - row->relief <= reach;
      note_failure(explorer, &state, index, settlers);
      state.failing_rows++;
      state.hopeless |= !settlers && row->delta > reach;
    }
    if ((row->delta < 0 || row->relief > 0) && index != layout->objective_row) {
      state.helped |= db_group_bit(index);
      explorer->helped.at[explorer->helped.size++] = index;
    }
  }
  state.hopeless |= state.failing_rows > (uint64_t)remaining * steps->most_helped;
  explorer->weak_spot = DB_NONE;
  if (layout->first_part > layout->rows.size) {
    if (on_trial)
      note_nested_failures(explorer, &state);
    for (uint32_t i = 0; i < explorer->depth; i++)
      state.helped |= steps->nested_bits[layout->literals->variable[explorer->move[i].from]];
  }
  explorer->work += WORK_PER_CHOICE + WORK_PER_ROW * (uint64_t)tally->touched_count;
  return state;
}
