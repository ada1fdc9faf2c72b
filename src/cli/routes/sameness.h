/* Whether a model means the same under our library for analysis as under the solver's. */
#ifndef CLI_SAMENESS_H
#define CLI_SAMENESS_H

#include "cli/driver/minizinc.h"

/* Why the `twice` route might solve another model than MiniZinc alone would, or NULL. The first
 * goes by the model's text and the flags, and the second starts MiniZinc to try the solver's
 * library. */
const char *cli_doubt_sameness(cli_minizinc *minizinc);
const char *cli_doubt_library(cli_minizinc *minizinc);

/* The flags, with each assignment of -D that is for the solver's library as a flag of that step. */
cli_flags cli_sort_data(const cli_minizinc *minizinc, cli_flags flags);

#endif
