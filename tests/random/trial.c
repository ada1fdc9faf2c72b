#include "random/trial.h"

#include "api/handle.h"
#include "core/model/predicates/predicates.h"
#include "find/reduction/reduce.h"
#include "random/oracle.h"
#include "random/plain.h"
#include "random/print.h"
#include "random/types/types.h"

#include <string.h>

typedef struct {
  db_pool *pool;
  const char *flatzinc;
  const settings *how;
  tally *counts;
  uint32_t length;
} trial;

static void free_handle(void *handle) {
  dombreak_free(handle);
}

static void expect_ok(const trial *run, const dombreak *handle, dombreak_status status) {
  if (status != DOMBREAK_OK)
    db_fail(run->pool, DOMBREAK_REFUTED, "error %d: %s", status, dombreak_error(handle));
}

static dombreak *generate(const trial *run, bool reduce, const char *threads, const char *vector) {
  dombreak *handle = dombreak_new();
  if (!handle)
    db_fail(run->pool, DOMBREAK_NO_MEMORY, "out of memory");
  db_pool_defer(run->pool, free_handle, handle);
  const char *options[][2] = {{"length", db_format(run->pool, "%u", run->length)},
                              {"keep", run->how->all_optima ? "all-optima" : "one-optimum"},
                              {"reduce", reduce ? "true" : "false"},
                              {"clauses", run->how->seed % 3 ? "false" : "true"},
                              {"threads", threads},
                              {"vector", vector},
                              {"certify", "all"}};
  for (size_t i = 0; i < DB_COUNT(options); i++)
    expect_ok(run, handle, dombreak_set(handle, options[i][0], options[i][1]));
  expect_ok(run, handle,
            dombreak_load_memory(handle, "model.fzn", run->flatzinc, strlen(run->flatzinc)));
  expect_ok(run, handle, dombreak_generate(handle));
  return handle;
}

static const char *written(const trial *run, dombreak *handle, const char *format) {
  text out = {.pool = run->pool};
  expect_ok(run, handle, dombreak_write(handle, format, append_text, &out));
  return out.bytes.at;
}

/* The encoding for MIP solvers leaves out the nogoods on such variables. */
static bool has_large_domain(const db_result *result) {
  for (uint32_t v = 0; v < result->graph->variables.size; v++) {
    const fz_variable *flat = &result->model->variables.at[result->graph->variables.at[v].flat];
    if (!flat->bounded || !db_within(db_set_hull(flat->domain), (db_range){-(1 << 24), 1 << 24}))
      return true;
  }
  return false;
}

static void check_solutions(const trial *run, dombreak *handle) {
  const db_result *result = &handle->result;
  solutions all;
  if (!run->how->node_limit || !enumerate(run->pool, result->model, run->how->node_limit, &all))
    return;
  points known = project(run->pool, result, result->model, &all);
  const bool *survives = check_nogoods(&known);
  check_translation(&known);
  dice dice = {run->how->seed};
  check_random_moves(&known, &dice, run->how->random_moves);
  for (uint32_t i = 0; run->how->repeat && i < run->how->random_moves; i++)
    check_forgery(&known, handle, &dice);
  run->counts->listed++;
  run->counts->feasible += known.count > 0;
  run->counts->pruned += memchr(survives, false, known.count) != NULL;
  if (!known.count || !db_nogood_count(result->found))
    return;
  const char *flatzinc = written(run, handle, "fzn");
  const fz_model *model = fz_read_memory(run->pool, "written.fzn", flatzinc, strlen(flatzinc));
  if (enumerate(run->pool, model, 8 * run->how->node_limit, &all)) {
    points left = project(run->pool, result, model, &all);
    check_written(&known, survives, &left, result->clauses || !has_large_domain(result));
  }
}

static bool same_assignments(const db_nogoods *a, const db_nogoods *b) {
  if (db_nogood_count(a) != db_nogood_count(b))
    return false;
  for (uint32_t length = 1; length <= a->longest && length <= b->longest; length++)
    for (uint32_t n = 0; n < a->levels[length].count; n++)
      if (n >= b->levels[length].count ||
          memcmp(db_nogood_at(&a->levels[length], n), db_nogood_at(&b->levels[length], n),
                 length * sizeof(uint32_t)) != 0)
        return false;
  return true;
}

static bool same_nogoods(const db_nogoods *a, const db_nogoods *b) {
  bool same = a->longest == b->longest;
  for (uint32_t length = 1; same && length <= a->longest; length++) {
    const db_level *left = &a->levels[length], *right = &b->levels[length];
    same = left->count == right->count &&
           (!left->count ||
            !memcmp(left->literals, right->literals, 2 * sizeof(uint32_t) * length * left->count));
  }
  return same;
}

/* `all` are the nogoods of a search that stored every one. */
static void expect_reduction_of(const trial *run, const db_nogoods *all,
                                const db_nogoods *thinned) {
  db_nogoods expected = db_reduce(run->pool, all, 1), kept = db_reduce(run->pool, thinned, 1);
  if (all->unstored || db_nogood_count(all) != db_nogood_count(thinned))
    db_fail(run->pool, DOMBREAK_REFUTED, "thinning: it changes the count");
  if (!same_nogoods(&expected, &kept))
    db_fail(run->pool, DOMBREAK_REFUTED, "thinning: it changes what is kept");
}

/* The other checks need every nogood. A second handle thins them too, and then finds them again. */
static void restore_unstored(const trial *run, dombreak *handle) {
  if (!handle->result.found->unstored)
    return;
  dombreak *whole = generate(run, true, "1", "true");
  expect_ok(run, whole, dombreak_set(whole, "reduce", "false"));
  expect_ok(run, whole, dombreak_generate(whole));
  expect_reduction_of(run, whole->result.found, handle->result.found);
  handle->result.found = whole->result.found;
}

static bool never_stop(void *user, uint32_t length, double fraction, uint64_t found) {
  (void)user, (void)length, (void)fraction, (void)found;
  return false;
}

/* Few models get to the length at which the library thins, so this starts at 3 and goes on. */
static void check_thinning(const trial *run, const dombreak *handle) {
  const db_result *result = &handle->result;
  if (run->length < 3 || !result->found->levels[2].count)
    return;
  db_generator *generator =
      db_generator_new(run->pool, result->graph, result->order, result->names);
  db_request request = {3, .threads = 1 + run->how->seed % 2, .all_optima = result->all_optima,
                        .interrupt = never_stop, .thin_from = 3};
  db_finds finds = db_generate(generator, &request);
  run->counts->thinned += finds.nogoods.unstored > 0;
  request.length = run->length;
  finds = db_generate(generator, &request);
  expect_reduction_of(run, result->found, &finds.nogoods);
  if (finds.work != handle->finds.work)
    db_fail(run->pool, DOMBREAK_REFUTED, "thinning: it changes the work");
}

static void check_repeats(const trial *run, dombreak *handle) {
  const char *json = written(run, handle, "json");
  dombreak *other = generate(run, run->how->reduce, run->how->seed % 2 ? "2" : "3", "false");
  if (strcmp(json, written(run, other, "json")) != 0 ||
      strcmp(written(run, handle, "fzn"), written(run, other, "fzn")) != 0)
    db_fail(run->pool, DOMBREAK_REFUTED, "repeat: threads or vector change the output");
  other = generate(run, !run->how->reduce, "1", "true");
  restore_unstored(run, other);
  if (!same_assignments(handle->result.found, other->result.found))
    db_fail(run->pool, DOMBREAK_REFUTED, "reduce: it changes what is found");
  if (dombreak_check(other, "nogoods.json", json, strlen(json), NULL) != DOMBREAK_OK)
    db_fail(run->pool, DOMBREAK_REFUTED, "check: %s", dombreak_error(other));
  run->counts->repeated++;
}

static void count_rules(const trial *run, const db_result *result) {
  const db_graph *graph = result->graph;
  bool *moved = DB_NEW(run->pool, bool, graph->terms.size), seen[DB_OPERATOR_COUNT] = {false};
  db_step steps[DB_MAX_LENGTH];
  for (uint32_t length = 1; length <= result->found->longest; length++)
    for (uint32_t n = 0; n < result->found->levels[length].count; n++) {
      db_nogood_steps(result->found, length, n, steps);
      for (uint32_t i = 0; i < length; i++)
        moved[graph->variables.at[steps[i].variable].term] |= steps[i].from != steps[i].to;
    }
  for (db_id id = 0; id < graph->terms.size; id++) {
    const db_term *term = &graph->terms.at[id];
    for (uint32_t i = 0; i < term->arity; i++)
      moved[id] |= moved[term->args[i]];
    run->counts->moved[term->op] += moved[id] && !seen[term->op];
    seen[term->op] |= moved[id];
  }
  const db_reading *readings = db_read_constraints(run->pool, result->model);
  for (uint32_t c = 0; run->counts->read && c < result->model->constraints.size; c++)
    if (readings[c].predicate)
      run->counts->read[readings[c].predicate - db_predicate_at(0)]++;
}

static uint32_t length_within(const db_result *result, uint32_t length, double limit) {
  while (length &&
         count_moves(result->found->literals, result->graph->variables.size, length) > limit)
    length--;
  return length;
}

/* Going on from length 1, where the repeats start afresh, also tests that both give the
 * same. */
static void run_checks(void *argument) {
  trial *run = argument;
  dombreak *handle = generate(run, run->how->reduce, "1", "true");
  const db_result *result = &handle->result;
  run->length =
      (uint32_t)db_max(1, length_within(result, run->how->length, run->how->search_limit));
  expect_ok(run, handle, dombreak_set(handle, "length", db_format(run->pool, "%u", run->length)));
  expect_ok(run, handle, dombreak_generate(handle));
  if (dombreak_statistic(handle, "constraintsDropped") != 0)
    db_fail(run->pool, DOMBREAK_REFUTED, "certify: it dropped what was found");
  restore_unstored(run, handle);
  check_thinning(run, handle);
  run->counts->models++;
  if (result->model->lowering)
    check_typed_model(run->pool, handle, run->flatzinc, run->how, run->counts);
  else
    check_solutions(run, handle);
  check_best_case(run->pool, result, &(dice){run->how->seed}, 2 * run->how->random_moves);
  uint32_t length = length_within(result, run->length, run->how->move_limit);
  check_agreement(run->pool, result, length);
  if (length < run->length)
    check_shortcuts(run->pool, result);
  run->counts->agreed += length == run->length;
  if (run->how->repeat)
    check_repeats(run, handle);
  if (db_nogood_count(result->found)) {
    run->counts->with_nogoods++;
    run->counts->nogoods += db_nogood_count(result->found);
    count_rules(run, result);
  }
}

const char *run_trial(db_pool *pool, const char *flatzinc, const settings *how, tally *counts) {
  tally ignored = {0};
  trial run = {db_pool_child(pool), flatzinc, how, counts ? counts : &ignored, 1};
  dombreak_status status = db_try(run.pool, run_checks, &run);
  db_pool_free(run.pool);
  return status == DOMBREAK_OK ? NULL : db_format(pool, "%s", db_failure_message(pool));
}
