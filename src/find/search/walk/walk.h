/* One thread's depth-first search for moves of one length. */
#ifndef DB_FIND_SEARCH_WALK_H
#define DB_FIND_SEARCH_WALK_H

#include "find/search/layout/agenda.h"
#include "find/search/walk/plan.h"

/* Asked every so often; true ends the search. */
typedef bool db_interrupt_fn(void *user);

/* The group that last refuted a step of a variable. It counts within one task only, so that
 * the work of each is the same whichever thread does it. */
typedef struct {
  uint32_t task, group;
} db_last_conflict;

/* A move that stands for its images under exchanges of values. */
typedef struct {
  uint32_t first_step;
  bool improves;
} db_pattern;

typedef struct {
  db_pool *pool;
  const db_plan *plan;
  db_activity activity;
  db_trial *trial;
  db_blocked blocked;
  db_pruner *pruner; /* or NULL */

  db_literal_step move[DB_MAX_LENGTH]; /* the first is the changed variable that comes first */
  uint32_t indices[DB_MAX_LENGTH];     /* of those steps, all but a last one */
  uint32_t depth;
  uint32_t tried;  /* the first so many steps are on trial */
  bool impossible; /* the trial has shown that no solution has them */
  bool improves;   /* the last complete move lowers the objective */

  uint32_t first_fail; /* the smallest nested condition that fails, after a choice of candidates */
  uint8_t *excluded;   /* by step: an earlier branch has tried it */
  db_indices candidates[DB_MAX_LENGTH]; /* by depth */
  db_indices helped;                    /* rows, while candidates are chosen */
  db_agenda variables;                  /* those whose steps are about to be sieved */
  db_last_conflict *last_conflicts;     /* by variable */
  uint32_t task_count;

  bool for_class; /* moves become patterns, and ties and known nogoods are left for later */
  db_blocked other_blocked;
  DB_VECTOR(db_pattern) patterns;
  DB_VECTOR(db_literal_step) pattern_steps;

  db_indices found;  /* nogoods as a level stores them */
  bool used_context; /* in one of them */
  bool cut;          /* the last task ended early */
  uint64_t work, work_limit, next_poll;
  db_interrupt_fn *interrupt;
  void *user;
} db_walk;

db_walk *db_walk_new(db_pool *pool, const db_plan *plan, db_interrupt_fn *interrupt, void *user);

/* Puts the whole move on trial. False if no solution has its forbidden assignment. */
bool db_catch_up(db_walk *walk);
bool db_must_stop(db_walk *walk);
void db_record(db_walk *walk);

/* Adds a step to the move and its rows; false if it overloads one. Either way it must be popped. */
static inline bool db_push_rows(db_walk *walk, db_literal_step step) {
  enum { WORK_PER_PUSH = 15, WORK_PER_EFFECT = 4 };
  const db_effects *effects = walk->plan->effects;
  walk->move[walk->depth++] = step;
  walk->work += WORK_PER_PUSH + WORK_PER_EFFECT * (db_effect_count(effects, step.from) +
                                                   db_effect_count(effects, step.to));
  return db_activity_push(&walk->activity, step.from, step.to);
}

static inline void db_pop_rows(db_walk *walk, uint32_t touched_count) {
  db_literal_step step = walk->move[--walk->depth];
  db_activity_pop(&walk->activity, step.from, step.to, touched_count);
}

static inline bool db_is_nested_step(const db_walk *walk, db_literal_step step) {
  const db_layout *layout = walk->plan->layout;
  return db_list_size(layout->groups_above, layout->literals->variable[step.from]) > 0;
}

/* Drops the candidates that are blocked or excluded. */
void db_drop_closed(db_walk *walk, db_indices *candidates);

static inline db_prefix db_prefix_of(const db_walk *walk) {
  return (db_prefix){walk->indices, walk->trial, walk->depth, walk->tried};
}

/* Lets the shortcuts drop candidates for the next step. */
static inline void db_ask_shortcuts(db_walk *walk, db_stage stage) {
  db_indices *candidates = &walk->candidates[walk->depth];
  if (!walk->pruner || !candidates->size)
    return;
  db_prefix move = db_prefix_of(walk);
  db_prune(walk->pruner, stage, &move, candidates, &walk->work);
}

/* violations.c: where a move stands: what it does to the order, and which conditions it fails. */
typedef struct {
  uint64_t failing, helped; /* group bits */
  uint32_t group;           /* the failing one with the fewest candidates, or DB_NONE */
  uint64_t count;           /* of its candidates */
  bool settlers;            /* it is a row that bounds could still settle */
  uint32_t failing_rows;
  bool hopeless;
} db_violations;

/* With `remaining` steps to come. Nested conditions count only if the move is `on_trial`. */
db_violations db_find_violations(db_walk *walk, uint32_t remaining, bool on_trial);
void db_find_first_fail(db_walk *walk);
/* The most by which the move raises the objective. */
int64_t db_objective_change(const db_walk *walk);
bool db_wins_tie_by_rows(const db_walk *walk);
/* Whether the move, if it keeps all conditions, comes earlier in the order. For a class: whether
 * one of its images might. */
bool db_descends(const db_walk *walk);

/* branching.c: chooses the steps that may come next. A condition that fails must be mended by one
 * of the steps still to come, so the condition with the fewest helpers decides. This fills the
 * candidates at the move's depth: each minimal move that extends it has one of them. */
void db_choose_candidates(db_walk *walk);
/* The same without a trial. False if the rows say little. */
bool db_choose_by_rows(db_walk *walk);

/* last_step.c: completes a move. The candidates go through ever dearer tests, and a trial comes
 * last. This records the move if the step completes it. */
bool db_finish_with(db_walk *walk, db_literal_step step);
/* Tries all last steps. */
void db_finish(db_walk *walk);

/* descent.c: the depth-first search itself, on from the move and one more step. */
void db_extend(db_walk *walk, uint32_t index);

/* images.c: searches once for all first steps that differ only in an interchangeable new value. The
 * order and the known nogoods do tell such values apart, so that search ignores them, and each
 * image of its moves is then held against both. It does what db_extend does, for the step and all
 * later steps to an interchangeable value. */
void db_search_class(db_walk *walk, uint32_t step);

/* task.c: one unit of the search, which is all moves whose first changed variable has one literal.
 * Their nogoods are added to those that the walk has found. */
void db_run_task(db_walk *walk, uint32_t literal, uint64_t work_limit);

#endif
