/* Decides whether a term's condition survives a move. It held before, so it holds afterwards if the
 * term cannot get from an allowed value to one that is not. That covers both the constraint that
 * gets no tighter and the one that bounds prove whatever the rest is: x + y <= 9 survives if the
 * sum does not rise, and also if it ends in 0..7.
 *
 * Only after that test are `after` and `delta` cut to the term's range, which leans on the
 * condition. Users may count on it, since the move is rejected if the condition may fail. */
#include "core/rules/rules.h"

#include <assert.h>

/* Bounds that contradict each other can only come from a move that fails further down. */
static db_range narrowed(db_range range, db_range bound, db_range otherwise) {
  range = db_meet(range, bound);
  return db_is_empty(range) ? otherwise : range;
}

static bool keeps(const db_condition *condition, const db_change *change) {
  if (db_is_zero(change->delta))
    return true;
  return !(condition->no_rise && change->delta.hi > 0) &&
         !(condition->no_fall && change->delta.lo < 0) && !db_may_leave(condition->allowed, change);
}

static db_range aligned(db_range range, int64_t anchor, int64_t stride) {
  return (db_range){anchor + db_ceil_divide(range.lo - anchor, stride) * stride,
                    anchor + db_floor_divide(range.hi - anchor, stride) * stride};
}

db_outcome db_conclude(const db_graph *graph, const db_term *term, db_change *change) {
  const db_condition *condition =
      term->condition == DB_NONE ? NULL : &graph->conditions.at[term->condition];
  assert(db_within(term->range, term->derived));
  if (!condition && term->tame && db_same(term->range, term->derived))
    return DB_HOLDS; /* its arguments' bounds are narrowed already, and it only adds them up */
  int64_t anchor = change->before.lo;
  db_range before = change->before = db_meet(change->before, term->range);
  if (db_is_empty(before) ||
      (condition && condition->allowed.count > 1 && !db_set_touches(condition->allowed, before)))
    return DB_IMPOSSIBLE;

  /* A sum's change never depends on its range, which lets the search skip working that out. */
  if (term->op != DB_SUM)
    change->delta = narrowed(change->delta, db_subtract(change->after, before), change->delta);
  bool holds = !condition || keeps(condition, change);

  /* The stride comes after the test, so that a sum is judged as the search's rows judge it. */
  if (change->stride > 1 && (before.lo != anchor || (before.hi - anchor) % change->stride))
    before = change->before = aligned(before, anchor, change->stride);
  if (db_is_empty(before))
    return DB_IMPOSSIBLE;
  db_range width = db_subtract(term->range, term->range);
  change->delta = narrowed(change->delta, width, width);
  change->after = narrowed(db_meet(change->after, db_add(before, change->delta)), term->range,
                           db_is_zero(change->delta) ? before : term->range);
  return holds ? DB_HOLDS : DB_MAY_FAIL;
}
