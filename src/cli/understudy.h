/* A run that a late restart replaces goes on for a while, unheard. If it reaches its proof first,
 * it takes over again, and the restart has cost nothing. */
#ifndef CLI_UNDERSTUDY_H
#define CLI_UNDERSTUDY_H

#include "cli/backend.h"

typedef struct {
  cli_process *process; /* NULL if there is none */
  double until;
  cli_solutions reading; /* as it stood when the run was set aside */
} cli_understudy;

/* Takes the backend's run, which must then be started anew. */
void cli_set_aside(cli_backend *backend, cli_understudy *understudy, double until);
/* Collects its output, and ends it when its time is up. Returns true if it has taken over. */
bool cli_check_understudy(cli_backend *backend, cli_understudy *understudy);
void cli_dismiss(cli_understudy *understudy);

#endif
