/* The rules for sums, extrema and membership are monotone: narrower bounds on the arguments give
 * narrower bounds on the term. So each is repeated here on crossed bounds, and any other term is
 * taken to be as obliging as its range allows. */
#include "find/search/layout/best_case.h"

#include "base/hash.h"
#include "core/rules/rules.h"

#include <stdlib.h>

static db_range crossed(db_range range) {
  return (db_range){range.hi, range.lo};
}

static db_range minus(db_range a, db_range b) {
  return (db_range){a.lo - b.hi, a.hi - b.lo};
}

static int64_t width_of(db_range range) {
  return db_subtract(range, range).hi;
}

/* No true lower bound lies above the range, and no upper bound below it. */
static db_range confined(db_range best, db_range range) {
  best = db_meet(best, range);
  return (db_range){db_min(best.lo, range.hi), db_max(best.hi, range.lo)};
}

db_change db_any_change(db_range range) {
  return (db_change){crossed(range), crossed(range), {width_of(range), -width_of(range)}, 1};
}

static int64_t reach_of(const db_best_case *best, db_id id) {
  const db_term *term = &best->layout->graph->terms.at[id];
  int64_t width = width_of(term->derived);
  return term->tame && best->layout->is_nested[id]
             ? db_min(width, db_saturated_product(best->layout->max_effect[id], best->length))
             : width;
}

static void add_scaled(db_range *total, int64_t factor, db_range range) {
  total->lo += factor * (factor > 0 ? range.lo : range.hi);
  total->hi += factor * (factor > 0 ? range.hi : range.lo);
}

static db_change best_sum(const db_best_case *best, db_id id) {
  const db_term *sum = &best->layout->graph->terms.at[id];
  db_change total = db_unchanged(db_point(sum->constant));
  for (uint32_t i = 0; i < sum->arity; i++) {
    const db_change *arg = &best->of[sum->args[i]];
    add_scaled(&total.before, sum->numbers[i], arg->before);
    add_scaled(&total.after, sum->numbers[i], arg->after);
    add_scaled(&total.delta, sum->numbers[i], arg->delta);
  }
  int64_t reach = reach_of(best, id);
  db_range core = {sum->derived.lo + reach, sum->derived.hi - reach};
  return (db_change){db_hull(total.before, core), db_hull(total.after, core),
                     db_hull(total.delta, (db_range){reach, -reach}), 1};
}

/* The scope cannot hold the variables of all arguments up to this one. NULL if there is none. */
static const db_term *first_beyond(const db_term *terms, const db_term *extremum, uint32_t settled,
                                   uint32_t spare) {
  uint32_t seen[DB_MAX_LENGTH], count = 0;
  for (uint32_t i = 0; i < extremum->arity; i++) {
    const db_term *arg = &terms[extremum->args[i]];
    if (arg->support >= DB_MANY || arg->support == settled)
      continue;
    uint32_t k = 0;
    while (k < count && seen[k] != arg->support)
      k++;
    if (k == spare)
      return arg;
    seen[k] = arg->support;
    count += k == count;
  }
  return NULL;
}

static db_change best_extremum(const db_best_case *best, const db_term *term, uint32_t settled,
                               uint32_t spare) {
  bool maximum = term->op == DB_MAX;
  const db_term *beyond = first_beyond(best->layout->graph->terms.at, term, settled, spare);
  int64_t floor = db_facing(maximum, term->derived).lo;
  db_change rest = db_unchanged((db_range){floor, floor});
  if (beyond)
    rest.before.hi = rest.after.hi = db_facing(maximum, beyond->range).hi;
  db_change top = rest;
  for (uint32_t i = 0; i < term->arity; i++) {
    db_change arg = db_facing_change(maximum, best->of[term->args[i]]);
    top.before = db_higher(top.before, arg.before);
    top.after = db_higher(top.after, arg.after);
  }
  top.delta = (db_range){DB_INFINITY, -DB_INFINITY};
  for (uint32_t i = 0; i < term->arity + (beyond != NULL); i++) {
    db_change arg = i < term->arity ? db_facing_change(maximum, best->of[term->args[i]]) : rest;
    top.delta.hi = db_max(top.delta.hi, db_min(arg.delta.hi, arg.after.hi - top.before.lo));
    top.delta.lo = db_min(top.delta.lo, db_max(arg.delta.lo, top.after.lo - arg.before.hi));
  }
  return db_facing_change(maximum, top);
}

/* Crossed bounds can close in on any one value between them. */
static db_range best_truth(db_set set, db_range value) {
  return db_is_empty(value) ? crossed(db_member_range(set, crossed(value)))
                            : db_member_range(set, value);
}

/* Where a condition cuts a sum that moves in strides, db_conclude rounds its bounds inwards. */
static bool may_be_rounded(const db_term *terms, const db_term *sum) {
  if (sum->arity > DB_MAX_STRIDED_ARITY || db_same(sum->range, sum->derived))
    return false;
  for (uint32_t i = 0; i < sum->arity; i++)
    if (llabs(sum->numbers[i]) > 1 || terms[sum->args[i]].op == DB_SUM)
      return true;
  return false;
}

/* What db_conclude does. It leaves an uncut sum as it is. */
static db_change concluded(const db_term *term, db_change change) {
  change.before = confined(change.before, term->range);
  change.after = confined(change.after, term->range);
  if (term->op != DB_SUM)
    change.delta = db_meet(change.delta, minus(change.after, change.before));
  change.delta = confined(change.delta, crossed(db_any_change(term->range).delta));
  db_range moved = {change.before.lo + change.delta.lo, change.before.hi + change.delta.hi};
  if (term->op != DB_SUM || !db_same(term->range, term->derived))
    change.after = confined(db_meet(change.after, moved), term->range);
  return change;
}

db_change db_best_change(const db_best_case *best, db_id id, uint32_t settled, uint32_t spare) {
  const db_term *terms = best->layout->graph->terms.at, *term = &terms[id];
  if (term->tame && !may_be_rounded(terms, term))
    return concluded(term, best_sum(best, id));
  if (term->op == DB_MIN || term->op == DB_MAX)
    return concluded(term, best_extremum(best, term, settled, spare));
  if (term->op != DB_MEMBER)
    return db_any_change(term->range);
  const db_change *value = &best->of[term->args[0]];
  return concluded(term, (db_change){best_truth(term->set, value->before),
                                     best_truth(term->set, value->after), db_point(0), 1});
}

uint64_t db_best_shape(const db_best_case *best, db_id id, const uint64_t *shapes, uint32_t settled,
                       uint32_t spare) {
  const db_term *terms = best->layout->graph->terms.at, *term = &terms[id];
  uint64_t shape = 0;
  for (uint32_t i = 0; i < term->arity; i++) {
    const db_term *arg = &terms[term->args[i]];
    uint64_t own = arg->support == DB_MANY || arg->support == settled
                       ? shapes[term->args[i]]
                       : db_mix_bytes(0, &arg->range, sizeof arg->range);
    shape += db_mix(db_mix(1, term->tame ? (uint64_t)term->numbers[i] : 0), own);
  }
  bool extremum = term->op == DB_MIN || term->op == DB_MAX;
  const db_term *beyond = extremum ? first_beyond(terms, term, settled, spare) : NULL;
  db_range facts[] = {term->range,
                      term->derived,
                      beyond ? beyond->range : (db_range){1, 0},
                      {term->op, term->tame && !may_be_rounded(terms, term)},
                      {term->constant, reach_of(best, id)}};
  shape = db_mix_bytes(shape, facts, sizeof facts);
  return term->op == DB_MEMBER
             ? db_mix_bytes(shape, term->set.ranges, term->set.count * sizeof(db_range))
             : shape;
}

/* The least by which the argument can lie beyond the extremum's other side, before or after. */
static int64_t headroom(const db_best_case *best, db_id extremum, db_id argument) {
  bool maximum = best->layout->graph->terms.at[extremum].op == DB_MAX;
  db_change top = db_facing_change(maximum, best->of[extremum]);
  db_change arg = db_facing_change(maximum, best->of[argument]);
  return db_min(arg.after.hi - top.before.lo, arg.before.hi - top.after.lo);
}

bool db_follows(const db_best_case *best, db_id extremum, db_id argument) {
  return headroom(best, extremum, argument) > 0 &&
         !db_is_point(best->layout->graph->terms.at[extremum].range);
}

/* An extremum reads ranges only to cap its arguments' changes. */
static bool is_blind(const db_best_case *best, db_id id) {
  const db_term *term = &best->layout->graph->terms.at[id];
  bool extremum = (term->op == DB_MIN || term->op == DB_MAX) && term->condition == DB_NONE;
  bool blind = term->tame || extremum;
  for (uint32_t i = 0; blind && i < term->arity; i++)
    blind = best->blind[term->args[i]] &&
            (!extremum || headroom(best, id, term->args[i]) >= reach_of(best, term->args[i]));
  return blind;
}

db_best_case db_best_case_new(db_pool *pool, const db_layout *layout, uint32_t length) {
  const db_graph *graph = layout->graph;
  db_best_case best = {layout, length, DB_NEW(pool, db_change, graph->terms.size),
                       DB_NEW(pool, bool, graph->terms.size)};
  for (db_id id = 0; id < graph->terms.size; id++) {
    bool nested = layout->is_nested[id];
    best.of[id] = nested ? db_best_change(&best, id, DB_NONE, length)
                         : db_any_change(graph->terms.at[id].range);
    best.blind[id] = !nested || is_blind(&best, id);
  }
  return best;
}
