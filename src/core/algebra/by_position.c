/* Adds up an objective by position in place of by thing. If job is a permutation with the inverse
 * position, each j is job[p] for exactly one p, so
 *
 *     sum(j)(w[j] * max(0, clock[position[j]] - due[j]))
 *   = sum(p)(w[job[p]] * max(0, clock[p] - due[job[p]]))
 *
 * Swapping two neighbours changes every addend above, and two below. Addends of one shape form a
 * layer, with at most one for each j. Whatever differs between them becomes a lookup by job[p],
 * which at job[p] = j gives the addend of j back. A j without an addend has the factor 0. Like the
 * normal form of DB_POSITION, this holds wherever the conditions make the array a permutation. */
#include "core/algebra/normal_model.h"

#include <string.h>

enum { MAX_LAYERS = 8, MAX_NODES = 32 };

/* Of a term of the graph. */
typedef struct {
  db_id position; /* the one DB_POSITION below it, DB_NONE or DB_MANY */
  uint64_t shape; /* only tells which terms are worth trying together */
  bool indexes;   /* an array of terms is read at that position */
} outline;

typedef struct {
  const db_term *places; /* a DB_POSITION, for its arguments */
  int64_t first;         /* the least j */
  uint64_t shape;
  db_id *terms; /* by j; DB_NONE until all are known */
  int64_t *factors;
} layer;

typedef struct {
  db_algebra *algebra;
  db_pool *pool;
  const db_term *terms;
  const db_id *normal;
  outline *outlines;
  const layer *layer;
  uint32_t place, nodes_left;
} restater;

static outline outline_of(const restater *state, db_id id) {
  const db_term *term = &state->terms[id];
  if (term->op == DB_POSITION)
    return (outline){id, db_mix_bytes(1, term->args, term->arity * sizeof(db_id)), false};
  outline own = {DB_NONE, db_mix(term->op, term->arity), false};
  for (uint32_t i = 0; i < term->arity; i++) {
    outline arg = state->outlines[term->args[i]];
    if (arg.position == DB_NONE)
      continue;
    own.position = own.position == DB_NONE || own.position == arg.position ? arg.position : DB_MANY;
    own.shape = db_mix(db_mix(own.shape, i), arg.shape);
    own.indexes |= arg.indexes || (term->op == DB_ELEMENT && !i);
  }
  return own;
}

static uint32_t size_of(const restater *state) {
  return state->layer->places->arity;
}

/* items[job[p]], for terms of the algebra. */
static db_id by_thing(restater *state, const db_id *items) {
  uint32_t size = size_of(state), alike = 1;
  while (alike < size && items[alike] == items[0])
    alike++;
  if (alike == size)
    return items[0];
  db_id *args = db_take(state->pool, (size_t)size + 1, sizeof *args);
  args[0] = state->normal[state->layer->places->args[state->place]];
  memcpy(args + 1, items, size * sizeof *args);
  return db_apply(state->algebra, &(db_term){DB_ELEMENT, size + 1, .constant = state->layer->first},
                  args);
}

static db_id times(db_algebra *algebra, db_id left, db_id right) {
  return db_apply(algebra, &(db_term){.op = DB_PRODUCT, .arity = 2}, (db_id[]){left, right});
}

static db_id restated(restater *state, const db_id *terms);

/* NOLINTNEXTLINE(misc-no-recursion): MAX_NODES bounds the calls */
static db_id restated_argument(restater *state, const db_id *terms, uint32_t argument) {
  db_id *column = db_take(state->pool, size_of(state), sizeof *column);
  for (uint32_t j = 0; j < size_of(state); j++)
    column[j] = state->terms[terms[j]].args[argument];
  return restated(state, column);
}

/* A factor of each sum, or with DB_NONE its constant. */
static db_id restated_number(restater *state, const db_id *terms, uint32_t argument) {
  db_id *numbers = db_take(state->pool, size_of(state), sizeof *numbers);
  for (uint32_t j = 0; j < size_of(state); j++) {
    const db_term *sum = &state->terms[terms[j]];
    numbers[j] =
        db_number(state->algebra, argument == DB_NONE ? sum->constant : sum->numbers[argument]);
  }
  return by_thing(state, numbers);
}

/* Tests of one range each. A bound that none of them sets is left out. */
static db_id restated_test(restater *state, const db_id *terms, db_id subject) {
  db_algebra *algebra = state->algebra;
  db_id *bounds = db_take(state->pool, size_of(state), sizeof *bounds), all = db_number(algebra, 1);
  for (int upper = 0; upper < 2; upper++) {
    bool binds = false;
    for (uint32_t j = 0; j < size_of(state); j++) {
      const db_term *test = &state->terms[terms[j]];
      db_range range = state->terms[test->args[0]].range;
      if (test->set.count != 1 || !db_within(range, (db_range){-DB_LARGE, DB_LARGE}))
        return DB_NONE;
      db_range passes = db_meet(*test->set.ranges, range);
      binds |= upper ? passes.hi < range.hi : passes.lo > range.lo;
      bounds[j] = db_number(algebra, upper ? passes.hi : passes.lo);
    }
    if (binds)
      all =
          db_extremum_of(algebra, DB_MIN, all,
                         db_test_range(algebra, db_minus(algebra, subject, by_thing(state, bounds)),
                                       db_facing(upper, (db_range){-DB_INFINITY, 0})));
  }
  return all;
}

static bool have_one_operator(const restater *state, const db_id *terms) {
  const db_term *first = &state->terms[*terms];
  for (uint32_t j = 0; j < size_of(state); j++) {
    const db_term *term = &state->terms[terms[j]];
    if (term->op != first->op || term->arity != first->arity ||
        (term->op == DB_SUM && !term->tame) ||
        (term->op == DB_ELEMENT && term->constant != first->constant))
      return false;
  }
  return true;
}

/* What terms[j] is where j stands at the place at hand, for j = job[place]; or DB_NONE. */
/* NOLINTNEXTLINE(misc-no-recursion): MAX_NODES bounds the calls */
static db_id restated(restater *state, const db_id *terms) {
  db_algebra *algebra = state->algebra;
  db_id *items = db_take(state->pool, size_of(state), sizeof *items);
  bool free = true;
  for (uint32_t j = 0; j < size_of(state); j++) {
    free &= state->outlines[terms[j]].position == DB_NONE;
    items[j] = state->normal[terms[j]];
  }
  if (free)
    return by_thing(state, items);
  const db_term *first = &state->terms[*terms];
  if (!state->nodes_left || !have_one_operator(state, terms))
    return DB_NONE;
  state->nodes_left--;
  if (first->op == DB_POSITION)
    return db_number(algebra, state->place);
  db_id *args = db_take(state->pool, first->arity, sizeof *args);
  for (uint32_t i = 0; i < (first->op == DB_ELEMENT ? 1 : first->arity); i++)
    if ((args[i] = restated_argument(state, terms, i)) == DB_NONE)
      return DB_NONE;
  switch (first->op) {
  case DB_ELEMENT: {
    db_range at = db_positions(first, db_bounds(algebra, *args), first->arity - 1);
    return db_is_point(at) ? restated_argument(state, terms, 1 + (uint32_t)at.lo) : DB_NONE;
  }
  case DB_MEMBER:
    return restated_test(state, terms, *args);
  case DB_SUM: {
    db_id sum = restated_number(state, terms, DB_NONE);
    for (uint32_t i = 0; i < first->arity; i++)
      sum = db_minus(
          algebra, sum,
          db_scale(algebra, -1, times(algebra, restated_number(state, terms, i), args[i]), 0));
    return sum;
  }
  case DB_MIN:
  case DB_MAX:
  case DB_PRODUCT:
    return db_apply(algebra, first, args);
  default:
    return DB_NONE;
  }
}

/* Adds the layer by position, and takes its addends away, to the sum that is being built. */
static void restate_layer(restater *state, layer *next) {
  db_algebra *algebra = state->algebra;
  state->layer = next;
  uint32_t size = size_of(state), some = 0;
  db_id *factors = db_take(state->pool, 2 * (size_t)size, sizeof *factors),
        *addends = factors + size;
  while (next->terms[some] == DB_NONE)
    some++;
  for (uint32_t j = 0; j < size; j++) {
    next->terms[j] = next->terms[j] == DB_NONE ? next->terms[some] : next->terms[j];
    factors[j] = db_number(algebra, next->factors[j]);
  }
  for (state->place = 0; state->place < size; state->place++) {
    state->nodes_left = MAX_NODES;
    db_id term = restated(state, next->terms);
    if (term == DB_NONE)
      return;
    addends[state->place] = times(algebra, by_thing(state, factors), term);
  }
  for (uint32_t i = 0; i < size; i++) {
    db_add_term(algebra, 1, addends[i]);
    db_add_term(algebra, -next->factors[i], state->normal[next->terms[i]]);
  }
}

/* An empty layer, or one without `places` if their ranges leave room for other values. */
static layer new_layer(const restater *state, const db_term *places, uint64_t shape) {
  db_range values = db_point(places->constant);
  for (uint32_t i = 0; i < places->arity; i++)
    values = db_hull(values, state->terms[places->args[i]].range);
  if (!db_is_finite(values) || values.hi - values.lo + 1 != places->arity)
    return (layer){0};
  return (layer){places, values.lo, shape, db_new_nones(state->pool, places->arity),
                 DB_NEW(state->pool, int64_t, places->arity)};
}

static bool join(layer *into, const db_term *position, uint64_t shape, db_addend addend) {
  if (!into->places || into->shape != shape || into->places->arity != position->arity ||
      memcmp(into->places->args, position->args, position->arity * sizeof(db_id)) != 0)
    return false;
  int64_t j = position->constant - into->first;
  if (j < 0 || j >= position->arity || into->terms[j] != DB_NONE)
    return false;
  into->terms[j] = addend.term;
  into->factors[j] = addend.factor;
  return true;
}

db_id db_objective_by_position(db_algebra *algebra, const db_graph *graph, const db_id *normal) {
  const db_term *objective = &graph->terms.at[graph->objective];
  if (objective->op != DB_SUM || !objective->tame || !graph->distinct.size)
    return normal[graph->objective];
  db_pool *pool = db_pool_child(algebra->pool);
  restater state = {algebra, pool, graph->terms.at, normal,
                    .outlines = DB_NEW(pool, outline, graph->objective)};
  for (db_id id = 0; id < graph->objective; id++)
    state.outlines[id] = outline_of(&state, id);
  layer layers[MAX_LAYERS];
  uint32_t count = 0;
  for (uint32_t i = 0; i < objective->arity; i++) {
    db_addend addend = {objective->args[i], objective->numbers[i]};
    outline own = state.outlines[addend.term];
    bool placed = own.position >= DB_MANY || !own.indexes;
    for (uint32_t k = 0; k < count && !placed; k++)
      placed = join(&layers[k], &state.terms[own.position], own.shape, addend);
    if (!placed && count < MAX_LAYERS) {
      layers[count] = new_layer(&state, &state.terms[own.position], own.shape);
      count += join(&layers[count], &state.terms[own.position], own.shape, addend);
    }
  }
  uint32_t mark = db_sum_begin(algebra->builder);
  db_add_term(algebra, 1, normal[graph->objective]);
  for (uint32_t k = 0; k < count; k++)
    restate_layer(&state, &layers[k]);
  db_pool_free(pool);
  return db_end_sum(algebra, mark);
}
