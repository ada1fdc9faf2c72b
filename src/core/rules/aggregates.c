/* Bounds what a move does to a sum, a minimum or a maximum, from the arguments that it touches. For
 * a sum, the weighted sum of bounds bounds the weighted sum, so the share of each touched argument
 * in the sum's usual range is replaced by its new one. A maximum rises by no more than the argument
 * that attains it afterwards, and falls by no more than the one that attained it before.
 *
 * For example, if x goes from 5 to 2 and y from 1 to 4 while z in 0..3 stays, then x + 2y + z rises
 * by 3 and max(x, y, z) falls by 1. */
#include "core/rules/rules.h"

#include <assert.h>
#include <stdlib.h>

static db_range scaled(int64_t factor, db_range range) {
  return factor > 0 ? (db_range){factor * range.lo, factor * range.hi}
                    : (db_range){factor * range.hi, factor * range.lo};
}

static void shift(db_range *total, db_range from, db_range to) {
  total->lo += to.lo - from.lo;
  total->hi += to.hi - from.hi;
}

/* An index such as 10 * row + column moves in steps of 10 once the column is known. */
static int64_t stride_of(const db_scene *scene) {
  const db_term *sum = scene->term;
  int64_t stride = 0;
  for (uint32_t i = 0; i < sum->arity && stride != 1; i++) {
    db_change arg = db_arg_change(scene, i);
    if (!db_is_point(arg.before))
      stride = db_gcd(llabs(sum->numbers[i]) * arg.stride, stride);
  }
  return stride ? stride : 1;
}

/* For a sum that may overflow: all is added up afresh, with arithmetic that saturates. */
static db_change wild_sum(db_scene *scene) {
  const db_term *sum = scene->term;
  db_change total = db_unchanged(db_point(sum->constant));
  for (uint32_t i = 0; i < sum->arity; i++) {
    db_change arg = db_arg_change(scene, i);
    db_range factor = db_point(sum->numbers[i]);
    total.before = db_add(total.before, db_multiply(factor, arg.before));
    total.after = db_add(total.after, db_multiply(factor, arg.after));
    total.delta = db_add(total.delta, db_multiply(factor, arg.delta));
  }
  scene->work += sum->arity;
  return total;
}

/* A tame sum cannot overflow, so shares can be taken out of its range again. */
db_change db_sum_rule(db_scene *scene) {
  const db_term *sum = scene->term;
  if (!sum->tame)
    return wild_sum(scene);
  db_change total = db_unchanged(sum->derived);
  for (uint32_t i = 0; i < scene->touched_count; i++) {
    uint32_t position = scene->touched[i];
    db_id id = sum->args[position];
    const db_change *arg = &scene->changes[scene->slot[id]];
    int64_t factor = sum->numbers[position];
    db_range usual = scaled(factor, scene->terms[id].range);
    shift(&total.before, usual, scaled(factor, arg->before));
    shift(&total.after, usual, scaled(factor, arg->after));
    shift(&total.delta, db_point(0), scaled(factor, arg->delta));
  }
  if (sum->arity <= DB_MAX_STRIDED_ARITY)
    total.stride = stride_of(scene);
  return total;
}

static const db_change *touched_change(const db_scene *scene, uint32_t i) {
  return &scene->changes[scene->slot[scene->term->args[scene->touched[i]]]];
}

/* Some argument is the maximum afterwards. The maximum has risen by no more than that argument has,
 * and by no more than that argument now lies above the old maximum; a fall mirrors this. The second
 * bound sets known arguments against each other, which is the papers' aggregation. */
db_change db_extremum_rule(db_scene *scene) {
  const db_term *term = scene->term;
  bool maximum = term->op == DB_MAX;
  uint32_t first_untouched = 0;
  while (first_untouched < term->arity && scene->slot[term->args[first_untouched]])
    first_untouched++;
  db_range floor = db_point(db_facing(maximum, term->derived).lo), rest = floor;
  bool has_rest = first_untouched < term->arity;
  if (has_rest) /* only its far end matters, and the arguments are sorted by that */
    rest = db_facing(maximum, scene->terms[term->args[first_untouched]].range);
  assert(!has_rest ||
         db_facing(maximum, scene->terms[term->args[term->arity - 1]].range).hi <= rest.hi);

  db_change top = db_unchanged((db_range){floor.lo, db_max(floor.lo, rest.hi)});
  for (uint32_t i = 0; i < scene->touched_count; i++) {
    db_change arg = db_facing_change(maximum, *touched_change(scene, i));
    top.before = db_higher(top.before, arg.before);
    top.after = db_higher(top.after, arg.after);
  }
  top.delta = (db_range){DB_INFINITY, -DB_INFINITY};
  for (uint32_t i = 0; i < scene->touched_count + has_rest; i++) {
    db_change arg = i < scene->touched_count ? db_facing_change(maximum, *touched_change(scene, i))
                                             : db_unchanged(rest);
    top.delta.hi =
        db_max(top.delta.hi, db_min(arg.delta.hi, db_subtract(arg.after, top.before).hi));
    top.delta.lo =
        db_min(top.delta.lo, db_max(arg.delta.lo, db_subtract(top.after, arg.before).lo));
  }
  return db_facing_change(maximum, top);
}
