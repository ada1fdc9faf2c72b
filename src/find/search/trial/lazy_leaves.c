#include "find/search/trial/trial.h"

enum { FEW_VALUES = 4 };

typedef enum {
  LOUD,  /* its range can matter even if it does not change */
  QUIET, /* it matters only if it changes */
  BLIND  /* only the amount of its change matters, and that ignores its arguments' ranges */
} loudness;

static bool condition_reads_range(const db_layout *layout, db_id id, uint32_t length) {
  if (layout->group_of[id] == DB_NONE)
    return false;
  const db_term *sum = &layout->graph->terms.at[id];
  const db_condition *condition = &layout->graph->conditions.at[sum->condition];
  db_range limits = db_set_hull(condition->allowed);
  return condition->allowed.count > 1 ||
         (!condition->no_rise && limits.hi < DB_INFINITY &&
          db_within_reach(sum->derived.hi - limits.hi, layout->max_effect[id], length)) ||
         (!condition->no_fall && limits.lo > -DB_INFINITY &&
          db_within_reach(limits.lo - sum->derived.lo, layout->max_effect[id], length));
}

static loudness loudness_of(const db_layout *layout, const uint8_t *levels, db_id id,
                            uint32_t length) {
  const db_term *terms = layout->graph->terms.at;
  loudness level = terms[id].tame && !condition_reads_range(layout, id, length) ? BLIND : QUIET;
  for (uint32_t e = layout->first_edge[id]; e < layout->first_edge[id + 1]; e++) {
    db_id user = layout->edges[e].user;
    if (levels[user] == BLIND)
      continue;
    if (levels[user] == LOUD || terms[user].arity > 1)
      return LOUD;
    level = QUIET;
  }
  return level;
}

static bool can_wait(const db_layout *layout, const uint8_t *levels, db_id leaf) {
  for (uint32_t e = layout->first_edge[leaf]; e < layout->first_edge[leaf + 1]; e++)
    if (levels[layout->edges[e].user] == LOUD)
      return false;
  return true;
}

db_lazy_leaves *db_lazy_leaves_new(db_pool *pool, const db_layout *layout, uint32_t length,
                                   bool lazy) {
  const db_graph *graph = layout->graph;
  const db_leaves *leaves = layout->leaves;
  db_lazy_leaves *result = DB_NEW(pool, db_lazy_leaves, 1);
  result->first = DB_NEW(pool, uint32_t, (size_t)graph->variables.size + 1);
  result->asks = DB_NEW(pool, bool, graph->terms.size);
  uint8_t *levels = DB_NEW(pool, uint8_t, graph->terms.size);
  for (db_id id = graph->terms.size; id-- > 0;)
    if (layout->is_nested[id])
      levels[id] = (uint8_t)loudness_of(layout, levels, id, length);
  db_pairs eager = {0};
  DB_RESERVE(pool, result->waiting, 1);
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    for (uint32_t leaf = leaves->first[v]; leaf < leaves->first[v + 1]; leaf++) {
      db_id id = leaves->leaves.at[leaf].term;
      if (layout->first_edge[id] == layout->first_edge[id + 1])
        continue;
      if (!lazy || db_value_count(layout->literals, v) <= FEW_VALUES ||
          !can_wait(layout, levels, id)) {
        DB_PUSH(pool, eager, (db_pair){v, leaf});
        continue;
      }
      for (uint32_t e = layout->first_edge[id]; e < layout->first_edge[id + 1]; e++) {
        db_id user = layout->edges[e].user;
        if (levels[user] == QUIET) {
          DB_PUSH(pool, result->waiting, (db_pair){user, leaf});
          result->asks[user] = true;
        }
      }
    }
    result->first[v + 1] = result->waiting.size;
    db_sort(result->waiting.at + result->first[v], result->first[v + 1] - result->first[v],
            sizeof(db_pair), db_compare_pairs);
  }
  result->eager = db_lists_from(pool, &eager, graph->variables.size);
  db_release(levels);
  return result;
}
