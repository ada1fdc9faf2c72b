/* Running MiniZinc. */
#ifndef CLI_MINIZINC_H
#define CLI_MINIZINC_H

#include "cli/system/process.h"

/* The start of a command line: the executable from --minizinc, DOMBREAK_MINIZINC or the PATH. */
cli_words cli_minizinc(cli_run *run);
/* The same, followed by the flags that choose the user's solver, with a library that works. */
cli_words cli_minizinc_for_solver(cli_run *run);

/* Runs a command to its end and returns its standard output. If it fails, its messages are shown
 * and the run fails with "MiniZinc could not `task`". So does a signal or the time limit. */
cli_text cli_ask_minizinc(cli_run *run, cli_words command, const char *task);
/* The same in two halves, so that several may run at once. */
cli_process *cli_start_minizinc(cli_run *run, cli_words command);
cli_text cli_finish_minizinc(cli_run *run, cli_process *process, const char *task);
/* Shows what a MiniZinc that succeeded had to say, unless -q was given. */
void cli_show_warnings(cli_run *run, cli_process *process);

/* Runs a command whose output is the user's, and hands it the signals that arrive. */
void cli_run_minizinc_for_user(cli_run *run, cli_words command);

#endif
