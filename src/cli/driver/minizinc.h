/* Running MiniZinc. */
#ifndef CLI_MINIZINC_H
#define CLI_MINIZINC_H

#include "cli/system/process.h"

/* The start of a command line: the executable from --minizinc, DOMBREAK_MINIZINC or the PATH. */
cli_words cli_minizinc(cli_run *run);
/* The same, followed by the flags that choose the user's solver, with a library that works. */
cli_words cli_minizinc_for_solver(cli_run *run);
/* The same with -c, for which MiniZinc 2.9 wants even its default solver named. */
cli_words cli_minizinc_to_compile(cli_run *run);

/* Runs a command to its end and returns its standard output. If it fails, its messages are shown
 * and the run fails with "MiniZinc could not `task`". So does a signal or the time limit. */
cli_text cli_ask_minizinc(cli_run *run, cli_words command, const char *task);
/* The same in two halves, so that several may run at once. */
cli_process *cli_start_minizinc(cli_run *run, cli_words command);
cli_text cli_finish_minizinc(cli_run *run, cli_process *process, const char *task);
/* Shows what a MiniZinc that succeeded had to say, unless -q was given. */
void cli_show_warnings(cli_run *run, cli_process *process);

/* Adds -t, -p, -s and -v, which are ours as well as MiniZinc's. They come before the user's other
 * flags, where none can be taken for the value of another. */
void cli_add_run_flags(cli_run *run, cli_words *command);

/* Runs a command whose output is the user's, and hands it the signals that arrive. */
void cli_run_minizinc_for_user(cli_run *run, cli_words command);

/* The same in steps. */
typedef struct {
  cli_run *run;
  cli_process *process;
  double until;      /* when it gets its next signal */
  cli_text withheld; /* messages that are shown only if it fails, as under -q */
  bool signalled, solved;
} cli_solving;
cli_solving cli_start_solving(cli_run *run, cli_words command);
/* Waits for one event, and stops MiniZinc after a signal or well past the time limit. */
void cli_watch_solving(cli_solving *solving, double until);
void cli_show_output(cli_solving *solving);
void cli_show_messages(cli_solving *solving);
/* After its end. Fails if it did. */
void cli_finish_solving(cli_solving *solving);
/* All the steps after the start. */
void cli_follow_solving(cli_solving *solving);

#endif
