/* What stands in for the solver of the first MiniZinc on the `twice` route. It adds constraints to
 * the FlatZinc and reports them. If there are any, a second MiniZinc solves the result, and its
 * solutions are printed as a FlatZinc solver would. */
#ifndef CLI_SECOND_HALF_H
#define CLI_SECOND_HALF_H

#include "cli/generation/errand.h"

#define CLI_SECOND_HALF "--second-half"

typedef enum {
  CLI_OPTIMISING = 1 << 0, /* which the options were chosen for */
  CLI_HOLDING = 1 << 1,    /* as for the board */
  CLI_ANNOUNCING = 1 << 2,
  CLI_BUILT_IN = 1 << 3,     /* the solver is one of MiniZinc's own */
  CLI_ALREADY_FLAT = 1 << 4, /* the FlatZinc is the user's, and needs no library */
  CLI_WITH_STATISTICS = 1 << 5,
  CLI_WITH_DETAIL = 1 << 6
} cli_manner;

/* `second` is that MiniZinc's command, without a model or a time limit. */
cli_words cli_second_half_command(const cli_generation *generation, cli_limit limit,
                                  unsigned manners, cli_words second);
void cli_run_second_half(db_pool *pool, cli_words arguments);

#endif
