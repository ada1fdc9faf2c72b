/* The order that a file states. Any order will do for soundness as long as it is one for the whole
 * file, so nothing here needs to be compared with the model. With the key {"x": 2, "y": 1}, the
 * move from x = 1, y = 0 to x = 0, y = 1 changes it by -1, and wins a tie. */
#include "core/order/stated_order.h"

/* Sums that pass 128 bits would wrap, and a wrapped order has cycles. */
__extension__ typedef __int128 wide;

struct db_tie_breaker {
  db_pool *pool;
  const db_stored_order *order;
  wide *changes; /* by key; zero between calls */
  db_indices touched;
  bool overflow;
};

static int compare_shares(const void *left, const void *right) {
  const db_key_share *a = left, *b = right;
  return a->variable != b->variable   ? DB_COMPARE(a->variable, b->variable)
         : a->per_unit != b->per_unit ? DB_COMPARE(b->per_unit, a->per_unit)
                                      : DB_COMPARE(a->value, b->value);
}

void db_complete_order(db_stored_order *order, const db_graph *graph) {
  db_sort(order->shares.at, order->shares.size, sizeof(db_key_share), compare_shares);
  for (uint32_t v = 0; v < graph->variables.size; v++)
    if (order->rank[v] == DB_NONE) {
      order->rank[v] = DB_NONE - graph->variables.size + v;
      order->prefers_high[v] = graph->variables.at[v].prefers_high;
    }
}

db_tie_breaker *db_tie_breaker_new(db_pool *pool, const db_stored_order *order) {
  db_tie_breaker *breaker = DB_NEW(pool, db_tie_breaker, 1);
  *breaker = (db_tie_breaker){pool, order, .changes = DB_NEW(pool, wide, order->key_count)};
  return breaker;
}

/* Adds `times` each share that sorts like `wanted`. */
static void add_shares(db_tie_breaker *breaker, db_key_share wanted, wide times) {
  const db_key_share *shares = breaker->order->shares.at;
  uint32_t first = 0, count = breaker->order->shares.size;
  for (uint32_t end = count; first < end;) {
    uint32_t middle = first + (end - first) / 2;
    if (compare_shares(&shares[middle], &wanted) < 0)
      first = middle + 1;
    else
      end = middle;
  }
  for (uint32_t s = first; s < count && compare_shares(&shares[s], &wanted) == 0; s++) {
    wide *change = &breaker->changes[shares[s].key];
    breaker->overflow |= __builtin_add_overflow(*change, times * shares[s].amount, change);
    DB_PUSH(breaker->pool, breaker->touched, shares[s].key);
  }
}

/* The sign of the first key that changes. */
static int change_of_keys(db_tie_breaker *breaker, const db_step *steps, uint32_t length) {
  breaker->overflow = false;
  for (const db_step *step = steps; step < steps + length; step++) {
    add_shares(breaker, (db_key_share){step->variable, .per_unit = true},
               (wide)step->to - step->from);
    add_shares(breaker, (db_key_share){step->variable, .value = step->to}, 1);
    add_shares(breaker, (db_key_share){step->variable, .value = step->from}, -1);
  }
  uint32_t first = DB_NONE;
  int sign = 0;
  while (breaker->touched.size) {
    uint32_t key = breaker->touched.at[--breaker->touched.size];
    if (breaker->changes[key] && key < first) {
      first = key;
      sign = DB_COMPARE(breaker->changes[key], 0);
    }
    breaker->changes[key] = 0;
  }
  return breaker->overflow ? 1 : sign;
}

bool db_falls_in_order(db_tie_breaker *breaker, const db_step *steps, uint32_t length) {
  const db_stored_order *order = breaker->order;
  for (uint32_t i = 0; order->key_terms && i < length; i++)
    if (steps[i].from != steps[i].to && order->key_terms[steps[i].variable] != DB_NONE)
      return false; /* the format keeps these for variables that no witness changes */
  int sign = change_of_keys(breaker, steps, length);
  if (sign)
    return sign < 0;
  const db_step *first = NULL;
  for (const db_step *step = steps; step < steps + length; step++)
    if (step->from != step->to &&
        (!first || order->rank[step->variable] < order->rank[first->variable]))
      first = step;
  return first && (first->to > first->from) == order->prefers_high[first->variable];
}
