#include "random/types/types.h"

#include "api/handle.h"
#include "core/model/lowering/floats/plan.h"
#include "core/model/lowering/lowered.h"
#include "random/oracle.h"
#include "random/print.h"

#include <string.h>

/* Of a variable that was read, a membership or a merged option. */
static int64_t value_in(const fz_model *model, uint32_t variable, const int64_t *solution) {
  const db_added *added = db_added_as(model, variable);
  if (!added)
    return solution[variable];
  if (added->kind == DB_ELEMENT_OF_SET)
    return solution[added->owner] >> added->value & 1;
  return solution[added->presence] ? solution[added->owner] : added->value;
}

/* By variable. One that an equation ties to a term moves with that term. */
static const bool *find_float_decisions(db_pool *pool, const fz_model *read) {
  bool *decisions = DB_NEW(pool, bool, read->variables.size);
  db_pairs steps = db_plan_floats(pool, read).steps;
  for (uint32_t i = 0; i < steps.size; i++)
    decisions[steps.at[i].key] =
        steps.at[i].item == DB_NONE && !read->variables.at[steps.at[i].key].introduced;
  return decisions;
}

/* A point has the library's decisions, with 0 for those that it made up, and then the floats that
 * are decisions of their own. */
static points project_typed(db_pool *pool, const db_result *result, const solutions *all) {
  const fz_model *model = result->model, *read = db_as_read(model);
  const db_graph *graph = result->graph;
  const bool *decisions = find_float_decisions(pool, read);
  points known = {pool, result, graph->variables.size + read->variables.size, .count = 0};
  DB_RESERVE(pool, known.values, (size_t)all->count * known.width + 1);
  DB_RESERVE(pool, known.costs, all->count);
  for (uint32_t s = 0; s < all->count; s++) {
    const int64_t *solution = solution_at(all, s);
    int64_t *values = known.values.at + (size_t)known.count * known.width;
    for (uint32_t v = 0; v < graph->variables.size; v++) {
      uint32_t flat = graph->variables.at[v].flat;
      values[v] = db_variable_name(result->names, flat) ? value_in(model, flat, solution) : 0;
    }
    for (uint32_t v = 0; v < read->variables.size; v++)
      values[graph->variables.size + v] = decisions[v] ? solution[v] : 0;
    add_point(&known, cost_of(read, solution));
  }
  return known;
}

static bool check_witnesses(const points *known) {
  const db_result *result = known->result;
  int64_t *image = db_take(known->pool, known->width, sizeof *image);
  db_step steps[DB_MAX_LENGTH];
  bool pruned = false;
  for (uint32_t length = 1; length <= result->found->longest; length++)
    for (uint32_t n = 0; n < result->found->levels[length].count; n++) {
      db_nogood_steps(result->found, length, n, steps);
      for (uint32_t p = 0; p < known->count; p++) {
        if (!contains(point_at(known, p), steps, length))
          continue;
        pruned = true;
        uint32_t after = find_image(known, p, steps, length, image);
        if (after == DB_NONE || known->costs.at[after] + result->all_optima > known->costs.at[p])
          db_fail(known->pool, DOMBREAK_REFUTED, "witness: %s gives %s",
                  show_move(known->pool, result, steps, length),
                  after == DB_NONE ? "no solution" : "too little");
      }
    }
  return pruned;
}

/* By the variables that were read, which come first in the FlatZinc that is written. */
static points whole_solutions(db_pool *pool, const fz_model *read, const solutions *all) {
  points known = {pool, NULL, read->variables.size, .count = 0};
  DB_RESERVE(pool, known.values, (size_t)all->count * known.width + 1);
  DB_RESERVE(pool, known.costs, all->count);
  for (uint32_t s = 0; s < all->count; s++) {
    memcpy(known.values.at + (size_t)known.count * known.width, solution_at(all, s),
           known.width * sizeof(int64_t));
    add_point(&known, cost_of(read, solution_at(all, s)));
  }
  return known;
}

static wide best_cost(const points *known) {
  wide best = (wide)INT64_MAX + 1;
  for (uint32_t p = 0; p < known->count; p++)
    best = known->costs.at[p] < best ? known->costs.at[p] : best;
  return best;
}

static void check_written_model(db_pool *pool, dombreak *handle, const solutions *all,
                                uint32_t node_limit) {
  text out = {.pool = pool};
  if (dombreak_write(handle, "fzn", append_text, &out) != DOMBREAK_OK)
    db_fail(pool, DOMBREAK_REFUTED, "written: %s", dombreak_error(handle));
  /* Where bounds were rounded outwards, the model to compare with has those too. */
  const fz_model *written = fz_read_memory(pool, "written.fzn", out.bytes.at, out.bytes.size);
  fz_model wider = *db_as_read(handle->result.model);
  wider.variables.at = written->variables.at;
  solutions left, more;
  if (handle->result.model->lowering->widened.size) {
    if (!enumerate(pool, &wider, node_limit, &more))
      return;
    all = &more;
  }
  if (!enumerate(pool, written, 8 * node_limit, &left))
    return;
  const fz_model *read = db_as_read(handle->result.model);
  points before = whole_solutions(pool, read, all), after = whole_solutions(pool, read, &left);
  wide best = best_cost(&before);
  if (after.count != left.count)
    db_fail(pool, DOMBREAK_REFUTED, "written: the FlatZinc repeats solutions");
  if (best_cost(&after) != best)
    db_fail(pool, DOMBREAK_REFUTED, "optimum: the FlatZinc has another");
  for (uint32_t p = 0; handle->result.all_optima && p < before.count; p++)
    if (before.costs.at[p] == best && find_point(&after, point_at(&before, p)) == DB_NONE) {
      /* A variable that is only bounded may take its tightest value. */
      points known = project_typed(pool, &handle->result, all);
      points kept = project_typed(pool, &handle->result, &left);
      for (uint32_t k = 0; k < known.count; k++)
        if (known.costs.at[k] == best && find_point(&kept, point_at(&known, k)) == DB_NONE)
          db_fail(pool, DOMBREAK_REFUTED, "optimum: one of several is lost");
      return;
    }
}

void check_typed_output(db_pool *pool, dombreak *handle, uint32_t node_limit) {
  solutions all;
  if (enumerate(pool, db_as_read(handle->result.model), node_limit, &all))
    check_written_model(pool, handle, &all, node_limit);
}

static void free_handle(void *handle) {
  dombreak_free(handle);
}

static dombreak *with_mappings(db_pool *pool, const char *flatzinc, const settings *how) {
  dombreak *handle = dombreak_new();
  if (!handle)
    db_fail(pool, DOMBREAK_NO_MEMORY, "out of memory");
  db_pool_defer(pool, free_handle, handle);
  if (dombreak_set(handle, "length", "2") || dombreak_set(handle, "symmetry", "true") ||
      dombreak_set(handle, "exchanges", "true") || dombreak_set(handle, "threads", "1") ||
      dombreak_set(handle, "clauses", how->seed % 3 ? "false" : "true") ||
      dombreak_set(handle, "keep", how->all_optima ? "all-optima" : "one-optimum") ||
      dombreak_load_memory(handle, "model.fzn", flatzinc, strlen(flatzinc)) ||
      dombreak_generate(handle))
    db_fail(pool, DOMBREAK_REFUTED, "mappings: %s", dombreak_error(handle));
  return handle;
}

void check_typed_model(db_pool *pool, dombreak *handle, const char *flatzinc, const settings *how,
                       tally *counts) {
  solutions all;
  if (!how->node_limit || !enumerate(pool, db_as_read(handle->result.model), how->node_limit, &all))
    return;
  points known = project_typed(pool, &handle->result, &all);
  counts->listed++;
  counts->feasible += known.count > 0;
  counts->pruned += check_witnesses(&known);
  if (!known.count)
    return;
  check_written_model(pool, handle, &all, how->node_limit);
  dombreak *other = with_mappings(pool, flatzinc, how);
  counts->with_symmetries += dombreak_statistic(other, "symmetries") > 0;
  counts->with_exchanges += dombreak_statistic(other, "exchanges") > 0;
  check_written_model(pool, other, &all, how->node_limit);
}
