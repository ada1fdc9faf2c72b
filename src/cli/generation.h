/* Generating nogoods, and telling the user about it. */
#ifndef CLI_GENERATION_H
#define CLI_GENERATION_H

#include "cli/run.h"

/* dombreak_generate, with a progress line on a terminal. The time limit and signals cut it short.
 */
void cli_find_nogoods(cli_run *run);
/* The library's warnings and the one-line summary, on stderr. */
void cli_summarise(cli_run *run);
/* With -s, the library's statistics as %%%mzn-stat lines on stdout. Call it after the output. */
void cli_print_statistics(cli_run *run);

#endif
