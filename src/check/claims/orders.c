/* Lists the orders in which to try to prove a modeller's claims. Any order has a first optimum, so
 * a poor guess costs a proof and nothing else. Order 0 is that of the search. The others put the
 * claims' variables first, as modellers break ties: along their arrays, forwards or backwards,
 * towards low or high values.
 *
 * For example, claims on x[1..3] alone give four more orders: x[1], x[2], x[3] preferring low
 * values, the same preferring high ones, and both from x[3] down. */
#include "check/claims/claims.h"

#include <assert.h>

enum { MAX_OWN_DIRECTIONS = 3 }; /* with more arrays, all go one way */

typedef struct {
  bool backwards; /* within each array */
  bool last_array_first;
} sequence;

static const sequence sequences[] = {{false, false}, {true, false}, {false, true}, {true, true}};

enum { ALL_LOW = 0, ALL_HIGH = (1 << MAX_OWN_DIRECTIONS) - 1 };

typedef struct {
  sequence sequence;
  uint32_t high_arrays; /* ALL_LOW, ALL_HIGH, or a bit for each array that prefers high values */
} order;

/* Those in which all arrays go one way come first, as they are the likeliest. */
static uint32_t list_orders(uint32_t arrays, order *orders) {
  uint32_t count = 0, sequence_count = arrays > 1 ? 4 : 2; /* one array is both first and last */
  for (uint32_t s = 0; arrays && s < sequence_count; s++) {
    orders[count++] = (order){sequences[s], ALL_LOW};
    orders[count++] = (order){sequences[s], ALL_HIGH};
  }
  if (arrays > MAX_OWN_DIRECTIONS)
    return count;
  uint32_t every_array = (1U << arrays) - 1;
  for (uint32_t some_arrays = 1; some_arrays < every_array; some_arrays++)
    for (uint32_t s = 0; s < sequence_count; s++)
      orders[count++] = (order){sequences[s], some_arrays};
  return count;
}

static bool prefers_high(order chosen, uint32_t array) {
  return chosen.high_arrays == ALL_HIGH ||
         (array < MAX_OWN_DIRECTIONS && (chosen.high_arrays >> array & 1));
}

/* The claims' variables take the first ranks, and those of the search follow as they were. */
static void rank_variables(const db_user_claims *claims, order chosen, db_hint *hints) {
  const db_pair *variables = claims->variables.at; /* (array, FlatZinc variable), ascending */
  uint32_t count = claims->variables.size;
  for (uint32_t flat = 0; flat < claims->model->variables.size; flat++)
    if (hints[flat].rank != DB_NONE)
      hints[flat].rank += count;
  for (uint32_t array = 0, first = 0, end = 0; array < claims->arrays; array++, first = end) {
    while (end < count && variables[end].key == array)
      end++;
    assert(first < end);
    uint32_t in_earlier_arrays = chosen.sequence.last_array_first ? count - end : first;
    for (uint32_t i = first; i < end; i++) {
      db_hint *hint = &hints[variables[i].item];
      hint->rank = in_earlier_arrays + (chosen.sequence.backwards ? end - 1 - i : i - first);
      hint->prefers_high = prefers_high(chosen, array);
    }
  }
}

const db_hint *db_order_for_claims(db_pool *pool, const db_user_claims *claims, uint32_t number,
                                   const char **description) {
  db_hint *hints = db_read_hints(pool, claims->model);
  *description = "the order of the search";
  if (!number)
    return hints;
  order orders[DB_COUNT(sequences) << MAX_OWN_DIRECTIONS];
  if (number > list_orders(claims->arrays, orders))
    return NULL;
  order chosen = orders[number - 1];
  rank_variables(claims, chosen, hints);
  *description =
      db_format(pool, "an order that goes %s through the arrays and prefers %s",
                chosen.sequence.backwards ? "backwards" : "forwards",
                chosen.high_arrays == ALL_LOW    ? "low values"
                : chosen.high_arrays == ALL_HIGH ? "high values"
                                                 : "low values in some and high ones in others");
  return hints;
}
