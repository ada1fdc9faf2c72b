/* From the user's files to a model in the library. */
#ifndef CLI_MODEL_H
#define CLI_MODEL_H

#include "cli/run.h"

bool cli_model_is_flat(const cli_arguments *arguments);

/* Loads FlatZinc as it is. Flattens MiniZinc with whole globals and the model's own names, and
 * with `keep_paths` also with the source position of each constraint. Returns the path of the
 * FlatZinc, which lasts as long as the run. */
const char *cli_load_for_analysis(cli_run *run, bool keep_paths);

#endif
