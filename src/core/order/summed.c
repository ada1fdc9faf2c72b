#include "find/mappings.h"

enum { MAX_KEY_VALUES = 32 };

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
