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

/* Whether a term is an addend of a demand: a sum that only has to be large enough. */
static bool meets_demand(const db_graph *graph, db_id term) {
  DB_EACH(user, graph->users, term) {
    const db_term *sum = &graph->terms.at[*user];
    if (sum->op != DB_SUM || sum->condition == DB_NONE)
      continue;
    db_range limits = db_set_hull(graph->conditions.at[sum->condition].allowed);
    for (uint32_t i = 0; i < sum->arity; i++)
      if (sum->args[i] == term && db_facing(sum->numbers[i] > 0, limits).hi == DB_INFINITY)
        return true;
  }
  return false;
}

static bool is_free_supply(const db_graph *graph, const bool *costly, db_id term) {
  const db_term *amount = &graph->terms.at[term];
  bool wanted = meets_demand(graph, term);
  DB_EACH(user, graph->users, term) {
    wanted |= graph->terms.at[*user].op == DB_PRODUCT && meets_demand(graph, *user);
  }
  return wanted && amount->op == DB_VARIABLE && !costly[term];
}

/* A capacity for amounts that cost nothing and are in demand, as a pattern of cutting stock is.
 * No amount can fall there, so only a preference for fuller rows wins any tie. */
static bool is_pattern(const db_graph *graph, const bool *costly, db_key key) {
  const db_term *sum = &graph->terms.at[key.term];
  uint32_t amounts = 0;
  for (uint32_t i = 0; i < sum->arity; i++) {
    db_range range = graph->terms.at[sum->args[i]].range;
    if (key.sign * sum->numbers[i] < 0)
      continue;
    if (!is_free_supply(graph, costly, sum->args[i]))
      return false;
    amounts += range.hi - range.lo > 1;
  }
  return amounts > 1;
}

db_order *db_summed_order(db_pool *pool, const db_graph *graph) {
  db_order *order = db_order_new(pool, graph);
  bool *costly = DB_NEW(pool, bool, graph->terms.size);
  costly[graph->objective] = true;
  for (db_id id = graph->terms.size; id-- > 0;)
    for (uint32_t i = 0; costly[id] && i < graph->terms.at[id].arity; i++)
      costly[graph->terms.at[id].args[i]] = true;
  uint32_t kept = 0;
  uint64_t addends = 0;
  for (uint32_t k = 0; k < order->keys.size; k++) {
    db_key key = order->keys.at[k];
    if (!suits_sum(graph, key) || (addends += graph->terms.at[key.term].arity) >= (1U << 24))
      continue;
    key.sign *= is_pattern(graph, costly, key) ? -1 : 1;
    order->keys.at[kept++] = key;
  }
  db_release(costly);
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
