/* What stands in for the solver of the first MiniZinc on the `twice` route. It shows the FlatZinc
 * to `solve`, and prints what `solve` sends back. */
#ifndef CLI_RELAY_H
#define CLI_RELAY_H

#include "cli/run.h"

/* The first argument of the program when it is to be the relay; the other two follow. */
#define CLI_RELAY "--relay"
/* In the folder of `solve`: a link to the FlatZinc, and the named pipe that has the answer. */
#define CLI_RELAY_MODEL "whole-globals.fzn"
#define CLI_RELAY_PIPE "solutions"

void cli_relay(cli_run *run, const char *folder, const char *model);

#endif
