/* What the search at one length works with. All threads share it, and none changes it. */
#ifndef DB_FIND_SEARCH_WALK_PLAN_H
#define DB_FIND_SEARCH_WALK_PLAN_H

#include "find/search/shortcuts/shortcuts.h"
#include "find/search/shortcuts/value_class.h"
#include "find/search/store/implied.h"

typedef struct {
  const db_layout *layout;
  uint32_t length;
  bool all_optima;
  unsigned off; /* switches */
  db_sieve_fn *sieve;
  const db_value_class *value_class; /* or NULL */
  /* Asked on the calling thread only; true ends the search. */
  bool (*interrupt)(void *user, double fraction, uint64_t found);
  void *user;

  const db_support *thinning; /* NULL if every nogood is to be stored */
  const db_effects *effects;
  const db_lazy_leaves *lazy;
  const db_completions *completions, *no_completions;
  const db_steps *steps;           /* NULL at length 1 */
  const db_shortlists *shortlists; /* or NULL */
  const db_shortcuts *shortcuts;   /* or NULL */
} db_plan;

/* Makes the tables, from `effects` on, and returns the work. `known` has the shorter nogoods. The
 * steps are cut down to `work_limit`. */
uint64_t db_make_tables(db_pool *pool, db_plan *plan, const db_nogoods *known, uint64_t work_limit);

/* workers.c: shares out the search at one length among threads. Each literal is one task. A limit
 * on work keeps the tasks up to a fixed point of a fixed sequence, so the result depends neither on
 * the number of threads nor on their timing. */
#define DB_UNLIMITED (UINT64_MAX / 4)

typedef struct {
  uint64_t work, nogoods;
  bool all_or_nothing; /* stop as soon as the first tasks show that the limits will not do */
  uint32_t threads;
} db_limits;

typedef struct {
  db_level level;
  uint64_t work;
  bool complete;
  bool too_many;     /* it stopped for the number of nogoods, so more work would not help */
  uint32_t unstored; /* nogoods that thinning has left out of the level */
} db_level_result;

db_level_result db_search_length(db_pool *pool, const db_plan *plan, const db_limits *limits);

#endif
