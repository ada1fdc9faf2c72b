#include "core/rules/judge.h"

#include "core/rules/rules.h"

struct db_judge {
  db_pool *pool;
  const db_graph *graph;
  db_scene scene;
  uint32_t *slot;
  DB_VECTOR(db_change) changes;
  db_indices above; /* the terms that depend on the scope */
  db_indices positions, failed, touched;
  int64_t *before, *after; /* by term, for those of one variable */
};

db_judge *db_judge_new(db_pool *pool, const db_graph *graph) {
  db_judge *judge = DB_NEW(pool, db_judge, 1);
  judge->pool = pool;
  judge->graph = graph;
  judge->slot = DB_NEW(pool, uint32_t, graph->terms.size);
  judge->scene = db_scene_new(pool, graph, judge->slot);
  judge->before = DB_NEW(pool, int64_t, graph->terms.size);
  judge->after = DB_NEW(pool, int64_t, graph->terms.size);
  return judge;
}

static void reach(db_judge *judge, db_id id) {
  if (!judge->slot[id]) {
    DB_PUSH(judge->pool, judge->above, id);
    judge->slot[id] = judge->above.size;
  }
}

static void collect_terms(db_judge *judge, const db_step *steps, uint32_t length) {
  const db_graph *graph = judge->graph;
  for (uint32_t i = 0; i < judge->above.size; i++)
    judge->slot[judge->above.at[i]] = 0;
  judge->above.size = 0;
  for (uint32_t i = 0; i < length; i++) {
    reach(judge, graph->variables.at[steps[i].variable].term);
    db_evaluate_unary(graph, steps[i].variable, steps[i].from, judge->before);
    db_evaluate_unary(graph, steps[i].variable, steps[i].to, judge->after);
  }
  for (uint32_t i = 0; i < judge->above.size; i++) {
    db_id id = judge->above.at[i];
    DB_EACH(user, graph->users, id) {
      reach(judge, *user);
    }
  }
  db_sort(judge->above.at, judge->above.size, sizeof(db_id), db_compare_indices);
  DB_RESERVE(judge->pool, judge->changes, judge->above.size + 1);
  judge->scene.changes = judge->changes.at;
}

static db_change change_of(db_judge *judge, db_id id) {
  const db_term *term = &judge->graph->terms.at[id];
  if (term->support != DB_MANY && judge->before[id] != DB_UNKNOWN && judge->after[id] != DB_UNKNOWN)
    return db_exact_change(judge->before[id], judge->after[id]);
  judge->positions.size = 0;
  for (uint32_t i = 0; i < term->arity; i++)
    if (judge->slot[term->args[i]])
      DB_PUSH(judge->pool, judge->positions, i);
  judge->scene.term = term;
  judge->scene.touched = judge->positions.at;
  judge->scene.touched_count = judge->positions.size;
  return db_apply_rule(&judge->scene);
}

db_verdict db_judge_move(db_judge *judge, const db_step *steps, uint32_t length) {
  collect_terms(judge, steps, length);
  judge->failed.size = judge->touched.size = 0;
  for (uint32_t i = 0; i < judge->above.size; i++) {
    db_id id = judge->above.at[i];
    const db_term *term = &judge->graph->terms.at[id];
    db_change change = change_of(judge, id);
    db_outcome outcome = db_conclude(judge->graph, term, &change);
    if (outcome == DB_IMPOSSIBLE)
      return (db_verdict){.impossible = true};
    judge->changes.at[judge->slot[id]] = change;
    if (term->condition != DB_NONE)
      DB_PUSH(judge->pool, judge->touched, term->condition);
    if (outcome == DB_MAY_FAIL)
      DB_PUSH(judge->pool, judge->failed, term->condition);
  }
  return (db_verdict){false,
                      judge->failed.at,
                      judge->failed.size,
                      judge->touched.at,
                      judge->touched.size,
                      db_judge_change(judge, judge->graph->objective).delta};
}

db_change db_judge_change(const db_judge *judge, db_id term) {
  return db_change_of(&judge->scene, term);
}
