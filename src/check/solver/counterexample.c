/* Works out what is wrong with a nogood, in the solution that a solver finds. */
#include "check/solver/question.h"

static int64_t *evaluate_all(const db_checker *checker, const int64_t *values) {
  const db_graph *graph = checker->analysis->graph;
  int64_t *terms = DB_NEW(checker->pool, int64_t, graph->terms.size);
  for (db_id id = 0; id < graph->terms.size; id++) {
    const db_term *term = &graph->terms.at[id];
    terms[id] = term->op == DB_VARIABLE ? values[term->support] : db_evaluate(term, terms);
  }
  return terms;
}

static const char *find_fault(const db_checker *checker, uint32_t nogood, const int64_t *values) {
  const db_graph *graph = checker->analysis->graph;
  db_pool *pool = checker->pool;
  const db_step *stray = db_stray_step(checker, nogood, true);
  if (stray)
    return db_show_bad_value(checker, stray);
  int64_t *image = db_copy(pool, values, graph->variables.size, sizeof *values);
  const db_step *steps = db_stored_steps(checker, nogood);
  for (uint32_t i = 0; i < checker->file->nogoods.at[nogood].length; i++)
    image[steps[i].variable] = steps[i].to;
  const int64_t *before = evaluate_all(checker, values), *after = evaluate_all(checker, image);
  for (db_id id = 0; id < graph->terms.size; id++) {
    uint32_t c = graph->terms.at[id].condition;
    if (c != DB_NONE && !db_set_has(graph->conditions.at[c].allowed, after[id]))
      return db_format(pool, "the witness is infeasible: it breaks %s",
                       db_show_condition(checker, c));
  }
  if (after[graph->objective] > before[graph->objective])
    return "the witness makes the objective worse";
  if (after[graph->objective] == before[graph->objective] &&
      !db_nogood_passes_ties(checker, nogood))
    return db_format(pool, "the witness leaves the objective as it is, and %s",
                     db_show_lost_tie(checker));
  for (uint32_t c = 0; c < graph->conditions.size; c++) {
    const db_condition *condition = &graph->conditions.at[c];
    int sign = DB_COMPARE(after[condition->term], before[condition->term]);
    if (sign > 0 ? condition->no_rise : sign < 0 && condition->no_fall)
      return db_format(pool, "it cannot be verified: the witness changes an argument of %s",
                       db_show_condition(checker, c));
  }
  db_fail(pool, DOMBREAK_BAD_INPUT, "the solver's answer for nogood %u is no counterexample",
          nogood + 1);
}

void db_check_with_solver(const db_checker *checker, const uint32_t *nogoods, uint32_t count) {
  db_draft *draft = db_draft_new(checker->pool);
  for (uint32_t done = 0, asked; done < count; done += asked) {
    asked = db_write_question(checker, draft->sink, nogoods + done, count - done);
    db_answer answer = db_ask_solver(checker, draft, asked);
    uint32_t nogood = nogoods[done + answer.place];
    if (answer.values)
      db_refute(checker, nogood, find_fault(checker, nogood, answer.values),
                db_show_answer(checker, answer));
  }
}
