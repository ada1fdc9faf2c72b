/* One thread's depth-first search for moves of one length. */
#ifndef DB_SEARCH_EXPLORER_H
#define DB_SEARCH_EXPLORER_H

#include "search/steps.h"

/* Asked every so often; true ends the search. */
typedef bool db_interrupt_fn(void *user);

/* The group that last refuted a step of a variable. It counts within one exploration only, so that
 * the work of each is the same whichever thread does it. */
typedef struct {
  uint32_t exploration, group;
} db_refuter;

typedef struct {
  db_pool *pool;
  const db_plan *plan;
  db_tally tally;
  db_trial *trial;
  db_blocked blocked;
  db_addend_view addends;
  db_literal_step move[DB_MAX_LENGTH]; /* the first is the changed variable that comes first */
  uint32_t depth;
  uint8_t *excluded;                    /* by step: an earlier branch has tried it */
  db_indices candidates[DB_MAX_LENGTH]; /* by depth */
  db_indices helped;                    /* rows, while candidates are chosen */
  uint32_t weak_spot;   /* the smallest nested condition that fails, after a choice of candidates */
  db_refuter *refuters; /* by variable */
  uint32_t explorations;
  db_pairs runs;
  db_indices found; /* nogoods as a level stores them */
  uint64_t work, work_limit, next_poll;
  db_interrupt_fn *interrupt;
  void *user;
  bool cut; /* the last exploration ended early */
} db_explorer;

db_explorer *db_explorer_new(db_pool *pool, const db_plan *plan, db_interrupt_fn *interrupt,
                             void *user);
/* Appends the nogoods of the moves whose first changed variable has this literal. */
void db_explore(db_explorer *explorer, uint32_t literal, uint64_t work_limit);

/* branching.c */

/* Whether the move, if it keeps all conditions, comes earlier in the order. */
bool db_descends(const db_explorer *explorer);
/* Fills the candidates at the move's depth: each minimal move that extends it has one of them. */
void db_choose_candidates(db_explorer *explorer);

#endif
