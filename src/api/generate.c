/* Runs the stages from a loaded model to the constraints, under the caller's limits. */
#include "api/handle.h"
#include "core/model/annotations.h"
#include "find/reduction/reduce.h"

#include <time.h>

/* What has been found must still be reduced and merged within the time limit. */
#define SECONDS_PER_NOGOOD 4e-7

/* For the statistic of strength: what each interchangeable value or row adds. */
#define SYMMETRY_STRENGTH 0.5

enum { EXCHANGE_WORK_PER_BUDGET = 1500 * 1000 };

/* certify judges nogoods for this share of the search's work, and for a little more in any case. */
enum { SEARCH_WORK_PER_CERTIFYING = 16, LEAST_CERTIFYING_WORK = 200 * 1000 };

enum { THIN_FROM = 4 }; /* the rules of an explanation look up all nogoods that are shorter */

typedef struct {
  dombreak *handle;
  double start;
} watch;

double db_now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static bool must_stop(void *user, uint32_t length, double fraction, uint64_t found) {
  const watch *state = user;
  dombreak *handle = state->handle;
  int64_t limit = handle->options.generation_limit;
  return (handle->progress &&
          handle->progress(handle->progress_user, (int)length, fraction, found)) ||
         atomic_load(&handle->cancelled) ||
         (limit &&
          db_now() - state->start + SECONDS_PER_NOGOOD * (double)found > 1e-3 * (double)limit);
}

static bool interrupts_mappings(void *user) {
  return must_stop(user, 0, 0, 0);
}

static db_appetite appetite_of(const db_options *options) {
  return options->dialect == DB_CP_SAT ? DB_SMALL_EXCHANGES
         : options->learning           ? DB_EXCHANGES_FOR_SUMS
                                       : DB_ALL_EXCHANGES;
}

/* Returns whether they are others than before. */
static bool find_mappings(dombreak *handle, watch *clock) {
  const db_options *options = &handle->options;
  bool automatic = options->length < 0;
  db_need_model(handle);
  db_need_mappings(handle,
                   (db_mapping_request){options->symmetry < 0 ? automatic : options->symmetry,
                                        options->exchanges < 0 ? automatic : options->exchanges,
                                        options->keep_all_optima, handle->order_hints,
                                        appetite_of(options)});
  uint64_t work =
      (uint64_t)db_min(DB_MOST_EXCHANGE_WORK, options->budget * EXCHANGE_WORK_PER_BUDGET);
  return handle->mappings &&
         db_add_exchanges(handle->mappings, work, (db_interrupt){interrupts_mappings, clock});
}

static void find(dombreak *handle, db_pool *scratch, watch *clock) {
  const db_options *options = &handle->options;
  if (!options->length) { /* the baseline pays for no analysis */
    handle->finds = (db_finds){.complete = true, .exhausted = true};
    return;
  }
  const db_result *result = db_need_analysis(handle);
  if (!handle->generator)
    handle->generator =
        db_generator_new(handle->analysis_pool, result->graph, result->order, result->names);
  /* The nogoods that a warm start breaks go before reduction, which must then see all others. */
  bool thin =
      options->reduce && !db_has_warm_start(result->model, db_read_hints(scratch, result->model));
  db_request request = {options->length < 0 ? DB_AUTO_LENGTH : (uint32_t)options->length,
                        (uint64_t)options->budget * 1000000,
                        options->dialect == DB_MIP || options->dialect == DB_CP_SAT,
                        (uint32_t)options->threads,
                        options->keep_all_optima,
                        options->vector,
                        must_stop,
                        .user = clock,
                        .thin_from = thin ? THIN_FROM : 0};
  handle->finds = db_generate(handle->generator, &request);
}

/* The one list, as find proposes it. */
static db_result propose(dombreak *handle, db_pool *pool) {
  db_result list = handle->result;
  bool may_clash = false, reduce = handle->options.reduce;
  const db_warmth *start = list.graph ? db_read_warm_start(pool, list.model) : NULL;
  db_nogoods found =
      db_spare_warm_start(pool, start, list.graph, &handle->finds.nogoods, &may_clash);
  db_nogoods kept = reduce ? db_reduce(pool, &found, (uint32_t)handle->options.threads) : found;
  if (may_clash)
    DB_PUSH(handle->pool, handle->warnings,
            "the warm start leaves out variables that nogoods speak of, so they may rule it out; "
            "give every decision variable a value to keep it");
  list.found = db_copy(pool, &found, 1, sizeof found);
  list.kept = db_copy(pool, &kept, 1, sizeof kept);
  list.constraints = db_constraints_new(pool, list.graph, list.model, &kept, reduce);
  if (!list.normal)
    return list;
  list.mapped = db_spare_warm_start_from(pool, start, list.normal, &handle->mappings->found);
  if (reduce && list.mapped.constraints.size) {
    list.mapped = db_without_weaker_bounds(pool, list.normal, &list.mapped);
    const bool *covered = db_find_covered(pool, list.constraints, &list);
    db_drop_constraints(list.constraints, covered + list.constraints->comparisons.size, covered);
  }
  db_certify_with_extrema(handle->mappings->certifier, &list);
  return list;
}

static void make_constraints(dombreak *handle) {
  db_pool_free(handle->result_pool);
  handle->result_pool = NULL;
  handle->warnings.size = 0;
  db_pool *pool = handle->result_pool = db_pool_child(handle->model_pool);
  db_result list = propose(handle, pool);
  uint64_t work = LEAST_CERTIFYING_WORK + handle->finds.work / SEARCH_WORK_PER_CERTIFYING;
  handle->audit = db_certify(pool, handle->mappings ? handle->mappings->certifier : NULL, &list,
                             handle->options.certify_all ? UINT64_MAX : work);
  if (handle->audit.dropped)
    DB_PUSH(handle->pool, handle->warnings,
            "some constraints that were found could not be proved, and were left out; the answer "
            "is not affected, but please report this");
  handle->strength = db_expected_hits(list.kept);
  for (uint32_t i = 0; i < list.mapped.findings.size; i++)
    handle->strength += SYMMETRY_STRENGTH * list.mapped.findings.at[i].members;
  handle->reduced = handle->options.reduce;
  handle->result = list;
}

static void generate(dombreak *handle, db_pool *scratch, void *arguments) {
  db_result *result = &handle->result;
  const db_result last = *result;
  uint64_t last_edition = handle->finds.edition;
  result->found = result->kept = NULL; /* the search may free what they point to */
  result->constraints = NULL;
  result->mapped = (db_findings){0};
  bool new_mappings = find_mappings(handle, arguments) || !result->graph || !handle->generator;
  find(handle, scratch, arguments);
  handle->finds.exhausted &=
      !handle->mappings || !db_may_find_more(handle->mappings, DB_MOST_EXCHANGE_WORK);
  result->all_optima = handle->options.keep_all_optima;
  if (last.constraints && !new_mappings && last_edition == handle->finds.edition &&
      handle->reduced == handle->options.reduce && last.all_optima == result->all_optima &&
      !(handle->options.certify_all && handle->audit.unjudged))
    *result = last;
  else
    make_constraints(handle);
  const db_mappings *mappings = handle->mappings;
  result->complete = handle->finds.complete &&
                     (!mappings || (mappings->all_symmetries && mappings->all_exchanges));
}

dombreak_status dombreak_generate(dombreak *handle) {
  watch clock = {handle, db_now()};
  dombreak_status status = db_call(handle, generate, &clock);
  if (handle) {
    handle->seconds += db_now() - clock.start;
    atomic_store(&handle->cancelled, false);
  }
  return status;
}

void dombreak_on_progress(dombreak *handle, dombreak_progress_fn *progress, void *user) {
  handle->progress = progress;
  handle->progress_user = user;
}

void dombreak_cancel(dombreak *handle) {
  atomic_store(&handle->cancelled, true);
}
