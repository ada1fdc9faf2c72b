#include "search/explorer.h"

enum { WORK_PER_NOGOOD = 100 };

db_explorer *db_explorer_new(db_pool *pool, const db_plan *plan, db_interrupt_fn *interrupt,
                             void *user) {
  const db_layout *layout = plan->layout;
  db_explorer *explorer = DB_NEW(pool, db_explorer, 1);
  *explorer = (db_explorer){pool,
                            plan,
                            db_tally_new(pool, layout, plan->effects),
                            db_trial_new(pool, layout, plan->deferral),
                            db_blocked_new(pool, plan->completions, layout->literals),
                            .excluded = DB_NEW(pool, uint8_t, plan->steps ? plan->steps->count : 0),
                            .interrupt = interrupt,
                            .user = user};
  explorer->weak_spot = DB_NONE;
  explorer->other_blocked = db_blocked_new(pool, plan->no_completions, layout->literals);
  explorer->addends = db_addend_view_new(pool, plan->steps ? plan->steps->addends : NULL);
  explorer->refuters = DB_NEW(pool, db_refuter, layout->graph->variables.size);
  DB_RESERVE(pool, explorer->helped, layout->rows.size);
  return explorer;
}

bool db_must_stop(db_explorer *explorer) {
  if (explorer->work >= explorer->next_poll) {
    explorer->next_poll = explorer->work + DB_WORK_PER_POLL;
    explorer->cut |= explorer->interrupt(explorer->user);
  }
  explorer->cut |= explorer->work > explorer->work_limit;
  return explorer->cut;
}

static bool is_nested(const db_explorer *explorer, db_literal_step step) {
  const db_layout *layout = explorer->plan->layout;
  return db_list_size(layout->groups_above, layout->literals->variable[step.from]) > 0;
}

static bool rows_hold(const db_tally *tally) {
  for (uint32_t i = 0; i < tally->touched_count; i++)
    if (db_row_fails(&tally->rows[tally->touched[i]]))
      return false;
  return true;
}

void db_record(db_explorer *explorer) {
  uint32_t length = explorer->depth;
  DB_RESERVE(explorer->pool, explorer->found, (size_t)explorer->found.size + 2 * (size_t)length);
  uint32_t *nogood = explorer->found.at + explorer->found.size;
  explorer->found.size += 2 * length;
  for (uint32_t i = 0; i < length; i++) {
    uint32_t place = 0;
    for (uint32_t k = 0; k < length; k++)
      place += explorer->move[k].from < explorer->move[i].from;
    nogood[place] = explorer->move[i].from;
    nogood[length + place] = explorer->move[i].to;
  }
  explorer->work += WORK_PER_NOGOOD;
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
  if (!is_nested(explorer, step))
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

/* Records the move if this step completes it. */
static bool finish_with(db_explorer *explorer, db_literal_step step) {
  const db_layout *layout = explorer->plan->layout;
  uint32_t touched_count = explorer->tally.touched_count;
  bool valid = db_push_rows(explorer, step) && rows_hold(&explorer->tally);
  explorer->improves = valid && db_objective_change(explorer) < 0;
  valid = valid &&
          (layout->group_of[layout->graph->objective] != DB_NONE || db_descends(explorer)) &&
          (layout->first_part == layout->rows.size || passes_nested(explorer, step));
  if (valid && explorer->for_class)
    record_pattern(explorer);
  else if (valid)
    db_record(explorer);
  db_pop_rows(explorer, touched_count);
  return valid;
}

static bool is_open(const db_explorer *explorer, uint32_t step) {
  return !db_is_blocked(&explorer->blocked, explorer->plan->steps->at[step].from) &
         !explorer->excluded[step];
}

static void drop_closed(db_explorer *explorer, db_indices *candidates) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < candidates->size; i++) {
    uint32_t step = candidates->at[kept] = candidates->at[i];
    kept += is_open(explorer, step);
  }
  explorer->work += 2 * (uint64_t)candidates->size;
  candidates->size = kept;
}

/* `untried` is the move's last step if that is not on trial, and else DB_NONE. */
static void drop_refuted(db_explorer *explorer, db_indices *candidates, uint32_t untried) {
  const db_addends *addends = explorer->plan->steps->addends;
  if (!addends || !candidates->size)
    return;
  const uint32_t *owner = explorer->plan->layout->literals->variable;
  uint32_t scope[DB_MAX_LENGTH], kept = 0;
  for (uint32_t i = 0; i < explorer->depth; i++) {
    scope[i] = owner[explorer->move[i].from];
    explorer->work += 4 * (uint64_t)db_list_size(addends->positions, scope[i]);
  }
  uint32_t tried = explorer->depth - (untried != DB_NONE);
  db_addends_open(addends, &explorer->addends, explorer->trial, scope, tried);
  if (untried != DB_NONE)
    db_addends_assume(addends, &explorer->addends, untried, owner[explorer->move[tried].from]);
  for (uint32_t i = 0; i < candidates->size; i++) {
    uint32_t step = candidates->at[kept] = candidates->at[i];
    uint32_t variable = owner[explorer->plan->steps->at[step].from];
    kept += !db_addends_refute(addends, &explorer->addends, step, variable);
    explorer->work += 4 + db_list_size(addends->positions, variable);
  }
  db_addends_close(addends, &explorer->addends, scope, explorer->depth);
  candidates->size = kept;
}

static void finish(db_explorer *explorer, db_indices *candidates) {
  const db_steps *steps = explorer->plan->steps;
  drop_refuted(explorer, candidates, DB_NONE);
  uint32_t done = DB_NONE; /* one witness is enough */
  for (uint32_t i = 0; i < candidates->size && !db_must_stop(explorer); i++) {
    db_literal_step step = steps->at[candidates->at[i]];
    if (step.from != done && finish_with(explorer, step) &&
        (!explorer->for_class || explorer->improves))
      done = step.from;
  }
}

/* Each branch excludes the steps of those before it, so no move is reached twice. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than the length */
static void branch(db_explorer *explorer, const db_indices *candidates) {
  for (uint32_t i = 0; i < candidates->size && !db_must_stop(explorer); i++) {
    db_extend(explorer, candidates->at[i]);
    explorer->excluded[candidates->at[i]] = true;
  }
  for (uint32_t i = 0; i < candidates->size; i++)
    explorer->excluded[candidates->at[i]] = false;
}

/* A trial is dear, so it is spared where the rows and the addends leave no last step. */
static bool may_be_finished(db_explorer *explorer, uint32_t last_but_one) {
  if (explorer->depth + 1 < explorer->plan->length || !db_choose_by_rows(explorer))
    return true;
  db_indices *candidates = &explorer->candidates[explorer->depth];
  drop_closed(explorer, candidates);
  drop_refuted(explorer, candidates, last_but_one);
  return candidates->size > 0;
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than the length */
void db_extend(db_explorer *explorer, uint32_t index) {
  db_literal_step step = explorer->plan->steps->at[index];
  uint32_t touched_count = explorer->tally.touched_count;
  bool possible = db_push_rows(explorer, step), nested = possible && is_nested(explorer, step);
  if (nested)
    possible = nested = may_be_finished(explorer, index);
  if (nested)
    possible = db_trial_push(explorer->trial, step.from, step.to, &explorer->work);
  db_indices *candidates = &explorer->candidates[explorer->depth];
  db_blocked_prefetch(&explorer->blocked, step.from);
  if (possible)
    db_choose_candidates(explorer);
  if (possible && candidates->size) {
    db_blocked_mark mark = db_blocked_push(&explorer->blocked, step.from, &explorer->work);
    drop_closed(explorer, candidates);
    if (explorer->depth + 1 == explorer->plan->length)
      finish(explorer, candidates);
    else
      branch(explorer, candidates);
    db_blocked_pop(&explorer->blocked, mark);
  }
  if (nested)
    db_trial_pop(explorer->trial);
  db_pop_rows(explorer, touched_count);
}

/* Near values come first: they are the likeliest witnesses. */
static void explore_alone(db_explorer *explorer, uint32_t from) {
  const db_literals *literals = explorer->plan->layout->literals;
  const uint32_t *first = &literals->first[literals->variable[from]];
  for (uint32_t distance = 1; distance < first[1] - first[0] && !db_must_stop(explorer); distance++)
    if ((from - first[0] >= distance &&
         finish_with(explorer, (db_literal_step){from, from - distance})) ||
        (first[1] - from > distance &&
         finish_with(explorer, (db_literal_step){from, from + distance})))
      return;
}

void db_explore(db_explorer *explorer, uint32_t literal, uint64_t work_limit) {
  const db_steps *steps = explorer->plan->steps;
  explorer->work_limit = explorer->work + work_limit;
  explorer->cut = false;
  explorer->explorations++;
  if (!steps) {
    explore_alone(explorer, literal);
    return;
  }
  bool class_done = false;
  for (uint32_t step = steps->first_change[literal];
       step < steps->first_change[literal + 1] && !db_is_blocked(&explorer->blocked, literal) &&
       !db_must_stop(explorer);
       step++) {
    if (!db_is_interchangeable(explorer->plan->symmetry, explorer->plan->layout->literals,
                               steps->at[step].to)) {
      db_extend(explorer, step);
    } else if (!class_done) {
      db_explore_class(explorer, step);
      class_done = true;
    }
  }
}
