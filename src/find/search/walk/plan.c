#include "find/search/walk/plan.h"

#include <assert.h>

enum { WORK_PER_EFFECT = 30 };

static uint64_t make_steps(db_pool *pool, db_plan *plan, uint64_t work_limit) {
  db_effort effort = {work_limit, 0, plan->interrupt, plan->user};
  db_helps helps = {.pool = db_pool_child(pool)};
  /* The search for a class needs all its values. */
  db_blocked removed =
      db_blocked_new(helps.pool, plan->value_class ? plan->no_completions : plan->completions,
                     plan->layout->literals);
  db_steps *steps = db_steps_new(pool, plan->effects, &removed, &helps, &effort);
  plan->steps = steps;
  plan->shortcuts = db_shortcuts_new(pool, steps, plan->lazy, plan->off, &effort);
  if (!(plan->off & DB_SHORTLISTS))
    plan->shortlists = db_shortlists_new(pool, steps, &helps);
  db_pool_free(helps.pool);
  return effort.work;
}

uint64_t db_make_tables(db_pool *pool, db_plan *plan, const db_nogoods *known,
                        uint64_t work_limit) {
  assert(plan->length >= 1 && plan->length <= DB_MAX_LENGTH);
  plan->effects = db_effects_new(pool, plan->layout, plan->length, !(plan->off & DB_IMPLIED_ROWS));
  plan->lazy = db_lazy_leaves_new(pool, plan->layout, plan->length, !(plan->off & DB_LAZY_LEAVES));
  plan->completions = db_completions_new(pool, known, plan->length);
  plan->no_completions = db_completions_new(pool, known, 1);
  uint64_t work = WORK_PER_EFFECT * (uint64_t)plan->effects->effects.size;
  return plan->length > 1 ? work + make_steps(pool, plan, work_limit) : work;
}
