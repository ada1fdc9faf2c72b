#include "cli/supervisor/previous_run.h"

#include "cli/system/events.h"

#include <signal.h>

static const double GRACE = 0.1; /* seconds */

void cli_keep_as_previous_run(cli_backend *backend, cli_previous_run *previous, double until) {
  *previous = (cli_previous_run){backend->process, until, backend->solutions};
  backend->solutions.pending = backend->solutions.statistics = (cli_text){0};
  cli_drop_unfinished(&backend->solutions);
  previous->reading.best = (cli_text){0};
  previous->reading.abandoned = previous->reading.muted = true;
}

void cli_end_previous_run(cli_previous_run *previous) {
  if (previous->process)
    cli_end(previous->process, SIGTERM, cli_interruption() ? 0 : GRACE);
  previous->process = NULL;
}

void cli_return_to_previous_run(cli_backend *backend, cli_previous_run *previous) {
  cli_abandon_backend(backend);
  cli_resume_solutions(&backend->solutions, &previous->reading);
  backend->process = previous->process;
  previous->process = NULL;
}

bool cli_poll_previous_run(cli_backend *backend, cli_previous_run *previous) {
  cli_process *process = previous->process;
  if (!process)
    return false;
  cli_await(process, 0);
  if (!process->ended || cli_succeeded(process))
    cli_take_better_solutions(&backend->solutions, &previous->reading, &process->output);
  bool proved = cli_succeeded(process) && cli_has_proof(process->output);
  if (proved)
    cli_return_to_previous_run(backend, previous);
  else if (process->ended || cli_now() >= previous->until)
    cli_end_previous_run(previous);
  return proved;
}
