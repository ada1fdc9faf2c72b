/* `solve` lets MiniZinc do all the printing, so that the output is exactly MiniZinc's.
 *
 * Once: MiniZinc flattens for the solver and starts `dombreak fzn-solver` in its place.
 * Twice: the nogoods are found first, and MiniZinc gets them as one more model file. */
#include "cli/commands/commands.h"

#include "cli/driver/minizinc.h"
#include "cli/driver/model.h"
#include "cli/driver/solver.h"
#include "cli/files/sources.h"
#include "cli/generation.h"
#include "cli/supervisor/policy.h"
#include "cli/system/events.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#define NOGOOD_FILE "dombreak-nogoods.mzn"

static bool flattens_once(cli_run *run, const cli_solver *solver) {
  const char *route = run->arguments.flatten;
  if (cli_equal(route, "once") && !solver->takes_flatzinc)
    db_fail(run->pool, DOMBREAK_BAD_USAGE,
            "--flatten once needs a program that reads FlatZinc, which %s is not", solver->name);
  if (route && !cli_equal(route, "auto"))
    return cli_equal(route, "once");
  /* A MIP library leaves little structure to analyse; the other two cannot be run in the dark. */
  return solver->takes_flatzinc && !cli_is_mip(solver) &&
         cli_contains(solver->needs, "needsSolns2Out") &&
         !cli_contains(solver->needs, "isGUIApplication") &&
         !cli_contains(solver->needs, "isInteractive");
}

/* MiniZinc reads FlatZinc only as plain text in a file, so it gets our copy. */
static void replace_flat_model(cli_run *run) {
  const char *copy = cli_write_scratch(run, "fzn-text", "model.fzn");
  for (uint32_t i = 0; i < run->arguments.passed.size; i++)
    if (run->arguments.passed.at[i].steps == CLI_INPUT)
      run->arguments.passed.at[i].name = copy;
}

static cli_words prepare_once(cli_run *run, const cli_solver *backend) {
  const cli_arguments *arguments = &run->arguments;
  if (cli_model_is_flat(arguments)) {
    cli_set_number(run, "length", 0);
    cli_require(run, dombreak_generate(run->library));
    replace_flat_model(run);
  }
  cli_solver solver = cli_is_wrapped(backend) ? *backend : cli_wrap_solver(run->pool, backend);
  cli_add_settings(run->pool, &solver.command, arguments);
  if (arguments->quiet || isatty(STDERR_FILENO))
    CLI_ADD(run->pool, &solver.command, arguments->quiet ? "--quiet" : "--progress");
  return cli_minizinc_with(run, solver);
}

typedef struct {
  cli_run *run;
  const char *file;
} analysis;

static void analyse(void *argument) {
  analysis *result = argument;
  cli_run *run = result->run;
  bool flat = cli_model_is_flat(&run->arguments);
  if (flat)
    cli_allow_clauses_for_solver(run);
  else
    cli_load_for_analysis(run, false);
  cli_keep_wanted_solutions(run);
  cli_find_nogoods(run);
  if (flat)
    replace_flat_model(run);
  else
    result->file = cli_write_scratch(run, "mzn", NOGOOD_FILE);
  cli_summarise(run);
  cli_print_statistics(run);
}

/* What the first file includes is flattened last, so the nogoods cannot change what the model's own
 * calls of lb, ub and dom return. */
static void pass_nogoods(cli_run *run) {
  static const char line[] = "include \"" NOGOOD_FILE "\";\n";
  const char *path = cli_scratch_path(run, "dombreak-first.mzn");
  cli_write_file(run->pool, path, line, sizeof line - 1);
  DB_PUSH(run->pool, run->arguments.passed, (cli_flag){0});
  cli_flag *passed = run->arguments.passed.at;
  memmove(passed + 1, passed, (run->arguments.passed.size - 1) * sizeof *passed);
  passed[0] = (cli_flag){path, NULL, CLI_INPUT};
}

/* If the analysis fails, MiniZinc still runs: it either solves the model or says what is wrong. */
static cli_words prepare_twice(cli_run *run) {
  analysis result = {.run = run};
  /* A model that draws random numbers must draw the same ones both times. */
  if (!cli_model_is_flat(&run->arguments) &&
      !cli_passed(&run->arguments, "-r --seed --random-seed"))
    DB_PUSH(run->pool, run->arguments.passed, (cli_flag){"-r", "1", CLI_FLATTENING | CLI_SOLVING});
  if (cli_model_is_flat(&run->arguments) ||
      !cli_equal(cli_setting(&run->arguments, "length"), "0")) {
    double deadline = run->deadline;
    run->deadline = cli_share_of_limit(run, CLI_GENERATION_SHARE);
    dombreak_status status = db_try(run->pool, analyse, &result);
    run->deadline = deadline;
    cli_stop_if_interrupted(run->pool);
    if (status != DOMBREAK_OK && cli_model_is_flat(&run->arguments))
      db_fail(run->pool, status, "%s", db_failure_message(run->pool));
    if (status != DOMBREAK_OK) {
      cli_note(run, "warning: going on without nogoods: %s", db_failure_message(run->pool));
      if (run->messages)
        cli_detail(run, "%s", run->messages);
      run->messages = NULL;
    }
  }
  if (result.file)
    pass_nogoods(run);
  return cli_minizinc_for_solver(run);
}

void cli_solve(cli_run *run) {
  db_pool *pool = run->pool;
  const cli_arguments *arguments = &run->arguments;
  if (arguments->flatten && !cli_listed("auto once twice", arguments->flatten))
    db_fail(pool, DOMBREAK_BAD_USAGE, "--flatten is auto, once or twice; not '%s'",
            arguments->flatten);
  if (cli_model_is_flat(arguments))
    cli_load_for_solver(run);
  else
    cli_prepare_sources(run);
  const cli_solver *solver = cli_chosen_solver(run);
  cli_words command = flattens_once(run, solver) ? prepare_once(run, solver) : prepare_twice(run);

  /* Our own flags come first, where none can be taken for the value of another. */
  if (!isinf(run->deadline))
    CLI_ADD(pool, &command, "--time-limit",
            db_format(pool, "%lld", (long long)cli_milliseconds(run->deadline - cli_now())));
  if (arguments->threads)
    CLI_ADD(pool, &command, "-p", arguments->threads);
  if (arguments->statistics)
    CLI_ADD(pool, &command, "--statistics");
  if (arguments->verbose)
    CLI_ADD(pool, &command, "--verbose");
  cli_add_passed(pool, &command, arguments, CLI_EVERYTHING);
  cli_run_minizinc_for_user(run, command);
}
