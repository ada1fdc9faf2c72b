/* Puts a question to the caller's solver, and reads the solution that it finds. */
#include "check/solver/question.h"

#include <stdlib.h>
#include <string.h>

enum { SHOWN_BYTES = 1200 /* a failure's message has a limit */ };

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

db_answer db_ask_solver(const db_checker *checker, db_draft *question, uint32_t places) {
  const char *model = db_take_text(question), *last = NULL;
  const char *text = checker->request->solve(checker->request->user, model, strlen(model));
  if (!text)
    db_fail(checker->pool, DOMBREAK_STOPPED, "the solver failed");
  for (const char *at = text; (at = strstr(at, DB_ANSWER_MARK));)
    last = at += strlen(DB_ANSWER_MARK);
  if (!last && strstr(text, "=====UNSATISFIABLE====="))
    return (db_answer){0};
  int64_t place = last ? read_number(checker, &last) : 0;
  if (place < 1 || place > places)
    no_answer(checker);
  uint32_t width = checker->analysis->graph->variables.size;
  int64_t *values = DB_NEW(checker->pool, int64_t, width);
  for (uint32_t v = 0; v < width; v++)
    values[v] = read_number(checker, &last);
  return (db_answer){(uint32_t)place - 1, values};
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

const char *db_show_answer(const db_checker *checker, db_answer answer) {
  uint32_t untested = db_count_left_out(checker).opaque;
  const char *caveat =
      untested ? db_format(checker->pool, "\n  (the solver was not given %u opaque constraint%s)",
                           untested, untested == 1 ? "" : "s")
               : "";
  return db_format(checker->pool, "\n  solution:  %s%s%s", show_solution(checker, answer.values),
                   caveat,
                   checker->set_aside_count
                       ? "\n  (of the model without the symmetry breaking that the file sets aside)"
                       : "");
}
