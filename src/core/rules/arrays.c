/* Bounds what a move does to an array access, by going through the entries that the index can pick
 * before and after. An index has a condition of its own that keeps it inside its array, and that
 * condition does not depend on the entry, so these rules may count on it. Where there are too many
 * entries, or none, they fall back on the term's range and on any change.
 *
 * For example, if i in 1..2 rises by 1, then [10, 30, 35][i] changes by 30 - 10 or 35 - 30: by
 * 5..20. */
#include "core/rules/rules.h"

#include <assert.h>

enum { MAX_SCANNED = 16, MAX_PAIRS = 64 };

#define NOTHING ((db_range){DB_INFINITY, -DB_INFINITY})

static db_range or_else(db_range range, db_range otherwise) {
  return db_is_empty(range) ? otherwise : range;
}

static db_range inside(const db_term *lookup, db_range index) {
  return db_meet(index, (db_range){lookup->constant, lookup->constant + lookup->number_count - 1});
}

/* The first index from `least` on that is `anchor` plus a multiple of `stride`. */
static int64_t aligned(int64_t least, int64_t anchor, int64_t stride) {
  assert(stride >= 1);
  return stride == 1 ? least : anchor + db_ceil_divide(least - anchor, stride) * stride;
}

static db_range entries(db_scene *scene, db_range index, int64_t anchor, int64_t stride) {
  const db_term *lookup = scene->term;
  db_range result = NOTHING;
  index = inside(lookup, index);
  for (int64_t i = aligned(index.lo, anchor, stride); i <= index.hi; i += stride, scene->work++)
    result = db_hull(result, db_point(lookup->numbers[i - lookup->constant]));
  return or_else(result, lookup->derived);
}

/* Where the index moves by a known step, every pair of entries that far apart is looked at.
 * Otherwise a monotone stretch of the table passes the direction on. */
db_change db_lookup_rule(db_scene *scene) {
  const db_term *lookup = scene->term;
  db_change index = db_arg_change(scene, 0);
  db_change result = db_unchanged(entries(scene, index.before, index.before.lo, index.stride));
  if (db_is_zero(index.delta))
    return result;
  if (!db_is_point(index.delta)) {
    db_range stretch = inside(lookup, db_hull(index.before, index.after));
    result.after = entries(scene, index.after, 0, 1);
    result.delta =
        db_delta_of_ways(db_through(db_ways(index.delta), db_lookup_slope(lookup, stretch)));
    scene->work += (uint64_t)db_max(stretch.hi - stretch.lo, 0);
    return result;
  }
  int64_t step = index.delta.lo;
  db_range from =
      db_meet(inside(lookup, index.before), db_subtract(inside(lookup, index.after), index.delta));
  result.after = result.delta = NOTHING;
  for (int64_t i = aligned(from.lo, index.before.lo, index.stride); i <= from.hi;
       i += index.stride, scene->work++) {
    assert(!db_is_empty(inside(lookup, db_point(i + step))));
    const int64_t *entry = &lookup->numbers[i - lookup->constant];
    result.after = db_hull(result.after, db_point(entry[step]));
    result.delta = db_hull(result.delta, db_point(entry[step] - entry[0]));
  }
  result.after = or_else(result.after, lookup->derived);
  result.delta = or_else(result.delta, DB_EVERYTHING);
  return result;
}

static db_range choices(db_scene *scene, db_range positions, bool after) {
  if (positions.hi - positions.lo >= MAX_SCANNED)
    return scene->term->derived;
  db_range result = NOTHING;
  for (int64_t i = positions.lo; i <= positions.hi; i++, scene->work++) {
    db_change entry = db_arg_change(scene, (uint32_t)(1 + i));
    result = db_hull(result, after ? entry.after : entry.before);
  }
  return result;
}

/* The result changes as one of the entries that the index can choose. */
static db_range delta_in_place(const db_scene *scene, db_range positions) {
  db_range delta = NOTHING;
  int64_t untouched = positions.hi - positions.lo + 1;
  for (uint32_t i = 0; i < scene->touched_count; i++)
    if (db_within(db_point((int64_t)scene->touched[i] - 1), positions)) {
      delta = db_hull(delta, db_arg_change(scene, scene->touched[i]).delta);
      untouched--;
    }
  return untouched ? db_hull(delta, db_point(0)) : delta;
}

/* The result goes from some entry before the move to some entry after it. */
static db_range delta_across(db_scene *scene, db_range from, db_range to, db_range step) {
  const db_id *entry_terms = scene->term->args + 1;
  if ((from.hi - from.lo + 1) * (to.hi - to.lo + 1) > MAX_PAIRS)
    return DB_EVERYTHING;
  db_range delta = NOTHING;
  for (int64_t i = from.lo; i <= from.hi; i++)
    for (int64_t k = db_max(to.lo, i + step.lo); k <= db_min(to.hi, i + step.hi); k++) {
      db_change old = db_change_of(scene, entry_terms[i]);
      delta =
          db_hull(delta, entry_terms[i] == entry_terms[k]
                             ? old.delta
                             : db_subtract(db_change_of(scene, entry_terms[k]).after, old.before));
      scene->work++;
    }
  return or_else(delta, DB_EVERYTHING);
}

db_change db_element_rule(db_scene *scene) {
  const db_term *term = scene->term;
  db_change index = db_arg_change(scene, 0);
  db_range from = db_positions(term, index.before, term->arity - 1);
  db_range to = db_positions(term, index.after, term->arity - 1);
  return (db_change){choices(scene, from, false), choices(scene, to, true),
                     db_is_zero(index.delta) ? delta_in_place(scene, from)
                                             : delta_across(scene, from, to, index.delta),
                     1};
}

/* The counts that come with an inverse let just one argument have the value, before and after. */
db_change db_position_rule(db_scene *scene) {
  db_range value = db_point(scene->term->constant);
  db_change result = db_unchanged(scene->term->derived);
  int64_t before = DB_INFINITY, after = DB_INFINITY;
  for (uint32_t i = 0; i < scene->touched_count; i++) {
    db_change arg = db_arg_change(scene, scene->touched[i]);
    if (db_same(arg.before, value))
      before = db_min(before, scene->touched[i]);
    if (db_same(arg.after, value))
      after = db_min(after, scene->touched[i]);
    if (!db_is_zero(arg.delta) && (db_within(value, arg.before) || db_within(value, arg.after)))
      result.delta = DB_EVERYTHING;
  }
  if (before != DB_INFINITY)
    result.before = db_point(before);
  if (after != DB_INFINITY)
    result.after = db_point(after);
  return result;
}
