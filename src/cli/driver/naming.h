/* The extra MiniZinc file that carries a model's own names into its FlatZinc. */
#ifndef DB_CLI_NAMING_H
#define DB_CLI_NAMING_H

#include "base/pool.h"

/* The text of a .mzn file to flatten beside the model and its data. `types` is what
 * `minizinc --model-types-only` printed for the same model and data. The FlatZinc then has
 * dombreak_name constraints, which no solver knows. Fails if `types` is not such JSON. */
const char *naming_model(db_pool *pool, const char *types, size_t size);

#endif
