/* Two solvers run side by side, on models to which dombreak adds nothing. The constraints can only
 * make the optimum worse. So they are safe once the solver with them reaches the other's optimum,
 * and wrong once the other beats their optimum. */
#include "cli/constraints/constraints.h"

#include "cli/driver/minizinc.h"
#include "cli/driver/solver.h"
#include "cli/files/sources.h"
#include "cli/system/events.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ITEMS_ALONE = 16 };
static const double TURN = 0.02, GRACE = 3;       /* seconds */
static const double TIME_TO_FINISH = 2;           /* seconds, once the constraints are refuted */
static const double LEAST_TIME_ALONE = 10;        /* seconds, for all items together */
static const long double FLOAT_TOLERANCE = 1e-6L; /* relative */

typedef enum { SATISFY, MINIMISE, MAXIMISE } goal;

typedef struct {
  cli_run *run;
  goal goal;
  cli_process *process;
  size_t read, start;   /* in its output: how far it was read, and where the next solution starts */
  const char *solution; /* the last, or NULL */
  const char *value;    /* of its objective */
  bool finished;        /* nothing is better, or there is no solution */
} attempt;

static cli_words base_command(cli_run *run) {
  cli_words command = cli_minizinc_for_solver(run);
  cli_add_flags(run->pool, &command, run->arguments.passed,
                CLI_FLATTENING | CLI_LIBRARY | CLI_INPUT | CLI_SOLVING);
  return command;
}

static goal goal_of(cli_run *run) {
  cli_words command = base_command(run);
  CLI_ADD(run->pool, &command, "--model-interface-only");
  const char *answer =
      cli_ask_minizinc(run, command, db_format(run->pool, "read %s", run->arguments.model)).bytes;
  return strstr(answer, "\"method\": \"min\"")   ? MINIMISE
         : strstr(answer, "\"method\": \"max\"") ? MAXIMISE
                                                 : SATISFY;
}

static attempt start(cli_run *run, goal goal, cli_words more) {
  cli_words command = base_command(run);
  cli_add_all(run->pool, &command, more);
  CLI_ADD(run->pool, &command, "--output-mode", "dzn", "--output-objective");
  if (goal != SATISFY && (cli_contains(cli_chosen_solver(run)->standard_flags, "-a") ||
                          cli_contains(cli_chosen_solver(run)->standard_flags, "-i")))
    CLI_ADD(run->pool, &command, "--intermediate");
  if (run->arguments.threads)
    CLI_ADD(run->pool, &command, "-p", run->arguments.threads);
  return (attempt){run, goal, cli_start_minizinc(run, command), .value = "0"};
}

static void read_line(attempt *state, const char *line) {
  static const char objective[] = "_objective = ";
  db_pool *pool = state->run->pool;
  const char *output = state->process->output.bytes;
  if (cli_starts_with(line, "----------")) {
    state->solution = db_format(pool, "%.*s", (int)(line - output - (ptrdiff_t)state->start),
                                output + state->start);
    state->start = state->read;
    const char *value = strstr(state->solution, db_format(pool, "\n%s", objective));
    value = cli_starts_with(state->solution, objective) ? state->solution
            : value                                     ? value + 1
                                                        : NULL;
    if (value)
      state->value = db_format(pool, "%.*s", (int)strcspn(value + strlen(objective), ";"),
                               value + strlen(objective));
    else if (state->goal != SATISFY)
      db_fail(pool, DOMBREAK_BAD_INPUT, "the solver does not say what a solution's objective is");
    state->finished |= state->goal == SATISFY;
  }
  state->finished |=
      cli_starts_with(line, "==========") || cli_starts_with(line, "=====UNSATISFIABLE=====");
}

static void watch(attempt *state, double until) {
  cli_process *process = state->process;
  if (!process->ended)
    cli_await(process, fmin(until, cli_now() + TURN));
  cli_stop_if_interrupted(state->run->pool);
  while (state->read < process->output.size) {
    const char *line = process->output.bytes + state->read, *end = strchr(line, '\n');
    if (!end)
      break;
    state->read += (size_t)(end + 1 - line);
    read_line(state, line);
  }
  if (process->ended)
    cli_finish_minizinc(state->run, process, "solve the model");
}

static void stop(const attempt *state) {
  if (!state->process->ended)
    cli_end(state->process, SIGTERM, GRACE);
}

/* Whether the first has a solution that is better than the second's, if that has any. */
static bool beats(const attempt *first, const attempt *second) {
  if (!first->solution || !second->solution)
    return first->solution;
  long double a = strtold(first->value, NULL), b = strtold(second->value, NULL);
  bool whole = !strpbrk(first->value, ".eE") && !strpbrk(second->value, ".eE");
  if (whole)
    return first->goal == MAXIMISE
               ? strtoll(first->value, NULL, 10) > strtoll(second->value, NULL, 10)
               : strtoll(first->value, NULL, 10) < strtoll(second->value, NULL, 10);
  return (first->goal == MAXIMISE ? a - b : b - a) > FLOAT_TOLERANCE * fmaxl(1, fabsl(a));
}

static cli_words with_file(cli_run *run, const cli_constraint_file *file, const char *path) {
  cli_words words = {0};
  CLI_ADD(run->pool, &words, path);
  if (path != file->name && !file->self_contained)
    CLI_ADD(run->pool, &words, "-I", file->folder);
  return words;
}

/* Tries the items one by one, to say whether one is at fault or they clash. */
static const char *blame(const attempt *without, const cli_constraint_file *file) {
  cli_run *run = without->run;
  if (!file || !file->self_contained || file->items.size < 2 || file->items.size > MOST_ITEMS_ALONE)
    return "";
  double until = fmin(run->deadline, cli_now() + LEAST_TIME_ALONE + 2 * (cli_now() - run->started));
  for (uint32_t i = 0; i < file->items.size; i++) {
    attempt alone =
        start(run, without->goal, with_file(run, file, cli_write_one_item(run, file, i)));
    while (beats(without, &alone) && !alone.process->ended && cli_now() < until)
      watch(&alone, until);
    stop(&alone);
    if (beats(without, &alone))
      return !alone.finished ? ""
                             : db_format(run->pool, "\n  %s:%u: this constraint does so by itself",
                                         file->name, file->items.at[i].line);
  }
  return without->finished
             ? "\n  the constraints clash: each by itself keeps a solution that is as good"
             : "";
}

static _Noreturn void refute(const attempt *with, const attempt *without,
                             const cli_constraint_file *file) {
  db_pool *pool = with->run->pool;
  fputs(without->solution, stdout);
  fflush(stdout);
  const char *loss =
      with->solution
          ? db_format(pool, "with them the optimum is %s, and they remove this solution with %s",
                      with->value, without->value)
          : "with them there is no solution, and they remove this one";
  db_fail(pool, DOMBREAK_REFUTED, "the constraints are not safe: %s%s", loss, blame(without, file));
}

static const char *progress_of(const attempt *state) {
  if (!state->solution)
    return state->finished ? "there is no solution" : "it found no solution";
  if (state->goal == SATISFY)
    return "there is a solution";
  return db_format(state->run->pool, state->finished ? "the optimum is %s" : "it reached %s",
                   state->value);
}

/* A solver's library may drop what is marked, and both runs would then be the same. */
static const char *write_marker_probe(cli_run *run) {
  const char *probe = cli_marker_probe(run->pool, "symmetry_breaking_constraint", true,
                                       "\"symmetry_breaking_constraint is ignored with this solver "
                                       "or data, so it cannot be checked\"");
  return cli_scratch_file(run, "dombreak-marked.mzn", probe, strlen(probe));
}

void cli_compare_optima(cli_run *run, const cli_constraint_file *file) {
  goal goal = goal_of(run);
  cli_words imposing = {0}, ignoring = {0};
  if (file) {
    imposing = with_file(run, file, file->path);
  } else {
    CLI_ADD(run->pool, &imposing, write_marker_probe(run));
    CLI_ADD(run->pool, &ignoring, "-D", "mzn_ignore_symmetry_breaking_constraints=true");
  }
  setenv("TMPDIR", cli_scratch_path(run, ""), 1);
  attempt with = start(run, goal, imposing), without = start(run, goal, ignoring);
  bool safe = false, wrong = false;
  while (!safe && !wrong && !(with.process->ended && without.process->ended) &&
         cli_now() < run->deadline) {
    watch(&with, run->deadline);
    watch(&without, run->deadline);
    wrong = with.finished && beats(&without, &with);
    safe = without.finished && (with.solution || with.finished) && !beats(&without, &with);
  }
  /* With the best solution, it is plainer which constraint is at fault. */
  double until = fmin(run->deadline, cli_now() + TIME_TO_FINISH);
  while (wrong && !without.process->ended && cli_now() < until)
    watch(&without, until);
  stop(&with);
  stop(&without);
  const char *solver = cli_chosen_solver(run)->name;
  if (wrong)
    refute(&with, &without, file);
  if (without.finished && beats(&with, &without))
    db_fail(run->pool, DOMBREAK_BAD_INPUT,
            "%s contradicts itself: without the constraints %s, but with them %s", solver,
            progress_of(&without), progress_of(&with));
  if (!safe)
    db_fail(
        run->pool, DOMBREAK_UNDECIDED,
        "the constraints are neither proved nor refuted: %s %s; with them %s, and without them %s",
        solver, cli_now() < run->deadline ? "gave up" : "ran out of time", progress_of(&with),
        progress_of(&without));
  printf("safe for this data: %s shows that %s, with the constraints as without them\n", solver,
         progress_of(&without));
}
