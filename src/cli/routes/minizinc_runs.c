#include "cli/routes/minizinc_runs.h"

#include "cli/platform/loop.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

/* Seconds. MiniZinc gives a solver up to one past the limit, and one for each signal. It can itself
 * be late, but until there is a solution, the user would have waited for it too. */
static const double OVERRUN = 3, GRACE = 3;

cli_plan cli_minizinc_plan(const cli_minizinc *minizinc) {
  /* MiniZinc 2.10 can be told to give the solver longer. */
  const char *cleanup = cli_value_of(minizinc->arguments->passed, "--cleanup-time-limit");
  double more = cleanup ? 2 * strtod(cleanup, NULL) / 1000 : 0;
  return (cli_plan){.unhurried = true,
                    .linger = INFINITY,
                    .deadline = minizinc->deadline,
                    .overrun = OVERRUN + more,
                    .grace = GRACE + more,
                    .late_grace = GRACE + more};
}

/* MiniZinc's own solvers die of SIGTERM, but on SIGINT some print their best solution. */
cli_launch cli_minizinc_launch(cli_minizinc *minizinc, cli_words command, cli_syntax syntax) {
  /* Whatever the solver leaves in its temporary folder then goes with ours. */
  cli_set_temporary_folder(cli_scratch_path(minizinc->scratch, ""));
  bool built_in = !cli_chosen_solver(minizinc)->command.size;
  return (cli_launch){cli_minizinc_command_line(minizinc, command), syntax,
                      built_in ? SIGINT : SIGTERM, .only_that_signal = built_in};
}

void cli_fail_with_run(cli_minizinc *minizinc, const cli_runner *run, const char *task) {
  cli_stop_if_interrupted(minizinc->pool);
  if (!run->process)
    db_fail(minizinc->pool, DOMBREAK_BAD_INPUT, "%s", run->failure);
  cli_give_up(minizinc, run->process, run->messages.bytes, task);
}

void cli_add_run_flags(const cli_minizinc *minizinc, cli_words *command, double deadline,
                       const char *threads) {
  db_pool *pool = minizinc->pool;
  if (!isinf(deadline))
    CLI_ADD(pool, command, "--time-limit",
            db_format(pool, "%lld", (long long)cli_milliseconds_until(deadline)));
  if (threads)
    CLI_ADD(pool, command, "-p", threads);
  if (minizinc->arguments->statistics)
    CLI_ADD(pool, command, "--statistics");
  if (minizinc->arguments->verbose)
    CLI_ADD(pool, command, "--verbose");
}

cli_words cli_plain_command(cli_minizinc *minizinc, cli_flags flags) {
  const cli_arguments *arguments = minizinc->arguments;
  db_pool *pool = minizinc->pool;
  bool own_program = cli_passed(arguments, "--fzn-cmd --flatzinc-cmd") && !arguments->solver;
  cli_words command =
      own_program ? cli_minizinc_program(minizinc) : cli_minizinc_for_solver(minizinc);
  cli_add_run_flags(minizinc, &command, minizinc->deadline, arguments->threads);
  if (cli_sources_were_copied(minizinc->sources) && cli_has_extension(arguments->model, ".mzn"))
    CLI_ADD(pool, &command, "--output-base", /* for -c */
            db_format(pool, "%.*s", (int)(strlen(arguments->model) - strlen(".mzn")),
                      arguments->model));
  cli_add_flags(pool, &command, flags, CLI_EVERYTHING);
  return command;
}

static cli_launch launch_as_prepared(void *launch, unsigned run, const cli_outcome *offer) {
  (void)run, (void)offer;
  return *(cli_launch *)launch;
}

void cli_run_minizinc_for_user(cli_minizinc *minizinc, cli_words command) {
  cli_launch launch = cli_minizinc_launch(minizinc, command, (cli_syntax){.kind = CLI_VERBATIM});
  cli_race race = {minizinc->pool,    minizinc->voice,
                   minizinc->sources, launch_as_prepared,
                   &launch,           .shows_messages = minizinc->voice != CLI_QUIET};
  cli_plan plan = cli_minizinc_plan(minizinc);
  plan.plain = true;
  cli_stop_if_interrupted(minizinc->pool);
  cli_start_race(&race, plan);
  cli_referee(&(cli_board){.printer = cli_new_printer(minizinc->pool, (cli_flags){0})}, &race);
  const cli_runner *run = &race.runs[CLI_PLAIN];
  if (run->failure)
    cli_fail_with_run(minizinc, run, "finish solving");
}
