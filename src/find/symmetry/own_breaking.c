#include "find/symmetry/own_breaking.h"

#include <string.h>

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

static bool starts_alike(const uint32_t *a, const uint32_t *b, uint32_t count) {
  return !memcmp(a, b, count * sizeof *a);
}

bool db_implies_precedence(const db_mapping_constraint *chain, const db_mapping_constraint *claim) {
  uint32_t matched = 0;
  for (uint32_t i = 0; i < chain->value_count && matched < 2; i++)
    matched += chain->values[i] == claim->values[matched];
  return matched == 2 && claim->length <= chain->length &&
         starts_alike(chain->left, claim->left, claim->length);
}

static bool implies_lex(db_lex_leader leader, const db_claim *claim) {
  const db_mapping_constraint *lex = &leader.constraint, *says = &claim->says;
  bool decided = leader.strict && lex->length <= says->length;
  uint32_t length = decided ? lex->length : says->length;
  return lex->form == DB_BY_LEX && (decided || (!claim->strict && length <= lex->length)) &&
         starts_alike(lex->left, says->left, length) &&
         starts_alike(lex->right, says->right, length);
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

static void add_chain(db_pool *pool, db_claims *grounds, db_claim chain) {
  if (!grounds->size || grounds->at[grounds->size - 1].says.values != chain.says.values)
    DB_PUSH(pool, *grounds, chain);
}

bool db_is_implied(const db_breaking *task, const db_generators *generators, const db_claim *claim,
                   db_claims *grounds) {
  for (uint32_t i = 0; claim->says.form == DB_BY_PRECEDENCE && i < task->found->constraints.size;
       i++)
    if (db_implies_precedence(&task->found->constraints.at[i], &claim->says)) {
      add_chain(task->pool, grounds,
                (db_claim){claim->constraint, task->found->constraints.at[i], false});
      return true;
    }
  bool implied = false;
  for (uint32_t c = 0; claim->says.form == DB_BY_LEX && c < generators->classes.size && !implied &&
                       db_may_go_on(task);
       c++) {
    db_pairs moves = exchange_for(task, &generators->classes.at[c], claim);
    db_pool *scratch = db_pool_child(task->pool);
    implied = moves.size && db_verify_permutation(task->points, scratch, moves) &&
              implies_lex(db_lex_leader_of(scratch, task->points), claim);
    if (implied) { /* the mapping is in `scratch`, which then stays */
      db_claim ground = *claim;
      ground.says.mappings = db_copy(scratch, &task->points->image->mapping, 1, sizeof(db_mapping));
      ground.says.mapping_count = 1;
      DB_PUSH(task->pool, *grounds, ground);
    } else {
      db_pool_free(scratch);
    }
    db_release(moves.at);
  }
  return implied;
}
