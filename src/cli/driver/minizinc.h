/* MiniZinc as the user has set it up, and asking it questions. */
#ifndef CLI_MINIZINC_H
#define CLI_MINIZINC_H

#include "cli/platform/process.h"
#include "cli/sources/sources.h"

typedef struct {
  db_pool *pool;
  cli_voice voice;
  cli_arguments *arguments; /* for its program, its solver, its files and its flags */
  cli_scratch *scratch;
  cli_sources *sources;
  double deadline;

  struct cli_solver *solver;  /* see cli_chosen_solver */
  cli_words analysis_command; /* see cli_load_for_analysis */
  const char *messages;       /* of a MiniZinc that failed, to be shown if the program gives up */
} cli_minizinc;

/* The start of a command line: the executable from --minizinc, DOMBREAK_MINIZINC, the PATH or
 * the usual places of the bundle. */
cli_words cli_minizinc_program(const cli_minizinc *minizinc);
cli_command_line cli_minizinc_command_line(const cli_minizinc *minizinc, cli_words command);

/* Runs a command to its end and returns its standard output. If it fails, its messages are shown
 * and we fail with "MiniZinc could not `task`". So does a signal or the time limit. */
cli_text cli_ask_minizinc(cli_minizinc *minizinc, cli_words command, const char *task);
/* The same in two halves, so that several may run at once. */
cli_process *cli_start_minizinc(cli_minizinc *minizinc, cli_words command);
cli_text cli_finish_minizinc(cli_minizinc *minizinc, cli_process *process, const char *task);
/* That failure, for a process that has ended with these messages. */
_Noreturn void cli_give_up(cli_minizinc *minizinc, const cli_process *process, const char *messages,
                           const char *task);
/* Shows what a MiniZinc that succeeded had to say, unless -q was given. */
void cli_show_warnings(cli_minizinc *minizinc, cli_process *process);

#endif
