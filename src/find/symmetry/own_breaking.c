/* Looks for an order that agrees with the model's own symmetry breaking, and for the symmetries
 * that imply it. */
#include "find/symmetry/breaking.h"

/* The orders to choose from. Modellers who break symmetries go by their arrays, up or down. */
typedef enum { AS_SEARCHED, DECLARED_LOW, DECLARED_HIGH, ORDER_CHOICES } order_choice;

static bool comes_before(const db_graph *graph, order_choice order, uint32_t a, uint32_t b) {
  return order == AS_SEARCHED ? a < b : graph->variables.at[a].flat < graph->variables.at[b].flat;
}

static bool is_high(const db_graph *graph, order_choice order, uint32_t variable) {
  return order == AS_SEARCHED ? graph->variables.at[variable].prefers_high : order == DECLARED_HIGH;
}

static bool agrees(const db_graph *graph, order_choice order, const db_mapping_constraint *claim) {
  uint32_t last = DB_NONE;
  for (uint32_t i = 0; i < claim->length; i++) {
    bool high = claim->form == DB_BY_LEX
                    ? comes_before(graph, order, claim->right[i], claim->left[i])
                    : claim->values[0] > claim->values[1];
    uint32_t deciding = high && claim->form == DB_BY_LEX ? claim->right[i] : claim->left[i];
    if (is_high(graph, order, deciding) != high ||
        (i && !comes_before(graph, order, last, deciding)))
      return false;
    last = deciding;
  }
  return true;
}

static void put_first(const db_graph *graph, db_hint *hints, const uint32_t *variables,
                      uint32_t count, bool high) {
  for (uint32_t i = 0; variables && i < count; i++) {
    uint32_t flat = graph->variables.at[variables[i]].flat;
    hints[flat].rank = flat;
    hints[flat].prefers_high = high;
  }
}

db_hint *db_agree_with_claims(db_pool *pool, const db_normal_model *model, db_claims claims,
                              bool *aside) {
  const db_graph *graph = model->graph;
  uint32_t votes[ORDER_CHOICES] = {0};
  order_choice best = AS_SEARCHED;
  for (order_choice order = AS_SEARCHED; order < ORDER_CHOICES; order++) {
    for (uint32_t i = 0; i < claims.size; i++)
      votes[order] += agrees(graph, order, &claims.at[i].says);
    best = votes[order] > votes[best] ? order : best;
  }
  for (uint32_t i = 0; i < claims.size; i++)
    aside[claims.at[i].constraint] &= agrees(graph, best, &claims.at[i].says);
  if (best == AS_SEARCHED)
    return NULL;
  db_hint *hints = db_read_hints(pool, model->flat);
  for (uint32_t flat = 0; flat < model->flat->variables.size; flat++)
    if (hints[flat].rank != DB_NONE)
      hints[flat].rank += model->flat->variables.size;
  for (uint32_t i = 0; i < claims.size; i++) {
    const db_mapping_constraint *says = &claims.at[i].says;
    uint32_t count = aside[claims.at[i].constraint] ? says->length : 0;
    put_first(graph, hints, says->left, count, best == DECLARED_HIGH);
    put_first(graph, hints, says->right, count, best == DECLARED_HIGH);
  }
  return hints;
}

/* The two rows that have the claim's first two variables in one column; or empty. */
static db_pairs exchange_for(const db_breaking *task, const db_class *class,
                             const db_claim *claim) {
  uint32_t places[2] = {DB_NONE, DB_NONE};
  for (uint32_t i = 0; i < class->points.size; i++)
    for (int side = 0; side < 2; side++)
      if (class->points.at[i] ==
          task->points->point_of[*(side ? claim->says.right : claim->says.left)])
        places[side] = i;
  task->points->image->algebra->work += class->points.size / 4;
  if (places[0] == DB_NONE || places[1] == DB_NONE ||
      places[0] % class->width != places[1] % class->width)
    return (db_pairs){0};
  return db_transposition(task->pool, db_row_at(class, places[0] / class->width),
                          db_row_at(class, places[1] / class->width), class->width);
}

bool db_find_ground(const db_breaking *task, const db_generators *generators, uint32_t place) {
  db_certifier *certifier = task->points->certifier;
  const db_claim *claim = &certifier->claims.at[place];
  bool found = false, lex = claim->says.form == DB_BY_LEX;
  for (uint32_t i = 0; !lex && !found && i < task->found->constraints.size; i++)
    found = db_certify_ground(certifier, task->found->constraints.at[i], place);
  for (uint32_t c = 0; lex && !found && c < generators->classes.size && db_may_go_on(task); c++) {
    db_pairs moves = exchange_for(task, &generators->classes.at[c], claim);
    found = moves.size &&
            db_certify_ground(certifier,
                              db_certify_permutation(task->points, task->pool, moves).constraint,
                              place);
    db_release(moves.at);
  }
  return found;
}
