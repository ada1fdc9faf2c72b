#include "cli/understudy.h"

#include "cli/events.h"

#include <signal.h>

static const double PATIENCE = 0.1; /* seconds */

void cli_set_aside(cli_backend *backend, cli_understudy *understudy, double until) {
  *understudy = (cli_understudy){backend->process, until, backend->solutions};
  backend->solutions.pending = backend->solutions.comments = (cli_text){0};
  cli_drop_unfinished(&backend->solutions);
}

void cli_dismiss(cli_understudy *understudy) {
  if (understudy->process)
    cli_end(understudy->process, SIGTERM, cli_interruption() ? 0 : PATIENCE);
  understudy->process = NULL;
}

bool cli_check_understudy(cli_backend *backend, cli_understudy *understudy) {
  cli_process *process = understudy->process;
  if (!process)
    return false;
  cli_await(process, 0);
  bool proved = cli_succeeded(process) && cli_has_proof(process->output);
  if (proved) {
    cli_abandon_backend(backend);
    cli_resume_solutions(&backend->solutions, &understudy->reading);
    backend->process = process;
  }
  if (process->ended || cli_now() >= understudy->until)
    cli_dismiss(understudy);
  return proved;
}
