/* The `twice` route. One MiniZinc flattens the user's files with globals whole, and later prints
 * the solutions. In between, a second one takes that very FlatZinc, with the constraints, on to the
 * solver's library and runs the solver. So what is analysed is what is solved, whatever the flags.
 * All that is one run, and plain MiniZinc is the other:
 *
 *   solve -> minizinc (user's files) -> second half -> minizinc --solver
 *        \-> minizinc --solver (user's files) */
#ifndef CLI_TWICE_H
#define CLI_TWICE_H

#include "cli/driver/minizinc.h"
#include "cli/generation/errand.h"

/* `goal` is the model's. With `tried`, the solver's library is known to keep the model's meaning;
 * otherwise that is found out once the plain run has started. */
void cli_solve_twice(cli_minizinc *minizinc, cli_generation *generation, cli_limit limit,
                     cli_goal goal, bool tried);

#endif
