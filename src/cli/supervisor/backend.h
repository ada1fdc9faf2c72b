/* The real solver behind `dombreak fzn-solver`. */
#ifndef CLI_BACKEND_H
#define CLI_BACKEND_H

#include "cli/supervisor/solutions.h"
#include "cli/system/process.h"

typedef struct {
  cli_run *run;
  cli_solutions solutions;
  bool optimising;
  cli_process *process; /* NULL before the first start */
  double started;
  pid_t parent; /* of this program, when it began */
} cli_backend;

bool cli_backend_takes(const cli_run *run, const char *flag);

void cli_start_backend(cli_backend *backend, const char *model);
/* Waits for one event (see cli_sleep). Returns false once the backend has ended, or must. */
bool cli_watch_backend(cli_backend *backend, double until);
/* Ends this run for the sake of another, and keeps its solutions. */
void cli_abandon_backend(cli_backend *backend);
/* Waits for the end, the time limit or a signal, and prints the rest. Fails if the backend did. */
void cli_finish_backend(cli_backend *backend);

#endif
