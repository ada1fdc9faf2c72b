/* What the walk asks the shortcuts. They only say which steps cannot complete a move, so a fault in
 * one can lose a nogood but not add one. */
#ifndef DB_FIND_SEARCH_SHORTCUTS_H
#define DB_FIND_SEARCH_SHORTCUTS_H

#include "find/search/rows/steps.h"
#include "find/search/shortcuts/switches.h"
#include "find/search/sums/addends.h"
#include "find/search/trial/trial.h"

/* The tables of those that apply at one length, which all threads share. */
typedef struct db_shortcuts db_shortcuts;
/* One thread's use of them. */
typedef struct db_pruner db_pruner;

/* Adds to the steps' columns. `off` has switches. NULL if there is nothing to ask. */
db_shortcuts *db_shortcuts_new(db_pool *pool, db_steps *steps, const db_lazy_leaves *lazy,
                               unsigned off, db_effort *effort);
db_pruner *db_pruner_new(db_pool *pool, const db_shortcuts *shortcuts);
/* Before each task, so that its work is the same whichever thread does it. */
void db_pruner_reset(db_pruner *pruner);

/* The move so far. */
typedef struct {
  const uint32_t *indices; /* of its steps */
  const db_trial *trial;
  uint32_t depth, tried; /* the first `tried` steps are on trial */
} db_prefix;

/* Where the next step must be. */
typedef struct {
  const db_columns *columns; /* a stretch of these, whose steps ascend */
  uint32_t begin, end;       /* without `columns`, longer than any other */
} db_stretch;

db_stretch db_narrow(const db_pruner *pruner, const db_prefix *move);
/* The most that the next step may have in the objective's column, if that is no row's. */
int32_t db_objective_allowance(const db_pruner *pruner, const db_prefix *move);

typedef enum {
  DB_LAST_BUT_ONE,
  DB_LAST_CHEAPLY, /* before known nogoods are looked up */
  DB_LAST_DEARLY,  /* after that, and before each candidate's trial */
} db_stage;

/* Drops candidates for the next step, and keeps the sequence of the others. */
void db_prune(db_pruner *pruner, db_stage stage, const db_prefix *move, db_indices *candidates,
              uint64_t *work);
/* Whether pruning is so thorough that it is not worth repeating once the move is on trial. */
bool db_prunes_without_trial(const db_pruner *pruner);

/* probing.c: puts each step on trial by itself. The steps' columns learn which nested conditions it
 * breaks, and the addends what it loses. Both only speed the search up, so probing stops when it
 * gets too dear. `addends` may be NULL. False if it stopped early, which leaves them of no use. */
bool db_probe_steps(db_pool *pool, db_steps *steps, const db_lazy_leaves *lazy, db_addends *addends,
                    unsigned off, db_effort *effort);

#endif
