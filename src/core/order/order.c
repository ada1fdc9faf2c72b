/* Any fixed list of keys gives a sound order, so their choice only decides how many ties are won.
 * In a knapsack the weight is a key: of two items with the same value, the lighter is taken. What
 * soundness needs is that a key changes by one amount in every solution, which db_wins_tie reads.
 */
#include "core/order/order.h"

#include <assert.h>

enum { MAX_KEY_VALUES = 32 };

bool db_is_separable(const db_graph *graph, db_id term) {
  const db_term *sum = &graph->terms.at[term];
  bool separable = sum->op == DB_SUM && sum->tame && sum->support == DB_MANY;
  for (uint32_t i = 0; separable && i < sum->arity; i++)
    separable = graph->terms.at[sum->args[i]].support != DB_MANY;
  return separable;
}

/* Whether the sum has two truths, as x + y <= 1 has. A move may raise such a sum and stay valid,
 * where its context keeps the other truth false. As a key, the sum would make it lose the tie. */
static bool is_conflict(const db_graph *graph, const db_term *sum) {
  for (uint32_t i = 0; i < sum->arity; i++) {
    db_range range = graph->terms.at[sum->args[i]].range;
    if (range.hi - range.lo > 1)
      return false;
  }
  return sum->arity == 2;
}

db_order *db_order_new(db_pool *pool, const db_graph *graph) {
  db_order *order = DB_NEW(pool, db_order, 1);
  for (uint32_t c = 0; c < graph->conditions.size; c++) {
    const db_condition *condition = &graph->conditions.at[c];
    db_range limits = db_set_hull(condition->allowed);
    bool upper = limits.hi < DB_INFINITY;
    bool lower = limits.lo > -DB_INFINITY;
    if (condition->allowed.count == 1 && upper != lower && !condition->no_rise &&
        !condition->no_fall && db_is_separable(graph, condition->term) &&
        !is_conflict(graph, &graph->terms.at[condition->term]))
      DB_PUSH(pool, order->keys, (db_key){condition->term, upper ? 1 : -1});
  }
  return order;
}

/* A row over start times would prefer some tasks late, and a count of one value would prefer some
 * values, each against the search. The bound on the range keeps the sum far from overflow. */
static bool suits_sum(const db_graph *graph, db_key key) {
  const db_term *sum = &graph->terms.at[key.term];
  for (uint32_t i = 0; i < sum->arity; i++) {
    const db_term *addend = &graph->terms.at[sum->args[i]];
    if (addend->op == DB_VARIABLE && addend->derived.hi - addend->derived.lo >= MAX_KEY_VALUES)
      return false;
    if (addend->op == DB_MEMBER && db_set_size(addend->set) == 1 &&
        db_set_size(graph->variables.at[addend->support].domain) > 2)
      return false;
    if (!db_within(db_multiply(db_point(sum->numbers[i]), addend->derived),
                   (db_range){INT32_MIN, INT32_MAX}))
      return false;
  }
  return true;
}

db_order *db_summed_order(db_pool *pool, const db_graph *graph) {
  db_order *order = db_order_new(pool, graph);
  uint32_t kept = 0;
  uint64_t addends = 0;
  for (uint32_t k = 0; k < order->keys.size; k++)
    if (suits_sum(graph, order->keys.at[k]) &&
        (addends += graph->terms.at[order->keys.at[k].term].arity) < (1U << 24))
      order->keys.at[kept++] = order->keys.at[k];
  order->keys.size = kept;
  order->summed = true;
  return order;
}

bool db_wins_tie(const db_order *order, const db_graph *graph, const db_judge *judge,
                 const db_step *steps, uint32_t length) {
  int64_t delta = 0;
  for (uint32_t k = 0; k < order->keys.size && (order->summed || !delta); k++) {
    db_range change = db_judge_change(judge, order->keys.at[k].term).delta;
    assert(db_is_point(change));
    delta += order->keys.at[k].sign * change.lo;
  }
  if (delta)
    return delta < 0;
  const db_step *first = NULL;
  for (uint32_t i = 0; i < length; i++)
    if (steps[i].from != steps[i].to && (!first || steps[i].variable < first->variable))
      first = &steps[i];
  return first && (first->to > first->from) == graph->variables.at[first->variable].prefers_high;
}
