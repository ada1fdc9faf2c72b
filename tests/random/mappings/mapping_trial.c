#include "random/mappings/mapping_trial.h"

#include "api/handle.h"
#include "core/model/annotations.h"
#include "random/mappings/checks.h"
#include "random/print.h"
#include "random/types/types.h"

#include <string.h>

enum { NODE_LIMIT = 20000, ARBITRARY_MAPPINGS = 3 };

typedef struct {
  db_pool *pool;
  mapping_case given;
  mapping_tally *counts;
  dice dice;
  dombreak *handle;
  const char *options; /* as flags */
} trial;

static void free_handle(void *handle) {
  dombreak_free(handle);
}

static void expect_ok(const trial *run, dombreak_status status) {
  if (status != DOMBREAK_OK)
    db_fail(run->pool, DOMBREAK_REFUTED, "error %d: %s", status, dombreak_error(run->handle));
}

static void set(trial *run, const char *name, const char *value) {
  expect_ok(run, dombreak_set(run->handle, name, value));
  run->options = db_format(run->pool, "%s --%s=%s", run->options, name, value);
}

static void generate(trial *run) {
  static const char *const dialects[] = {"builtins", "builtins", "gecode", "chuffed",
                                         "mip",      "subset",   "cp-sat"};
  dice *dice = &run->dice;
  if (!(run->handle = dombreak_new()))
    db_fail(run->pool, DOMBREAK_NO_MEMORY, "out of memory");
  db_pool_defer(run->pool, free_handle, run->handle);
  uint32_t only = below(dice, 12);
  set(run, "symmetry", only == 0 ? "false" : "true");
  set(run, "exchanges", only == 1 ? "false" : "true");
  set(run, "length", chance(dice, 30) ? "1" : chance(dice, 90) ? "2" : "3");
  set(run, "keep", chance(dice, 15) ? "all-optima" : "one-optimum");
  set(run, "reduce", chance(dice, 90) ? "true" : "false");
  set(run, "clauses", chance(dice, 70) ? "true" : "false");
  set(run, "dialect", dialects[below(dice, DB_COUNT(dialects))]);
  const char *input = run->given.flatzinc;
  if (chance(dice, 10) && run->given.planted) {
    input = print_as_json(run->pool, fz_read_memory(run->pool, "model.fzn", input, strlen(input)));
    run->options = db_format(run->pool, "%s, as JSON", run->options);
  }
  expect_ok(run, dombreak_load_memory(run->handle, "model.fzn", input, strlen(input)));
  expect_ok(run, dombreak_set(run->handle, "certify", "all"));
  expect_ok(run, dombreak_generate(run->handle));
  if (dombreak_statistic(run->handle, "constraintsDropped") != 0)
    db_fail(run->pool, DOMBREAK_REFUTED, "certify: it dropped what was found");
}

static const char *written(const trial *run, const char *format) {
  text out = {.pool = run->pool};
  expect_ok(run, dombreak_write(run->handle, format, append_text, &out));
  return out.bytes.at;
}

/* The result as the analysis saw it: for a model without what was set aside. */
static db_result *analysed(const trial *run) {
  db_result *result = db_copy(run->pool, &run->handle->result, 1, sizeof *result);
  const bool *aside = result->set_aside;
  if (!aside)
    return result;
  fz_model *model = db_copy(run->pool, result->model, 1, sizeof *model);
  model->constraints = (__typeof__(model->constraints)){0};
  for (uint32_t c = 0; c < result->model->constraints.size; c++)
    if (!aside[c])
      DB_PUSH(run->pool, model->constraints, result->model->constraints.at[c]);
  result->model = model;
  return result;
}

static void check_findings(const trial *run, const points *known, bool *survives) {
  const db_findings *mapped = &known->result->mapped;
  bool *left = db_take(run->pool, known->count, sizeof *left), prunes[DB_FINDING_KINDS] = {false};
  for (uint32_t f = 0; f < mapped->findings.size; f++) {
    db_finding finding = mapped->findings.at[f];
    memset(left, true, known->count);
    for (uint32_t i = 0; i < finding.count; i++)
      check_constraint(known, &mapped->constraints.at[finding.first + i], left);
    for (uint32_t p = 0; p < known->count; p++) {
      prunes[finding.kind] |= !left[p];
      survives[p] &= left[p];
    }
  }
  for (int kind = 0; kind < DB_FINDING_KINDS; kind++)
    run->counts->pruned_by[kind] += prunes[kind];
}

/* By solution of the whole model. */
static uint32_t *points_of(const points *known, const solutions *all) {
  uint32_t *point_of = db_take(known->pool, all->count, sizeof *point_of);
  int64_t *values = db_take(known->pool, known->width, sizeof *values);
  for (uint32_t s = 0; s < all->count; s++) {
    for (uint32_t v = 0; v < known->width; v++)
      values[v] = solution_at(all, s)[known->result->graph->variables.at[v].flat];
    point_of[s] = find_point(known, values);
  }
  return point_of;
}

static void check_warm_start(const trial *run, const points *known, const bool *survives) {
  const db_hint *hints = db_read_hints(run->pool, known->result->model);
  int64_t *values = db_take(run->pool, known->width, sizeof *values);
  for (uint32_t v = 0; v < known->width; v++) {
    db_hint hint = hints[known->result->graph->variables.at[v].flat];
    if (!hint.warm)
      return;
    values[v] = hint.warm_value;
  }
  uint32_t point = find_point(known, values);
  if (point != DB_NONE && !survives[point])
    db_fail(run->pool, DOMBREAK_REFUTED, "warm start: it is ruled out");
  run->counts->warm += point != DB_NONE;
}

/* The first optimum without what was set aside must be a solution with it, and as good. */
static void check_set_aside(const trial *run, const points *known, const solutions *all) {
  points whole = project(run->pool, known->result, run->handle->result.model, all);
  uint32_t first = first_point(known), same = find_point(&whole, point_at(known, first));
  if (same == DB_NONE || whole.costs.at[same] != known->costs.at[first])
    db_fail(run->pool, DOMBREAK_REFUTED, "set aside: the first optimum %s breaks it",
            show_point(known, point_at(known, first)));
  run->counts->set_aside++;
}

/* Whether the writer has no reason to leave a constraint out. */
static bool is_written_whole(const trial *run) {
  const db_result *result = &run->handle->result;
  for (uint32_t v = 0; v < result->graph->variables.size; v++)
    if (db_set_hull(result->graph->variables.at[v].domain).hi > 1000)
      return false;
  return run->given.planted && result->clauses && result->dialect != DB_MIP &&
         result->dialect != DB_SUBSET;
}

static void check_output(trial *run, const points *known, const solutions *all,
                         const bool *survives) {
  const char *flatzinc = written(run, chance(&run->dice, 70) ? "fzn" : "fzn-text");
  const fz_model *model = fz_read_memory(run->pool, "written.fzn", flatzinc, strlen(flatzinc));
  solutions left;
  if (!enumerate(run->pool, model, 10 * NODE_LIMIT, &left))
    return;
  const uint32_t *point_of = points_of(known, all);
  bool *stays = db_take(run->pool, all->count, sizeof *stays);
  for (uint32_t s = 0; s < all->count; s++)
    stays[s] = survives[point_of[s]];
  check_flatzinc(run->pool, run->handle->result.model, all, stays, model, &left,
                 is_written_whole(run));
  run->counts->written++;
}

/* The rules of `check` may fail to prove what is true, so that is only counted. */
static void check_files(const trial *run) {
  written(run, "mzn");
  const char *json = written(run, "json");
  dombreak_status status = dombreak_check(run->handle, "added.json", json, strlen(json), NULL);
  expect_ok(run, status == DOMBREAK_REFUTED ? DOMBREAK_OK : status);
  run->counts->checked++;
  run->counts->unproved += status == DOMBREAK_REFUTED;
}

static void run_checks(void *argument) {
  trial *run = argument;
  generate(run);
  run->counts->models++;
  if (chance(&run->dice, 10))
    check_files(run);
  if (run->handle->result.model->lowering) {
    check_typed_output(run->pool, run->handle, NODE_LIMIT);
    return;
  }
  db_result *result = analysed(run), *own = &run->handle->result;
  solutions all, wider;
  if (!enumerate(run->pool, own->model, NODE_LIMIT, &all))
    return;
  wider = all;
  if (result->model != own->model && !enumerate(run->pool, result->model, NODE_LIMIT, &wider))
    return;
  run->counts->listed++;
  points known = project(run->pool, result, result->model, &wider);
  if (!known.count)
    return;
  run->counts->feasible++;
  bool *survives = db_copy(run->pool, check_nogoods(&known), known.count, sizeof(bool));
  check_findings(run, &known, survives);
  check_warm_start(run, &known, survives);
  if (result->model != own->model)
    check_set_aside(run, &known, &all);
  for (int i = 0; own->normal && i < ARBITRARY_MAPPINGS; i++)
    run->counts->arbitrary += check_arbitrary_mapping(&known, run->handle->mappings->certifier, own,
                                                      &run->dice, survives);
  check_optima(&known, survives);
  if (own->mapped.constraints.size)
    check_output(run, &known, &all, survives);
}

const char *run_mapping_trial(db_pool *pool, mapping_case next, mapping_tally *counts) {
  trial run = {db_pool_child(pool), next, counts, {db_mix(next.seed, 3)}, .options = ""};
  const char *failure = db_try(run.pool, run_checks, &run) == DOMBREAK_OK
                            ? NULL
                            : db_format(pool, "%s\n%%%s", db_failure_message(pool), run.options);
  db_pool_free(run.pool);
  return failure;
}
