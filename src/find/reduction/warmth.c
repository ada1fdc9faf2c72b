/* The start and the model's conditions narrow each term's values, up and down the graph, until
 * nothing changes. The result only decides which constraints are left out, which is always sound.
 */
#include "find/reduction/warmth.h"

#include "core/model/from_flatzinc.h"

enum { MOST_TRIED = 4096, MOST_WORK = 20 * 1000 * 1000 };

typedef struct {
  db_pool *pool;
  const db_term *terms;
  db_set *allowed;
  int64_t *values; /* of the terms that have one left; otherwise DB_UNKNOWN */
  bool changed;
  uint64_t work;
} narrowing;

/* A start that is no solution leaves some term nothing. That term then keeps what it had. */
static void narrow(narrowing *state, db_id id, db_set allowed) {
  if (state->values[id] != DB_UNKNOWN || db_set_covers(allowed, db_set_hull(state->allowed[id])))
    return;
  db_set left = db_set_meet(state->pool, state->allowed[id], allowed);
  if (!left.count || db_set_equal(left, state->allowed[id]))
    return;
  state->allowed[id] = left;
  state->changed = true;
  if (db_is_point(db_set_hull(left)) && db_is_finite(db_set_hull(left)))
    state->values[id] = left.ranges[0].lo;
}

static void narrow_to(narrowing *state, db_id id, db_range range) {
  if (!db_is_empty(range) && !db_within(db_set_hull(state->allowed[id]), range))
    narrow(state, id, db_set_of_range(state->pool, range));
}

static db_range addend(const narrowing *state, const db_term *sum, uint32_t i) {
  return db_multiply(db_point(sum->numbers[i]), db_set_hull(state->allowed[sum->args[i]]));
}

static void narrow_addends(narrowing *state, const db_term *sum, db_range wanted) {
  db_range total = db_point(sum->constant);
  for (uint32_t i = 0; i < sum->arity; i++)
    total = db_add(total, addend(state, sum, i));
  for (uint32_t i = 0; db_is_finite(total) && i < sum->arity; i++) {
    int64_t factor = sum->numbers[i];
    db_range own = addend(state, sum, i);
    db_range others = db_subtract(total, db_point(own.lo));
    others.hi = db_subtract(total, db_point(own.hi)).hi;
    db_range part = db_facing(factor > 0, db_meet(own, db_subtract(wanted, others)));
    factor = factor > 0 ? factor : -factor;
    if (factor && db_is_finite(part))
      narrow_to(state, sum->args[i],
                (db_range){db_ceil_divide(part.lo, factor), db_floor_divide(part.hi, factor)});
  }
}

/* Tries each value of the one argument that is open. */
static void narrow_last_argument(narrowing *state, db_id id, db_id open) {
  db_set tried = state->allowed[open];
  if (db_set_size(tried) > MOST_TRIED || !db_is_finite(db_set_hull(tried)))
    return;
  db_integers fitting = {0};
  for (uint32_t i = 0; i < tried.count; i++)
    for (int64_t value = tried.ranges[i].lo; value <= tried.ranges[i].hi; value++) {
      state->values[open] = value;
      state->work += state->terms[id].arity;
      if (db_set_has(state->allowed[id], db_evaluate(&state->terms[id], state->values)))
        DB_PUSH(state->pool, fitting, value);
    }
  state->values[open] = DB_UNKNOWN;
  if (fitting.size && fitting.size < db_set_size(tried))
    narrow(state, open, db_set_of_values(state->pool, fitting.at, fitting.size));
  db_release(fitting.at);
}

static void narrow_arguments(narrowing *state, db_id id) {
  const db_term *term = &state->terms[id];
  db_range wanted = db_set_hull(state->allowed[id]);
  int64_t value = state->values[id];
  if (term->op == DB_SUM)
    narrow_addends(state, term, wanted);
  for (uint32_t i = 0; (term->op == DB_MIN || term->op == DB_MAX) && i < term->arity; i++)
    narrow_to(state, term->args[i],
              term->op == DB_MIN ? (db_range){wanted.lo, DB_INFINITY}
                                 : (db_range){-DB_INFINITY, wanted.hi});
  if (term->op == DB_POSITION && value >= 0 && value < term->arity)
    narrow_to(state, term->args[value], db_point(term->constant));
  int64_t index = term->op == DB_ELEMENT ? state->values[term->args[0]] : DB_UNKNOWN;
  if (index != DB_UNKNOWN && index >= term->constant && index < term->constant + term->arity - 1)
    narrow(state, term->args[1 + index - term->constant], state->allowed[id]);
}

static void visit(narrowing *state, db_id id) {
  const db_term *term = &state->terms[id];
  db_id open = DB_NONE;
  for (uint32_t i = 0; i < term->arity; i++)
    if (state->values[term->args[i]] == DB_UNKNOWN)
      open = open == DB_NONE || open == term->args[i] ? term->args[i] : DB_MANY;
  state->work += 1 + term->arity;
  if (open == DB_NONE) {
    int64_t value = term->op == DB_VARIABLE ? DB_UNKNOWN : db_evaluate(term, state->values);
    if (value != DB_UNKNOWN)
      narrow_to(state, id, db_point(value));
  } else if (!db_set_covers(state->allowed[id], term->derived)) {
    narrow_arguments(state, id);
    if (open != DB_MANY && state->values[open] == DB_UNKNOWN)
      narrow_last_argument(state, id, open);
  }
}

static narrowing narrow_all(db_pool *pool, const fz_model *model, const db_hint *hints,
                            db_definitions definitions) {
  const db_graph *graph = definitions.graph;
  uint32_t count = graph->terms.size;
  narrowing state = {pool, graph->terms.at, DB_NEW(pool, db_set, count),
                     DB_NEW(pool, int64_t, count), .changed = true};
  db_set everything = db_set_of_range(pool, DB_EVERYTHING);
  for (db_id id = 0; id < count; id++) {
    state.allowed[id] = everything;
    state.values[id] = DB_UNKNOWN;
    narrow_to(&state, id, state.terms[id].derived);
  }
  for (uint32_t flat = 0; flat < model->variables.size; flat++)
    if (hints[flat].warm && definitions.term_of[flat] != DB_NONE)
      narrow_to(&state, definitions.term_of[flat], db_point(hints[flat].warm_value));
  for (uint32_t v = 0; v < graph->variables.size; v++)
    narrow(&state, graph->variables.at[v].term, graph->variables.at[v].domain);
  for (uint32_t i = 0; i < graph->conditions.size; i++)
    narrow(&state, graph->conditions.at[i].term, graph->conditions.at[i].allowed);
  for (bool upwards = false; state.changed && state.work < MOST_WORK; upwards = !upwards) {
    state.changed = false;
    for (db_id i = 0; i < count; i++)
      visit(&state, upwards ? i : count - 1 - i);
  }
  return state;
}

const db_warmth *db_read_warm_start(db_pool *pool, const fz_model *model) {
  db_pool *scratch = db_pool_child(pool);
  const db_hint *hints = db_read_hints(scratch, model);
  if (!db_has_warm_start(model, hints)) {
    db_pool_free(scratch);
    return NULL;
  }
  db_definitions definitions = db_read_definitions(scratch, model);
  narrowing state = narrow_all(scratch, model, hints, definitions);
  bool *in_view = DB_NEW(scratch, bool, definitions.graph->terms.size);
  for (uint32_t flat = 0; flat < model->variables.size; flat++)
    if (hints[flat].warm && definitions.term_of[flat] != DB_NONE)
      in_view[definitions.term_of[flat]] = true;
  for (db_id id = definitions.graph->terms.size; id-- > 0;)
    for (uint32_t i = 0; in_view[id] && i < state.terms[id].arity; i++)
      in_view[state.terms[id].args[i]] = true;
  db_warmth *start = DB_NEW(pool, db_warmth, model->variables.size);
  for (uint32_t flat = 0; flat < model->variables.size; flat++) {
    db_id id = definitions.term_of[flat];
    if (hints[flat].warm)
      start[flat] = (db_warmth){DB_WARM, hints[flat].warm_value};
    else if (id != DB_NONE && state.values[id] != DB_UNKNOWN)
      start[flat] = (db_warmth){DB_WARM, state.values[id]};
    else if (id != DB_NONE && in_view[id])
      start[flat].kind = DB_IN_VIEW;
  }
  db_pool_free(scratch);
  return start;
}
