/* What a move does to a term, over all solutions that contain its forbidden assignment: bounds on
 * its value before, on its value after, and on the difference. The third is no luxury, since what
 * the move leaves alone cancels in it.
 *
 * For example, if x goes from 1 to 0 and y is in 0..9, then x + y is in 1..10 before and in 0..9
 * after, which does not tell whether it falls. Its delta is -1. */
#ifndef DB_CORE_RULES_CHANGE_H
#define DB_CORE_RULES_CHANGE_H

#include "core/terms/graph.h"

/* One variable of a move's scope. With from == to it is context. */
typedef struct {
  uint32_t variable; /* of the graph */
  int64_t from, to;
} db_step;

typedef struct {
  db_range before, after;
  db_range delta; /* after - before */
  int64_t stride; /* before - before.lo is a multiple of it */
} db_change;

static inline db_change db_unchanged(db_range range) {
  return (db_change){range, range, {0, 0}, 1};
}

static inline db_change db_exact_change(int64_t before, int64_t after) {
  return (db_change){db_point(before), db_point(after), db_loosen(after - before, after - before),
                     1};
}

static inline db_change db_facing_change(bool upwards, db_change change) {
  return (db_change){db_facing(upwards, change.before), db_facing(upwards, change.after),
                     db_facing(upwards, change.delta), 1};
}

static inline bool db_is_exact(const db_change *change) {
  return db_is_point(change->before) && db_is_point(change->after);
}

static inline bool db_same_change(const db_change *a, const db_change *b) {
  return db_same(a->delta, b->delta) && db_same(a->before, b->before) &&
         db_same(a->after, b->after) && a->stride == b->stride;
}

#endif
