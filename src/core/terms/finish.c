/* Finishes a graph. Going upwards, a term's range follows from its arguments' and is then cut by
 * its own condition. So a range holds in every solution, and leans only on conditions at or below
 * its term. A bound that the arguments' ranges prove can therefore be dropped without circular
 * reasoning. Terms that nothing needs are dropped too, and the rest keep their sequence.
 *
 * For example, the conditions x <= 2 and y <= 3 stay, and x + y <= 5 goes. */
#include "core/terms/builder.h"

#include <assert.h>

typedef struct {
  int64_t reach;
  db_id term;
} ranked;

static int by_reach(const void *left, const void *right) {
  const ranked *a = left, *b = right;
  return a->reach != b->reach ? DB_COMPARE(b->reach, a->reach) : DB_COMPARE(a->term, b->term);
}

static void sort_extremum(db_pool *scratch, const db_term *terms, db_term *term) {
  ranked *order = DB_NEW(scratch, ranked, term->arity);
  for (uint32_t i = 0; i < term->arity; i++) {
    db_range range = terms[term->args[i]].range;
    order[i] = (ranked){term->op == DB_MAX ? range.hi : -range.lo, term->args[i]};
  }
  db_sort(order, term->arity, sizeof *order, by_reach);
  for (uint32_t i = 0; i < term->arity; i++)
    ((db_id *)term->args)[i] = order[i].term;
  db_release(order);
}

/* Returns whether the condition still asks for anything. */
static bool apply_condition(db_builder *builder, db_term *term, db_condition *condition) {
  db_set set = db_set_meet(builder->scratch, condition->allowed, (db_set){&term->derived, 1});
  if (!set.count) /* there is no solution to lose */
    set = (db_set){&term->derived, 1};
  term->range = db_set_hull(set);
  condition->allowed = db_opened(builder->pool, set, term->derived);
  return condition->no_rise || condition->no_fall ||
         !db_same(condition->allowed.ranges[0], DB_EVERYTHING);
}

static void narrow_ranges(db_builder *builder) {
  db_graph *graph = builder->graph;
  for (db_id id = 0; id < graph->terms.size; id++) {
    db_term *term = &graph->terms.at[id];
    term->range = term->derived = db_derive_range(graph->terms.at, term);
    term->tame = term->op == DB_SUM && db_sum_is_tame(graph->terms.at, term);
    if (term->condition != DB_NONE &&
        !apply_condition(builder, term, &graph->conditions.at[term->condition]))
      term->condition = DB_NONE;
  }
}

/* New ids for the variables and for all that a condition, a global or the objective needs. */
static db_id *number_live_terms(db_pool *scratch, const db_graph *graph) {
  db_id *renamed = db_new_nones(scratch, graph->terms.size);
  renamed[graph->objective] = 0;
  for (uint32_t i = 0; i < graph->global_terms.size; i++)
    renamed[graph->global_terms.at[i]] = 0;
  for (db_id id = graph->terms.size; id-- > 0;) {
    const db_term *term = &graph->terms.at[id];
    if (term->op == DB_VARIABLE || term->condition != DB_NONE)
      renamed[id] = 0;
    for (uint32_t i = 0; renamed[id] == 0 && i < term->arity; i++)
      renamed[term->args[i]] = 0;
  }
  for (db_id id = 0, live = 0; id < graph->terms.size; id++)
    if (renamed[id] == 0)
      renamed[id] = live++;
  return renamed;
}

static void drop_idle(db_pool *scratch, db_graph *graph) {
  const db_id *renamed = number_live_terms(scratch, graph);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < graph->conditions.size; i++) {
    db_condition condition = graph->conditions.at[i];
    db_term *term = &graph->terms.at[condition.term];
    if (term->condition == DB_NONE)
      continue;
    term->condition = kept;
    condition.term = renamed[condition.term];
    graph->conditions.at[kept++] = condition;
  }
  graph->conditions.size = kept;
  kept = 0;
  for (db_id id = 0; id < graph->terms.size; id++) {
    db_term term = graph->terms.at[id];
    if (renamed[id] == DB_NONE)
      continue;
    for (uint32_t i = 0; i < term.arity; i++)
      ((db_id *)term.args)[i] = renamed[term.args[i]];
    graph->terms.at[kept++] = term;
  }
  graph->terms.size = kept;
  graph->objective = renamed[graph->objective];
  for (uint32_t i = 0; i < graph->global_terms.size; i++)
    graph->global_terms.at[i] = renamed[graph->global_terms.at[i]];
  for (uint32_t i = 0; i < graph->variables.size; i++)
    graph->variables.at[i].term = renamed[graph->variables.at[i].term];
}

db_graph *db_finish_graph(db_builder *builder) {
  assert(!builder->addends.size && !builder->args.size); /* all that was begun has been ended */
  db_graph *graph = builder->graph;
  db_pool *scratch = builder->scratch;
  narrow_ranges(builder);
  drop_idle(scratch, graph);
  db_pairs uses = {0}, unary = {0};
  for (db_id id = 0; id < graph->terms.size; id++) {
    db_term *term = &graph->terms.at[id];
    if (term->op == DB_MIN || term->op == DB_MAX)
      sort_extremum(scratch, graph->terms.at, term);
    assert(term->condition == DB_NONE || graph->conditions.at[term->condition].term == id);
    for (uint32_t i = 0; i < term->arity; i++) {
      assert(term->args[i] < id);
      DB_PUSH(scratch, uses, (db_pair){term->args[i], id});
    }
    if (term->support < DB_MANY)
      DB_PUSH(scratch, unary, (db_pair){term->support, id});
  }
  graph->users = db_lists_from(builder->pool, &uses, graph->terms.size);
  graph->unary_terms = db_lists_from(builder->pool, &unary, graph->variables.size);
  db_pool_free(scratch);
  return graph;
}
