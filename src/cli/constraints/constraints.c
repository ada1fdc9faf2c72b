#include "cli/constraints/constraints.h"

#include "cli/driver/minizinc.h"
#include "cli/driver/model.h"
#include "cli/files/sources.h"
#include "cli/generation.h"
#include "cli/system/events.h"

#include <stdio.h>

static const double SHARE_FOR_MOVES = 0.4; /* of the time limit */

typedef struct {
  cli_run *run;
  const cli_constraint_file *file; /* or NULL */
} task;

static void add_library(cli_run *run, const char *name) {
  DB_PUSH(run->pool, run->arguments.passed,
          (cli_flag){"-I", cli_shared_path(run->pool, name), CLI_FLATTENING});
}

/* As claims, the constraints are only defined, so the model that is analysed is the one without
 * them. */
static void prove_from_moves(void *argument) {
  const task *state = argument;
  cli_run *run = state->run;
  add_library(run, "claims/globals");
  if (state->file)
    DB_PUSH(run->pool, run->arguments.passed,
            (cli_flag){cli_write_claims(run, state->file), NULL, CLI_INPUT});
  else
    add_library(run, "claims/marked");
  cli_load_for_analysis(run, false);
  cli_limit_generation(run, run->deadline);
  cli_require(run, dombreak_prove_claims(run->library));
}

/* Whatever goes wrong here, a solver may still decide, or else report the fault. */
static bool follows_from_moves(task state) {
  cli_run *run = state.run;
  if (state.file && !state.file->self_contained) {
    cli_note(run, "%s has variables or includes of its own, so only a solver can check it",
             state.file->name);
    return false;
  }
  uint32_t flags = run->arguments.passed.size;
  double deadline = run->deadline;
  run->deadline = cli_share_of_limit(run, SHARE_FOR_MOVES);
  dombreak_status status = db_try(run->pool, prove_from_moves, &state);
  run->deadline = deadline;
  run->arguments.passed.size = flags;
  cli_stop_if_interrupted(run->pool);
  if (status != DOMBREAK_OK) {
    cli_detail(run, "%s%s", run->messages ? run->messages : "", db_failure_message(run->pool));
    cli_note(run, "no proof from moves; solving with the constraints and without them");
  }
  run->messages = NULL;
  return status == DOMBREAK_OK;
}

static void compare_optima(void *argument) {
  const task *state = argument;
  cli_compare_optima(state->run, state->file);
}

static void require_usage(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  if (arguments->sample)
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "--sample goes with --nogoods");
  if (cli_equal(cli_setting(arguments, "keep"), "all-optima"))
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "check asks only whether constraints keep one optimum");
  cli_read_standard_input(run);
  if (cli_model_is_flat(arguments))
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "for a FlatZinc model, check needs --nogoods FILE.json");
  cli_prepare_sources(run);
  if (!arguments->constraints && !cli_traits_of_sources(run)->symmetry_breaking)
    db_fail(run->pool, DOMBREAK_BAD_USAGE,
            "check needs --nogoods FILE.json, --constraints FILE.mzn, or a model with a "
            "symmetry_breaking_constraint");
}

void cli_check_constraints(cli_run *run) {
  require_usage(run);
  cli_constraint_file file;
  task state = {run, NULL};
  if (run->arguments.constraints) {
    file = cli_read_constraints(run, run->arguments.constraints);
    state.file = &file;
  }
  if (run->arguments.solver)
    cli_minizinc_for_solver(run); /* a missing solver is an error even if it is not needed */
  if (follows_from_moves(state)) {
    printf("safe for this data: the constraints follow from %s\n",
           dombreak_check_summary(run->library));
    return;
  }
  dombreak_status status = db_try(run->pool, compare_optima, &state);
  if (status != DOMBREAK_OK) /* the limit may run out before a solver starts */
    db_fail(run->pool, status == DOMBREAK_STOPPED ? DOMBREAK_UNDECIDED : status, "%s",
            db_failure_message(run->pool));
}
