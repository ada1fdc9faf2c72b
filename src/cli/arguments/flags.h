/* The flags of MiniZinc 2.6 to 2.10. */
#ifndef CLI_FLAGS_H
#define CLI_FLAGS_H

#include "cli/arguments/arguments.h"

typedef struct {
  const char *names;
  bool takes_value;
  unsigned steps;
} cli_minizinc_flag;
const cli_minizinc_flag *cli_find_minizinc_flag(const char *name); /* NULL if it is a solver's */

/* Whether it is --fzn-flags or one of its kind, whose value goes to the solver unread. */
bool cli_carries_solver_words(cli_flag flag);
/* Those words, split as MiniZinc does. */
cli_words cli_solver_words(db_pool *pool, cli_flag flag);

#endif
