/* Picks the rule for a term. The bounds on `before` that a rule gives hold in every solution that
 * contains the forbidden assignment. Those on `after` and `delta` hold there too, provided that the
 * move keeps the conditions below the term. A move is accepted only if it keeps all conditions, so
 * by induction from the bottom that proviso is met.
 *
 * Two cases hold for any operator. If nothing is known of the arguments but that they stay, the
 * term stays within its range. If they stay at known values, as x does in x * y, its delta is still
 * 0. */
#include "core/rules/rules.h"

#include <assert.h>

db_scene db_scene_new(db_pool *pool, const db_graph *graph, const uint32_t *slot) {
  uint32_t widest = 0;
  for (db_id id = 0; id < graph->terms.size; id++)
    widest = graph->terms.at[id].arity > widest ? graph->terms.at[id].arity : widest;
  return (db_scene){.terms = graph->terms.at,
                    .slot = slot,
                    .values = DB_NEW(pool, int64_t, graph->terms.size),
                    .marks = DB_NEW(pool, uint8_t, widest)};
}

db_change db_apply_rule(db_scene *scene) {
  static db_rule_fn *const rules[DB_OPERATOR_COUNT] = {
      [DB_SUM] = db_sum_rule,           [DB_MIN] = db_extremum_rule,
      [DB_MAX] = db_extremum_rule,      [DB_MEMBER] = db_member_rule,
      [DB_LOOKUP] = db_lookup_rule,     [DB_PRODUCT] = db_product_rule,
      [DB_QUOTIENT] = db_quotient_rule, [DB_REMAINDER] = db_remainder_rule,
      [DB_POWER] = db_power_rule,       [DB_ELEMENT] = db_element_rule,
      [DB_POSITION] = db_position_rule, [DB_TABLE] = db_table_rule,
      [DB_CIRCUIT] = db_circuit_rule,   [DB_SUBCIRCUIT] = db_circuit_rule};
  bool changes = false, news = false;
  for (uint32_t i = 0; i < scene->touched_count && !changes; i++) {
    db_id id = scene->term->args[scene->touched[i]];
    assert(scene->slot[id]);
    const db_change *arg = &scene->changes[scene->slot[id]];
    db_change usual = db_unchanged(scene->terms[id].range);
    changes = !db_is_zero(arg->delta);
    news = news || scene->terms[id].support != DB_MANY || !db_same_change(arg, &usual);
  }
  /* A rule might narrow the range even so, but the result must not depend on whether it runs. */
  if (!news)
    return db_unchanged(scene->term->range);
  assert(rules[scene->term->op]);
  db_change change = rules[scene->term->op](scene);
  assert(change.stride >= 1);
  if (!changes)
    change.delta = db_point(0); /* a function of arguments that keep their values */
  return change;
}
