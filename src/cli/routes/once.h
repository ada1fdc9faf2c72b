/* The `once` route: MiniZinc flattens for the solver, starts `dombreak fzn-solver` in its place,
 * and prints the solutions. backend.h has the inside. */
#ifndef CLI_ONCE_H
#define CLI_ONCE_H

#include "cli/driver/minizinc.h"

void cli_solve_once(cli_minizinc *minizinc);

#endif
