#include "explain/rules/statements.h"

enum { MOST_ASSIGNMENTS = 1 << 16 };

/* The move that the shape stands for. */
static void set_move(const db_frame *frame, const int64_t *values, db_item_step *steps) {
  uint32_t arity = db_arity(frame->shape.kind);
  for (uint32_t n = 0; n < arity; n++) {
    steps[n].from = values[n];
    steps[n].to = arity == 2 ? values[!n] : !values[n];
  }
  if (frame->shape.kind == DB_SHAPE_NOT_BOTH)
    steps[1].to = 0;
}

/* Adds the context of DB_SHAPE_UNOPPOSED, as far as there is room: less of it proves more. */
static uint32_t add_opponents(const db_frame *frame, uint32_t i, db_item_step *steps) {
  const db_declaration *sets = frame->parameter;
  uint32_t count = 2;
  for (uint32_t n = sets->starts.at[i]; n < sets->starts.at[i + 1] && count < DB_MAX_LENGTH; n++)
    if (sets->numbers.at[n] - frame->index.first != i)
      steps[count++] =
          (db_item_step){&frame->array->items[sets->numbers.at[n] - frame->index.first], 0, 0};
  return count;
}

/* Goes through all values of the tuple's elements that break the statement. */
static db_proof prove_by_moves(db_rule_prover *prover, const db_frame *frame, db_tuple tuple) {
  uint32_t arity = db_arity(frame->shape.kind), places[] = {tuple.i, tuple.j, tuple.k};
  db_item_step steps[DB_MAX_LENGTH];
  db_range ranges[3];
  int64_t values[3] = {0}, total = 1;
  for (uint32_t n = 0; n < arity; n++) {
    steps[n].item = &frame->array->items[places[n]];
    ranges[n] = frame->shape.kind == DB_SHAPE_CROSSED
                    ? db_point(frame->values.first + (n ? tuple.b : tuple.a))
                    : db_range_of_item(frame->data->result, steps[n].item);
    if (db_is_empty(ranges[n]) || !db_within(ranges[n], (db_range){INT32_MIN, INT32_MAX}) ||
        (total *= ranges[n].hi - ranges[n].lo + 1) > MOST_ASSIGNMENTS)
      return DB_UNPROVED;
    values[n] = ranges[n].lo;
  }
  uint32_t count =
      frame->shape.kind == DB_SHAPE_UNOPPOSED ? add_opponents(frame, tuple.i, steps) : arity;
  bool seen[DB_BY_OWN_MOVE + 1] = {0};
  for (; total && !seen[DB_UNPROVED]; total--) {
    if (db_breaks_statement(frame, tuple, values)) {
      set_move(frame, values, steps);
      seen[db_prove_move(prover, steps, count)] = true;
    }
    for (uint32_t n = 0; n < arity && ++values[n] > ranges[n].hi; n++)
      values[n] = ranges[n].lo;
  }
  return seen[DB_UNPROVED]         ? DB_UNPROVED
         : seen[DB_BY_OTHER_MEANS] ? DB_BY_OTHER_MEANS
         : seen[DB_BY_OWN_MOVE]    ? DB_BY_OWN_MOVE
                                   : DB_BY_THE_MODEL;
}

/* Swaps x[i] and x[j] wherever the first is greater, for all their values at once. */
static bool prove_swap(db_rule_prover *prover, const db_frame *frame, db_tuple tuple) {
  const db_result *result = frame->data->result;
  const fz_expr *items = frame->array->items;
  uint32_t low = db_variable_of_item(result, &items[tuple.i]);
  uint32_t high = db_variable_of_item(result, &items[tuple.j]);
  if (low == DB_NONE || high == DB_NONE || low == high ||
      db_range_of_item(result, &items[tuple.i]).hi <= db_range_of_item(result, &items[tuple.j]).lo)
    return false;
  db_premise inverted = {low, high, {1, DB_INFINITY}};
  db_assignment swap[2];
  swap[low > high] = db_copy_of(low, high);
  swap[low < high] = db_copy_of(high, low);
  if (frame->shape.kind == DB_SHAPE_ASCENDING)
    return db_prove_mapping(prover, (db_mapping){swap, 2, &inverted, 1});
  /* Of zeros and ones there is one such state, whose values simplify the image. */
  db_premise state[] = {{low, DB_NONE, db_point(1)}, {high, DB_NONE, db_point(0)}};
  return db_prove_mapping(prover, (db_mapping){swap, 2, state, 2});
}

/* Mirrors the whole array wherever its first element is in the wrong half. */
static bool prove_mirror(db_pool *pool, db_rule_prover *prover, const db_frame *frame) {
  const db_result *result = frame->data->result;
  db_range all = db_members_of(frame->values);
  int64_t half = frame->values.size / 2;
  db_assignments list = {0};
  for (uint32_t i = 0; i < frame->array->count; i++) {
    const fz_expr *item = &frame->array->items[i];
    uint32_t variable = db_variable_of_item(result, item);
    if (variable == DB_NONE || !db_same(db_range_of_item(result, item), all) || !half)
      return false;
    DB_PUSH(pool, list, (db_assignment){variable, variable, -1, all.lo + all.hi, NULL});
  }
  if (!list.size)
    return false;
  db_premise wrong = {list.at[0].variable, DB_NONE,
                      frame->shape.choice ? (db_range){all.lo, all.lo + half - 1}
                                          : (db_range){all.hi - half + 1, all.hi}};
  db_mapping mapping = db_mapping_new(pool, list.at, list.size, &wrong, 1);
  for (uint32_t i = 1; i < list.size; i++)
    if (mapping.assignments[i].variable == mapping.assignments[i - 1].variable)
      return false;
  return db_prove_mapping(prover, mapping);
}

db_proof db_prove_statement(db_pool *pool, db_rule_prover *prover, const db_frame *frame,
                            db_tuple tuple) {
  if (frame->shape.kind == DB_SHAPE_MIRROR)
    return prove_mirror(pool, prover, frame) ? DB_BY_OWN_MOVE : DB_UNPROVED;
  if (frame->shape.kind == DB_SHAPE_ASCENDING && prove_swap(prover, frame, tuple))
    return DB_BY_OWN_MOVE;
  db_proof proof = prove_by_moves(prover, frame, tuple);
  /* The judge takes each term by itself, and misses that two of them trade places. */
  if (!proof && frame->shape.kind == DB_SHAPE_PREFERRED &&
      prove_swap(prover, frame, (db_tuple){.i = tuple.j, .j = tuple.i}))
    return DB_BY_OWN_MOVE;
  return proof;
}
