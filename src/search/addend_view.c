#include "search/addend_view.h"

db_addend_view db_addend_view_new(db_pool *pool, const db_addends *addends) {
  db_addend_view view = {0, DB_NEW(pool, int64_t, addends ? addends->sum->arity : 0)};
  for (uint32_t i = 0; addends && i < addends->sum->arity; i++)
    view.slack[i] = DB_NEVER;
  return view;
}

void db_addends_open(const db_addends *addends, db_addend_view *view, const db_trial *trial,
                     const uint32_t *scope, uint32_t size) {
  view->total = 0;
  for (uint32_t i = 0; i < size; i++)
    DB_EACH(position, addends->positions, scope[i]) {
      db_addend addend = addends->at[*position];
      if (view->slack[*position] == DB_NEVER) {
        int64_t harm =
            db_harm(addends, *position, db_trial_delta(trial, addends->sum->args[*position]));
        view->total += harm;
        view->slack[*position] = harm + (addend.key == DB_NONE ? addend.gain : 0);
      }
      view->slack[*position] += addend.key == scope[i] ? addend.gain : 0;
    }
}

void db_addends_assume(const db_addends *addends, db_addend_view *view, db_viewed_step step) {
  const int64_t *harm = addends->harms.at + addends->first_harm[step.index];
  DB_EACH(position, addends->positions, step.variable) {
    int64_t *slack = &view->slack[*position], alone = *harm++;
    db_addend addend = addends->at[*position];
    int64_t own = addend.key == step.variable ? addend.gain : 0;
    if (*slack == DB_NEVER) {
      view->total += alone;
      *slack = alone + (addend.key == DB_NONE ? addend.gain : own);
    } else if (step.is_context && addend.blind) {
      *slack += own;
    } else {
      view->total -= *slack + own;
      *slack = 0;
    }
  }
}

void db_addends_close(const db_addends *addends, db_addend_view *view, const uint32_t *scope,
                      uint32_t size) {
  for (uint32_t i = 0; i < size; i++)
    DB_EACH(position, addends->positions, scope[i]) {
      view->slack[*position] = DB_NEVER;
    }
}
