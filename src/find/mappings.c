#include "find/mappings.h"

#include "core/model/from_flatzinc.h"
#include "find/exchanges/exchanges.h"
#include "find/symmetry/own_breaking.h"

enum {
  /* For each of the normal form, detection and breaking. It grows as the time to flatten does. */
  LEAST_WORK = 2500 * 1000,
  WORK_PER_CONSTRAINT = 60,
  WORK_PER_VARIABLE = 600,
  MOST_WORK = 40 * 1000 * 1000,
  MAX_ROUNDS = 4,
  MAX_CONSTRAINTS_TO_SET_ASIDE = 50 * 1000 /* each round reads the whole model again */
};

static uint64_t work_for(const fz_model *model, const db_graph *graph) {
  return (uint64_t)db_min(MOST_WORK, LEAST_WORK +
                                         WORK_PER_CONSTRAINT * (int64_t)model->constraints.size +
                                         WORK_PER_VARIABLE * (int64_t)graph->variables.size);
}

static db_mappings *analyse(db_pool *parent, const fz_model *model, const db_names *names,
                            db_graph_request reading) {
  db_pool *pool = db_pool_child(parent);
  db_mappings *mappings = DB_NEW(pool, db_mappings, 1);
  mappings->pool = pool;
  reading.own_values_first = true;
  mappings->graph = db_graph_on_request(pool, model, reading);
  mappings->order = db_summed_order(pool, mappings->graph);
  mappings->model = db_normal_model_new(pool, model, mappings->graph, mappings->order,
                                        work_for(model, mappings->graph));
  if (mappings->model) {
    mappings->image = db_image_new(mappings->model, names);
    mappings->groups = db_find_value_groups(mappings->model, names);
  }
  return mappings;
}

/* Takes the constraints out of `aside` whose claims do not follow. */
static void find_symmetries(db_mappings *mappings, db_claims claims, bool *aside) {
  db_image *image = mappings->image;
  uint64_t work = work_for(mappings->model->flat, mappings->graph);
  db_points points = db_points_new(image, &mappings->groups);
  image->capped = mappings->groups.capped;
  db_generators generators =
      db_find_generators(mappings->pool, &points, image->algebra->work + work);
  db_breaking task = {mappings->pool, &points, &mappings->symmetries, image->algebra->work + work};
  db_break_symmetries(&task, &generators);
  for (uint32_t i = 0; i < claims.size; i++)
    aside[claims.at[i].constraint] =
        aside[claims.at[i].constraint] &&
        db_is_implied(&task, &generators, &claims.at[i], &mappings->grounds);
  image->capped = NULL;
}

static uint32_t count_true(const bool *flags, uint32_t count) {
  uint32_t total = 0;
  for (uint32_t i = 0; i < count; i++)
    total += flags[i];
  return total;
}

/* Sets the model's own symmetry breaking aside, and puts back what does not follow until all that
 * is left does. NULL if nothing is. */
static db_mappings *analyse_without_own(db_pool *pool, const fz_model *model, const db_names *names,
                                        const db_hint *hints) {
  uint32_t count = model->constraints.size;
  bool *aside = count <= MAX_CONSTRAINTS_TO_SET_ASIDE ? db_list_own_breaking(pool, model) : NULL;
  db_graph_request reading = {.set_aside = aside, .hints = hints};
  for (uint32_t round = 0, tried; aside && round < MAX_ROUNDS && (tried = count_true(aside, count));
       round++) {
    db_mappings *mappings = analyse(pool, model, names, reading);
    if (!mappings->model) {
      db_pool_free(mappings->pool);
      break;
    }
    db_claims claims = db_read_claims(mappings->pool, mappings->model, aside);
    hints = round ? NULL : db_agree_with_claims(pool, mappings->model, claims, aside);
    reading.hints = hints ? hints : reading.hints;
    bool ready = !hints && count_true(aside, count) == tried;
    if (ready)
      find_symmetries(mappings, claims, aside);
    if (ready && count_true(aside, count) == tried) {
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
    mappings = analyse(pool, model, names, (db_graph_request){.hints = request.hints});
    if (symmetry && mappings->model)
      find_symmetries(mappings, (db_claims){0}, NULL);
  }
  mappings->request = request;
  mappings->exhausted = !mappings->model;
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
  mappings->exhausted =
      db_find_exchanges(mappings->pool, mappings->image, &mappings->groups,
                        mappings->request.all_optima, work, interrupt, &mappings->found);
  mappings->exchange_work = interrupt.is_due(interrupt.user) ? 0 : work;
  return true;
}
