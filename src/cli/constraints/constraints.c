#include "cli/constraints/constraints.h"

#include "cli/driver/model.h"
#include "cli/driver/solver.h"
#include "cli/generation/generation.h"
#include "cli/platform/loop.h"
#include "cli/sources/sources.h"

#include <stdio.h>

static const double SHARE_FOR_MOVES = 0.4; /* of the time limit */

typedef struct {
  cli_minizinc *minizinc;
  cli_generation *generation;
  cli_limit limit;
  const cli_constraint_file *file; /* or NULL */
} task;

static void add_library(cli_minizinc *minizinc, const char *name) {
  DB_PUSH(minizinc->pool, minizinc->arguments->passed,
          (cli_flag){"-I", cli_shared_path(minizinc->pool, name), CLI_FLATTENING});
}

/* As claims, the constraints are only defined, so the model that is analysed is the one without
 * them. */
static void prove_from_moves(void *argument) {
  const task *state = argument;
  cli_minizinc *minizinc = state->minizinc;
  add_library(minizinc, "claims/globals");
  if (state->file)
    DB_PUSH(minizinc->pool, minizinc->arguments->passed,
            (cli_flag){cli_write_claims(minizinc->scratch, state->file), NULL, CLI_INPUT});
  else
    add_library(minizinc, "claims/marked");
  cli_load_for_analysis(minizinc, state->generation, false);
  cli_limit_generation(state->generation, minizinc->deadline);
  cli_require(state->generation, dombreak_prove_claims(state->generation->library));
}

/* Whatever goes wrong here, a solver may still decide, or else report the fault. */
static bool follows_from_moves(task state) {
  cli_minizinc *minizinc = state.minizinc;
  if (state.file && !state.file->self_contained) {
    cli_note(minizinc->voice,
             "%s has variables or includes of its own, so only a solver can check it",
             state.file->name);
    return false;
  }
  uint32_t flags = minizinc->arguments->passed.size;
  minizinc->deadline = cli_share_of(state.limit, SHARE_FOR_MOVES);
  dombreak_status status = db_try(minizinc->pool, prove_from_moves, &state);
  minizinc->deadline = state.limit.deadline;
  minizinc->arguments->passed.size = flags;
  cli_stop_if_interrupted(minizinc->pool);
  if (status != DOMBREAK_OK) {
    cli_detail(minizinc->voice, "%s%s", minizinc->messages ? minizinc->messages : "",
               db_failure_message(minizinc->pool));
    cli_note(minizinc->voice, "no proof from moves; solving with the constraints and without them");
  }
  minizinc->messages = NULL;
  return status == DOMBREAK_OK;
}

static void compare_optima(void *argument) {
  const task *state = argument;
  cli_compare_optima(state->minizinc, state->limit, state->file);
}

static void require_usage(cli_minizinc *minizinc) {
  const cli_arguments *arguments = minizinc->arguments;
  if (arguments->sample)
    db_fail(minizinc->pool, DOMBREAK_BAD_USAGE, "--sample goes with --nogoods");
  if (cli_equal(cli_value_of(arguments->settings, "keep"), "all-optima"))
    db_fail(minizinc->pool, DOMBREAK_BAD_USAGE,
            "check asks only whether constraints keep one optimum");
  cli_read_standard_input(minizinc->sources);
  if (cli_model_is_flat(arguments))
    db_fail(minizinc->pool, DOMBREAK_BAD_USAGE,
            "for a FlatZinc model, check needs --nogoods FILE.json");
  cli_prepare_sources(minizinc->sources);
  if (!arguments->constraints && !cli_traits_of_sources(minizinc->sources)->symmetry_breaking)
    db_fail(minizinc->pool, DOMBREAK_BAD_USAGE,
            "check needs --nogoods FILE.json, --constraints FILE.mzn, or a model with a "
            "symmetry_breaking_constraint");
}

void cli_check_constraints(cli_minizinc *minizinc, cli_generation *generation, cli_limit limit) {
  require_usage(minizinc);
  cli_constraint_file file;
  task state = {minizinc, generation, limit, NULL};
  if (minizinc->arguments->constraints) {
    file = cli_read_constraints(minizinc->scratch, minizinc->arguments->passed,
                                minizinc->arguments->constraints);
    state.file = &file;
  }
  if (minizinc->arguments->solver)
    cli_minizinc_for_solver(minizinc); /* a missing solver is an error even if it is not needed */
  if (follows_from_moves(state)) {
    printf("safe for this data: the constraints follow from %s\n",
           dombreak_check_summary(generation->library));
    return;
  }
  dombreak_status status = db_try(minizinc->pool, compare_optima, &state);
  if (status != DOMBREAK_OK) /* the limit may run out before a solver starts */
    db_fail(minizinc->pool, status == DOMBREAK_STOPPED ? DOMBREAK_UNDECIDED : status, "%s",
            db_failure_message(minizinc->pool));
}
