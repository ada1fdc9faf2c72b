/* One run of the program. Only the commands see all of it; they hand its parts to the stages. A
 * command gives up with db_fail on the pool: main prints the message, ends every process that was
 * started, removes the scratch files and picks the exit status (2 for DOMBREAK_BAD_USAGE, 3 for
 * DOMBREAK_REFUTED, 4 for DOMBREAK_UNDECIDED, otherwise 1). */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "cli/driver/minizinc.h"
#include "cli/generation/errand.h"

typedef struct {
  db_pool *pool;
  cli_arguments arguments;
  cli_limit limit;
  cli_minizinc minizinc;
  cli_generation *generation;
} cli_run;

/* Fills in the rest from the pool, the arguments and the start of the limit. `standard_input` is a
 * copy of it that another run has made, or NULL. */
void cli_set_up(cli_run *run, cli_scratch *scratch, const char *standard_input);

/* Generates for the loaded model until the deadline, and keeps the solutions that the flags ask
 * for.
 */
void cli_generate_for_output(cli_run *run);
/* The warnings and the summary on stderr, and with -s the statistics. Call it after the output. */
void cli_sum_up(const cli_run *run, bool with_summary);

#endif
