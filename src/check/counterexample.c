/* Puts questions to a solver, and works out what is wrong with the solution that it finds. */
#include "check/question.h"

#include <stdlib.h>
#include <string.h>

enum { SHOWN_BYTES = 1200 /* a failure's message has a limit */ };

typedef struct {
  db_pool *pool;
  DB_VECTOR(char) bytes;
} buffer;

static int append(void *user, const char *bytes, size_t size) {
  buffer *to = user;
  DB_RESERVE(to->pool, to->bytes, to->bytes.size + size + 1);
  memcpy(to->bytes.at + to->bytes.size, bytes, size);
  to->bytes.size += (uint32_t)size;
  to->bytes.at[to->bytes.size] = 0;
  return 0;
}

static _Noreturn void no_answer(const db_checker *checker) {
  db_fail(checker->pool, DOMBREAK_BAD_INPUT,
          "the solver neither found a counterexample nor proved that there is none");
}

static int64_t read_number(const db_checker *checker, const char **at) {
  char *end;
  int64_t value = strtoll(*at, &end, 10);
  if (end == *at)
    no_answer(checker);
  *at = end;
  return value;
}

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
  const db_step *stray = db_outside_domain(checker, nogood, true);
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
  if (after[graph->objective] == before[graph->objective] && !db_passes_ties(checker, nogood))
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

static const char *show_solution(const db_checker *checker, const int64_t *values) {
  const db_result *analysis = checker->analysis;
  const char *shown = "";
  uint32_t unshown = 0;
  for (uint32_t flat = 0; flat < analysis->model->variables.size; flat++) {
    uint32_t variable = analysis->graph->variable_of_flat[flat];
    if (variable == DB_NONE || !db_variable_name(analysis->names, flat))
      continue;
    if (strlen(shown) > SHOWN_BYTES)
      unshown++;
    else
      shown = db_format(checker->pool, "%s%s%s", shown, *shown ? ", " : "",
                        db_show_assignment(checker, variable, values[variable]));
  }
  return unshown ? db_format(checker->pool, "%s, and %u more", shown, unshown) : shown;
}

/* The last solution is the one with the earliest nogood. */
static void read_answer(const db_checker *checker, const char *answer, const uint32_t *nogoods,
                        uint32_t count) {
  const char *last = NULL;
  for (const char *at = answer; (at = strstr(at, DB_ANSWER_MARK));)
    last = at += strlen(DB_ANSWER_MARK);
  if (!last && strstr(answer, "=====UNSATISFIABLE====="))
    return;
  int64_t place = last ? read_number(checker, &last) : 0;
  if (place < 1 || place > count)
    no_answer(checker);
  uint32_t width = checker->analysis->graph->variables.size, nogood = nogoods[place - 1];
  int64_t *values = DB_NEW(checker->pool, int64_t, width);
  for (uint32_t v = 0; v < width; v++)
    values[v] = read_number(checker, &last);
  uint32_t untested = db_count_left_out(checker->pool, checker->analysis).opaque;
  const char *caveat =
      untested ? db_format(checker->pool, "\n  (the solver was not given %u opaque constraint%s)",
                           untested, untested == 1 ? "" : "s")
               : "";
  db_refute(
      checker, nogood, find_fault(checker, nogood, values),
      db_format(checker->pool, "\n  solution:  %s%s", show_solution(checker, values), caveat));
}

void db_check_with_solver(const db_checker *checker, const uint32_t *nogoods, uint32_t count,
                          const dombreak_check_request *request) {
  buffer model = {.pool = checker->pool};
  db_sink *sink = db_sink_new(checker->pool, append, &model);
  for (uint32_t done = 0, asked; done < count; done += asked) {
    model.bytes.size = 0;
    asked = db_write_question(checker, sink, nogoods + done, count - done);
    db_flush(sink);
    const char *answer = request->solve(request->user, model.bytes.at, model.bytes.size);
    if (!answer)
      db_fail(checker->pool, DOMBREAK_STOPPED, "the solver failed");
    read_answer(checker, answer, nogoods + done, asked);
  }
}
