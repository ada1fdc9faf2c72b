#include "cli/driver/twice.h"

#include "cli/driver/flat_as_minizinc.h"
#include "cli/driver/minizinc.h"
#include "cli/driver/plain_run.h"
#include "cli/driver/relay.h"
#include "cli/driver/solver.h"
#include "cli/generation.h"
#include "cli/supervisor/policy.h"
#include "cli/system/events.h"
#include "cli/wanted.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Seconds between looks at the process that is not being waited on; and those for which the second
 * MiniZinc's messages wait, in case it fails and is replaced. */
static const double SHORT_PAUSE = 0.002, PAUSE = 0.02, PROBATION = 2;

static const char FAILED[] = "=====ERROR=====\n";

typedef struct {
  cli_run *run;
  cli_solving printer, solver; /* the first MiniZinc and the second */
  cli_solving *plain;          /* see plain_run.h; NULL if there is none, or no longer */
  int pipe;                    /* to the relay */
  cli_text unsent;
  const char *model; /* for the second MiniZinc; NULL if nothing was added */
  bool generated, overtaken;
} route;

static void close_pipe(void *object) {
  route *state = object;
  if (state->pipe >= 0)
    close(state->pipe);
  state->pipe = -1;
}

static void start_printer(route *state) {
  cli_run *run = state->run;
  db_pool *pool = run->pool;
  const char *path = cli_scratch_path(run, CLI_RELAY_PIPE);
  /* Open for reading too, so that this need not wait for the relay. */
  state->pipe = mkfifo(path, 0600) ? -1 : open(path, O_RDWR | O_NONBLOCK | O_CLOEXEC);
  if (state->pipe < 0)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot make the pipe %s: %s", path, strerror(errno));
  cli_words relay = {0};
  CLI_ADD(pool, &relay, cli_own_executable(pool), CLI_RELAY, cli_scratch_path(run, ""));
  cli_words command = cli_minizinc_for_analysis(run, relay);
  cli_add_flags(pool, &command, run->arguments.passed,
                CLI_INPUT | CLI_FLATTENING | CLI_PRINTING | CLI_FORMATTING);
  state->printer = cli_start_solving(run, command);
}

/* NULL if the flattening has settled the matter by itself. */
static const char *await_flatzinc(route *state, double until) {
  cli_run *run = state->run;
  cli_process *process = state->printer.process;
  const char *path = cli_scratch_path(run, CLI_RELAY_MODEL);
  while (!cli_exists(path)) {
    cli_stop_if_interrupted(run->pool);
    if (cli_succeeded(process))
      return NULL;
    if (process->ended) {
      cli_detail(run, "%s%s", process->errors.bytes, process->output.bytes);
      db_fail(run->pool, DOMBREAK_BAD_INPUT, "MiniZinc could not flatten the model for analysis");
    }
    if (cli_now() >= until)
      db_fail(run->pool, DOMBREAK_STOPPED, "flattening for analysis took half of the time limit");
    cli_await(process, cli_now() + SHORT_PAUSE);
  }
  return path;
}

static void analyse(void *argument) {
  route *state = argument;
  cli_run *run = state->run;
  double until = cli_share_of_limit(run, CLI_GENERATION_SHARE);
  start_printer(state);
  const char *flatzinc = await_flatzinc(state, until);
  if (!flatzinc)
    return;
  cli_require(run, dombreak_load_file(run->library, flatzinc));
  cli_generate_for_solver(run, until);
  state->generated = true;
  if (dombreak_statistic(run->library, "constraintsAdded") == 0 ||
      (state->overtaken = cli_plain_has_finished(state->plain)))
    return;
  cli_collector flat = {.pool = run->pool};
  cli_require(run, dombreak_write(run->library, "fzn-text", cli_collect, &flat));
  cli_text model = cli_flat_as_minizinc(run->pool, flat.text.bytes);
  state->model = cli_scratch_file(run, "with-nogoods.mzn", model.bytes, model.size);
  db_release(flat.text.bytes);
  db_release(model.bytes);
}

void cli_generate_for_solver(cli_run *run, double until) {
  const cli_solver *solver = cli_chosen_solver(run);
  cli_words fixed = {0};
  for (uint32_t i = 1; i < solver->command.size; i++)
    DB_PUSH(run->pool, fixed, solver->command.at[i]);
  cli_write_for_solver(run, false);
  cli_keep_wanted_solutions(run, cli_flags_with_defaults(run), fixed);
  dombreak_status status = cli_generate_until(run, until);
  cli_stop_if_interrupted(run->pool);
  cli_require(run, status);
  cli_summarise(run);
}

static void queue(route *state, const char *text, size_t size) {
  cli_append(state->run->pool, &state->unsent, text, size);
}

/* Takes the solver's finished lines. An error is left out until it is known to be the last word. */
static void take_lines(route *state) {
  cli_text *output = &state->solver.process->output;
  char *line = output->bytes, *stop = line + output->size;
  for (char *end; (end = memchr(line, '\n', (size_t)(stop - line))); line = end + 1) {
    state->solver.solved |= cli_starts_with(line, "----------\n");
    if (!cli_starts_with(line, FAILED))
      queue(state, line, (size_t)(end + 1 - line));
  }
  output->size = (size_t)(stop - line);
  memmove(output->bytes, line, output->size + 1);
}

/* Never waits, since the printer may itself be waiting for us to read. */
static void feed_printer(route *state) {
  cli_text *unsent = &state->unsent;
  ssize_t sent = unsent->size ? write(state->pipe, unsent->bytes, unsent->size) : 0;
  if (sent > 0) {
    unsent->size -= (size_t)sent;
    memmove(unsent->bytes, unsent->bytes + sent, unsent->size + 1);
  }
  cli_await(state->printer.process, 0);
  cli_show_output(&state->printer);
  cli_show_messages(&state->printer);
}

/* Once a solution of ours is on its way to the user, no other run may print. If ours gives up
 * without one, the plain run may still have some. */
static bool is_overtaken(route *state) {
  if (state->plain && state->solver.solved) {
    cli_end(state->plain->process, SIGTERM, PROBATION);
    state->plain = NULL;
  }
  if (!state->solver.process->ended)
    return cli_plain_has_finished(state->plain);
  return state->plain && !cli_interruption() && state->unsent.size &&
         strstr(state->unsent.bytes, "=====UNKNOWN=====");
}

static void run_solver(route *state) {
  cli_run *run = state->run;
  cli_words command = cli_minizinc_for_solver(run);
  cli_add_run_flags(run, &command);
  CLI_ADD(run->pool, &command, state->model,
          cli_shared_path(run->pool, "analysis/dombreak_definitions.mzn"));
  cli_add_flags(run->pool, &command, run->arguments.passed, CLI_LIBRARY | CLI_SOLVING);
  state->solver = cli_start_solving(run, command);
  double trusted = cli_now() + (run->arguments.verbose ? 0 : PROBATION);
  while (!state->solver.process->ended && !state->printer.process->ended) {
    cli_watch_solving(&state->solver,
                      cli_now() + (state->unsent.size && !state->plain ? SHORT_PAUSE : PAUSE));
    take_lines(state);
    if ((state->overtaken = is_overtaken(state)))
      return;
    if (state->solver.solved || cli_now() >= trusted || cli_succeeded(state->solver.process))
      cli_show_messages(&state->solver);
    if (state->solver.solved || (!state->solver.process->ended && !state->plain))
      feed_printer(state);
  }
}

/* The printer gets no signal while it works off the solutions, unless a further one comes. */
static void finish_printing(route *state) {
  cli_process *process = state->printer.process;
  cli_take_signal();
  while (!process->ended) {
    if (!state->unsent.size)
      close_pipe(state);
    cli_await(process, state->unsent.size ? cli_now() + SHORT_PAUSE : INFINITY);
    if (cli_take_signal())
      cli_end(process, SIGTERM, PROBATION);
    feed_printer(state);
  }
}

/* The relay ends with the pipe. */
static void discard_printer(route *state) {
  if (state->printer.process)
    cli_end(state->printer.process, SIGKILL, 0);
  close_pipe(state);
}

static bool solve(route *state) {
  cli_run *run = state->run;
  const char *statistics = cli_statistics_lines(run);
  queue(state, statistics, strlen(statistics));
  run_solver(state);
  cli_solving *solver = &state->solver;
  if (state->overtaken) {
    cli_end(solver->process, SIGTERM, PROBATION);
    return false;
  }
  if (!solver->process->ended) { /* the printer has failed, on an assertion in the output say */
    cli_end(solver->process, SIGTERM, PROBATION);
    cli_finish_solving(&state->printer);
    return true;
  }
  bool failed = !cli_succeeded(solver->process) && !solver->signalled && !cli_interruption();
  if (failed && !solver->solved) {
    cli_detail(run, "%s", solver->process->errors.bytes);
    cli_note(run, "warning: going on without nogoods: MiniZinc or the solver failed with them");
    return false;
  }
  if (failed)
    queue(state, FAILED, strlen(FAILED));
  cli_show_messages(solver);
  finish_printing(state);
  cli_finish_solving(solver);
  cli_finish_solving(&state->printer);
  return true;
}

bool cli_solve_twice(cli_run *run, cli_solving *plain) {
  route *state = DB_NEW(run->pool, route, 1);
  *state = (route){.run = run, .plain = plain, .pipe = -1};
  db_pool_defer(run->pool, close_pipe, state);
  dombreak_status status = db_try(run->pool, analyse, state);
  cli_stop_if_interrupted(run->pool);
  if (status != DOMBREAK_OK)
    cli_note(run, "warning: going on without nogoods: %s", db_failure_message(run->pool));
  else if (state->model && solve(state))
    return true;
  else if (state->overtaken || (state->generated && !state->model))
    cli_print_statistics(run);
  if (state->overtaken)
    cli_note(run, "the answer is from a run without them, which did better");
  discard_printer(state);
  return false;
}
