/* The `twice` route. One MiniZinc flattens the user's files with globals whole, and later prints
 * the solutions. In between, a second one takes that very FlatZinc, with the nogoods, on to the
 * solver's library and runs the solver. So what is analysed is what is solved, whatever the flags.
 *
 *   minizinc (user's files) -> relay -> nogoods -> minizinc --solver -> relay -> minizinc prints */
#ifndef CLI_TWICE_H
#define CLI_TWICE_H

#include "cli/driver/minizinc.h"

/* Returns false, having printed no solution, if the model is still to be solved: there were no
 * nogoods, something failed, or the `plain` run, which may be NULL, has finished first. */
bool cli_solve_twice(cli_run *run, cli_solving *plain);

/* Finds nogoods in the loaded model that suit the chosen solver and its flags, and sums them up. */
void cli_generate_for_solver(cli_run *run, double until);

#endif
