#include "find/search/generator.h"

#include "find/search/walk/plan.h"

enum {
  SHALLOW_LENGTH = 2,
  WORK_PER_TERM = 400, /* for the analysis */
  WORK_PER_STEM = 30
};

typedef struct {
  db_pool *pool; /* of its nogoods */
  uint64_t work;
  uint64_t serial;
  uint32_t unstored;
  bool complete, too_many;
} attempt;

struct db_generator {
  db_pool *pool;
  const db_layout *layout;
  const db_value_class *value_class;
  db_nogoods nogoods;
  attempt attempts[DB_MAX_LENGTH + 1];
  uint64_t attempt_count;
  bool all_optima;
};

typedef struct {
  db_generator *generator;
  const db_request *request;
  uint32_t length;
  uint64_t found_before;
  bool interrupted;
} run;

db_generator *db_generator_new(db_pool *pool, const db_graph *graph, const db_order *order,
                               const db_names *names) {
  db_generator *generator = DB_NEW(pool, db_generator, 1);
  generator->pool = pool;
  generator->nogoods.literals = db_literals_new(pool, graph, names);
  generator->layout = db_layout_new(pool, graph, order, generator->nogoods.literals);
  generator->value_class = db_find_value_class(pool, generator->layout);
  return generator;
}

static void forget_from(db_generator *generator, uint32_t length) {
  for (uint32_t k = length; k <= DB_MAX_LENGTH; k++) {
    db_pool_free(generator->attempts[k].pool);
    generator->attempts[k] = (attempt){0};
    generator->nogoods.levels[k] = (db_level){.length = k};
  }
  generator->nogoods.longest = length - 1;
}

static bool is_interrupted(void *user, double fraction, uint64_t found) {
  run *state = user;
  const db_request *request = state->request;
  state->interrupted =
      state->interrupted ||
      request->interrupt(request->user, state->length, fraction, state->found_before + found);
  return state->interrupted;
}

static uint32_t wanted_length(const db_request *request) {
  if (request->length != DB_AUTO_LENGTH)
    return request->length;
  return request->shallow ? SHALLOW_LENGTH : DB_AUTO_MAX_LENGTH;
}

/* The search for longer nogoods needs all shorter ones, and reduction starts from all pairs. */
static bool may_thin(const db_request *request, uint32_t length) {
  return request->thin_from && length >= request->thin_from && length > 2 &&
         length >= wanted_length(request);
}

static void attempt_length(run *state, db_limits limits) {
  db_generator *generator = state->generator;
  const db_layout *layout = generator->layout;
  uint32_t length = state->length;
  forget_from(generator, length);
  attempt *result = &generator->attempts[length];
  result->pool = db_pool_child(generator->pool);
  db_pool *scratch = db_pool_child(result->pool);
  const db_request *request = state->request;
  db_plan plan = {layout,
                  length,
                  request->all_optima,
                  request->off,
                  db_choose_sieve(request->vector),
                  request->off & DB_VALUE_CLASS ? NULL : generator->value_class,
                  is_interrupted,
                  .user = state};
  result->work = WORK_PER_STEM * state->found_before * (length - 1) +
                 db_make_tables(scratch, &plan, &generator->nogoods, limits.work / 3);
  bool all_steps = !plan.steps || !plan.steps->truncated;
  db_level_result outcome = {.level = {.length = length}};
  if (result->work < limits.work && !is_interrupted(state, 0, 0)) {
    limits.work -= result->work;
    if (may_thin(request, length))
      plan.thinning = db_thinning_new(scratch, &generator->nogoods, length, limits.threads);
    outcome = db_search_length(result->pool, &plan, &limits);
  }
  db_pool_free(scratch);
  result->work += outcome.work;
  result->complete = outcome.complete && all_steps;
  result->too_many = outcome.too_many;
  result->unstored = outcome.unstored;
  result->serial = ++generator->attempt_count;
  generator->nogoods.levels[length] = outcome.level;
  generator->nogoods.longest = length;
}

static db_limits no_limits(const run *state) {
  return (db_limits){DB_UNLIMITED, DB_MAX_LITERALS_FOUND / state->length, false,
                     state->request->threads};
}

static db_limits limits_for(run *state, uint64_t spent) {
  const db_request *request = state->request;
  db_limits limits = no_limits(state);
  if (request->length != DB_AUTO_LENGTH)
    return limits;
  /* However dear the analysis was, the search gets a part. */
  uint64_t left = request->budget - (spent < request->budget ? spent : request->budget);
  if (state->length <= 2 && left < request->budget / 4)
    left = request->budget / 4;
  /* Large domains can take any amount at length 1, and must leave something for the pairs. */
  limits.work = state->length == 1 ? left / 4 : left;
  limits.nogoods = DB_AUTO_MAX_FOUND;
  limits.all_or_nothing = state->length > 2 && state->found_before;
  return limits;
}

db_finds db_generate(db_generator *generator, const db_request *request) {
  if (generator->all_optima != request->all_optima)
    forget_from(generator, 1);
  generator->all_optima = request->all_optima;
  const db_layout *layout = generator->layout;
  bool automatic = request->length == DB_AUTO_LENGTH;
  uint32_t wanted = wanted_length(request), reached = 0;
  run state = {generator, .request = request};
  db_finds finds = {.work = WORK_PER_TERM * (uint64_t)layout->graph->terms.size,
                    .complete = true,
                    .exhausted = true};
  for (state.length = 1; state.length <= wanted; state.length++) {
    const attempt *result = &generator->attempts[state.length];
    db_limits limits = limits_for(&state, finds.work);
    db_limits allowed = limits;
    if (result->unstored && !may_thin(request, state.length)) {
      if (result->complete) /* so it is to be again, whatever the budget */
        allowed = no_limits(&state);
      forget_from(generator, state.length);
    }
    if (!result->complete && !is_interrupted(&state, 0, 0))
      attempt_length(&state, allowed);
    finds.work += result->work;
    finds.exhausted &= result->complete || result->too_many;
    if (!result->complete && limits.all_or_nothing && !state.interrupted)
      break;
    finds.complete &= result->complete;
    if (generator->nogoods.longest < state.length)
      break;
    reached = state.length;
    finds.edition = result->serial;
    uint32_t count = generator->nogoods.levels[reached].count + result->unstored;
    state.found_before += count;
    if (state.interrupted) {
      finds.complete &= reached == wanted;
      break;
    }
    /* Exchanges within a matrix start at length 4, so finding nothing at all is no reason to stop.
     */
    if (automatic && reached > 1 &&
        (!result->complete || (reached > 2 && !count && state.found_before)))
      break;
  }
  finds.complete &= !wanted || !(layout->truncated || layout->literals->truncated);
  finds.nogoods = generator->nogoods;
  finds.nogoods.longest = reached;
  finds.nogoods.unstored = generator->attempts[reached].unstored;
  return finds;
}
