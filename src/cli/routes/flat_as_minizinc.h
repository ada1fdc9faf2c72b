/* FlatZinc with whole globals, as a model that MiniZinc can flatten for any solver. */
#ifndef CLI_FLAT_AS_MINIZINC_H
#define CLI_FLAT_AS_MINIZINC_H

#include "cli/text/text.h"

/* The model goes with share/dombreak/analysis/dombreak_definitions.mzn. Its output item prints
 * each solution as a FlatZinc solver would, after the line `opening`. */
cli_text cli_flat_as_minizinc(db_pool *pool, const char *flatzinc, const char *opening);

#endif
