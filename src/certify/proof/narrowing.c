/* Narrows the values of nodes. Each operator takes from its node and its arguments only values that
 * no assignment within the present values gives them, so a node without values shows that there is
 * no such assignment. Each narrowing also notes the open cases of all nodes that it went by, so
 * that a conflict names every case that it rests on.
 *
 * For example, if x + y is at most 5 and x is at least 4, then y is at most 1, in the cases of
 * both. */
#include "certify/proof/network.h"

#include <assert.h>
#include <stdlib.h>

static db_range hull_of(const db_node *node) {
  return db_set_hull(node->values);
}

static bool includes(db_set outer, db_set inner) {
  for (uint32_t i = 0; i < inner.count; i++)
    if (!db_set_covers(outer, inner.ranges[i]))
      return false;
  return true;
}

void db_enqueue(db_prover *prover, uint32_t node) {
  if (!prover->nodes.at[node].queued)
    DB_PUSH(prover->pool, prover->queue, node);
  prover->nodes.at[node].queued = true;
}

void db_narrow_node(db_prover *prover, uint32_t index, db_set values, db_cases cases) {
  db_node *node = &prover->nodes.at[index];
  if (prover->conflict || includes(values, node->values))
    return;
  assert(node->values.count);
  db_set rest = db_set_meet(prover->scratch, node->values, values);
  if (!rest.count) {
    prover->conflict = true;
    prover->blamed = cases | node->cases;
    return;
  }
  DB_PUSH(prover->pool, prover->trail, (db_undo){index, node->values, node->cases});
  node->values =
      (db_set){db_copy(prover->scratch, rest.ranges, rest.count, sizeof(db_range)), rest.count};
  node->cases |= cases;
  prover->work -= 8 + rest.count + node->users.size;
  db_enqueue(prover, index);
  for (uint32_t i = 0; i < node->users.size; i++)
    db_enqueue(prover, node->users.at[i]);
}

static void narrow_to(db_prover *prover, uint32_t node, db_range range, db_cases cases) {
  db_narrow_node(prover, node, (db_set){&range, !db_is_empty(range)}, cases);
}

/* The range of a lookup's or an element's entry. */
static db_range entry_at(const db_prover *prover, const db_node *node, int64_t place) {
  return node->term.op == DB_LOOKUP ? db_point(node->term.numbers[place])
                                    : hull_of(db_argument_node(prover, node, 1 + (uint32_t)place));
}

/* The hull of the entries that the index can pick and the node allows. Unless `index` is NULL, it
 * gets the values that pick these. Returns whether the node allows all that can be picked. */
static bool scan_entries(db_prover *prover, const db_node *node, db_range *hull, db_set *index) {
  db_set possible = db_argument_node(prover, node, 0)->values;
  db_range places = db_positions(&node->term, db_set_hull(possible), db_entry_count(&node->term));
  size_t width = (size_t)(places.hi - places.lo + 1);
  db_range *ranges = index ? db_resize(prover->pool, NULL, width, sizeof *ranges) : NULL;
  uint32_t count = 0;
  bool all = true;
  *hull = (db_range){DB_INFINITY, -DB_INFINITY};
  prover->work -= (int64_t)width;
  for (int64_t place = places.lo; place <= places.hi; place++) {
    db_range at = db_picking(&node->term, place), entry = entry_at(prover, node, place);
    if (!db_set_touches(possible, at))
      continue;
    all &= db_set_covers(node->values, entry);
    if (!db_set_touches(node->values, entry))
      continue;
    *hull = db_hull(*hull, entry);
    if (ranges)
      count = db_append_range(ranges, count, at);
  }
  if (index)
    *index = (db_set){ranges, count};
  return all;
}

static db_range value_if_fixed(db_prover *prover, const db_node *node) {
  db_term term = node->term;
  int64_t *values = DB_NEW(prover->pool, int64_t, term.arity);
  for (uint32_t i = 0; i < term.arity; i++) {
    db_range range = hull_of(db_argument_node(prover, node, i));
    values[i] = db_is_point(range) && db_is_finite(range) ? range.lo : DB_UNKNOWN;
  }
  int64_t value = db_evaluate_at(term, values);
  db_release(values);
  return value == DB_UNKNOWN ? term.range : db_point(value);
}

static db_range range_of_test(db_set set, db_set values) {
  bool may_hold = false;
  for (uint32_t i = 0; i < values.count && !may_hold; i++)
    may_hold = db_set_touches(set, values.ranges[i]);
  return (db_range){includes(set, values), may_hold};
}

/* What the arguments allow. Not for lookups and elements. */
static db_range range_from_below(db_prover *prover, const db_node *node) {
  const db_term *term = &node->term;
  const db_node *first = db_argument_node(prover, node, 0);
  if (term->op == DB_MEMBER)
    return range_of_test(term->set, first->values);
  if (term->op != DB_SUM && term->op != DB_MIN && term->op != DB_MAX && term->op != DB_PRODUCT)
    return value_if_fixed(prover, node);
  db_range range = {0};
  for (uint32_t i = 0; i < term->arity; i++)
    range = db_fold_in(term, i, range, hull_of(db_argument_node(prover, node, i)));
  return range;
}

static bool picks_entry(const db_node *node) {
  return node->term.op == DB_LOOKUP || node->term.op == DB_ELEMENT;
}

bool db_is_entailed(db_prover *prover, const db_node *node) {
  db_range hull;
  prover->work -= 1 + node->term.arity;
  return !node->term.arity || node->link ||
         (picks_entry(node) ? scan_entries(prover, node, &hull, NULL)
                            : db_set_covers(node->values, db_meet(range_from_below(prover, node),
                                                                  node->term.range)));
}

/* The values x with factor * x + rest in the range. */
static db_range solved(db_range range, int64_t factor, db_range rest) {
  db_range share = db_facing(factor > 0, db_subtract(range, rest));
  return (db_range){db_ceil_divide(share.lo, llabs(factor)),
                    db_floor_divide(share.hi, llabs(factor))};
}

/* The sum is tame, so all its ranges are finite. Its last open addend also takes its holes. */
static void narrow_addends(db_prover *prover, const db_node *sum, db_range total, db_cases cases) {
  assert(db_is_finite(total));
  for (uint32_t i = 0; i < sum->term.arity && !prover->conflict; i++) {
    int64_t factor = sum->term.numbers[i];
    db_range share = db_multiply(db_point(factor), hull_of(db_argument_node(prover, sum, i)));
    db_range rest = {total.lo - share.lo, total.hi - share.hi};
    if (db_is_point(share))
      continue;
    narrow_to(prover, sum->term.args[i], solved(hull_of(sum), factor, rest), cases);
    for (uint32_t k = 1; db_is_point(rest) && k < sum->values.count; k++) {
      db_range gap = {sum->values.ranges[k - 1].hi + 1, sum->values.ranges[k].lo - 1};
      gap = solved(gap, factor, rest);
      db_range outside[] = {{-DB_INFINITY, gap.lo - 1}, {gap.hi + 1, DB_INFINITY}};
      if (!db_is_empty(gap))
        db_narrow_node(prover, sum->term.args[i], (db_set){outside, 2}, cases);
    }
  }
}

/* No argument passes a maximum, and one reaches it. */
static void narrow_extremum(db_prover *prover, const db_node *node, db_cases cases) {
  bool up = node->term.op == DB_MAX;
  db_range own = db_facing(up, hull_of(node));
  uint32_t reaching = 0, last = 0;
  for (uint32_t i = 0; i < node->term.arity; i++) {
    narrow_to(prover, node->term.args[i], db_facing(up, (db_range){-DB_INFINITY, own.hi}),
              node->cases);
    if (db_facing(up, hull_of(db_argument_node(prover, node, i))).hi >= own.lo) {
      reaching++;
      last = node->term.args[i];
    }
  }
  if (reaching == 1)
    narrow_to(prover, last, hull_of(node), cases);
}

static void narrow_entries(db_prover *prover, uint32_t index, db_cases cases) {
  const db_node *node = &prover->nodes.at[index];
  db_range hull;
  db_set allowed;
  scan_entries(prover, node, &hull, &allowed);
  db_narrow_node(prover, node->term.args[0], allowed, cases);
  db_release((db_range *)allowed.ranges);
  narrow_to(prover, index, hull, cases);
  db_range places = db_positions(&node->term, hull_of(db_argument_node(prover, node, 0)),
                                 db_entry_count(&node->term));
  if (node->term.op == DB_ELEMENT && db_is_point(places))
    db_narrow_node(prover, node->term.args[1 + places.lo], node->values, cases);
}

static void revise(db_prover *prover, uint32_t index) {
  const db_node *node = &prover->nodes.at[index];
  const db_term *term = &node->term;
  db_cases below = 0;
  for (uint32_t i = 0; i < term->arity; i++)
    below |= db_argument_node(prover, node, i)->cases;
  prover->work -= 1 + term->arity;
  if (picks_entry(node)) {
    narrow_entries(prover, index, below | node->cases);
    return;
  }
  db_range range = range_from_below(prover, node);
  narrow_to(prover, index, range, below);
  if (prover->conflict || db_set_covers(node->values, range))
    return;
  if (term->op == DB_MEMBER)
    db_narrow_node(prover, *term->args,
                   hull_of(node).lo ? term->set : db_set_complement(prover->scratch, term->set),
                   node->cases);
  else if (term->op == DB_SUM && term->tame)
    narrow_addends(prover, node, range, below | node->cases);
  else if (term->op == DB_MIN || term->op == DB_MAX)
    narrow_extremum(prover, node, below | node->cases);
}

void db_propagate(db_prover *prover) {
  for (uint32_t next = 0; next < prover->queue.size; next++) {
    uint32_t index = prover->queue.at[next];
    prover->nodes.at[index].queued = false;
    if (prover->conflict || prover->work <= 0 || !prover->nodes.at[index].term.arity)
      continue;
    revise(prover, index);
    prover->nodes.at[index].conflicts += prover->conflict;
  }
  prover->queue.size = 0;
}
