/* `check` for constraints that a modeller wrote: do they leave the optimum as it is? */
#ifndef CLI_CONSTRAINTS_H
#define CLI_CONSTRAINTS_H

#include "cli/driver/minizinc.h"
#include "cli/generation/errand.h"

/* The expression of a constraint item. */
typedef struct {
  size_t start, end;
  unsigned line;
} cli_item;

typedef struct {
  const char *name;   /* for messages */
  const char *path;   /* where MiniZinc reads it */
  const char *folder; /* of the files that it includes */
  const char *text;
  DB_VECTOR(cli_item) items;
  bool self_contained; /* nothing in it but those items can constrain the model */
} cli_constraint_file;

/* file.c */
cli_constraint_file cli_read_constraints(cli_scratch *scratch, cli_flags flags, const char *path);
/* The path of a copy in which each item is a claim. */
const char *cli_write_claims(cli_scratch *scratch, const cli_constraint_file *file);
/* The path of a copy in which only this item counts. */
const char *cli_write_one_item(cli_scratch *scratch, const cli_constraint_file *file,
                               uint32_t item);

/* optima.c. Solves with the constraints and without them, and returns if the optimum is the same.
 * Otherwise it fails with DOMBREAK_REFUTED or DOMBREAK_UNDECIDED. Without a file, the constraints
 * are those that the model marks. */
void cli_compare_optima(cli_minizinc *minizinc, cli_limit limit, const cli_constraint_file *file);

/* constraints.c */
void cli_check_constraints(cli_minizinc *minizinc, cli_generation *generation, cli_limit limit);

#endif
