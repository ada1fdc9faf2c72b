/* A nogood may stand if its move turns every solution that contains it into an earlier solution,
 * since the first optimum then does not contain it. That takes four things: the new values lie in
 * their domains, no condition may fail, the objective cannot rise, and where it may stay the move
 * wins the tie. Taking an item for one that is heavier and worth less has all four. */
#include "certify/moves.h"

db_move_certifier db_move_certifier_new(db_pool *pool, const db_result *result) {
  return (db_move_certifier){result->model, result->graph, db_judge_new(pool, result->graph),
                             result->all_optima ? NULL : result->order, NULL};
}

/* The graph keeps constraints on one variable in its domain, and not as conditions. */
const db_step *db_outside_domain(const db_move_certifier *certifier, const db_step *steps,
                                 uint32_t length, bool witness) {
  for (const db_step *step = steps; step < steps + length; step++) {
    const db_variable *variable = &certifier->graph->variables.at[step->variable];
    const fz_variable *declared = &certifier->model->variables.at[variable->flat];
    int64_t value = witness ? step->to : step->from;
    if (!db_set_has(variable->domain, value) ||
        (declared->bounded && !db_set_has(declared->domain, value)))
      return step;
  }
  return NULL;
}

/* For the move that was just judged. */
static bool wins_tie(const db_move_certifier *certifier, const db_step *steps, uint32_t length) {
  return certifier->order &&
         (certifier->stated
              ? db_falls_in_order(certifier->stated, steps, length)
              : db_wins_tie(certifier->order, certifier->graph, certifier->judge, steps, length));
}

bool db_passes_ties(const db_move_certifier *certifier, const db_step *steps, uint32_t length) {
  return (certifier->stated || !db_judge_move(certifier->judge, steps, length).impossible) &&
         wins_tie(certifier, steps, length);
}

db_ruling db_certify_move(const db_move_certifier *certifier, const db_step *steps,
                          uint32_t length) {
  if (db_outside_domain(certifier, steps, length, false))
    return (db_ruling){.kind = DB_VACUOUS};
  if (db_outside_domain(certifier, steps, length, true))
    return (db_ruling){.kind = DB_STRAYS};
  db_verdict verdict = db_judge_move(certifier->judge, steps, length);
  if (verdict.impossible)
    return (db_ruling){.kind = DB_VACUOUS};
  const db_graph *graph = certifier->graph;
  bool rises = verdict.objective.hi > 0;
  for (uint32_t i = 0; i < verdict.failed_count; i++)
    if (!rises || graph->conditions.at[verdict.failed[i]].term != graph->objective)
      return (db_ruling){DB_MAY_BREAK, verdict.failed[i], verdict.objective};
  bool earlier = verdict.objective.hi < 0 || (!rises && wins_tie(certifier, steps, length));
  return (db_ruling){earlier ? DB_VALID
                     : rises ? DB_MAY_WORSEN
                             : DB_MAY_TIE,
                     DB_NONE, verdict.objective};
}
