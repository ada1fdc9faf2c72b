/* dombreak as a FlatZinc solver: it adds nogoods to the model and runs a backend on the result. */
#include "cli/commands/commands.h"

#include "cli/routes/backend.h"

void cli_fzn_solver(cli_run *run) {
  if (!run->arguments.backend)
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "fzn-solver needs --backend");
  cli_follow_parent(); /* a MiniZinc that is killed cannot tell us to stop */
  cli_solve_with_backend(&run->arguments, run->generation, run->minizinc.scratch, run->limit);
}
