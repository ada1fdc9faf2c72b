/* `solve` chooses a route. On each, MiniZinc makes the output, so that it is exactly MiniZinc's.
 * Where neither can serve, MiniZinc runs alone. */
#include "cli/commands/commands.h"

#include "cli/driver/model.h"
#include "cli/routes/minizinc_runs.h"
#include "cli/routes/objective.h"
#include "cli/routes/once.h"
#include "cli/routes/sameness.h"
#include "cli/routes/twice.h"

static bool may_flatten_once(const cli_solver *solver) {
  return solver->takes_flatzinc && cli_prints_through_minizinc(solver) &&
         !cli_contains(solver->needs, "isGUIApplication");
}

/* A MIP library leaves little structure to analyse. */
bool cli_prefers_once(const cli_solver *solver) {
  return may_flatten_once(solver) && !cli_is_mip(solver);
}

static bool flattens_once(const cli_run *run, const cli_solver *solver) {
  const char *route = run->arguments.flatten;
  if (cli_equal(route, "once") && !solver->takes_flatzinc)
    db_fail(run->pool, DOMBREAK_BAD_USAGE,
            "--flatten once needs a program that reads FlatZinc, which %s is not", solver->name);
  if (cli_is_wrapped(solver) || cli_equal(route, "once"))
    return true;
  return cli_model_is_flat(&run->arguments)
             ? may_flatten_once(solver)
             : !cli_equal(route, "twice") && cli_prefers_once(solver);
}

/* Only the solver knows which of its flags take a value, which may look like a file or a flag. */
static void reread_solver_flags(cli_run *run, const cli_solver *solver) {
  cli_arguments *arguments = &run->arguments;
  cli_arguments again = cli_parse_arguments(run->pool, arguments->words, solver->valued_flags);
  if (!again.model)
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "solve needs a model (.mzn, .fzn or .fzn.json)");
  *arguments = again;
}

/* MiniZinc reads FlatZinc only as plain text in a file, so it gets our copy. Returns the goal. */
static cli_goal copy_flat_model(cli_run *run) {
  db_pool *pool = db_pool_child(run->pool);
  cli_generation *reading = cli_new_generation(pool, CLI_QUIET, (cli_flags){0});
  cli_load_for_solver(&run->minizinc, reading);
  cli_add_nothing(reading);
  cli_require(reading, dombreak_generate(reading->library));
  cli_flag copy = {cli_scratch_path(run->minizinc.scratch, "model.fzn"), NULL, CLI_INPUT};
  cli_write_model(reading, "fzn-text", copy.name);
  cli_goal goal = cli_find_objective(pool, cli_read_file(pool, copy.name)).goal;
  db_pool_free(pool);
  cli_flags *flags = &run->arguments.passed;
  for (uint32_t i = 0; i < flags->size; i++)
    if (flags->at[i].steps == CLI_INPUT || cli_equal(flags->at[i].name, CLI_STANDARD_INPUT))
      flags->at[i] = copy;
  return goal;
}

static void solve_alone(cli_run *run) {
  cli_run_minizinc_for_user(&run->minizinc,
                            cli_plain_command(&run->minizinc, run->arguments.passed));
}

/* To try the solver's library takes a start of MiniZinc, for which the plain run need not wait
 * unless the route depends on it. */
static void solve_with_whole_globals(cli_run *run, const cli_solver *solver, cli_goal goal) {
  cli_minizinc *minizinc = &run->minizinc;
  cli_keep_wanted_solutions(run->generation, cli_wishes_for_solver(minizinc), goal != CLI_SATISFY);
  if (cli_is_baseline(run->generation)) {
    solve_alone(run);
    return;
  }
  bool flat = cli_model_is_flat(&run->arguments), has_other_route = may_flatten_once(solver);
  const char *doubt = cli_doubt_sameness(minizinc);
  if (!doubt && has_other_route)
    doubt = cli_doubt_library(minizinc);
  if (doubt)
    cli_note(minizinc->voice, "%s, since %s",
             has_other_route ? "flattening only once" : "adding no nogoods", doubt);
  if (doubt && has_other_route) {
    cli_solve_once(minizinc);
  } else if (doubt) {
    solve_alone(run);
  } else {
    cli_write_for_solver(minizinc, run->generation, false);
    cli_solve_twice(minizinc, run->generation, run->limit, goal, flat || has_other_route);
  }
}

void cli_solve(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  cli_minizinc *minizinc = &run->minizinc;
  if (arguments->flatten && !cli_listed("auto once twice", arguments->flatten))
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "--flatten is auto, once or twice; not '%s'",
            arguments->flatten);
  const cli_solver *solver = cli_chosen_solver(minizinc);
  reread_solver_flags(run, solver);
  cli_read_standard_input(minizinc->sources);
  bool flat = cli_model_is_flat(arguments);
  if (cli_is_baseline(run->generation)) /* it solves whatever plain MiniZinc would */
    cli_allow_stale_stamps(minizinc->sources);
  if (!flat)
    cli_prepare_sources(minizinc->sources);
  cli_stamps stamps = cli_stamps_of_sources(minizinc->sources);
  if (stamps.stale)
    cli_note(minizinc->voice, "warning: %s", stamps.stale);
  if (stamps.unstamped)
    cli_note(
        minizinc->voice,
        "warning: %s does not say which model it is for; generate it again if that has changed",
        stamps.unstamped);
  cli_goal goal = flat ? copy_flat_model(run) : cli_traits_of_sources(minizinc->sources)->goal;
  const cli_flag *obstacle = cli_flag_for_step(cli_flags_with_defaults(minizinc), CLI_NO_NOGOODS);
  if (obstacle && !(flat && cli_equal(obstacle->name, "--input-is-flatzinc"))) {
    cli_note(minizinc->voice, "adding no nogoods, since %s leaves the work to MiniZinc alone",
             obstacle->name);
    solve_alone(run);
  } else if (flattens_once(run, solver)) {
    cli_solve_once(minizinc);
  } else {
    solve_with_whole_globals(run, solver, goal);
  }
}
