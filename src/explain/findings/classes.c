#include "explain/findings/families.h"

#include "base/partition.h"

enum { MOST_PAIRS = 45 }; /* all that ten values have */

typedef enum { SWAP_IMPOSSIBLE, SWAP_FREE, SWAP_MATTERS } swap_outcome;

static swap_outcome try_swap(db_trials *trials, uint32_t a, uint32_t b, int64_t of_a,
                             int64_t of_b) {
  const db_step steps[] = {{a, of_a, of_b}, {b, of_b, of_a}};
  db_verdict verdict = db_judge_move(trials->judge, steps, 2);
  if (verdict.impossible)
    return SWAP_IMPOSSIBLE;
  return !verdict.failed_count && db_is_zero(verdict.objective) ? SWAP_FREE : SWAP_MATTERS;
}

/* Tries pairs of values, evenly spread, for as long as `share` and the work left allow. */
static bool swaps_freely(const db_forms *forms, db_trials *trials, db_comparison order,
                         uint64_t share, uint64_t *spent) {
  if (!db_same_values(forms, order.left, order.right))
    return false;
  uint32_t a = trials->graph->variable_of_flat[order.left];
  uint32_t b = trials->graph->variable_of_flat[order.right];
  db_values values = db_values_of(forms, order.left);
  uint64_t cost = 2 * (db_trial_cost(trials, a) + db_trial_cost(trials, b));
  uint64_t pairs = (uint64_t)values.count * (values.count - 1) / 2;
  uint64_t tries =
      (uint64_t)db_min(db_min((int64_t)pairs, MOST_PAIRS), (int64_t)(share / cost) + 1);
  bool swapped = false;
  for (uint64_t i = 0, high = 1; i < tries; i++) {
    uint64_t pair = (2 * i + 1) * pairs / (2 * tries);
    while (high * (high + 1) / 2 <= pair)
      high++;
    int64_t one = values.at[pair - high * (high - 1) / 2], other = values.at[high];
    *spent += cost;
    swap_outcome there = try_swap(trials, a, b, one, other);
    if (there == SWAP_MATTERS || there != try_swap(trials, a, b, other, one))
      return false;
    swapped |= there == SWAP_FREE;
  }
  return swapped;
}

typedef struct {
  uint32_t size, root, edge;
} placed_edge;

static int by_class(const void *left, const void *right) {
  const placed_edge *a = left, *b = right;
  if (a->size != b->size)
    return DB_COMPARE(b->size, a->size);
  return a->root != b->root ? DB_COMPARE(a->root, b->root) : DB_COMPARE(a->edge, b->edge);
}

db_family db_find_classes(db_pool *pool, db_ranking *ranking, db_trials *trials) {
  uint32_t *parent = db_partition_new(pool, ranking->nodes.size);
  uint32_t *size = DB_NEW(pool, uint32_t, ranking->nodes.size);
  DB_VECTOR(placed_edge) links = {0};
  uint64_t spent = 0;
  for (uint32_t i = 0; i < ranking->edges.size && spent < 4 * (uint64_t)DB_TRIAL_BUDGET; i++) {
    db_edge *edge = &ranking->edges.at[i];
    db_comparison order;
    edge->interchangeable =
        db_as_comparison(ranking->forms, edge->constraint, &order) &&
        swaps_freely(ranking->forms, trials, order, DB_TRIAL_BUDGET / ranking->edges.size, &spent);
    if (!edge->interchangeable)
      continue;
    uint32_t root = db_part_of(parent, edge->from);
    parent[db_part_of(parent, edge->to)] = root;
    DB_PUSH(pool, links, (placed_edge){.edge = i});
  }
  DB_FOR(link, links) {
    link->root = db_part_of(parent, ranking->edges.at[link->edge].from);
    size[link->root]++;
  }
  DB_FOR(link, links)
    link->size = size[link->root];
  DB_SORT(links, by_class);

  db_family family = {.kind = DB_INTERCHANGEABLE, .length = 2};
  for (uint32_t i = 0; i < links.size; i++) {
    if (!i || links.at[i].root != links.at[i - 1].root)
      DB_PUSH(pool, family.starts, i);
    DB_PUSH(pool, family.members, ranking->edges.at[links.at[i].edge].constraint);
  }
  DB_PUSH(pool, family.starts, links.size);
  return family;
}
