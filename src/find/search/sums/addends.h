/* What the steps can do to the widest nested sum that may not move one way, which is usually the
 * objective. An addend that only one step of a move touches changes as it does under that step
 * alone. One that several touch can make up for little: mostly it cannot be proved to fall at all.
 */
#ifndef DB_FIND_SEARCH_SUMS_ADDENDS_H
#define DB_FIND_SEARCH_SUMS_ADDENDS_H

#include "find/search/layout/best_case.h"

enum {
  DB_SMALL_ADDEND = 24, /* terms below it, and arguments of each */
  DB_MOST_SMALL_ADDENDS = 128
};

typedef struct {
  int64_t gain; /* the most by which it can be proved to fall */
  uint32_t key; /* a variable without which it cannot, or DB_NONE */
  bool blind;   /* to context */
} db_addend;

/* "Loss" is the bound on an addend's change in the direction that the sum must not go. */
typedef struct {
  const db_layout *layout;
  const db_term *sum;
  int64_t sign;
  db_best_case best;
  db_lists positions;   /* by variable: the addends above it */
  db_lists terms_below; /* by position: its leaves and nested terms, ascending; none if many */
  db_addend *at;        /* by position */
  uint32_t *first_loss; /* by step: its losses alone, parallel to its variable's positions */
  db_integers losses;
  int64_t *least; /* by step: those of a move's steps add up to no more than its loss */
  int64_t lowest; /* the lowest of them */
  uint32_t nested_count;
  bool many_and_small;      /* each variable lies below many, and all can be judged singly */
  db_leaf_table leaf_table; /* if so */
} db_addends;

/* NULL if no sum is suitable, or if the tables for those variables' steps would be too large.
 * Unless `singly`, the addends never count as `many_and_small`. */
db_addends *db_addends_new(db_pool *pool, const db_layout *layout, uint32_t length,
                           const uint64_t *step_counts, bool singly);
/* Notes the losses of a step alone, from the changes of its variable's addends. */
void db_addends_note(db_pool *pool, db_addends *addends, const db_range *changes, uint32_t step,
                     uint32_t variable);

/* The least loss to an addend with `terms_below`, once the best case has been given the leaves of
 * one variable. At most `spare` others are in the scope. Restores the best case. */
int64_t db_least_loss(db_addends *addends, uint32_t position, uint32_t variable, uint32_t spare);

static inline int64_t db_loss(const db_addends *addends, uint32_t position, db_range delta) {
  int64_t factor = addends->sign * addends->sum->numbers[position];
  return factor * (factor > 0 ? delta.hi : delta.lo);
}

/* addend_judge.c: applies the rules to the terms below one small addend, and to no others. */
typedef struct db_addend_judge db_addend_judge;

/* For addends that are `many_and_small`. */
db_addend_judge *db_addend_judge_new(db_pool *pool, const db_addends *addends);
/* The move must stay as it is until the next one is put. */
void db_put_move(db_addend_judge *judge, const db_literal_step *move, uint32_t length);
/* The bounds on the addend's change. False if a condition fails on the way, or cannot have held. */
bool db_judge_addend(db_addend_judge *judge, uint32_t position, db_range *delta, uint64_t *work);

/* delta_cache.c: the changes of small addends under single steps, worked out once for addends of
 * one shape. */
typedef struct db_delta_cache db_delta_cache;

db_delta_cache *db_delta_cache_new(db_pool *pool, const db_addends *addends);
/* Parallel to the positions of the step's variable, and valid until the next call. */
const db_range *db_step_deltas(db_delta_cache *cache, db_literal_step step, uint64_t *work);

/* gains.c: whether a move with a given step might be proved to lower an addend. That is worked out
 * once for addends of one shape; a clash of their hashes could only cost a nogood. */
typedef struct db_gains db_gains;

/* For addends that are `many_and_small`. Unless `by_step`, only the step's variable counts. */
db_gains *db_gains_new(db_pool *pool, db_addends *addends, bool by_step);
/* An addend with a key can gain by that variable's step alone. */
bool db_may_gain(db_gains *gains, uint32_t position, db_literal_step step, uint64_t *work);

#endif
