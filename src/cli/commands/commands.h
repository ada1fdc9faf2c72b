/* The commands. main.c has their table. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/commands/run.h"
#include "cli/driver/solver.h"

void cli_solve(cli_run *run);
void cli_generate(cli_run *run);
void cli_explain(cli_run *run);
void cli_check(cli_run *run);
void cli_register(cli_run *run);
void cli_doctor(cli_run *run);
void cli_fzn_solver(cli_run *run);

/* Whether `solve` flattens a MiniZinc model once for this solver, unless it is told otherwise. */
bool cli_prefers_once(const cli_solver *solver);

#endif
