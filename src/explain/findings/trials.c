#include "explain/findings/trials.h"

enum { COST_PER_TERM = 8 };

db_trials *db_trials_new(db_pool *pool, const db_graph *graph) {
  return DB_MAKE(pool, db_trials, pool, graph, db_judge_new(pool, graph),
                 .cost = DB_NEW(pool, uint64_t, graph->variables.size),
                 .visitor = db_new_nones(pool, graph->terms.size));
}

uint64_t db_trial_cost(db_trials *trials, uint32_t variable) {
  const db_graph *graph = trials->graph;
  if (!trials->cost[variable])
    DB_PUSH(trials->pool, trials->stack, graph->variables.at[variable].term);
  while (trials->stack.size) {
    db_id term = trials->stack.at[--trials->stack.size];
    trials->cost[variable] += COST_PER_TERM + (uint64_t)graph->terms.at[term].arity;
    DB_EACH(user, graph->users, term) {
      if (trials->visitor[*user] != variable)
        DB_PUSH(trials->pool, trials->stack, *user);
      trials->visitor[*user] = variable;
    }
  }
  return trials->cost[variable];
}
