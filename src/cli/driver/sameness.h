/* Whether a model means the same under our library for analysis as under the solver's. */
#ifndef CLI_SAMENESS_H
#define CLI_SAMENESS_H

#include "cli/run.h"

/* Why the `twice` route might solve another model than MiniZinc alone would, or NULL. */
const char *cli_doubt_sameness(cli_run *run);

#endif
