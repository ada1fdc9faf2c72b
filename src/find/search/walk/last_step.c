#include "find/search/walk/walk.h"

enum { FEW_CANDIDATES = 8, MANY_CONDITIONS = 64 };

static bool rows_hold(const db_activity *activity) {
  for (uint32_t i = 0; i < activity->touched_count; i++)
    if (db_row_fails(&activity->rows[activity->touched[i]]))
      return false;
  return true;
}

static void record_pattern(db_walk *walk) {
  DB_PUSH(walk->pool, walk->patterns, (db_pattern){walk->pattern_steps.size, walk->improves});
  for (uint32_t i = 0; i < walk->depth; i++)
    DB_PUSH(walk->pool, walk->pattern_steps, walk->move[i]);
}

static bool has_many_conditions(const db_layout *layout) {
  return layout->first_part - layout->rows.size >= MANY_CONDITIONS;
}

static bool survives_probe(db_walk *walk, db_literal_step step, uint32_t group) {
  const db_layout *layout = walk->plan->layout;
  /* Following the objective alone saves little, unless it is one of many conditions. */
  if (group == DB_NONE ||
      (group == layout->group_of[layout->graph->objective] && !has_many_conditions(layout)))
    return true;
  group = db_trial_probe(walk->trial, step.from, step.to, db_group_bit(group), &walk->work);
  db_trial_pop(walk->trial);
  return group == DB_NONE;
}

/* Most steps fail where the move already does, or where the variable's last step did. */
static bool passes_nested(db_walk *walk, db_literal_step step) {
  const db_layout *layout = walk->plan->layout;
  uint32_t cursor = 0;
  if (!db_is_nested_step(walk, step))
    return db_trial_next_failure(walk->trial, &cursor) == DB_NONE && db_descends(walk);
  db_last_conflict *last = &walk->last_conflicts[layout->literals->variable[step.from]];
  uint32_t likely = last->task == walk->task_count ? last->group : DB_NONE;
  if (!(walk->plan->off & DB_LAST_CONFLICT)) {
    if (!survives_probe(walk, step, walk->first_fail) ||
        (likely != walk->first_fail && !survives_probe(walk, step, likely)))
      return false;
    /* Many conditions are mostly a series, such as the moments of a resource, along which the
     * conflict moves with the value. */
    if (has_many_conditions(layout) && likely != DB_NONE && likely + 1 < layout->first_part &&
        !survives_probe(walk, step, likely + 1)) {
      last->group++;
      return false;
    }
  }
  uint32_t group = db_trial_probe(walk->trial, step.from, step.to, UINT64_MAX, &walk->work);
  if (group < DB_MANY)
    *last = (db_last_conflict){walk->task_count, group};
  bool passes = group == DB_NONE && db_descends(walk);
  walk->improves = db_objective_change(walk) < 0;
  db_trial_pop(walk->trial);
  return passes;
}

/* Whether the move could descend, as far as that can be told without a trial. */
static bool may_descend(const db_walk *walk) {
  const db_plan *plan = walk->plan;
  if (plan->layout->group_of[plan->layout->graph->objective] == DB_NONE)
    return db_descends(walk);
  uint32_t floor = plan->effects->objective_floor;
  return floor == DB_NONE || walk->activity.rows[floor].delta < 0 ||
         (!plan->all_optima && (walk->for_class || db_wins_tie_by_rows(walk)));
}

bool db_finish_with(db_walk *walk, db_literal_step step) {
  const db_layout *layout = walk->plan->layout;
  uint32_t touched_count = walk->activity.touched_count;
  bool valid = db_push_rows(walk, step) && rows_hold(&walk->activity);
  walk->improves = valid && db_objective_change(walk) < 0;
  valid = valid && may_descend(walk) &&
          (layout->first_part == layout->rows.size || passes_nested(walk, step));
  if (valid && walk->for_class)
    record_pattern(walk);
  else if (valid)
    db_record(walk);
  db_pop_rows(walk, touched_count);
  return valid;
}

/* Blocks what the move's latest step rules out, unless that is done or no candidate is left. */
static void prune_last(db_walk *walk, bool *blocked) {
  db_indices *candidates = &walk->candidates[walk->depth];
  db_ask_shortcuts(walk, DB_LAST_CHEAPLY);
  if (!candidates->size)
    return;
  if (!*blocked)
    db_blocked_push(&walk->blocked, walk->move[walk->depth - 1].from, &walk->work);
  *blocked = true;
  db_drop_closed(walk, candidates);
  db_ask_shortcuts(walk, DB_LAST_DEARLY);
}

static void try_candidates(db_walk *walk) {
  const db_indices *candidates = &walk->candidates[walk->depth];
  uint32_t done = DB_NONE; /* one witness is enough */
  for (uint32_t i = 0; i < candidates->size && !db_must_stop(walk); i++) {
    db_literal_step step = walk->plan->steps->at[candidates->at[i]];
    if (step.from != done && db_finish_with(walk, step) && (!walk->for_class || walk->improves))
      done = step.from;
  }
}

static bool has_nested_untried(const db_walk *walk) {
  for (uint32_t i = walk->tried; i < walk->depth; i++)
    if (db_is_nested_step(walk, walk->move[i]))
      return true;
  return false;
}

/* Says whether the candidates are ready to be tried. */
static bool choose_last(db_walk *walk, bool *blocked) {
  const db_indices *candidates = &walk->candidates[walk->depth];
  bool chosen = has_nested_untried(walk) && db_choose_by_rows(walk);
  if (chosen)
    prune_last(walk, blocked);
  if ((chosen && !candidates->size) || !db_catch_up(walk))
    return false;
  /* The trial tells more, so many candidates are worth choosing again. */
  if (chosen && (candidates->size <= FEW_CANDIDATES ||
                 (walk->pruner && db_prunes_without_trial(walk->pruner)))) {
    db_find_first_fail(walk);
  } else {
    db_choose_candidates(walk);
    prune_last(walk, blocked);
  }
  return true;
}

void db_finish(db_walk *walk) {
  db_blocked_mark mark = db_blocked_here(&walk->blocked);
  bool blocked = false;
  db_blocked_prefetch(&walk->blocked, walk->move[walk->depth - 1].from);
  if (!walk->impossible && choose_last(walk, &blocked))
    try_candidates(walk);
  db_blocked_pop(&walk->blocked, mark);
}
