#include "find/mappings.h"

#include "core/model/from_flatzinc.h"
#include "find/symmetry/breaking.h"

enum {
  /* For each of the normal form, detection and breaking. It grows as the time to flatten does. */
  LEAST_WORK = 2500 * 1000,
  WORK_PER_CONSTRAINT = 300,
  WORK_PER_VARIABLE = 600,
  MAX_ROUNDS = 4,
};

static uint64_t work_for(const fz_model *model, const db_graph *graph) {
  return (uint64_t)db_min(DB_MOST_SYMMETRY_WORK,
                          LEAST_WORK + WORK_PER_CONSTRAINT * (int64_t)model->constraints.size +
                              WORK_PER_VARIABLE * (int64_t)graph->variables.size);
}

static db_mappings *analyse(db_pool *parent, const fz_model *model, const db_names *names,
                            db_graph_request reading, bool *aside, bool all_optima) {
  db_pool *pool = db_pool_child(parent);
  db_mappings *mappings = DB_NEW(pool, db_mappings, 1);
  mappings->pool = pool;
  reading.set_aside = aside;
  reading.own_values_first = true;
  mappings->graph = db_graph_on_request(pool, model, reading);
  mappings->order = db_summed_order(pool, mappings->graph);
  mappings->model = db_normal_model_new(pool, model, mappings->graph, mappings->order,
                                        work_for(model, mappings->graph));
  if (mappings->model)
    mappings->certifier = db_certifier_new(pool, mappings->model, names, aside, all_optima);
  return mappings;
}

/* Takes the constraints out of `aside` whose claims get no ground. */
static void find_symmetries(db_mappings *mappings, bool *aside) {
  const db_algebra *algebra = mappings->model->algebra;
  uint64_t work = work_for(mappings->model->flat, mappings->graph);
  db_points points = db_points_new(mappings->certifier);
  uint64_t limit = algebra->work + work;
  db_generators generators = db_find_generators(mappings->pool, &points, limit);
  mappings->all_symmetries = algebra->work < limit;
  db_breaking task = {mappings->pool, &points, &mappings->symmetries, algebra->work + work};
  db_break_symmetries(&task, &generators);
  mappings->all_symmetries &= algebra->work < task.work_limit;
  db_claims claims = mappings->certifier->claims;
  for (uint32_t i = 0; aside && i < claims.size; i++)
    aside[claims.at[i].constraint] =
        aside[claims.at[i].constraint] && db_find_ground(&task, &generators, i);
}

/* Sets the model's own symmetry breaking aside, and puts back what does not follow until all that
 * is left does. NULL if nothing is. */
static db_mappings *analyse_without_own(db_pool *pool, const fz_model *model, const db_names *names,
                                        const db_hint *hints) {
  uint32_t count = model->constraints.size;
  bool *aside = count <= DB_MAX_CONSTRAINTS_TO_SET_ASIDE ? db_list_own_breaking(pool, model) : NULL;
  db_graph_request reading = {.hints = hints};
  for (uint32_t round = 0, tried; round < MAX_ROUNDS && (tried = db_count_set_aside(model, aside));
       round++) {
    db_mappings *mappings = analyse(pool, model, names, reading, aside, false);
    if (!mappings->model) {
      db_pool_free(mappings->pool);
      break;
    }
    hints = round ? NULL
                  : db_agree_with_claims(pool, mappings->model, mappings->certifier->claims, aside);
    reading.hints = hints ? hints : reading.hints;
    bool ready = !hints && db_count_set_aside(model, aside) == tried;
    if (ready)
      find_symmetries(mappings, aside);
    if (ready && db_count_set_aside(model, aside) == tried) {
      mappings->set_aside = aside;
      return mappings;
    }
    db_pool_free(mappings->pool);
  }
  return NULL;
}

static void start_from_symmetries(db_mappings *mappings) {
  const db_findings *symmetries = &mappings->symmetries;
  db_findings *found = &mappings->found;
  found->findings.size = found->constraints.size = 0;
  for (uint32_t i = 0; i < symmetries->findings.size; i++)
    DB_PUSH(mappings->pool, found->findings, symmetries->findings.at[i]);
  for (uint32_t i = 0; i < symmetries->constraints.size; i++)
    DB_PUSH(mappings->pool, found->constraints, symmetries->constraints.at[i]);
}

db_mappings *db_mappings_new(db_pool *pool, const fz_model *model, const db_names *names,
                             db_mapping_request request) {
  bool symmetry = request.symmetry && !request.all_optima;
  db_mappings *mappings = symmetry ? analyse_without_own(pool, model, names, request.hints) : NULL;
  if (!mappings) {
    mappings = analyse(pool, model, names, (db_graph_request){.hints = request.hints}, NULL,
                       request.all_optima);
    if (symmetry && mappings->model)
      find_symmetries(mappings, NULL);
  }
  mappings->request = request;
  mappings->exhausted = !mappings->model;
  mappings->all_symmetries |= !symmetry;
  mappings->all_exchanges = !request.exchanges;
  start_from_symmetries(mappings);
  return mappings;
}

bool db_may_find_more(const db_mappings *mappings, uint64_t work) {
  return mappings->request.exchanges && !mappings->exhausted && work > mappings->exchange_work;
}

bool db_add_exchanges(db_mappings *mappings, uint64_t work, db_interrupt interrupt) {
  if (!db_may_find_more(mappings, work))
    return false;
  start_from_symmetries(mappings);
  mappings->exchange_work = 0;
  db_left_out left_out =
      db_find_exchanges(mappings->pool, mappings->certifier, mappings->request.appetite, work,
                        interrupt, &mappings->found);
  mappings->exhausted = !left_out.for_work;
  mappings->all_exchanges = !left_out.for_work && !left_out.for_size;
  mappings->exchange_work = interrupt.is_due(interrupt.user) ? 0 : work;
  return true;
}
