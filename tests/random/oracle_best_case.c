#include "find/search/layout/best_case.h"
#include "random/oracle.h"

static uint32_t draw_move(const db_layout *layout, dice *dice, uint32_t most, db_step *steps) {
  const db_literals *literals = layout->literals;
  uint32_t length = 0, count = layout->graph->variables.size, start = below(dice, count);
  for (uint32_t i = 0; i < count && length < most; i++) {
    uint32_t v = (start + i) % count;
    if (!layout->searched[v] || chance(dice, 30))
      continue;
    const int64_t *values = literals->value + literals->first[v];
    int64_t from = values[below(dice, db_value_count(literals, v))];
    int64_t to = values[below(dice, db_value_count(literals, v))];
    steps[length++] = (db_step){v, from, chance(dice, 30) ? from : to};
  }
  return length;
}

/* Past a condition that fails, the judge's bounds mean nothing. */
static bool judge_lawful(db_judge *judge, const db_graph *graph, const db_step *steps,
                         uint32_t length) {
  db_verdict verdict = db_judge_move(judge, steps, length);
  bool lawful = !verdict.impossible;
  for (uint32_t i = 0; lawful && i < verdict.failed_count; i++)
    lawful = !db_list_size(graph->users, graph->conditions.at[verdict.failed[i]].term);
  return lawful;
}

static void check_move(db_pool *pool, const db_result *result, const db_best_case *best,
                       db_judge *const *judges, const db_step *steps, uint32_t length) {
  const db_graph *graph = result->graph;
  db_step changes[DB_MAX_LENGTH];
  uint32_t changed = 0;
  for (uint32_t i = 0; i < length; i++)
    if (steps[i].from != steps[i].to)
      changes[changed++] = steps[i];
  if (!judge_lawful(judges[0], graph, steps, length))
    return;
  bool comparable = judge_lawful(judges[1], graph, changes, changed);
  for (db_id id = 0; id < graph->terms.size; id++) {
    if (!best->layout->is_nested[id] || !db_list_size(graph->users, id))
      continue;
    db_change change = db_judge_change(judges[0], id), hope = best->of[id];
    const char *fault = NULL;
    if (!db_within(hope.before, change.before) || !db_within(hope.after, change.after) ||
        !db_within(hope.delta, change.delta))
      fault = "the judge does better";
    if (comparable && best->blind[id] &&
        !db_same(change.delta, db_judge_change(judges[1], id).delta))
      fault = "context matters";
    if (fault)
      db_fail(pool, DOMBREAK_REFUTED, "best case: %s on term %u (operator %d) for %s", fault, id,
              graph->terms.at[id].op, show_move(pool, result, steps, length));
  }
}

void check_best_case(db_pool *pool, const db_result *result, dice *dice, uint32_t count) {
  if (!result->graph->variables.size)
    return;
  const db_layout *layout =
      db_layout_new(pool, result->graph, result->order, result->found->literals);
  db_best_case best = db_best_case_new(pool, layout, (uint32_t)between(dice, 1, 4));
  db_judge *judges[] = {db_judge_new(pool, result->graph), db_judge_new(pool, result->graph)};
  for (; count > 0; count--) {
    db_step steps[DB_MAX_LENGTH];
    check_move(pool, result, &best, judges, steps, draw_move(layout, dice, best.length, steps));
  }
}
