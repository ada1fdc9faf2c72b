/* cumulative, disjunctive and diffn. Over a short horizon, tasks are restated exactly: at each
 * time, the demands of those that run sum to at most the capacity. Otherwise the constraint is not
 * stated, and only the changes that could break it are forbidden. A task of length 3 may become one
 * of length 2 with the same start, since it then overlaps nothing new, but it may not move. */
#include "core/model/predicates/rules.h"

typedef struct {
  const fz_expr *start, *duration, *demand; /* a disjunctive has no demands */
  uint32_t count;
  const fz_expr *present, *capacity; /* either may be NULL */
} tasks;

/* The times at which a task can run, or an empty range if the profile cannot be stated. Solvers
 * disagree on tasks that take no time. */
static db_range horizon_of(db_translator *translator, tasks list) {
  db_range horizon = {DB_INFINITY, -DB_INFINITY};
  for (uint32_t i = 0; i < list.count; i++) {
    db_range start = db_possible_range(translator, &list.start[i]);
    db_range duration = db_possible_range(translator, &list.duration[i]);
    if (duration.lo < 1 || (list.demand && db_possible_range(translator, &list.demand[i]).lo < 0))
      return (db_range){1, 0};
    horizon = db_hull(horizon, db_add(start, (db_range){0, duration.hi - 1}));
  }
  return horizon;
}

static db_id runs_at(db_translator *translator, tasks list, uint32_t task, int64_t time) {
  db_builder *builder = translator->builder;
  db_id start = db_term_of(translator, &list.start[task]);
  db_id duration = db_term_of(translator, &list.duration[task]);
  db_range length = db_range_of(builder, duration);
  if (db_is_point(length))
    return db_between(builder, start, (db_range){time - length.lo + 1, time});
  db_id end = db_difference(builder, start, db_affine(builder, -1, duration, 0));
  return db_binary(builder, DB_MIN, db_between(builder, start, (db_range){-DB_INFINITY, time}),
                   db_between(builder, end, (db_range){time + 1, DB_INFINITY}));
}

/* Starts, durations and demands stand side by side. False if the arrays differ in length. */
static bool read_tasks(const db_reading *reading, tasks *list) {
  const fz_expr *start = db_argument(reading, 'V'), *present = db_argument(reading, 'B');
  const fz_expr *capacity = db_argument(reading, 'v');
  capacity = capacity ? capacity : db_argument(reading, 'i');
  *list = (tasks){start->items,
                  start[1].items,
                  capacity ? start[2].items : NULL,
                  start->count,
                  present ? present->items : NULL,
                  capacity};
  return start[1].count == list->count && (!capacity || start[2].count == list->count) &&
         (!present || present->count == list->count);
}

/* The constraint restated exactly: at each time, the running tasks fit. */
static bool post_profile(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  tasks list;
  if (!read_tasks(reading, &list))
    return false;
  const fz_expr *capacity = list.capacity;
  db_range horizon = horizon_of(translator, list);
  if (db_is_empty(horizon) || !db_is_finite(horizon))
    return false;
  int64_t moments = db_saturated_product(horizon.hi - horizon.lo + 1, list.count);
  if (moments > DB_MAX_TASK_MOMENTS || !db_reserve_terms(translator, 4 * (uint64_t)moments))
    return false;
  for (int64_t time = horizon.lo; time <= horizon.hi; time++) {
    uint32_t mark = db_sum_begin(builder);
    for (uint32_t i = 0; i < list.count; i++) {
      db_id use = runs_at(translator, list, i, time);
      if (list.present)
        use = db_binary(builder, DB_MIN, use, db_term_of(translator, &list.present[i]));
      if (list.demand)
        use = db_binary(builder, DB_PRODUCT, use, db_term_of(translator, &list.demand[i]));
      db_sum_add(builder, 1, use);
    }
    db_sum_add(builder, -1, capacity ? db_term_of(translator, capacity) : db_constant(builder, 1));
    db_require_between(builder, db_sum_end(builder, mark), (db_range){-DB_INFINITY, 0});
  }
  return true;
}

/* Otherwise: a task or box that stays in place and shrinks overlaps nothing new, and more capacity
 * never hurts. */
bool db_post_resource(db_translator *translator, const db_reading *reading) {
  enum { PLACE = DB_MAY_DO_BOTH, SIZE = DB_MAY_RISE, CAPACITY = DB_MAY_FALL };
  static const unsigned roles[][4] = {[DB_TASKS] = {PLACE, SIZE, SIZE, CAPACITY},
                                      [DB_BOXES] = {PLACE, PLACE, SIZE, SIZE},
                                      [DB_BOXES_BY_AXIS] = {PLACE, SIZE, PLACE, SIZE}};
  if (reading->predicate->variant == DB_TASKS && post_profile(translator, reading))
    return true;
  for (uint32_t i = 0; reading->predicate->signature[i] && reading->predicate->signature[i] != 'f';
       i++)
    DB_EACH_ITEM(item, &reading->args[i]) {
      unsigned ways = roles[reading->predicate->variant][i];
      if (ways == SIZE && db_possible_range(translator, item).lo < 0)
        ways = DB_MAY_DO_BOTH;
      db_forbid_change(translator->builder, db_term_of(translator, item), ways);
    }
  return true;
}

/* Both distances are 0 for an absent task, and positive for a present one. If neither rises, the
 * task is absent afterwards, or has stayed in place. */
static bool keep_in_place_if_present(db_translator *translator, tasks list, uint32_t task) {
  db_builder *builder = translator->builder;
  db_id start = db_term_of(translator, &list.start[task]);
  db_range range = db_range_of(builder, start);
  if (!db_within(range, (db_range){-DB_LARGE / 2, DB_LARGE / 2}))
    return false;
  db_id distances[] = {db_affine(builder, 1, start, 1 - range.lo),
                       db_affine(builder, -1, start, 1 + range.hi)};
  for (size_t i = 0; i < DB_COUNT(distances); i++)
    db_forbid_change(
        builder,
        db_binary(builder, DB_PRODUCT, distances[i], db_term_of(translator, &list.present[task])),
        DB_MAY_RISE);
  return true;
}

/* Likewise, and a task may also become absent, and then start anywhere. */
bool db_post_optional_tasks(db_translator *translator, const db_reading *reading) {
  const char *signature = reading->predicate->signature;
  tasks list;
  if (!read_tasks(reading, &list))
    return false;
  if (post_profile(translator, reading))
    return true;
  for (uint32_t i = 0; signature[i]; i++)
    DB_EACH_ITEM(item, &reading->args[i]) {
      bool start = &reading->args[i] == db_argument(reading, 'V');
      if (start && keep_in_place_if_present(translator, list, (uint32_t)(item - list.start)))
        continue;
      unsigned ways = signature[i] == 'v' ? DB_MAY_FALL : DB_MAY_RISE;
      if (start || db_possible_range(translator, item).lo < 0)
        ways = DB_MAY_DO_BOTH;
      db_forbid_change(translator->builder, db_term_of(translator, item), ways);
    }
  return true;
}
