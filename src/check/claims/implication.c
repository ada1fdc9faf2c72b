#include "certify/proof/prover.h"
#include "check/claims/claims.h"

enum {
  WORK_PER_PART = 20 * 1000 * 1000,
  WORK_IN_ALL = 400 * 1000 * 1000,
  MAX_NOGOODS = 200 * 1000 /* the shortest */
};

/* The claims as truths of the algebra. False if one speaks of a variable that the graph lacks. */
static bool list_goals(db_pool *pool, const db_user_claims *claims, const db_result *result,
                       db_indices *goals) {
  db_algebra *algebra = result->normal->algebra;
  const db_graph *graph = claims->definitions.graph;
  const db_id *term_of = claims->definitions.term_of;
  db_id *normal = db_new_nones(pool, graph->terms.size);
  bool *wanted = DB_NEW(pool, bool, graph->terms.size);
  for (uint32_t v = 0; v < graph->variables.size; v++)
    normal[graph->variables.at[v].term] =
        result->graph->variable_of_flat[graph->variables.at[v].flat];
  for (uint32_t i = 0; i < claims->truths.size; i++) {
    const fz_expr *truth = &claims->truths.at[i];
    if (truth->kind != FZ_VARIABLE)
      DB_PUSH(pool, *goals, db_number(algebra, truth->integer));
    else if (term_of[truth->variable] == DB_NONE)
      return false;
    else
      wanted[term_of[truth->variable]] = true;
  }
  db_normalise(algebra, graph, wanted, normal, UINT64_MAX);
  for (uint32_t i = 0; i < claims->truths.size; i++) {
    if (claims->truths.at[i].kind != FZ_VARIABLE)
      continue;
    db_id truth = normal[term_of[claims->truths.at[i].variable]];
    if (truth == DB_NONE)
      return false;
    truth = db_test_range(algebra, truth, db_point(1));
    db_term all = db_get(algebra, truth);
    for (uint32_t k = 0; k < (all.op == DB_MIN ? all.arity : 1); k++)
      DB_PUSH(pool, *goals, all.op == DB_MIN ? all.args[k] : truth);
  }
  return true;
}

static void grant_nogoods(db_prover *prover, db_algebra *algebra, const db_nogoods *nogoods) {
  db_step steps[DB_MAX_LENGTH];
  for (uint32_t length = 1, granted = 0; length <= nogoods->longest; length++)
    for (uint32_t n = 0; n < nogoods->levels[length].count && granted < MAX_NOGOODS; n++) {
      db_nogood_steps(nogoods, length, n, steps);
      uint32_t mark = db_args_begin(algebra->builder);
      for (uint32_t i = 0; i < length; i++)
        db_args_add(algebra->builder, db_negation(algebra, db_test_range(algebra, steps[i].variable,
                                                                         db_point(steps[i].from))));
      db_grant(prover, db_end_extremum(algebra, mark, DB_MAX));
      granted++;
    }
}

static void grant_mappings(db_prover *prover, const db_result *result) {
  db_algebra *algebra = result->normal->algebra;
  for (uint32_t i = 0; i < result->mapped.constraints.size; i++)
    db_grant(prover, db_truth_of(algebra, &result->mapped.constraints.at[i]));
  for (uint32_t i = 0; i < result->grounds.size; i++)
    db_grant(prover, db_truth_of(algebra, &result->grounds.at[i].says));
}

/* Takes the goals that it proves off the end of the list. */
static void prove(db_prover *prover, db_algebra *algebra, db_indices *goals,
                  db_interrupt interrupt) {
  for (int64_t left = WORK_IN_ALL; goals->size && !interrupt.is_due(interrupt.user);
       goals->size--) {
    int64_t allowed = db_min(left, WORK_PER_PART), work = allowed;
    if (!db_proves(prover, db_number(algebra, 1), goals->at[goals->size - 1], &work))
      return;
    db_grant(prover, goals->at[goals->size - 1]);
    left -= allowed - work;
  }
}

bool db_claims_follow(db_pool *pool, const db_user_claims *claims, const db_result *result,
                      db_interrupt interrupt) {
  const db_normal_model *model = result->normal;
  db_indices goals = {0};
  if (!model || !list_goals(pool, claims, result, &goals))
    return false;
  for (uint32_t i = 0; i < goals.size / 2; i++) { /* the first often helps with the next */
    db_id first = goals.at[i];
    goals.at[i] = goals.at[goals.size - 1 - i];
    goals.at[goals.size - 1 - i] = first;
  }
  db_prover *prover = db_prover_new(pool, model);
  grant_mappings(prover, result);
  prove(prover, model->algebra, &goals, interrupt);
  if (goals.size && db_nogood_count(result->kept)) { /* they would only have been in the way */
    grant_nogoods(prover, model->algebra, result->kept);
    prove(prover, model->algebra, &goals, interrupt);
  }
  return !goals.size;
}
