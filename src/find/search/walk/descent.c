#include "find/search/walk/walk.h"

/* Each branch excludes the steps of those before it, so no move is reached twice. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than the length */
static void branch(db_walk *walk, const db_indices *candidates) {
  for (uint32_t i = 0; i < candidates->size && !db_must_stop(walk); i++) {
    db_extend(walk, candidates->at[i]);
    walk->excluded[candidates->at[i]] = true;
  }
  for (uint32_t i = 0; i < candidates->size; i++)
    walk->excluded[candidates->at[i]] = false;
}

static bool only_objective_is_nested(const db_layout *layout) {
  return layout->first_part == layout->rows.size + 1 &&
         layout->group_of[layout->graph->objective] != DB_NONE;
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than the length */
static void go_deeper(db_walk *walk) {
  db_indices *candidates = &walk->candidates[walk->depth];
  /* A trial is dear, and the objective is no better a guide than a row that fails. */
  if (!(only_objective_is_nested(walk->plan->layout) && db_choose_by_rows(walk))) {
    if (!db_catch_up(walk))
      return;
    db_choose_candidates(walk);
  }
  if (walk->depth + 2 == walk->plan->length)
    db_ask_shortcuts(walk, DB_LAST_BUT_ONE);
  if (!candidates->size)
    return;
  db_blocked_mark mark = db_blocked_here(&walk->blocked);
  db_blocked_push(&walk->blocked, walk->move[walk->depth - 1].from, &walk->work);
  db_drop_closed(walk, candidates);
  branch(walk, candidates);
  db_blocked_pop(&walk->blocked, mark);
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than the length */
void db_extend(db_walk *walk, uint32_t index) {
  db_literal_step step = walk->plan->steps->at[index];
  uint32_t touched_count = walk->activity.touched_count;
  walk->indices[walk->depth] = index;
  bool possible = db_push_rows(walk, step);
  if (possible && walk->depth + 1 == walk->plan->length)
    db_finish(walk);
  else if (possible)
    go_deeper(walk);
  if (walk->tried == walk->depth) {
    if (db_is_nested_step(walk, step))
      db_trial_pop(walk->trial);
    walk->tried--;
    walk->impossible = false;
  }
  db_pop_rows(walk, touched_count);
}
