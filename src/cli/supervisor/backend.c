#include "cli/supervisor/backend.h"

#include "cli/system/events.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

/* Seconds that a backend gets after the time limit and after a signal, no less than MiniZinc's; and
 * those that a run gets which is no longer wanted. */
static const double PAST_LIMIT = 1, AFTER_SIGNAL = 1.1, AFTER_RESTART = 0.12;

enum { PIPE_CAPACITY = 1 << 12 }; /* at least */

bool cli_backend_takes(const cli_run *run, const char *flag) {
  return run->arguments.backend_takes && cli_listed(run->arguments.backend_takes, flag);
}

/* Improving solutions are always asked for, so that one is at hand if the backend is cut off. */
static const char *solutions_flag(const cli_backend *backend) {
  const cli_run *run = backend->run;
  bool all = cli_passed(&run->arguments, "-a");
  if (!backend->optimising)
    return all ? "-a" : NULL;
  bool intermediate = cli_passed(&run->arguments, "-i");
  if (!all && !intermediate && !backend->solutions.holding)
    return NULL;
  if (cli_backend_takes(run, "-i") || cli_backend_takes(run, "-a"))
    return cli_backend_takes(run, "-i") ? "-i" : "-a";
  return all ? "-a" : intermediate ? "-i" : NULL; /* MiniZinc sends these to any solver */
}

void cli_start_backend(cli_backend *backend, const char *model) {
  cli_run *run = backend->run;
  const cli_arguments *arguments = &run->arguments;
  db_pool *pool = run->pool;
  cli_words command = {0};
  CLI_ADD(pool, &command, arguments->backend);
  cli_add_all(pool, &command, arguments->backend_arguments);
  CLI_ADD(pool, &command, solutions_flag(backend));
  if (arguments->threads && cli_backend_takes(run, "-p"))
    CLI_ADD(pool, &command, "-p", arguments->threads);
  if (arguments->statistics && cli_backend_takes(run, "-s"))
    CLI_ADD(pool, &command, "-s");
  if (arguments->verbose && cli_backend_takes(run, "-v"))
    CLI_ADD(pool, &command, "-v");
  if (!isinf(run->deadline) && cli_backend_takes(run, "-t"))
    CLI_ADD(pool, &command, "-t",
            db_format(pool, "%lld", (long long)cli_milliseconds(run->deadline - cli_now())));
  for (uint32_t i = 0; i < arguments->passed.size; i++) {
    cli_flag word = arguments->passed.at[i];
    if (!cli_listed("-a -i", word.name))
      CLI_ADD(pool, &command, word.name == arguments->model ? model : word.name, word.value);
  }
  cli_detail(run, "running %s", cli_join(pool, command));
  backend->process = cli_start(pool, command, NULL, CLI_STDOUT, "is the solver installed?");
  backend->started = cli_now();
}

/* MiniZinc signals in its own time and with the signal that the user chose, so that is left to it.
 */
static double last_moment(const cli_run *run) {
  if (run->arguments.driven)
    return INFINITY;
  return run->deadline + (cli_backend_takes(run, "-t") ? PAST_LIMIT : 0);
}

static void read_output(cli_backend *backend) {
  cli_process *process = backend->process;
  if (cli_succeeded(process) && process->output.size)
    cli_append(process->pool, &process->output, "\n", 1); /* the last line may lack one */
  cli_read_solutions(&backend->solutions, &process->output);
}

bool cli_watch_backend(cli_backend *backend, double until) {
  double last = last_moment(backend->run);
  cli_await(backend->process, cli_interruption() ? 0 : until < last ? until : last);
  read_output(backend);
  return !backend->process->ended && !cli_interruption() && cli_now() < last;
}

void cli_abandon_backend(cli_backend *backend) {
  backend->solutions.abandoned = true;
  cli_end(backend->process, SIGTERM, AFTER_RESTART);
  read_output(backend);
  cli_drop_unfinished(&backend->solutions);
  backend->solutions.abandoned = false;
}

/* Hands on each further signal. Past the time limit, MiniZinc decides when the time is up. After an
 * interruption it may instead wait for output for ever. Returns false if the backend had to be
 * killed. */
static bool await_end(cli_backend *backend) {
  const cli_run *run = backend->run;
  cli_process *process = backend->process;
  bool timed = run->arguments.driven && cli_now() >= run->deadline;
  double until = cli_now() + AFTER_SIGNAL;
  while (!process->ended && cli_now() < until) {
    cli_await(process, until);
    read_output(backend);
    int signal = cli_take_signal();
    if (signal == SIGINT || signal == SIGTERM)
      cli_send(process, signal);
    if (signal == SIGTERM || (timed && getppid() == backend->parent))
      until = cli_now() + AFTER_SIGNAL;
  }
  return cli_end(process, 0, 0);
}

/* After a signal we may be killed at any moment, so what matters most comes first. */
static void cut_off(cli_backend *backend) {
  cli_run *run = backend->run;
  int interruption = cli_interruption();
  /* Just then MiniZinc 2.6 waits for stderr, and would not make room for a long solution. */
  if (interruption && backend->solutions.best.size > PIPE_CAPACITY)
    fputc('\n', stderr);
  int signal =
      (interruption ? interruption == SIGINT : run->arguments.sigint != NULL) ? SIGINT : SIGTERM;
  cli_take_signal();
  cli_bind_group(backend->process);
  cli_send(backend->process, signal);
  cli_release_solutions(&backend->solutions);
  cli_remove_scratch(run);
  if (!interruption && cli_backend_takes(run, "-t"))
    cli_note(run, "warning: %s ran past the time limit and was stopped", run->arguments.backend);
  if (!await_end(backend))
    cli_note(run, "warning: %s ignored %s and was killed", run->arguments.backend,
             signal == SIGINT ? "SIGINT" : "SIGTERM");
  read_output(backend);
}

void cli_finish_backend(cli_backend *backend) {
  cli_process *process = backend->process;
  while (process && cli_watch_backend(backend, INFINITY))
    continue;
  bool by_itself = process && process->ended;
  if (process && !by_itself)
    cut_off(backend);
  cli_finish_solutions(&backend->solutions, by_itself && cli_succeeded(process));
  if (by_itself && !cli_succeeded(process))
    db_fail(backend->run->pool, DOMBREAK_BAD_INPUT, "the solver %s %s", process->name,
            cli_describe_exit(process));
  if (!by_itself)
    cli_print_unknown_if_unanswered(&backend->solutions);
}
