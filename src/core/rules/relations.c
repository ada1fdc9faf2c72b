/* Bounds what a move does to membership in a set of values or of rows. The truth can fall only if
 * the move takes a member to a non-member, and rise only the other way. So each run of members,
 * each gap or each row that is possible on one side is followed to the other. Rows are followed
 * only if all columns move by known steps; otherwise the truth may change wherever a row fits.
 *
 * For example, if x in 0..9 rises by 1, then `x >= 5` may become true but not false. */
#include "core/rules/rules.h"

#include <assert.h>

static db_range image_of(db_range values, const db_change *change) {
  values = db_meet(values, change->before);
  return db_is_empty(values) ? values : db_meet(db_add(values, change->delta), change->after);
}

bool db_may_leave(db_set set, const db_change *change) {
  for (uint32_t i = db_set_seek(set, change->before.lo);
       i < set.count && set.ranges[i].lo <= change->before.hi; i++) {
    db_range image = image_of(set.ranges[i], change);
    if (!db_is_empty(image) && !db_within(image, set.ranges[i]) && !db_set_covers(set, image))
      return true;
  }
  return false;
}

bool db_may_enter(db_set set, const db_change *change) {
  for (uint32_t i = db_set_seek(set, change->before.lo); i <= set.count; i++) {
    db_range gap = {i ? set.ranges[i - 1].hi + 1 : -DB_INFINITY,
                    i < set.count ? set.ranges[i].lo - 1 : DB_INFINITY};
    if (gap.lo > change->before.hi)
      break;
    db_range image = image_of(gap, change);
    if (!db_is_empty(image) && db_set_touches(set, image))
      return true;
  }
  return false;
}

db_change db_member_rule(db_scene *scene) {
  db_set set = scene->term->set;
  db_change value = db_arg_change(scene, 0);
  db_change truth = db_unchanged(db_member_range(set, value.before));
  if (db_is_zero(value.delta))
    return truth;
  truth.after = db_member_range(set, value.after);
  truth.delta = (db_range){-(int64_t)db_may_leave(set, &value), db_may_enter(set, &value)};
  scene->work += set.count;
  return truth;
}

/* Whether the table has the row that lies `sign` times the arguments' changes from `row`. */
static bool has_shifted(db_scene *scene, const int64_t *row, int64_t sign) {
  const db_term *table = scene->term;
  uint32_t rows = table->arity ? table->number_count / table->arity : 0;
  for (uint32_t lo = 0, hi = rows; lo < hi; scene->work++) {
    uint32_t middle = lo + (hi - lo) / 2;
    const int64_t *other = table->numbers + (size_t)middle * table->arity;
    int order = 0;
    for (uint32_t i = 0; i < table->arity && !order; i++) {
      int64_t wanted = row[i] + sign * db_arg_change(scene, i).delta.lo;
      order = DB_COMPARE(other[i], wanted);
    }
    if (!order)
      return true;
    if (order < 0)
      lo = middle + 1;
    else
      hi = middle;
  }
  return false;
}

static bool row_fits(const db_scene *scene, const int64_t *row, bool after) {
  for (uint32_t i = 0; i < scene->term->arity; i++) {
    db_change column = db_arg_change(scene, i);
    if (!db_within(db_point(row[i]), after ? column.after : column.before))
      return false;
  }
  return true;
}

/* The truth on one side of the move. Sets `may_differ` if a row there lacks its counterpart. */
static db_range side_truth(db_scene *scene, bool after, bool *may_differ) {
  const db_term *table = scene->term;
  bool known = true, fits = false;
  for (uint32_t i = 0; i < table->arity; i++) {
    db_change column = db_arg_change(scene, i);
    known &= db_is_point(after ? column.after : column.before);
    *may_differ |= !db_is_point(column.delta);
  }
  for (uint32_t first = 0; first < table->number_count && !(fits && *may_differ);
       first += table->arity, scene->work++) {
    if (!row_fits(scene, table->numbers + first, after))
      continue;
    fits = true;
    *may_differ = *may_differ || !has_shifted(scene, table->numbers + first, after ? -1 : 1);
  }
  return (db_range){known && fits, fits};
}

db_change db_table_rule(db_scene *scene) {
  assert(scene->term->arity && scene->term->number_count % scene->term->arity == 0);
  bool may_lose = false, may_gain = false;
  db_range before = side_truth(scene, false, &may_lose), after = side_truth(scene, true, &may_gain);
  return (db_change){before, after, {-(int64_t)may_lose, may_gain}, 1};
}
