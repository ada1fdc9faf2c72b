/* The inside of the `once` route, and of a registered solver: MiniZinc has flattened the model for
 * a backend, and started `dombreak fzn-solver` in its place. */
#ifndef CLI_BACKEND_H
#define CLI_BACKEND_H

#include "cli/files/files.h"
#include "cli/generation/errand.h"

/* `arguments` are those of that command. Prints what a FlatZinc solver does, and fails if the
 * backend does. */
void cli_solve_with_backend(const cli_arguments *arguments, cli_generation *generation,
                            cli_scratch *scratch, cli_limit limit);

#endif
