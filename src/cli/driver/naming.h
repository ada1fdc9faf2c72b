/* MiniZinc that is written from a model's list of types. */
#ifndef DB_CLI_NAMING_H
#define DB_CLI_NAMING_H

#include "cli/text/json.h"

/* A .mzn file to flatten beside the model and its data, which carries its names into the FlatZinc.
 * `types` is what `minizinc --model-types-only` printed for the same model and data. The FlatZinc
 * then has dombreak_name constraints, which no solver knows. Fails if `types` is not such JSON. */
const char *cli_naming_model(db_pool *pool, const char *types);

/* For others who write MiniZinc from that list: its types by name; a start for local names that
 * hide none of the model's; whether a type's elements can be reached; and one of an array's `count`
 * index sets. */
json_t *cli_declarations(db_pool *pool, const char *types);
const char *cli_unused_prefix(db_pool *pool, const char *types);
bool cli_can_index(const json_t *type);
const char *cli_index_set(db_pool *pool, const char *array, size_t dimension, size_t count);
/* The enum that an entry names, which MiniZinc has already quoted; NULL for integers. */
const char *cli_enum_of(const json_t *name);
/* What follows `mark`, `key` and a space on a line that such MiniZinc has printed, or NULL. */
const char *cli_traced_value(db_pool *pool, const char *printed, const char *mark, const char *key);

/* checksum.c: MiniZinc text that sums up the values of a model's parameters. It uses whole numbers,
 * and not the text of `show`, wherever it can, so that all versions of MiniZinc agree on it. */

/* One integer, Boolean, float, set or string of a declaration, in all its array elements. */
typedef struct {
  bool textual;      /* its value is a string; otherwise it is a list of integers */
  const char *value; /* for a parameter */
  const char *probe; /* the same, in a form whose types are right for a variable too */
  const char *test;  /* a Boolean: whether it is a parameter */
} cli_datum;

typedef struct {
  DB_VECTOR(cli_datum) data;
  const char *local; /* starts the names of our generators, and no name of the model */
} cli_data;

/* `types` is what `minizinc --model-types-only` printed. Declarations in `skipped` are left out. */
cli_data cli_list_data(db_pool *pool, const char *types, cli_words skipped);
/* The functions that probes and tests call. */
extern const char cli_data_functions[];
/* `let { ... } in `, after which the checksum of the list `integers` is called LOCALchecksum. */
const char *cli_checksum(db_pool *pool, const char *local, const char *integers);

#endif
