/* A run that a late restart replaces goes on for a while, unheard. If it reaches its proof first,
 * it takes over again, and the restart has cost nothing. */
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
void cli_end_previous_run(cli_previous_run *previous);

#endif
