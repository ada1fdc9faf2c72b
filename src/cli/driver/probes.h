/* Probes: MiniZinc files that print values in the flattening that is analysed. */
#ifndef CLI_PROBES_H
#define CLI_PROBES_H

#include "cli/sources/sources.h"
#include "cli/text/text.h"

/* guard.c: the start of a generated .mzn file. It names the model and data, and stops MiniZinc if
 * the file is given with others. */
typedef struct cli_guard cli_guard;

/* `types` is what `minizinc --model-types-only` printed. */
cli_guard *cli_guard_new(db_pool *pool, const cli_arguments *arguments, const cli_sources *sources,
                         const char *types);
/* A MiniZinc file to flatten beside the model. It prints the values. */
const char *cli_guard_probe(const cli_guard *guard);
/* `printed` is the standard output of that flattening. NULL if the values are not all there. */
const char *cli_guard_text(const cli_guard *guard, const char *printed);

/* model_data.c: the declarations and parameters that rules are made of, as the JSON that the
 * library takes. */
typedef struct cli_model_data cli_model_data;

/* `types` is what `minizinc --model-types-only` printed. */
cli_model_data *cli_model_data_new(db_pool *pool, cli_words model_texts, const char *types);
/* A MiniZinc file to flatten beside the model. It prints the values. */
const char *cli_model_data_probe(const cli_model_data *data);
/* `printed` is the standard output of that flattening. NULL if the values are not all there. */
const char *cli_model_data_json(const cli_model_data *data, const char *printed);

#endif
