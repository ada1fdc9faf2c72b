/* One thread's view of the addends under the move so far, which refutes last steps without a trial.
 */
#ifndef DB_SEARCH_ADDEND_VIEW_H
#define DB_SEARCH_ADDEND_VIEW_H

#include "search/addends.h"
#include "search/trial.h"

typedef struct {
  int64_t total;
  int64_t *slack; /* by position: the most that one more variable can take off, or DB_NEVER */
} db_addend_view;

/* A step, as the view needs to know it. */
typedef struct {
  uint32_t index, variable;
  bool is_context;
} db_viewed_step;

db_addend_view db_addend_view_new(db_pool *pool, const db_addends *addends);
void db_addends_open(const db_addends *addends, db_addend_view *view, const db_trial *trial,
                     const uint32_t *scope, uint32_t size);
/* Adds a step that is not on trial, as cautiously as a last one. */
void db_addends_assume(const db_addends *addends, db_addend_view *view, db_viewed_step step);
void db_addends_close(const db_addends *addends, db_addend_view *view, const uint32_t *scope,
                      uint32_t size);

static inline bool db_addends_refute(const db_addends *addends, const db_addend_view *view,
                                     db_viewed_step step) {
  const int64_t *harm = addends->harms.at + addends->first_harm[step.index];
  int64_t least = view->total;
  DB_EACH(position, addends->positions, step.variable) {
    int64_t slack = view->slack[*position], alone = *harm++;
    db_addend addend = addends->at[*position];
    if (slack == DB_NEVER)
      least += alone;
    else if (!(step.is_context && addend.blind))
      least -= slack + (addend.key == step.variable ? addend.gain : 0);
  }
  return least > 0;
}

#endif
