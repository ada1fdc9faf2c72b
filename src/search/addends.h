/* A quick refutation for the widest nested sum, which is usually the objective. An addend that only
 * the move or only its last step touches changes as it does under that one alone. An addend that
 * both touch can make up for little: mostly it cannot be proved to fall at all. */
#ifndef DB_SEARCH_ADDENDS_H
#define DB_SEARCH_ADDENDS_H

#include "search/trial.h"

typedef struct {
  int64_t gain; /* the most by which it can be proved to fall */
  uint32_t key; /* the variable without which it cannot, or DB_NONE */
} db_addend_gain;

/* "Harm" is the bound on an addend's change in the direction that the sum must not go. */
typedef struct {
  const db_layout *layout;
  const db_term *sum;
  int64_t sign;
  db_lists positions;    /* by variable: the addends above it */
  db_addend_gain *gains; /* by position */
  uint32_t *first_harm;  /* by step: its harms alone, parallel to its variable's positions */
  db_integers harms;
} db_addends;

/* NULL if no sum is suitable, or if the tables for those variables' steps would be too large. */
db_addends *db_addends_new(db_pool *pool, const db_layout *layout, uint32_t length,
                           const uint64_t *step_counts);
/* Notes the harms of the one step that is on trial; NULL if that step is impossible. */
void db_addends_note(db_pool *pool, db_addends *addends, const db_trial *trial, uint32_t step,
                     uint32_t variable);

/* One thread's view of the sum under the move so far. */
typedef struct {
  int64_t total;
  int64_t *slack; /* by position: the most that one more variable can take off, or DB_NEVER */
} db_addend_view;

db_addend_view db_addend_view_new(db_pool *pool, const db_addends *addends);
void db_addends_open(const db_addends *addends, db_addend_view *view, const db_trial *trial,
                     const uint32_t *scope, uint32_t size);
/* Adds a step that is not on trial, as cautiously as a last one. */
void db_addends_assume(const db_addends *addends, db_addend_view *view, uint32_t step,
                       uint32_t variable);
void db_addends_close(const db_addends *addends, db_addend_view *view, const uint32_t *scope,
                      uint32_t size);
bool db_addends_refute(const db_addends *addends, const db_addend_view *view, uint32_t step,
                       uint32_t variable);

#endif
