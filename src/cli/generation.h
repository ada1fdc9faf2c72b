/* Generating nogoods, and telling the user about it. */
#ifndef CLI_GENERATION_H
#define CLI_GENERATION_H

#include "cli/run.h"

/* Whether the user asked for no constraints at all, with -L 0 and no mappings. */
bool cli_is_baseline(const cli_run *run);
/* Turns off nogoods and mappings, whatever the user asked for. */
void cli_add_nothing(cli_run *run);

/* dombreak_generate, with a progress line on a terminal. The time limit and signals cut it short.
 */
void cli_find_nogoods(cli_run *run);
/* The library's warnings and the one-line summary, on stderr. */
void cli_summarise(cli_run *run);
/* With -s, the library's statistics as %%%mzn-stat lines on stdout. Call it after the output. */
void cli_print_statistics(cli_run *run);
const char *cli_statistics_lines(cli_run *run); /* the same as text, which may be empty */

/* What those two report, kept while the library goes on generating. */
typedef struct {
  double *values; /* in the order of dombreak_statistic_at */
  const char *summary;
  unsigned restarts; /* of the solver, whose own statistics are those of its last run */
} cli_outcome;
cli_outcome cli_take_outcome(cli_run *run);
size_t cli_warning_count(const cli_run *run);
void cli_print_warnings(cli_run *run);
void cli_print_outcome(cli_run *run, cli_outcome outcome); /* the summary and the statistics */

/* Lowers the generation limit so that the next generation ends by `until`. */
void cli_limit_generation(cli_run *run, double until);
/* Like cli_find_nogoods, but it keeps to `until`, and a signal is left to the caller. */
dombreak_status cli_generate_until(cli_run *run, double until);

#endif
