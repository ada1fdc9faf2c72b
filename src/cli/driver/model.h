/* From the user's files to a model in the library. */
#ifndef CLI_MODEL_H
#define CLI_MODEL_H

#include "cli/driver/minizinc.h"
#include "cli/generation/generation.h"

bool cli_model_is_flat(const cli_arguments *arguments);

/* Loads FlatZinc as it is. Flattens MiniZinc with whole globals and the model's own names, and
 * with `keep_paths` also with the source position of each constraint. Returns the path of the
 * FlatZinc that it made, which lasts until the next call. That call only flattens again. */
const char *cli_load_for_analysis(cli_minizinc *minizinc, cli_generation *into, bool keep_paths);
/* The same for a MiniZinc model. Returns the text of its guard, or NULL if none could be made. */
const char *cli_load_with_guard(cli_minizinc *minizinc, cli_generation *into);
/* The same for rules. MiniZinc's warnings are shown only if it is the `first` time. */
typedef struct {
  const char *path;
  const char *parameters; /* for the library, or NULL if MiniZinc would not tell them */
} cli_loaded;
cli_loaded cli_load_with_data(cli_minizinc *minizinc, cli_generation *into, bool keep_paths,
                              bool first);
/* variants.c. After one of those: flattens the model without each of its shorter constraint items,
 * for near misses. MiniZinc folds items into domains and into each other, so nothing less would
 * tell what one of them does. */
void cli_load_variants(cli_minizinc *minizinc, cli_generation *into);
/* As for analysis, but MiniZinc is flattened with the library of the user's solver. */
void cli_load_for_solver(cli_minizinc *minizinc, cli_generation *into);

#endif
