/* Applies the rules to every term above a move's scope, arguments before their users. A term of
 * one variable is evaluated; any other gets bounds from those of its arguments. For x := 1, y := 0
 * from x = 0, y = 1, the sum 2x + 3y + z changes by -1 whatever z is, so an upper bound on it holds
 * afterwards. If no condition may fail, the state after the move is a solution, by induction from
 * the variables upwards. */
#include "core/rules/judge.h"

#include "core/rules/rules.h"

#include <assert.h>

/* One argument that the move touches, in its user's list. */
typedef struct {
  uint32_t position, next;
} link;

struct db_judge {
  db_pool *pool;
  const db_graph *graph;
  db_scene scene;
  uint32_t *slot;        /* by term: the place of its change, or 0 */
  uint32_t *last_link;   /* by term, or 0 */
  uint32_t *position_of; /* beside the graph's `users`: the term's place among their arguments */
  DB_VECTOR(db_change) changes;
  DB_VECTOR(link) links;
  db_indices above; /* the terms that depend on the scope */
  db_indices positions, failed, touched;
  int64_t *before, *after; /* by term, for those of one variable */
};

db_judge *db_judge_new(db_pool *pool, const db_graph *graph) {
  uint32_t count = graph->terms.size;
  db_judge *judge = DB_NEW(pool, db_judge, 1);
  *judge = (db_judge){pool,
                      graph,
                      .slot = DB_NEW(pool, uint32_t, count),
                      .last_link = DB_NEW(pool, uint32_t, count),
                      .position_of = DB_NEW(pool, uint32_t, graph->users.first[count]),
                      .before = DB_NEW(pool, int64_t, count),
                      .after = DB_NEW(pool, int64_t, count)};
  judge->scene = db_scene_new(pool, graph, judge->slot);
  uint32_t *next_use = db_copy(pool, graph->users.first, count, sizeof *next_use);
  for (db_id id = 0; id < count; id++)
    for (uint32_t i = 0; i < graph->terms.at[id].arity; i++) {
      uint32_t use = next_use[graph->terms.at[id].args[i]]++;
      assert(graph->users.items[use] == id);
      judge->position_of[use] = i;
    }
  return judge;
}

static void reach(db_judge *judge, db_id id) {
  if (!judge->slot[id]) {
    DB_PUSH(judge->pool, judge->above, id);
    judge->slot[id] = judge->above.size;
    judge->last_link[id] = 0;
  }
}

static void collect_terms(db_judge *judge, const db_step *steps, uint32_t length) {
  const db_graph *graph = judge->graph;
  for (uint32_t i = 0; i < judge->above.size; i++)
    judge->slot[judge->above.at[i]] = 0;
  judge->above.size = judge->links.size = 0;
  DB_PUSH(judge->pool, judge->links, (link){0});
  for (uint32_t i = 0; i < length; i++) {
    assert(!judge->slot[graph->variables.at[steps[i].variable].term]);
    reach(judge, graph->variables.at[steps[i].variable].term);
    db_evaluate_unary(graph, steps[i].variable, steps[i].from, judge->before);
    db_evaluate_unary(graph, steps[i].variable, steps[i].to, judge->after);
  }
  for (uint32_t i = 0; i < judge->above.size; i++) {
    db_id id = judge->above.at[i];
    DB_EACH(user, graph->users, id) {
      reach(judge, *user);
      DB_PUSH(judge->pool, judge->links,
              (link){judge->position_of[user - graph->users.items], judge->last_link[*user]});
      judge->last_link[*user] = judge->links.size - 1;
    }
  }
  db_sort(judge->above.at, judge->above.size, sizeof(db_id), db_compare_indices);
  DB_RESERVE(judge->pool, judge->changes, judge->above.size + 1);
  DB_RESERVE(judge->pool, judge->positions, judge->links.size);
  judge->scene.changes = judge->changes.at;
}

static db_change change_of(db_judge *judge, db_id id) {
  const db_term *term = &judge->graph->terms.at[id];
  if (term->support != DB_MANY && judge->before[id] != DB_UNKNOWN && judge->after[id] != DB_UNKNOWN)
    return db_exact_change(judge->before[id], judge->after[id]);
  judge->scene.term = term;
  judge->scene.touched = judge->positions.at;
  judge->scene.touched_count = 0;
  for (uint32_t next = judge->last_link[id]; next; next = judge->links.at[next].next)
    judge->positions.at[judge->scene.touched_count++] = judge->links.at[next].position;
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

uint64_t db_judge_effort(const db_judge *judge) {
  return judge->above.size + judge->links.size / 4;
}
