#include "cli/commands/commands.h"

#include "cli/constraints/constraints.h"
#include "cli/driver/model.h"
#include "cli/driver/solver.h"

#include <stdio.h>

typedef struct {
  cli_minizinc *minizinc;
  const char *model;
  size_t size;
  cli_text answer;
  dombreak_status status;
} question;

static void ask_solver(void *argument) {
  question *ask = argument;
  cli_minizinc *minizinc = ask->minizinc;
  cli_words command = cli_minizinc_for_solver(minizinc);
  CLI_ADD(minizinc->pool, &command,
          cli_scratch_file(minizinc->scratch, "question.mzn", ask->model, ask->size),
          cli_shared_path(minizinc->pool, "analysis/dombreak_definitions.mzn"));
  if (cli_passed(minizinc->arguments, "-f --free-search"))
    CLI_ADD(minizinc->pool, &command, "-f");
  ask->answer = cli_ask_minizinc(minizinc, command, "search for a counterexample");
}

/* A failure must not jump across the library, so it waits in the question. */
static const char *solve(void *user, const char *model, size_t size) {
  question *ask = user;
  ask->model = model;
  ask->size = size;
  ask->status = db_try(ask->minizinc->pool, ask_solver, ask);
  return ask->status == DOMBREAK_OK ? ask->answer.bytes : NULL;
}

void cli_check(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  if (arguments->nogoods && arguments->constraints)
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "check takes --nogoods or --constraints, not both");
  if (!arguments->nogoods) {
    cli_check_constraints(&run->minizinc, run->generation, run->limit);
    return;
  }
  question ask = {.minizinc = &run->minizinc};
  dombreak_check_request request = {.solve = arguments->solver ? solve : NULL, .user = &ask};
  if (arguments->sample) {
    request.sample = (uint64_t)cli_number(run->pool, "--sample", arguments->sample);
    if (!request.sample)
      db_fail(run->pool, DOMBREAK_BAD_USAGE, "--sample must be at least 1");
  }
  cli_text file = cli_read_file(run->pool, arguments->nogoods);
  if (arguments->solver)
    cli_minizinc_for_solver(
        &run->minizinc); /* a missing solver is an error even if nothing is left to ask */
  cli_load_for_analysis(&run->minizinc, run->generation, false);
  const char *name = cli_equal(arguments->nogoods, "-") ? "standard input" : arguments->nogoods;
  dombreak_status status =
      dombreak_check(run->generation->library, name, file.bytes, file.size, &request);
  if (ask.status != DOMBREAK_OK)
    db_fail(run->pool, ask.status, "%s", db_failure_message(run->pool));
  cli_require(run->generation, status);
  printf("%s verified by %s\n", dombreak_check_summary(run->generation->library),
         arguments->solver ? arguments->solver : "dombreak's own rules");
}
