/* `solve` lets MiniZinc do all the printing, so that the output is exactly MiniZinc's.
 *
 * Once: MiniZinc flattens for the solver and starts `dombreak fzn-solver` in its place.
 * Twice: see driver/twice.h.
 * Where neither can serve, MiniZinc runs alone. */
#include "cli/commands/commands.h"

#include "cli/driver/flags.h"
#include "cli/driver/minizinc.h"
#include "cli/driver/model.h"
#include "cli/driver/plain_run.h"
#include "cli/driver/sameness.h"
#include "cli/driver/solver.h"
#include "cli/driver/twice.h"
#include "cli/files/sources.h"
#include "cli/generation.h"
#include "cli/supervisor/policy.h"
#include "cli/system/events.h"

#include <math.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static const double PLAIN_GRACE = 2; /* seconds in which MiniZinc may end its solver */

static bool may_flatten_once(const cli_solver *solver) {
  return solver->takes_flatzinc && cli_prints_through_minizinc(solver) &&
         !cli_contains(solver->needs, "isGUIApplication");
}

static bool flattens_once(cli_run *run, const cli_solver *solver) {
  const char *route = run->arguments.flatten;
  if (cli_equal(route, "once") && !solver->takes_flatzinc)
    db_fail(run->pool, DOMBREAK_BAD_USAGE,
            "--flatten once needs a program that reads FlatZinc, which %s is not", solver->name);
  if (cli_is_wrapped(solver) || cli_equal(route, "once"))
    return true;
  /* A MIP library leaves little structure to analyse. */
  return !cli_equal(route, "twice") && may_flatten_once(solver) && !cli_is_mip(solver);
}

/* Only the solver knows which of its flags take a value, which may look like a file or a flag. */
static void reread_solver_flags(cli_run *run, const cli_solver *solver) {
  cli_arguments *arguments = &run->arguments;
  cli_arguments again = cli_parse_arguments(run->pool, arguments->words, solver->valued_flags);
  if (!again.model)
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "solve needs a model (.mzn, .fzn or .fzn.json)");
  *arguments = again;
}

/* MiniZinc reads FlatZinc only as plain text in a file, so it gets our copy. */
static void replace_flat_model(cli_run *run) {
  cli_flag copy = {cli_write_scratch(run, "fzn-text", "model.fzn"), NULL, CLI_INPUT};
  cli_flags *flags = &run->arguments.passed;
  for (uint32_t i = 0; i < flags->size; i++)
    if (flags->at[i].steps == CLI_INPUT || cli_equal(flags->at[i].name, CLI_STANDARD_INPUT))
      flags->at[i] = copy;
}

static void copy_flat_model(cli_run *run) {
  cli_add_nothing(run);
  cli_require(run, dombreak_generate(run->library));
  replace_flat_model(run);
}

static cli_words plain_command(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  bool own_program = cli_passed(arguments, "--fzn-cmd --flatzinc-cmd") && !arguments->solver;
  cli_words command = own_program ? cli_minizinc(run) : cli_minizinc_for_solver(run);
  cli_add_run_flags(run, &command);
  if (cli_sources_were_copied(run) && cli_has_extension(arguments->model, ".mzn")) /* for -c */
    CLI_ADD(run->pool, &command, "--output-base",
            db_format(run->pool, "%.*s", (int)(strlen(arguments->model) - strlen(".mzn")),
                      arguments->model));
  cli_add_flags(run->pool, &command, arguments->passed, CLI_EVERYTHING);
  return command;
}

static void solve_alone(cli_run *run) {
  cli_run_minizinc_for_user(run, plain_command(run));
}

static void add_own_options(cli_run *run, cli_words *command) {
  db_pool *pool = run->pool;
  const cli_arguments *arguments = &run->arguments;
  for (uint32_t i = 0; i < arguments->settings.size; i++) {
    cli_flag setting = arguments->settings.at[i];
    CLI_ADD(pool, command, db_format(pool, CLI_OWN_MARK "--%s=%s", setting.name, setting.value));
  }
  if (!isinf(run->deadline)) /* MiniZinc tells it only to a backend that takes -t */
    CLI_ADD(pool, command,
            db_format(pool, CLI_OWN_MARK "--time-limit=%lld",
                      (long long)cli_milliseconds(run->deadline - cli_now())));
  if (arguments->quiet || isatty(STDERR_FILENO))
    CLI_ADD(pool, command, arguments->quiet ? CLI_OWN_MARK "--quiet" : CLI_OWN_MARK "--progress");
}

/* Words for the solver are marked as such, so that fzn-solver takes none of them for its own. */
static void add_flag(db_pool *pool, cli_words *command, cli_flag flag) {
  if (!cli_carries_solver_words(flag)) {
    CLI_ADD(pool, command, flag.name, flag.value);
    return;
  }
  cli_words words = cli_solver_words(pool, flag);
  for (uint32_t i = 0; i < words.size; i++)
    CLI_ADD(pool, command, "--fzn-flag", db_format(pool, "--backend-argument=%s", words.at[i]));
}

static void solve_once(cli_run *run, const cli_solver *backend) {
  if (cli_model_is_flat(&run->arguments))
    copy_flat_model(run);
  cli_solver solver = cli_is_wrapped(backend) ? *backend : cli_wrap_solver(run->pool, backend);
  add_own_options(run, &solver.command);
  cli_words command = cli_minizinc_with(run, solver);
  cli_add_run_flags(run, &command);
  cli_flags flags = cli_flags_with_defaults(run);
  for (uint32_t i = 0; i < flags.size; i++)
    add_flag(run->pool, &command, flags.at[i]);
  cli_run_minizinc_for_user(run, command);
}

/* The plain run starts first, since even to try the solver's library takes a start of MiniZinc. */
static void solve_twice(cli_run *run, const cli_solver *solver) {
  bool beside = cli_may_run_plain_beside(run);
  cli_solving plain = beside ? cli_start_solving(run, plain_command(run)) : (cli_solving){0};
  const char *doubt = cli_doubt_sameness(run);
  if (doubt && may_flatten_once(solver)) {
    cli_note(run, "flattening only once, since %s", doubt);
    if (beside)
      cli_end(plain.process, SIGTERM, PLAIN_GRACE);
    solve_once(run, solver);
    return;
  }
  if (doubt)
    cli_note(run, "adding no nogoods, since %s", doubt);
  else if (cli_solve_twice(run, beside ? &plain : NULL))
    return;
  if (beside)
    cli_follow_solving(&plain);
  else
    solve_alone(run);
}

static void solve_with_whole_globals(cli_run *run, const cli_solver *solver) {
  if (cli_model_is_flat(&run->arguments)) {
    cli_generate_for_solver(run, cli_share_of_limit(run, CLI_GENERATION_SHARE));
    replace_flat_model(run);
    cli_print_statistics(run);
  } else if (!cli_is_baseline(run)) {
    solve_twice(run, solver);
    return;
  }
  solve_alone(run);
}

void cli_solve(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  if (arguments->flatten && !cli_listed("auto once twice", arguments->flatten))
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "--flatten is auto, once or twice; not '%s'",
            arguments->flatten);
  const cli_solver *solver = cli_chosen_solver(run);
  reread_solver_flags(run, solver);
  cli_read_standard_input(run);
  bool flat = cli_model_is_flat(arguments);
  if (flat)
    cli_load_for_solver(run);
  else
    cli_prepare_sources(run);
  const cli_flag *obstacle = cli_flag_for_step(cli_flags_with_defaults(run), CLI_NO_NOGOODS);
  if (obstacle && !(flat && cli_equal(obstacle->name, "--input-is-flatzinc"))) {
    cli_note(run, "adding no nogoods, since %s leaves the work to MiniZinc alone", obstacle->name);
    if (flat)
      copy_flat_model(run);
    solve_alone(run);
  } else if (flattens_once(run, solver)) {
    solve_once(run, solver);
  } else {
    solve_with_whole_globals(run, solver);
  }
}
