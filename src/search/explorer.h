/* One thread's depth-first search for moves of one length. */
#ifndef DB_SEARCH_EXPLORER_H
#define DB_SEARCH_EXPLORER_H

#include "search/addend_view.h"
#include "search/agenda.h"
#include "search/spot_check.h"

/* Asked every so often; true ends the search. */
typedef bool db_interrupt_fn(void *user);

/* The group that last refuted a step of a variable. It counts within one exploration only, so that
 * the work of each is the same whichever thread does it. */
typedef struct {
  uint32_t exploration, group;
} db_refuter;

/* A move that stands for its images under a symmetry. */
typedef struct {
  uint32_t first_step;
  bool improves;
} db_pattern;

typedef struct {
  db_pool *pool;
  const db_plan *plan;
  db_tally tally;
  db_trial *trial;
  db_blocked blocked;
  db_addend_view addends;
  db_spot_check *spot_check; /* if there is a screen */
  db_foresight *foresight;   /* or NULL */

  db_literal_step move[DB_MAX_LENGTH]; /* the first is the changed variable that comes first */
  uint32_t indices[DB_MAX_LENGTH];     /* of those steps, all but a last one */
  uint32_t depth;
  uint32_t tried;  /* the first so many steps are on trial */
  bool impossible; /* the trial has shown that no solution has them */
  bool improves;   /* the last complete move lowers the objective */

  uint32_t weak_spot; /* the smallest nested condition that fails, after a choice of candidates */
  uint8_t *excluded;  /* by step: an earlier branch has tried it */
  db_indices candidates[DB_MAX_LENGTH]; /* by depth */
  db_indices helped;                    /* rows, while candidates are chosen */
  db_agenda variables;                  /* those whose steps are about to be sieved */
  db_refuter *refuters;                 /* by variable */
  uint32_t explorations;

  bool for_class; /* moves become patterns, and ties and known nogoods are left for later */
  db_blocked other_blocked;
  DB_VECTOR(db_pattern) patterns;
  DB_VECTOR(db_literal_step) pattern_steps;

  db_indices found;  /* nogoods as a level stores them */
  bool used_context; /* in one of them */
  bool cut;          /* the last exploration ended early */
  uint64_t work, work_limit, next_poll;
  db_interrupt_fn *interrupt;
  void *user;
} db_explorer;

db_explorer *db_explorer_new(db_pool *pool, const db_plan *plan, db_interrupt_fn *interrupt,
                             void *user);
/* Appends the nogoods of the moves whose first changed variable has this literal. */
void db_explore(db_explorer *explorer, uint32_t literal, uint64_t work_limit);

/* Searches on from the move and one more step. */
void db_extend(db_explorer *explorer, uint32_t index);
/* Puts the whole move on trial. False if no solution has its forbidden assignment. */
bool db_catch_up(db_explorer *explorer);
bool db_must_stop(db_explorer *explorer);
void db_record(db_explorer *explorer);

/* Adds a step to the move and its rows; false if it overloads one. Either way it must be popped. */
static inline bool db_push_rows(db_explorer *explorer, db_literal_step step) {
  enum { WORK_PER_PUSH = 15, WORK_PER_EFFECT = 4 };
  const db_effects *effects = explorer->plan->effects;
  explorer->move[explorer->depth++] = step;
  explorer->work += WORK_PER_PUSH + WORK_PER_EFFECT * (db_effect_count(effects, step.from) +
                                                       db_effect_count(effects, step.to));
  return db_tally_push(&explorer->tally, step.from, step.to);
}

static inline void db_pop_rows(db_explorer *explorer, uint32_t touched_count) {
  db_literal_step step = explorer->move[--explorer->depth];
  db_tally_pop(&explorer->tally, step.from, step.to, touched_count);
}

static inline bool db_is_nested_step(const db_explorer *explorer, db_literal_step step) {
  const db_layout *layout = explorer->plan->layout;
  return db_list_size(layout->groups_above, layout->literals->variable[step.from]) > 0;
}

/* Drops the candidates that are blocked or excluded. */
void db_drop_closed(db_explorer *explorer, db_indices *candidates);

/* last_step.c */

/* Records the move if this step completes it. */
bool db_finish_with(db_explorer *explorer, db_literal_step step);
/* Tries all last steps. */
void db_finish(db_explorer *explorer);

/* classes.c: does for the step and all later steps to an interchangeable value what db_extend does.
 */
void db_explore_class(db_explorer *explorer, uint32_t step);

/* survey.c */

typedef struct {
  uint64_t failing, helped; /* group bits */
  uint32_t group;           /* the failing one with the fewest candidates, or DB_NONE */
  uint64_t count;           /* of its candidates */
  bool settlers;            /* it is a row that bounds could still settle */
  uint32_t failing_rows;
  bool hopeless;
} db_survey;

/* With `remaining` steps to come. Nested conditions count only if the move is `on_trial`. */
db_survey db_take_survey(db_explorer *explorer, uint32_t remaining, bool on_trial);
void db_find_weak_spot(db_explorer *explorer);
/* The most by which the move raises the objective. */
int64_t db_objective_change(const db_explorer *explorer);
bool db_wins_tie_by_rows(const db_explorer *explorer);
/* Whether the move, if it keeps all conditions, comes earlier in the order. For a class: whether
 * one of its images might. */
bool db_descends(const db_explorer *explorer);

/* branching.c */

/* Fills the candidates at the move's depth: each minimal move that extends it has one of them. */
void db_choose_candidates(db_explorer *explorer);
/* The same without a trial. False if the rows say little. */
bool db_choose_by_rows(db_explorer *explorer);

#endif
