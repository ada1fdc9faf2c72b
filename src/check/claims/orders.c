/* Modellers break ties along their arrays, forwards or backwards, towards low or high values. */
#include "check/claims/claims.h"

#include <string.h>

enum { MAX_OWN_DIRECTIONS = 3 }; /* with more arrays, all go one way */

static bool is_claim(const fz_model *model, const fz_constraint *constraint) {
  const fz_call *call = &constraint->call;
  return !strcmp(call->name, DB_CLAIM_PREDICATE) && call->count == 1 &&
         (call->args->kind == FZ_BOOL ||
          (call->args->kind == FZ_VARIABLE &&
           model->variables.at[call->args->variable].type == FZ_BOOL));
}

static void find_variables(db_pool *pool, db_user_claims *claims) {
  const db_graph *graph = claims->definitions.graph;
  bool *below = DB_NEW(pool, bool, graph->terms.size);
  for (uint32_t i = 0; i < claims->truths.size; i++) {
    const fz_expr *truth = &claims->truths.at[i];
    if (truth->kind == FZ_VARIABLE && claims->definitions.term_of[truth->variable] != DB_NONE)
      below[claims->definitions.term_of[truth->variable]] = true;
  }
  for (db_id id = graph->terms.size; id-- > 0;)
    for (uint32_t i = 0; below[id] && i < graph->terms.at[id].arity; i++)
      below[graph->terms.at[id].args[i]] = true;
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    uint32_t flat = graph->variables.at[v].flat;
    if (below[graph->variables.at[v].term] && db_variable_name(claims->names, flat))
      DB_PUSH(pool, claims->variables, (db_pair){db_variable_family(claims->names, flat), flat});
  }
  db_sort(claims->variables.at, claims->variables.size, sizeof(db_pair), db_compare_pairs);
  for (uint32_t i = 0, last = 0; i < claims->variables.size; i++) {
    claims->arrays += !i || claims->variables.at[i].key != last;
    last = claims->variables.at[i].key;
    claims->variables.at[i].key = claims->arrays - 1;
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
  find_variables(pool, &claims);
  return claims;
}

typedef struct {
  bool backwards, last_array_first;
  uint32_t high; /* a bit for each array; further ones go with the first */
} order;

/* Those in which all arrays go one way come first. False past the last. */
static bool order_at(const db_user_claims *claims, uint32_t number, order *chosen) {
  uint32_t sequences = claims->arrays > 1 ? 4 : 2, all = (1U << MAX_OWN_DIRECTIONS) - 1;
  uint32_t directions = claims->arrays > MAX_OWN_DIRECTIONS ? 2 : 1U << claims->arrays;
  bool uniform = number < 2 * sequences;
  uint32_t sequence = uniform ? number / 2 : number % sequences;
  *chosen =
      (order){sequence & 1, sequence & 2, uniform ? number % 2 * all : number / sequences - 1};
  return claims->arrays && number < directions * sequences;
}

const db_hint *db_order_for_claims(db_pool *pool, const db_user_claims *claims, uint32_t number,
                                   const char **description) {
  db_hint *hints = db_read_hints(pool, claims->model);
  order chosen;
  *description = "the order of the search";
  if (!number)
    return hints;
  if (!order_at(claims, number - 1, &chosen))
    return NULL;
  uint32_t count = claims->variables.size, highs = 0;
  for (uint32_t flat = 0; flat < claims->model->variables.size; flat++)
    hints[flat].rank += hints[flat].rank == DB_NONE ? 0 : count;
  db_pair *places = DB_NEW(pool, db_pair, count);
  for (uint32_t i = 0; i < count; i++) {
    uint32_t array = claims->variables.at[i].key;
    places[i] = (db_pair){chosen.last_array_first ? claims->arrays - array : array,
                          chosen.backwards ? count - 1 - i : i};
  }
  db_sort(places, count, sizeof *places, db_compare_pairs);
  for (uint32_t rank = 0; rank < count; rank++) {
    db_pair next =
        claims->variables.at[chosen.backwards ? count - 1 - places[rank].item : places[rank].item];
    hints[next.item].rank = rank;
    hints[next.item].prefers_high =
        chosen.high >> (next.key < MAX_OWN_DIRECTIONS ? next.key : 0) & 1;
    highs += hints[next.item].prefers_high;
  }
  *description = db_format(pool, "an order that goes %s through the arrays and prefers %s",
                           chosen.backwards ? "backwards" : "forwards",
                           !highs           ? "low values"
                           : highs == count ? "high values"
                                            : "low values in some and high ones in others");
  return hints;
}
