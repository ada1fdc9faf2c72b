/* MiniZinc text that sums up the values of a model's parameters. It uses whole numbers, and not
 * the text of `show`, wherever it can, so that all versions of MiniZinc agree on it. */
#ifndef CLI_CHECKSUM_H
#define CLI_CHECKSUM_H

#include "cli/text/json.h"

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
