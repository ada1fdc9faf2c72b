/* The declarations and parameters that rules are made of, as the JSON that the library takes. The
 * values are learnt in the flattening that is analysed. */
#ifndef CLI_MODEL_DATA_H
#define CLI_MODEL_DATA_H

#include "cli/text/words.h"

typedef struct cli_model_data cli_model_data;

/* `types` is what `minizinc --model-types-only` printed. */
cli_model_data *cli_model_data_new(db_pool *pool, cli_words model_texts, const char *types);
/* A MiniZinc file to flatten beside the model. It prints the values. */
const char *cli_model_data_probe(const cli_model_data *data);
/* `printed` is the standard output of that flattening. NULL if the values are not all there. */
const char *cli_model_data_json(const cli_model_data *data, const char *printed);

#endif
