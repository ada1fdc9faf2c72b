#include "core/order/order.h"

bool db_is_separable(const db_graph *graph, db_id term) {
  const db_term *sum = &graph->terms.at[term];
  bool separable = sum->op == DB_SUM && sum->tame && sum->support == DB_MANY;
  for (uint32_t i = 0; separable && i < sum->arity; i++)
    separable = graph->terms.at[sum->args[i]].support != DB_MANY;
  return separable;
}

/* It forbids one combination of two truths. Such a conflict is usually kept by context while its
 * left side rises, and as a key it would then veto the move. */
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
    bool upper = limits.hi<DB_INFINITY, lower = limits.lo> - DB_INFINITY;
    if (condition->allowed.count == 1 && upper != lower && !condition->no_rise &&
        !condition->no_fall && db_is_separable(graph, condition->term) &&
        !is_conflict(graph, &graph->terms.at[condition->term]))
      DB_PUSH(pool, order->keys, (db_key){condition->term, upper ? 1 : -1});
  }
  return order;
}

bool db_wins_tie(const db_order *order, const db_graph *graph, const db_judge *judge,
                 const db_step *steps, uint32_t length) {
  int64_t delta = 0;
  for (uint32_t k = 0; k < order->keys.size && (order->summed || !delta); k++)
    delta += order->keys.at[k].sign * db_judge_change(judge, order->keys.at[k].term).delta.lo;
  if (delta)
    return delta < 0;
  const db_step *first = NULL;
  for (uint32_t i = 0; i < length; i++)
    if (steps[i].from != steps[i].to && (!first || steps[i].variable < first->variable))
      first = &steps[i];
  return first && (first->to > first->from) == graph->variables.at[first->variable].prefers_high;
}
