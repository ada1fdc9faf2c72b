/* The extra MiniZinc file that carries a model's own names into its FlatZinc. */
#ifndef DB_CLI_NAMING_H
#define DB_CLI_NAMING_H

#include "cli/text/json.h"

/* The text of a .mzn file to flatten beside the model and its data. `types` is what
 * `minizinc --model-types-only` printed for the same model and data. The FlatZinc then has
 * dombreak_name constraints, which no solver knows. Fails if `types` is not such JSON. */
const char *cli_naming_model(db_pool *pool, const char *types);

/* For others who write MiniZinc from that list: its types by name; a start for local names that
 * hide none of the model's; whether a type's elements can be reached; and one of an array's `count`
 * index sets. */
json_t *cli_declarations(db_pool *pool, const char *types);
const char *cli_unused_prefix(db_pool *pool, const char *types);
bool cli_can_index(const json_t *type);
const char *cli_index_set(db_pool *pool, const char *array, size_t dimension, size_t count);

#endif
