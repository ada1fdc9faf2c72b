#include "search/explorer.h"

#include "search/balance.h"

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
  if (plan->steps && plan->steps->screen) {
    explorer->spot_check = db_spot_check_new(pool, plan->steps);
    explorer->foresight = plan->length > 2 ? db_foresight_new(pool, plan->steps) : NULL;
  }
  explorer->variables = db_agenda_new(pool, layout->graph->variables.size);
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

bool db_catch_up(db_explorer *explorer) {
  while (explorer->tried < explorer->depth && !explorer->impossible) {
    db_literal_step step = explorer->move[explorer->tried++];
    explorer->impossible = db_is_nested_step(explorer, step) &&
                           !db_trial_push(explorer->trial, step.from, step.to, &explorer->work);
  }
  return !explorer->impossible;
}

void db_record(db_explorer *explorer) {
  uint32_t length = explorer->depth;
  DB_RESERVE(explorer->pool, explorer->found, (size_t)explorer->found.size + 2 * (size_t)length);
  uint32_t *nogood = explorer->found.at + explorer->found.size;
  explorer->found.size += 2 * length;
  bool context = explorer->used_context;
  for (uint32_t i = 0; i < length; i++) {
    db_literal_step step = explorer->move[i];
    uint32_t place = i;
    for (; place && nogood[place - 1] > step.from; place--) {
      nogood[place] = nogood[place - 1];
      nogood[length + place] = nogood[length + place - 1];
    }
    nogood[place] = step.from;
    nogood[length + place] = step.to;
    context |= step.from == step.to;
  }
  explorer->used_context = context;
  explorer->work += WORK_PER_NOGOOD;
}

void db_drop_closed(db_explorer *explorer, db_indices *candidates) {
  const db_literal_step *steps = explorer->plan->steps->at;
  const db_blocked blocked = explorer->blocked;
  const uint8_t *excluded = explorer->excluded;
  uint32_t kept = 0, *list = candidates->at;
  for (const uint32_t *next = list, *end = list + candidates->size; next < end; next++) {
    uint32_t step = list[kept] = *next;
    kept += !(db_is_blocked(&blocked, steps[step].from) | excluded[step]);
  }
  explorer->work += 2 * (uint64_t)candidates->size;
  candidates->size = kept;
}

/* Two steps before the end: drops those after which no one step restores the balance. */
static void drop_unbalanced(db_explorer *explorer, db_indices *candidates) {
  const db_balance *balance = explorer->plan->steps->balance;
  uint64_t missing = db_missing_signature(balance, explorer->indices, explorer->depth);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < candidates->size; i++) {
    uint32_t step = candidates->at[kept] = candidates->at[i];
    kept += db_may_have_signature(balance, missing - balance->signatures[step]);
  }
  explorer->work += candidates->size;
  candidates->size = kept;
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

static bool only_objective_is_nested(const db_layout *layout) {
  return layout->first_part == layout->rows.size + 1 &&
         layout->group_of[layout->graph->objective] != DB_NONE;
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than the length */
static void go_deeper(db_explorer *explorer) {
  db_indices *candidates = &explorer->candidates[explorer->depth];
  /* A trial is dear, and the objective is no better a guide than a row that fails. */
  if (!(only_objective_is_nested(explorer->plan->layout) && db_choose_by_rows(explorer))) {
    if (!db_catch_up(explorer))
      return;
    db_choose_candidates(explorer);
  }
  bool last_but_one = explorer->depth + 2 == explorer->plan->length;
  if (last_but_one && explorer->plan->steps->balance)
    drop_unbalanced(explorer, candidates);
  if (last_but_one && explorer->foresight)
    db_screen_ahead(explorer->foresight, explorer->indices, explorer->depth, candidates,
                    &explorer->work);
  if (!candidates->size)
    return;
  db_blocked_mark mark = db_blocked_here(&explorer->blocked);
  db_blocked_push(&explorer->blocked, explorer->move[explorer->depth - 1].from, &explorer->work);
  db_drop_closed(explorer, candidates);
  branch(explorer, candidates);
  db_blocked_pop(&explorer->blocked, mark);
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than the length */
void db_extend(db_explorer *explorer, uint32_t index) {
  db_literal_step step = explorer->plan->steps->at[index];
  uint32_t touched_count = explorer->tally.touched_count;
  explorer->indices[explorer->depth] = index;
  bool possible = db_push_rows(explorer, step);
  if (possible && explorer->depth + 1 == explorer->plan->length)
    db_finish(explorer);
  else if (possible)
    go_deeper(explorer);
  if (explorer->tried == explorer->depth) {
    if (db_is_nested_step(explorer, step))
      db_trial_pop(explorer->trial);
    explorer->tried--;
    explorer->impossible = false;
  }
  db_pop_rows(explorer, touched_count);
}

/* Near values come first: they are the likeliest witnesses. */
static void explore_alone(db_explorer *explorer, uint32_t from) {
  const db_literals *literals = explorer->plan->layout->literals;
  const uint32_t *first = &literals->first[literals->variable[from]];
  for (uint32_t distance = 1; distance < first[1] - first[0] && !db_must_stop(explorer); distance++)
    if ((from - first[0] >= distance &&
         db_finish_with(explorer, (db_literal_step){from, from - distance})) ||
        (first[1] - from > distance &&
         db_finish_with(explorer, (db_literal_step){from, from + distance})))
      return;
}

void db_explore(db_explorer *explorer, uint32_t literal, uint64_t work_limit) {
  const db_steps *steps = explorer->plan->steps;
  explorer->work_limit = explorer->work + work_limit;
  explorer->cut = false;
  explorer->explorations++;
  if (explorer->spot_check)
    db_spot_check_forget(explorer->spot_check);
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
