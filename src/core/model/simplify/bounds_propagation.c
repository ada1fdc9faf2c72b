/* Bounds that linear conditions imply for the variables. An addend can only be the sum's range less
 * what the other addends can be, so x + 2 * y <= 7 with x >= 2 gives y <= 2. No solution lies
 * outside such bounds, so they can join the domains, and the search wastes no time on values that
 * cannot occur. Each step is sound by itself, so it may stop anywhere. A bound that
 * grows too large counts as none, so `var int` gets the bounds that its constraints imply. */
#include "core/model/simplify/simplify.h"

#include <assert.h>
#include <stdlib.h>

/* A cycle of inequalities can go on narrowing by one value at a time. */
enum { MAX_VISITS = 5 * 1000 * 1000 };

typedef struct {
  db_pool *pool;
  const db_graph *graph;
  db_range *limits;
  db_indices queue;          /* sums */
  DB_VECTOR(db_range) later; /* by addend: the range of those after it */
  bool *queued;              /* by term */
} propagator;

static void wake(propagator *state, db_id id) {
  const db_term *term = &state->graph->terms.at[id];
  if (term->op == DB_SUM && term->condition != DB_NONE && !state->queued[id]) {
    state->queued[id] = true;
    DB_PUSH(state->pool, state->queue, id);
  }
}

static db_range addend_range(const propagator *state, const db_term *sum, uint32_t position) {
  const db_term *arg = &state->graph->terms.at[sum->args[position]];
  return db_multiply(db_point(sum->numbers[position]),
                     arg->op == DB_VARIABLE ? state->limits[arg->support] : arg->range);
}

/* The values of which that multiple lies in the range. */
static db_range divided(db_range range, int64_t factor) {
  range = db_facing(factor > 0, range);
  factor = llabs(factor);
  return (db_range){
      range.lo < -DB_LARGE ? -DB_INFINITY : db_ceil_divide(db_min(range.lo, DB_LARGE), factor),
      range.hi > DB_LARGE ? DB_INFINITY : db_floor_divide(db_max(range.hi, -DB_LARGE), factor)};
}

static void propagate(propagator *state, const db_term *sum) {
  assert(sum->op == DB_SUM);
  DB_RESERVE(state->pool, state->later, sum->arity);
  db_range rest = db_point(0), earlier = db_point(sum->constant);
  for (uint32_t i = sum->arity; i-- > 0; rest = db_add(rest, addend_range(state, sum, i)))
    state->later.at[i] = rest;
  for (uint32_t i = 0; i < sum->arity; earlier = db_add(earlier, addend_range(state, sum, i++))) {
    const db_term *arg = &state->graph->terms.at[sum->args[i]];
    if (arg->op != DB_VARIABLE)
      continue;
    db_range room = db_subtract(sum->range, db_add(earlier, state->later.at[i]));
    db_range *limit = &state->limits[arg->support];
    db_range narrower = db_meet(*limit, divided(room, sum->numbers[i]));
    if (db_same(narrower, *limit) || db_is_empty(narrower))
      continue;
    *limit = narrower;
    DB_EACH(user, state->graph->users, sum->args[i]) {
      wake(state, *user);
    }
  }
}

db_range *db_propagate_bounds(db_pool *pool, const db_graph *graph) {
  propagator state = {pool, graph, DB_NEW(pool, db_range, graph->variables.size),
                      .queued = DB_NEW(pool, bool, graph->terms.size)};
  for (uint32_t v = 0; v < graph->variables.size; v++)
    state.limits[v] = graph->terms.at[graph->variables.at[v].term].range;
  for (uint32_t c = 0; c < graph->conditions.size; c++)
    wake(&state, graph->conditions.at[c].term);
  for (uint64_t next = 0, visits = 0; next < state.queue.size && visits < MAX_VISITS; next++) {
    db_id id = state.queue.at[next];
    state.queued[id] = false;
    propagate(&state, &graph->terms.at[id]);
    visits += graph->terms.at[id].arity;
  }
  return state.limits;
}
