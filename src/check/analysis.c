/* A file does not say which of the model's constraints it sets aside. It has grounds, which are
 * verified like any symmetry, and only what plainly follows from one of them is left out. The first
 * optimum of the rest then satisfies those constraints too. */
#include "check/check.h"

#include "core/model/from_flatzinc.h"

typedef struct {
  db_stored_constraints list;
  db_lists by_first; /* FlatZinc variable */
} ground_index;

static const uint32_t *in_flatzinc(db_pool *pool, const db_graph *graph, const uint32_t *variables,
                                   uint32_t count) {
  uint32_t *flat = db_take(pool, count, sizeof *flat);
  for (uint32_t i = 0; variables && i < count; i++)
    flat[i] = graph->variables.at[variables[i]].flat;
  return flat;
}

static bool follows(db_pool *pool, const db_graph *graph, const ground_index *from,
                    db_claim claim) {
  claim.says.left = in_flatzinc(pool, graph, claim.says.left, claim.says.length);
  claim.says.right = in_flatzinc(pool, graph, claim.says.right, claim.says.length);
  DB_EACH(index, from->by_first, *claim.says.left) {
    if (db_implies_claim(&from->list.at[*index].says, from->list.at[*index].strict, &claim))
      return true;
  }
  return false;
}

/* A variable that is searched on stays a decision variable. */
static void search_on(db_hint *hints, const uint32_t *variables, uint32_t count) {
  for (uint32_t i = 0; variables && i < count; i++)
    if (hints[variables[i]].rank == DB_NONE)
      hints[variables[i]].rank = DB_MANY;
}

void db_analyse_for_mappings(db_checker *checker, db_result *analysis,
                             db_stored_constraints grounds) {
  const fz_model *model = analysis->model;
  db_hint *hints = db_read_hints(checker->pool, model);
  db_pairs firsts = {0};
  for (uint32_t i = 0; i < grounds.size; i++) {
    const db_mapping_constraint *says = &grounds.at[i].says;
    search_on(hints, says->left, says->length);
    search_on(hints, says->right, says->length);
    if (says->length)
      DB_PUSH(checker->pool, firsts, (db_pair){*says->left, i});
  }
  ground_index from = {grounds, db_lists_from(checker->pool, &firsts, model->variables.size)};
  bool *aside = grounds.size ? db_list_own_breaking(checker->pool, model) : NULL;
  checker->set_aside = aside;
  for (;;) {
    db_pool *pool = db_pool_child(checker->pool);
    uint32_t tried = db_count_set_aside(model, aside);
    analysis->graph = db_graph_on_request(
        pool, model,
        (db_graph_request){.set_aside = aside, .hints = hints, .own_values_first = true});
    analysis->order = db_summed_order(pool, analysis->graph);
    checker->model = db_normal_model_new(pool, model, analysis->graph, analysis->order, UINT64_MAX);
    db_claims claims = aside ? db_read_claims(pool, checker->model, aside) : (db_claims){0};
    for (uint32_t i = 0; aside && i < claims.size; i++)
      aside[claims.at[i].constraint] &= follows(pool, analysis->graph, &from, claims.at[i]);
    checker->set_aside_count = db_count_set_aside(model, aside);
    if (checker->set_aside_count == tried)
      return;
    db_pool_free(pool);
  }
}
