/* The start of a generated .mzn file: it names the model and data, and stops MiniZinc if the file
 * is given with others. The values to expect are learnt in the flattening that is analysed. */
#ifndef CLI_GUARD_H
#define CLI_GUARD_H

#include "cli/sources/sources.h"

typedef struct cli_guard cli_guard;

/* `types` is what `minizinc --model-types-only` printed. */
cli_guard *cli_guard_new(db_pool *pool, const cli_arguments *arguments, const cli_sources *sources,
                         const char *types);
/* A MiniZinc file to flatten beside the model. It prints the values. */
const char *cli_guard_probe(const cli_guard *guard);
/* `printed` is the standard output of that flattening. NULL if the values are not all there. */
const char *cli_guard_text(const cli_guard *guard, const char *printed);

#endif
