/* MiniZinc as a run of the scheduler. */
#ifndef CLI_MINIZINC_RUNS_H
#define CLI_MINIZINC_RUNS_H

#include "cli/driver/solver.h"
#include "cli/scheduler/board.h"

/* The times for such runs. The caller says which runs there are. */
cli_plan cli_minizinc_plan(const cli_minizinc *minizinc);
cli_launch cli_minizinc_launch(cli_minizinc *minizinc, cli_words command, cli_syntax syntax);
/* Gives up with the messages of a run that has failed. */
_Noreturn void cli_fail_with_run(cli_minizinc *minizinc, const cli_runner *run, const char *task);

/* Adds -t, -p, -s and -v, which are ours as well as MiniZinc's. They come before the user's other
 * flags, where none can be taken for the value of another. */
void cli_add_run_flags(const cli_minizinc *minizinc, cli_words *command, double deadline,
                       const char *threads);
/* What plain MiniZinc would be started with, but with these of the user's flags. */
cli_words cli_plain_command(cli_minizinc *minizinc, cli_flags flags);

/* Runs a command whose output is the user's, and hands it the signals that arrive. */
void cli_run_minizinc_for_user(cli_minizinc *minizinc, cli_words command);

#endif
