#include "check/check.h"

bool db_passes_ties(const db_checker *checker, uint32_t nogood) {
  const db_step *steps = db_stored_steps(checker, nogood);
  uint32_t length = checker->file->nogoods.at[nogood].length;
  if (checker->file->all_optima)
    return false;
  if (checker->file->order.present)
    return db_falls_in_order(checker->breaker, steps, length);
  return !db_judge_move(checker->judge, steps, length).impossible &&
         db_wins_tie(checker->analysis->order, checker->analysis->graph, checker->judge, steps,
                     length);
}

const db_step *db_outside_domain(const db_checker *checker, uint32_t nogood, bool witness) {
  const db_step *steps = db_stored_steps(checker, nogood);
  for (uint32_t i = 0; i < checker->file->nogoods.at[nogood].length; i++) {
    const db_variable *variable = &checker->analysis->graph->variables.at[steps[i].variable];
    const fz_variable *declared = &checker->analysis->model->variables.at[variable->flat];
    int64_t value = witness ? steps[i].to : steps[i].from;
    if (!db_set_has(variable->domain, value) ||
        (declared->bounded && !db_set_has(declared->domain, value)))
      return &steps[i];
  }
  return NULL;
}

static _Noreturn void refute(const db_checker *checker, uint32_t nogood, const char *why) {
  db_refute(checker, nogood, why, "");
}

static void require_modest_values(const db_checker *checker, uint32_t nogood) {
  const db_step *steps = db_stored_steps(checker, nogood);
  for (uint32_t i = 0; i < checker->file->nogoods.at[nogood].length; i++)
    if (!db_is_finite(db_point(steps[i].from)) || !db_is_finite(db_point(steps[i].to)))
      refute(checker, nogood, "it cannot be verified, as a value is too large");
}

static void check_with_judge(const db_checker *checker, uint32_t nogood) {
  const db_graph *graph = checker->analysis->graph;
  const db_step *stray = db_outside_domain(checker, nogood, true);
  if (stray)
    refute(checker, nogood, db_show_bad_value(checker, stray));
  db_verdict verdict = db_judge_move(checker->judge, db_stored_steps(checker, nogood),
                                     checker->file->nogoods.at[nogood].length);
  if (verdict.impossible)
    return;
  for (uint32_t i = 0; i < verdict.failed_count; i++)
    if (graph->conditions.at[verdict.failed[i]].term != graph->objective ||
        verdict.objective.hi <= 0)
      refute(checker, nogood,
             db_format(checker->pool, "the witness may be infeasible: it may break %s",
                       db_show_condition(checker, verdict.failed[i])));
  if (verdict.objective.hi > 0)
    refute(checker, nogood,
           verdict.objective.lo > 0 ? "the witness makes the objective worse"
                                    : "the witness may make the objective worse");
  if (verdict.objective.hi == 0 && !db_passes_ties(checker, nogood))
    refute(checker, nogood,
           db_format(checker->pool, "the witness %s the objective as it is, and %s",
                     verdict.objective.lo == 0 ? "leaves" : "may leave",
                     db_show_lost_tie(checker)));
}

void db_check(db_pool *pool, const db_result *analysis, const db_nogood_file *file,
              dombreak_check_request *request) {
  db_checker checker = {pool, analysis, file, db_judge_new(pool, analysis->graph),
                        db_tie_breaker_new(pool, &file->order)};
  uint64_t total = request->total = file->nogoods.size;
  uint64_t count = request->sample && request->sample < total ? request->sample : total;
  db_indices chosen = {0};
  for (uint64_t i = 0; i < count; i++) {
    uint32_t nogood = (uint32_t)((i * total + total / 2) / count);
    require_modest_values(&checker, nogood);
    if (db_outside_domain(&checker, nogood, false))
      continue; /* it forbids nothing */
    if (request->solve)
      DB_PUSH(pool, chosen, nogood);
    else
      check_with_judge(&checker, nogood);
  }
  if (chosen.size)
    db_check_with_solver(&checker, chosen.at, chosen.size, request);
  request->checked = count;
}
