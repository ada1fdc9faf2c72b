#include "check/check.h"

#include "core/model/from_flatzinc.h"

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

static uint32_t sample_size(const db_checker *checker, uint32_t total) {
  uint64_t wanted = checker->request->sample;
  return wanted && wanted < total ? (uint32_t)wanted : total;
}

static uint32_t sample_at(uint64_t place, uint32_t count, uint32_t total) {
  return (uint32_t)((place * total + total / 2) / count);
}

static void check_nogoods(const db_checker *checker) {
  uint32_t total = checker->file->nogoods.size, count = sample_size(checker, total);
  db_indices chosen = {0};
  for (uint32_t i = 0; i < count; i++) {
    uint32_t nogood = sample_at(i, count, total);
    require_modest_values(checker, nogood);
    if (db_outside_domain(checker, nogood, false))
      continue; /* it forbids nothing */
    if (checker->request->solve)
      DB_PUSH(checker->pool, chosen, nogood);
    else
      check_with_judge(checker, nogood);
  }
  if (chosen.size)
    db_check_with_solver(checker, chosen.at, chosen.size);
}

/* Only finitely many values may arise, or mappings could descend for ever and no optimum be first.
 */
static void require_an_end(const db_checker *checker, const db_stored_constraint *constraint) {
  for (uint32_t m = 0; m < constraint->says.mapping_count; m++)
    for (uint32_t i = 0; i < constraint->says.mappings[m].assignment_count; i++) {
      const db_assignment *next = &constraint->says.mappings[m].assignments[i];
      if (next->source != DB_NONE && (next->factor != 1 || next->offset) &&
          !db_is_finite(db_bounds(checker->model->algebra, next->variable)))
        db_refute_constraint(checker, constraint,
                             "it cannot be verified, as it shifts a variable without bounds", "");
    }
}

static void check_constraints(const db_checker *checker) {
  uint32_t total = checker->file->constraints.size, count = sample_size(checker, total);
  uint32_t *chosen = DB_NEW(checker->pool, uint32_t, count);
  for (uint32_t i = 0; i < count; i++) {
    chosen[i] = sample_at(i, count, total);
    require_an_end(checker, &checker->file->constraints.at[chosen[i]]);
  }
  if (count && checker->request->solve)
    db_check_constraints_with_solver(checker, chosen, count);
  else if (count)
    db_check_constraints_by_rules(checker, chosen, count);
}

static const char *counted(const db_checker *checker, uint32_t total, const char *noun) {
  uint32_t count = sample_size(checker, total);
  return db_format(checker->pool, "%s%u %s%s",
                   count < total ? db_format(checker->pool, "%u of ", count) : "", total, noun,
                   total == 1 ? "" : "s");
}

static const char *summary(const db_checker *checker) {
  const db_nogood_file *file = checker->file;
  const char *text = counted(checker, file->nogoods.size, "nogood");
  if (file->constraints.size)
    text = db_format(checker->pool, "%s and %s of symmetries and exchanges", text,
                     counted(checker, file->constraints.size, "constraint"));
  return checker->set_aside_count
             ? db_format(checker->pool, "%s, which imply %u of the model's own,", text,
                         checker->set_aside_count)
             : text;
}

const char *db_check(db_pool *pool, const db_result *loaded, const char *name, db_text text,
                     dombreak_check_request *request) {
  db_result analysis = {loaded->model, loaded->names, .source = loaded->source};
  db_checker checker = {pool, &analysis, .request = request};
  db_file_reader *reader = db_open_nogood_file(pool, &analysis, name, text);
  if (db_has_mappings(reader)) {
    db_analyse_for_mappings(&checker, &analysis, db_read_grounds(reader));
  } else {
    analysis.graph = db_graph_from_flatzinc(pool, analysis.model);
    analysis.order = db_order_new(pool, analysis.graph);
  }
  db_nogood_file file =
      db_read_nogood_file(reader, &analysis, checker.model ? checker.model->algebra : NULL);
  db_release(text.bytes);
  checker.file = &file;
  checker.judge = db_judge_new(pool, analysis.graph);
  checker.breaker = db_tie_breaker_new(pool, &file.order);
  request->total = file.nogoods.size;
  if (checker.model)
    check_constraints(&checker);
  check_nogoods(&checker);
  request->checked = sample_size(&checker, file.nogoods.size);
  return summary(&checker);
}
