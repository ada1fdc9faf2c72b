/* A run that a restart replaces may go on beside the new one: for a while if it is old, and to the
 * end if the new one has exchanges, which can cost more than they prune. Its better solutions
 * count, and if it reaches its proof first, it takes over again and the restart has cost nothing.
 */
#ifndef CLI_PREVIOUS_RUN_H
#define CLI_PREVIOUS_RUN_H

#include "cli/supervisor/backend.h"

typedef struct {
  cli_process *process; /* NULL if there is none */
  double until;
  cli_solutions reading; /* as it stood when the run was set aside */
} cli_previous_run;

/* Takes the backend's run, which must then be started anew. */
void cli_keep_as_previous_run(cli_backend *backend, cli_previous_run *previous, double until);
/* Collects its output, and ends it when its time is up. Returns true if it has taken over. */
bool cli_poll_previous_run(cli_backend *backend, cli_previous_run *previous);
/* Ends the backend's run, and reads this one instead. */
void cli_return_to_previous_run(cli_backend *backend, cli_previous_run *previous);
void cli_end_previous_run(cli_previous_run *previous);

#endif
