/* Completes a move. The candidates go through ever dearer tests, and a trial comes last. */
#include "search/explorer.h"

enum { FEW_CANDIDATES = 8 };

static bool rows_hold(const db_tally *tally) {
  for (uint32_t i = 0; i < tally->touched_count; i++)
    if (db_row_fails(&tally->rows[tally->touched[i]]))
      return false;
  return true;
}

static void record_pattern(db_explorer *explorer) {
  DB_PUSH(explorer->pool, explorer->patterns,
          (db_pattern){explorer->pattern_steps.size, explorer->improves});
  for (uint32_t i = 0; i < explorer->depth; i++)
    DB_PUSH(explorer->pool, explorer->pattern_steps, explorer->move[i]);
}

static bool survives_probe(db_explorer *explorer, db_literal_step step, uint32_t group) {
  const db_layout *layout = explorer->plan->layout;
  /* Following the objective alone saves little. */
  if (group == DB_NONE || group == layout->group_of[layout->graph->objective])
    return true;
  group = db_trial_probe(explorer->trial, step.from, step.to, db_group_bit(group), &explorer->work);
  db_trial_pop(explorer->trial);
  return group == DB_NONE;
}

/* Most steps fail where the move already does, or where the variable's last step did. */
static bool passes_nested(db_explorer *explorer, db_literal_step step) {
  uint32_t cursor = 0;
  if (!db_is_nested_step(explorer, step))
    return db_trial_next_failure(explorer->trial, &cursor) == DB_NONE && db_descends(explorer);
  db_refuter *last = &explorer->refuters[explorer->plan->layout->literals->variable[step.from]];
  uint32_t likely = last->exploration == explorer->explorations ? last->group : DB_NONE;
  if (!survives_probe(explorer, step, explorer->weak_spot) ||
      (likely != explorer->weak_spot && !survives_probe(explorer, step, likely)))
    return false;
  uint32_t group = db_trial_probe(explorer->trial, step.from, step.to, UINT64_MAX, &explorer->work);
  if (group < DB_MANY)
    *last = (db_refuter){explorer->explorations, group};
  bool passes = group == DB_NONE && db_descends(explorer);
  explorer->improves = db_objective_change(explorer) < 0;
  db_trial_pop(explorer->trial);
  return passes;
}

/* Whether the move could descend, as far as that can be told without a trial. */
static bool may_descend(const db_explorer *explorer) {
  const db_plan *plan = explorer->plan;
  if (plan->layout->group_of[plan->layout->graph->objective] == DB_NONE)
    return db_descends(explorer);
  uint32_t floor = plan->effects->objective_floor;
  return floor == DB_NONE || explorer->tally.rows[floor].delta < 0 ||
         (!plan->all_optima && (explorer->for_class || db_wins_tie_by_rows(explorer)));
}

bool db_finish_with(db_explorer *explorer, db_literal_step step) {
  const db_layout *layout = explorer->plan->layout;
  uint32_t touched_count = explorer->tally.touched_count;
  bool valid = db_push_rows(explorer, step) && rows_hold(&explorer->tally);
  explorer->improves = valid && db_objective_change(explorer) < 0;
  valid = valid && may_descend(explorer) &&
          (layout->first_part == layout->rows.size || passes_nested(explorer, step));
  if (valid && explorer->for_class)
    record_pattern(explorer);
  else if (valid)
    db_record(explorer);
  db_pop_rows(explorer, touched_count);
  return valid;
}

static db_viewed_step viewed(const db_explorer *explorer, uint32_t index) {
  const db_steps *steps = explorer->plan->steps;
  return (db_viewed_step){index, explorer->plan->layout->literals->variable[steps->at[index].from],
                          index < steps->context_count};
}

static void drop_by_addends(db_explorer *explorer, db_indices *candidates) {
  const db_addends *addends = explorer->plan->steps->addends;
  uint32_t scope[DB_MAX_LENGTH], kept = 0;
  for (uint32_t i = 0; i < explorer->depth; i++) {
    scope[i] = explorer->plan->layout->literals->variable[explorer->move[i].from];
    explorer->work += 4 * (uint64_t)db_list_size(addends->positions, scope[i]);
  }
  db_addends_open(addends, &explorer->addends, explorer->trial, scope, explorer->tried);
  for (uint32_t i = explorer->tried; i < explorer->depth; i++)
    db_addends_assume(addends, &explorer->addends, viewed(explorer, explorer->indices[i]));
  for (uint32_t i = 0; i < candidates->size; i++) {
    db_viewed_step step = viewed(explorer, candidates->at[kept] = candidates->at[i]);
    kept += !db_addends_refute(addends, &explorer->addends, step);
    explorer->work += 4 + db_list_size(addends->positions, step.variable);
  }
  db_addends_close(addends, &explorer->addends, scope, explorer->depth);
  candidates->size = kept;
}

/* Blocks what the move's latest step rules out, unless that is done or no candidate is left. */
static void drop_hopeless(db_explorer *explorer, bool *blocked) {
  const db_steps *steps = explorer->plan->steps;
  db_indices *candidates = &explorer->candidates[explorer->depth];
  if (steps->screen && candidates->size)
    db_screen_by_imprints(steps->screen, explorer->indices, explorer->depth, candidates,
                          &explorer->work);
  if (!candidates->size)
    return;
  if (!*blocked)
    db_blocked_push(&explorer->blocked, explorer->move[explorer->depth - 1].from, &explorer->work);
  *blocked = true;
  db_drop_closed(explorer, candidates);
  if (steps->screen && candidates->size)
    db_spot_check_last(explorer->spot_check, explorer->indices, explorer->depth, candidates,
                       &explorer->work);
  else if (steps->addends && candidates->size)
    drop_by_addends(explorer, candidates);
}

static void try_candidates(db_explorer *explorer) {
  const db_indices *candidates = &explorer->candidates[explorer->depth];
  uint32_t done = DB_NONE; /* one witness is enough */
  for (uint32_t i = 0; i < candidates->size && !db_must_stop(explorer); i++) {
    db_literal_step step = explorer->plan->steps->at[candidates->at[i]];
    if (step.from != done && db_finish_with(explorer, step) &&
        (!explorer->for_class || explorer->improves))
      done = step.from;
  }
}

static bool has_nested_untried(const db_explorer *explorer) {
  for (uint32_t i = explorer->tried; i < explorer->depth; i++)
    if (db_is_nested_step(explorer, explorer->move[i]))
      return true;
  return false;
}

/* Says whether the candidates are ready to be tried. */
static bool choose_last(db_explorer *explorer, bool *blocked) {
  const db_indices *candidates = &explorer->candidates[explorer->depth];
  bool chosen = has_nested_untried(explorer) && db_choose_by_rows(explorer);
  if (chosen)
    drop_hopeless(explorer, blocked);
  if ((chosen && !candidates->size) || !db_catch_up(explorer))
    return false;
  /* The trial tells more, so many candidates are worth choosing again. */
  if (chosen && (explorer->plan->steps->screen || candidates->size <= FEW_CANDIDATES)) {
    db_find_weak_spot(explorer);
  } else {
    db_choose_candidates(explorer);
    drop_hopeless(explorer, blocked);
  }
  return true;
}

void db_finish(db_explorer *explorer) {
  db_blocked_mark mark = db_blocked_here(&explorer->blocked);
  bool blocked = false;
  db_blocked_prefetch(&explorer->blocked, explorer->move[explorer->depth - 1].from);
  if (!explorer->impossible && choose_last(explorer, &blocked))
    try_candidates(explorer);
  db_blocked_pop(&explorer->blocked, mark);
}
