/* All the solvers that MiniZinc lists. */
#ifndef CLI_CATALOGUE_H
#define CLI_CATALOGUE_H

#include "cli/driver/solver.h"

typedef struct {
  const char *id, *name, *version; /* the version may be NULL */
  const char *choice;              /* what --solver takes for this very one */
  bool is_default;
  const cli_solver *solver; /* NULL if it cannot be used */
  const char *problem;      /* then: why not, and what to do */
} cli_entry;
typedef DB_VECTOR(cli_entry) cli_catalogue;

cli_catalogue cli_list_solvers(cli_minizinc *minizinc);

#endif
