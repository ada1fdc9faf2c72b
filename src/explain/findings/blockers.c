#include "explain/findings/sources.h"

#include "core/model/lowering/lowered.h"

enum { MOST_VALUES_TRIED = 4 };

typedef struct {
  db_pool *pool;
  const db_result *result;
  db_sources *sources;
  db_trials *trials;
  db_blockers blockers;  /* by source until they are sorted */
  db_indices last_alone; /* by source: the last variable counted in `alone` */
  uint64_t spent;
} inquiry;

/* One variable is dealt with at a time, so a repeat is always the last of its list. */
static void blame(inquiry *state, uint32_t source, uint32_t variable) {
  for (uint32_t next = state->blockers.list.size; next <= source; next++) {
    DB_PUSH(state->pool, state->blockers.list,
            (db_blocker){next, .opaque = state->sources->list.at[next].opaque});
    DB_PUSH(state->pool, state->last_alone, DB_NONE);
  }
  db_blocker *blocker = &state->blockers.list.at[source];
  if (!blocker->variables.size || DB_LAST(blocker->variables) != variable)
    DB_PUSH(state->pool, blocker->variables, variable);
}

/* The objective's condition also holds its bounds, which may be all that a gain breaks. */
static uint32_t source_of_failure(inquiry *state, uint32_t condition, db_verdict verdict) {
  const db_result *result = state->result;
  uint32_t source = db_source_of_condition(state->sources, condition);
  if (source != DB_OBJECTIVE_SOURCE || verdict.objective.hi > 0 ||
      result->model->objective.kind != FZ_VARIABLE)
    return source;
  return db_source_of(state->sources,
                      (db_origin){DB_FROM_DOMAIN, result->model->objective.variable});
}

/* `pinned` says that a constraint without a rule has already been blamed for the variable. */
static void try_step(inquiry *state, db_step step, bool pinned) {
  const db_graph *graph = state->result->graph;
  uint32_t flat = graph->variables.at[step.variable].flat, only = DB_NONE;
  db_verdict verdict = db_judge_move(state->trials->judge, &step, 1);
  state->spent += db_trial_cost(state->trials, step.variable);
  /* Nobody misses a change that cannot gain and may lose. */
  if (verdict.impossible || (verdict.objective.lo >= 0 && verdict.objective.hi > 0))
    return;
  bool several = false;
  for (uint32_t i = 0; i < verdict.failed_count; i++) {
    uint32_t source = source_of_failure(state, verdict.failed[i], verdict);
    blame(state, source, flat);
    several |= only != DB_NONE && only != source;
    only = source;
  }
  if (only == DB_NONE || several || state->last_alone.at[only] == flat ||
      (pinned && !state->blockers.list.at[only].opaque))
    return;
  state->last_alone.at[only] = flat;
  state->blockers.list.at[only].alone++;
}

/* By FlatZinc variable, the sources of the constraints without a rule that it is passed to. The
 * conditions remember only one of them. */
static db_lists list_pins(inquiry *state) {
  const db_result *result = state->result;
  db_pairs pins = {0};
  DB_FOR(index, result->graph->opaque) {
    const fz_call *call = &result->model->constraints.at[*index].call;
    uint32_t source = DB_NONE;
    for (const fz_expr *arg = call->args; arg < call->args + call->count; arg++) {
      const fz_expr *items = arg->kind == FZ_ARRAY ? arg->items : arg;
      for (uint32_t k = 0; k < (arg->kind == FZ_ARRAY ? arg->count : 1); k++) {
        if (items[k].kind != FZ_VARIABLE ||
            result->graph->variable_of_flat[items[k].variable] == DB_NONE)
          continue;
        if (source == DB_NONE)
          source = db_source_of(state->sources, (db_origin){DB_FROM_CONSTRAINT, *index});
        DB_PUSH(state->pool, pins, (db_pair){items[k].variable, source});
      }
    }
  }
  return db_lists_from(state->pool, &pins, result->model->variables.size);
}

/* A few values, evenly spread over the domain. */
static uint32_t sample_values(db_set domain, int64_t *values) {
  db_range hull = db_meet(db_set_hull(domain), (db_range){-INT32_MAX, INT32_MAX});
  uint32_t count = 0;
  for (int64_t i = 0; i < MOST_VALUES_TRIED && !db_is_empty(hull); i++) {
    int64_t value = hull.lo + (hull.hi - hull.lo) * i / (MOST_VALUES_TRIED - 1);
    value = db_max(value, domain.ranges[db_set_seek(domain, value)].lo);
    if (!count || values[count - 1] != value)
      values[count++] = value;
  }
  return count;
}

static void try_variable(inquiry *state, db_lists pins, uint32_t index) {
  const db_variable *variable = &state->result->graph->variables.at[index];
  DB_EACH(source, pins, variable->flat)
    blame(state, *source, variable->flat);
  bool pinned = db_list_size(pins, variable->flat);
  int64_t values[MOST_VALUES_TRIED];
  for (uint32_t i = 1, count = sample_values(variable->domain, values); i < count; i++) {
    try_step(state, (db_step){index, values[i - 1], values[i]}, pinned);
    try_step(state, (db_step){index, values[i], values[i - 1]}, pinned);
  }
  state->blockers.tried++;
}

static int by_cost(const void *left, const void *right) {
  const db_blocker *a = left, *b = right;
  if (a->variables.size != b->variables.size)
    return DB_COMPARE(b->variables.size, a->variables.size);
  if (a->opaque != b->opaque)
    return DB_COMPARE(b->opaque, a->opaque);
  return a->alone != b->alone ? DB_COMPARE(b->alone, a->alone) : DB_COMPARE(a->source, b->source);
}

db_blockers db_blockers_find(db_pool *pool, const db_result *result, const bool *covered,
                             db_sources *sources, db_trials *trials) {
  const db_graph *graph = result->graph;
  const db_literals *literals = result->kept->literals;
  inquiry state = {.pool = pool, .result = result, .sources = sources, .trials = trials};
  db_indices candidates = {0};
  for (uint32_t i = 0; i < graph->variables.size; i++) {
    uint32_t flat = graph->variables.at[i].flat;
    bool named = db_variable_name(result->names, flat);
    if (!named)
      state.blockers.nameless += !db_is_internal(result->model, flat);
    else if (!covered[i])
      DB_PUSH(pool, candidates, i);
    if (named && literals && literals->truncated && !db_value_count(literals, i))
      DB_PUSH(pool, state.blockers.too_wide, flat);
  }
  db_lists pins = list_pins(&state);
  /* Steps of a large prime visit every candidate once, and spread a short sample over them all. */
  for (uint64_t i = 0; i < candidates.size && state.spent < DB_TRIAL_BUDGET; i++)
    try_variable(&state, pins, candidates.at[i * 4294967291U % candidates.size]);

  db_blockers blockers = state.blockers;
  blockers.candidates = candidates.size;
  DB_SORT(blockers.list, by_cost);
  while (blockers.list.size && !DB_LAST(blockers.list).variables.size)
    blockers.list.size--;
  DB_FOR(blocker, blockers.list)
    DB_SORT(blocker->variables, db_compare_indices);
  return blockers;
}
