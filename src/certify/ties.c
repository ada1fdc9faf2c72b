/* A file states only as much of the order as its ties need. A key that decides none is left out,
 * and so is a variable that no move changes: every move descends in the shorter order as in the
 * whole. A knapsack in which no two items are worth the same has no ties at length 2, and needs no
 * key. */
#include "certify/file_parts.h"

static void find_moved(db_ties *order) {
  const db_nogoods *kept = order->result->kept;
  for (uint32_t length = 1; length <= kept->longest; length++)
    for (uint32_t n = 0; n < kept->levels[length].count; n++) {
      const uint32_t *nogood = db_nogood_at(&kept->levels[length], n);
      for (uint32_t i = 0; i < length; i++)
        order->moved[order->literals->variable[nogood[i]]] |= nogood[i] != nogood[length + i];
    }
}

static void note_mapped(db_ties *order, const db_mapping_constraint *constraint) {
  for (uint32_t m = 0; m < constraint->mapping_count; m++)
    for (uint32_t i = 0; i < constraint->mappings[m].assignment_count; i++)
      order->mapped[constraint->mappings[m].assignments[i].variable] = true;
}

/* Returns whether there are any. */
static bool find_mapped(db_ties *order) {
  const db_result *result = order->result;
  db_claims grounds = result->grounds;
  for (uint32_t i = 0; i < result->mapped.constraints.size; i++)
    note_mapped(order, &result->mapped.constraints.at[i]);
  for (uint32_t i = 0; i < grounds.size; i++)
    note_mapped(order, &grounds.at[i].says);
  return result->mapped.constraints.size || grounds.size;
}

static void add_share(db_ties *order, db_share next) {
  db_share *last = order->shares.size ? &order->shares.at[order->shares.size - 1] : NULL;
  if (last && last->key == next.key && last->literal == next.literal)
    last->amount += next.amount;
  else if (next.amount)
    DB_PUSH(order->pool, order->shares, next);
}

static void find_shares(db_ties *order) {
  const db_graph *graph = order->result->graph;
  const db_key *keys = order->result->order->keys.at;
  db_pairs summands = {0}; /* a key and a place in its sum */
  db_pairs by_variable = {0};
  for (uint32_t k = 0; k < order->result->order->keys.size; k++) {
    const db_term *sum = &graph->terms.at[keys[k].term];
    for (uint32_t a = 0; a < sum->arity; a++) {
      uint32_t variable = graph->terms.at[sum->args[a]].support;
      if (variable == DB_NONE || !order->moved[variable])
        continue;
      DB_PUSH(order->pool, by_variable, (db_pair){variable, summands.size});
      DB_PUSH(order->pool, summands, (db_pair){k, a});
    }
  }
  db_lists lists = db_lists_from(order->pool, &by_variable, graph->variables.size);
  int64_t *values = DB_NEW(order->pool, int64_t, graph->terms.size);
  for (uint32_t literal = 0; literal < order->literals->count; literal++) {
    uint32_t variable = order->literals->variable[literal];
    if (summands.at && db_list_size(lists, variable)) {
      db_evaluate_unary(graph, variable, order->literals->value[literal], values);
      DB_EACH(index, lists, variable) {
        db_pair at = summands.at[*index];
        const db_term *sum = &graph->terms.at[keys[at.key].term];
        int64_t amount = keys[at.key].sign * sum->numbers[at.item] * values[sum->args[at.item]];
        add_share(order, (db_share){order->result->order->summed ? 0 : at.key, literal, amount});
      }
    }
    order->first_share[literal + 1] = order->shares.size;
  }
}

/* The first key that the move changes, or DB_NONE. `change` is zero before and after. */
static uint32_t first_changed_key(const db_ties *order, const uint32_t *nogood, uint32_t length,
                                  int64_t *change) {
  const db_share *shares = order->shares.at;
  const uint32_t *first = order->first_share;
  for (uint32_t i = 0; i < 2 * length; i++)
    for (uint32_t s = first[nogood[i]]; s < first[nogood[i] + 1]; s++)
      change[shares[s].key] += i < length ? -shares[s].amount : shares[s].amount;
  uint32_t key = DB_NONE;
  for (uint32_t i = 0; i < 2 * length; i++)
    for (uint32_t s = first[nogood[i]]; s < first[nogood[i] + 1]; s++) {
      if (change[shares[s].key] && shares[s].key < key)
        key = shares[s].key;
      change[shares[s].key] = 0;
    }
  return key;
}

static void find_deciding(db_ties *order) {
  const db_nogoods *kept = order->result->kept;
  db_judge *judge = db_judge_new(order->pool, order->result->graph);
  int64_t *change = DB_NEW(order->pool, int64_t, order->result->order->keys.size);
  db_step steps[DB_MAX_LENGTH];
  for (uint32_t length = 1; length <= kept->longest; length++)
    for (uint32_t n = 0; n < kept->levels[length].count; n++) {
      const uint32_t *nogood = db_nogood_at(&kept->levels[length], n);
      uint32_t key = first_changed_key(order, nogood, length, change);
      if (key == DB_NONE || order->deciding[key])
        continue;
      db_nogood_steps(kept, length, n, steps);
      db_verdict verdict = db_judge_move(judge, steps, length);
      order->deciding[key] = verdict.impossible || verdict.objective.hi >= 0;
    }
}

db_ties db_find_ties(db_pool *pool, const db_result *result) {
  db_ties order = {pool,
                   result,
                   result->kept->literals,
                   .moved = DB_NEW(pool, bool, result->graph->variables.size),
                   .mapped = DB_NEW(pool, bool, result->graph->variables.size),
                   .deciding = DB_NEW(pool, bool, result->order->keys.size)};
  order.first_share =
      DB_NEW(pool, uint32_t, order.literals ? (size_t)order.literals->count + 1 : 0);
  DB_RESERVE(pool, order.shares, 1);
  order.by_mappings = !result->all_optima && find_mapped(&order);
  if (result->all_optima || !db_nogood_count(result->kept))
    return order;
  find_moved(&order);
  find_shares(&order);
  if (!order.by_mappings)
    find_deciding(&order);
  else if (order.shares.size)
    *order.deciding = true;
  return order;
}
