/* Reads a modeller's claims. They are taken out of the model, which otherwise stays whole, and the
 * named variables that they speak of are listed by array. That list only suggests orders to try, so
 * a variable too many or too few may cost a proof, but cannot give a wrong one.
 *
 * For example, `dombreak_claim(x[1] <= x[2])` leaves a Boolean that is defined but not required,
 * and lists x[1] and x[2] under array 0. */
#include "check/claims/claims.h"

#include <string.h>

static bool is_claim(const fz_model *model, const fz_constraint *constraint) {
  const fz_call *call = &constraint->call;
  return !strcmp(call->name, DB_CLAIM_PREDICATE) && call->count == 1 &&
         (call->args->kind == FZ_BOOL ||
          (call->args->kind == FZ_VARIABLE &&
           model->variables.at[call->args->variable].type == FZ_BOOL));
}

/* By term: whether the truth of some claim depends on it. */
static bool *terms_below_claims(db_pool *pool, const db_user_claims *claims) {
  const db_graph *graph = claims->definitions.graph;
  bool *below = DB_NEW(pool, bool, graph->terms.size);
  for (uint32_t i = 0; i < claims->truths.size; i++) {
    const fz_expr *truth = &claims->truths.at[i];
    if (truth->kind == FZ_VARIABLE && claims->definitions.term_of[truth->variable] != DB_NONE)
      below[claims->definitions.term_of[truth->variable]] = true;
  }
  /* Arguments have smaller ids than their users, so one pass downwards reaches them all. */
  for (db_id id = graph->terms.size; id-- > 0;)
    for (uint32_t i = 0; below[id] && i < graph->terms.at[id].arity; i++)
      below[graph->terms.at[id].args[i]] = true;
  return below;
}

static void list_variables(db_pool *pool, db_user_claims *claims) {
  const db_graph *graph = claims->definitions.graph;
  const bool *below = terms_below_claims(pool, claims);
  db_pairs by_family = {0};
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    uint32_t flat = graph->variables.at[v].flat;
    if (below[graph->variables.at[v].term] && db_variable_name(claims->names, flat))
      DB_PUSH(pool, by_family, (db_pair){db_variable_family(claims->names, flat), flat});
  }
  db_sort(by_family.at, by_family.size, sizeof(db_pair), db_compare_pairs);
  /* A family is a declaration of the model. Those that occur are numbered from 0. */
  for (uint32_t i = 0; i < by_family.size; i++) {
    if (!i || by_family.at[i].key != by_family.at[i - 1].key)
      claims->arrays++;
    DB_PUSH(pool, claims->variables, (db_pair){claims->arrays - 1, by_family.at[i].item});
  }
}

db_user_claims db_read_user_claims(db_pool *pool, const fz_model *model, const db_names *names) {
  fz_model *rest = db_copy(pool, model, 1, sizeof *model);
  db_user_claims claims = {rest, names, .arrays = 0};
  memset(&rest->constraints, 0, sizeof rest->constraints);
  for (uint32_t c = 0; c < model->constraints.size; c++)
    if (is_claim(model, &model->constraints.at[c]))
      DB_PUSH(pool, claims.truths, *model->constraints.at[c].call.args);
    else
      DB_PUSH(pool, rest->constraints, model->constraints.at[c]);
  claims.definitions = db_read_definitions(pool, rest);
  list_variables(pool, &claims);
  return claims;
}
