#include "cli/supervisor/deepen.h"

#include "cli/supervisor/policy.h"
#include "cli/supervisor/previous_run.h"
#include "cli/supervisor/rounds.h"
#include "cli/system/events.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A model with nogoods, ready for the solver. */
typedef struct {
  cli_text text;
  cli_outcome outcome;
  double constraints, strength, exchanges;
} candidate;

typedef struct {
  cli_backend *backend;
  cli_run *run;
  cli_rounds rounds;
  unsigned launches;
  double constraints, strength, exchanges; /* of the running solver */
  bool may_race;
  bool exchanges_wait; /* for a first analysis without them */
  double plain_due;    /* when the plain model is to join the race, or INFINITY */
  candidate next;      /* its text is empty unless a restart is due */
  cli_previous_run previous;
} deepening;

static bool take_candidate(deepening *state) {
  cli_run *run = state->run;
  cli_collector model = {.pool = run->pool};
  if (dombreak_write(run->library, "fzn", cli_collect, &model) != DOMBREAK_OK) {
    db_release(model.text.bytes);
    return false;
  }
  db_release(state->next.text.bytes);
  state->next = (candidate){model.text, cli_take_outcome(run),
                            dombreak_statistic(run->library, "constraintsAdded"),
                            dombreak_statistic(run->library, "nogoodStrength"),
                            dombreak_statistic(run->library, "exchanges")};
  return true;
}

/* Whether a run with exchanges would be the first, and have a core beside the one that is going. */
static bool starts_race(const deepening *state) {
  return state->may_race && state->exchanges == 0 && !state->previous.process;
}

static bool is_racing(const deepening *state) {
  return state->previous.process && isinf(state->previous.until);
}

/* Whether the restart that is due leaves two solvers running to the end. */
static bool will_race(const deepening *state) {
  return state->next.text.size &&
         ((!isinf(state->plain_due) && state->constraints == 0) ||
          (starts_race(state) && state->next.exchanges > 0 && isinf(state->plain_due)));
}

/* A replaced run that goes on for a while takes the core of the rounds. Nor may exchanges get into
 * the run that they are to race. */
static double round_time(const deepening *state) {
  if ((state->previous.process && !is_racing(state)) ||
      (state->exchanges_wait && state->next.text.size))
    return INFINITY;
  return cli_next_round_time(&state->rounds, is_racing(state) || will_race(state));
}

static void start_round(deepening *state) {
  cli_run *run = state->run;
  bool analysed = dombreak_statistic(run->library, "generationWork") > 0;
  if (state->exchanges_wait && (analysed || !isinf(state->plain_due))) {
    cli_require(run, dombreak_set(run->library, "exchanges", "true"));
    state->exchanges_wait = false;
  }
  cli_start_round(&state->rounds, is_racing(state) || will_race(state));
}

static void weigh_round(deepening *state) {
  cli_run *run = state->run;
  double strength = dombreak_statistic(run->library, "nogoodStrength");
  double lost = cli_now() - state->backend->started;
  bool stronger = strength >= state->strength * CLI_RESTART_GAIN &&
                  strength > state->strength + lost * CLI_RESTART_GAIN_PER_SECOND;
  bool more_exchanges =
      dombreak_statistic(run->library, "exchanges") > state->exchanges * CLI_EXCHANGE_GAIN;
  if (stronger || (more_exchanges && (starts_race(state) || lost < CLI_OVERLAP_AGE)))
    take_candidate(state);
  state->rounds.due |= state->exchanges_wait;
}

static void drop_candidate(deepening *state) {
  db_release(state->next.text.bytes);
  state->next.text = (cli_text){0};
}

static void launch(deepening *state) {
  cli_solutions *solutions = &state->backend->solutions;
  /* Each run has a file of its own, since the previous one may still be reading. */
  const char *path =
      cli_scratch_path(state->run, db_format(state->run->pool, "model-%u.fzn", state->launches));
  cli_write_bounded(state->run->pool, path, state->next.text,
                    solutions->found ? &solutions->value : NULL);
  drop_candidate(state);
  solutions->bounded = solutions->found;
  solutions->outcome = state->next.outcome;
  solutions->outcome.restarts = state->launches++;
  state->constraints = state->next.constraints;
  state->strength = state->next.strength;
  state->exchanges = state->next.exchanges;
  cli_start_backend(state->backend, path);
}

/* Without the value of the best solution, a later run might replace it with a worse one. */
static bool may_restart(const cli_solutions *solutions) {
  bool beatable = solutions->has_value && llabs(solutions->value) < INT32_MAX - 1; /* in 32 bits */
  return !solutions->concluded && (!solutions->found || beatable);
}

static double restart_time(const deepening *state) {
  if (!state->next.text.size)
    return INFINITY;
  return state->backend->started + CLI_RESTART_DELAY +
         CLI_RESTART_DELAY_PER_CONSTRAINT * state->next.constraints;
}

/* False if a satisfying solution came at the last moment, or a signal. */
static bool restart(deepening *state) {
  cli_backend *backend = state->backend;
  double age = cli_now() - backend->started;
  if (will_race(state)) {
    state->plain_due = INFINITY;
    cli_keep_as_previous_run(backend, &state->previous, INFINITY);
  } else if (backend->optimising && age >= CLI_OVERLAP_AGE && !state->previous.process) {
    cli_keep_as_previous_run(backend, &state->previous, cli_now() + age);
  } else {
    cli_abandon_backend(backend);
    if (!may_restart(&backend->solutions) || cli_interruption()) {
      backend->process = NULL;
      return false;
    }
  }
  cli_detail(state->run, "restarting with %.0f constraints", state->next.constraints);
  launch(state);
  return true;
}

/* A solver that chooses variables by what it has learnt may be led astray by any added constraint.
 */
static bool search_adapts(const cli_run *run, cli_text model, cli_objective objective) {
  cli_flags flags = run->arguments.passed;
  for (uint32_t i = 0; i < flags.size; i++)
    if (cli_listed("-f --free-search", flags.at[i].name))
      return true;
  const char *item = model.bytes + objective.solve_item;
  return !strstr(item, "_search(") || strstr(item, "dom_w_deg");
}

static double plain_time(const deepening *state) {
  return state->constraints > 0 ? state->plain_due : INFINITY;
}

/* It gets no bound from earlier solutions, since even that could change its search. */
static void launch_plain(deepening *state) {
  cli_run *run = state->run;
  const cli_solutions *ours = &state->backend->solutions;
  cli_backend plain = *state->backend;
  plain.solutions = (cli_solutions){run, ours->holding, ours->objective, .outcome = ours->outcome};
  cli_text model = cli_read_file(run->pool, run->arguments.model);
  plain.solutions.objective = cli_find_objective(run->pool, model);
  state->plain_due = INFINITY;
  if (plain.solutions.objective.name) {
    const char *path = cli_scratch_path(run, "model-plain.fzn");
    cli_write_bounded(run->pool, path, model, NULL);
    cli_detail(run, "racing the plain model");
    cli_start_backend(&plain, path);
    cli_keep_as_previous_run(&plain, &state->previous, INFINITY);
  }
  db_release(model.bytes);
}

/* When something is to be started, or INFINITY. */
static double next_start(const deepening *state) {
  return fmin(round_time(state), fmin(restart_time(state), plain_time(state)));
}

static double next_deadline(const deepening *state) {
  return state->previous.process ? cli_now() + CLI_OVERLAP_INTERVAL : next_start(state);
}

static void supervise(void *argument) {
  deepening *state = argument;
  cli_backend *backend = state->backend;
  launch(state);
  while ((state->rounds.generating || state->previous.process || !isinf(next_start(state))) &&
         cli_watch_backend(backend, next_deadline(state)) && may_restart(&backend->solutions)) {
    if (cli_poll_previous_run(backend, &state->previous)) {
      cli_detail(state->run, "the run before the restart has finished first");
      return;
    }
    if (cli_collect_round(&state->rounds))
      weigh_round(state);
    if (cli_now() >= plain_time(state) && cli_now() < state->run->deadline)
      launch_plain(state);
    if (cli_now() >= restart_time(state) && cli_now() < state->run->deadline && !restart(state))
      return;
    if (cli_now() >= round_time(state))
      start_round(state);
  }
  if (!state->previous.process || backend->solutions.concluded)
    return;
  if (backend->process->ended && !cli_succeeded(backend->process) && !cli_interruption()) {
    cli_detail(state->run, "the restarted solver has failed; going on with the run before");
    cli_return_to_previous_run(backend, &state->previous);
  } else {
    cli_poll_previous_run(backend, &state->previous);
  }
}

bool cli_may_race(const cli_backend *backend) {
  const cli_run *run = backend->run;
  return backend->optimising && !cli_setting(&run->arguments, "exchanges") &&
         cli_has_spare_cores(run);
}

bool cli_deepen(cli_backend *backend) {
  cli_run *run = backend->run;
  deepening *state = DB_NEW(run->pool, deepening, 1);
  *state = (deepening){backend, run, .rounds = cli_plan_rounds(run)};
  if (!take_candidate(state))
    return false;
  backend->solutions.objective = cli_find_objective(run->pool, state->next.text);
  if (backend->optimising && !backend->solutions.objective.name) {
    drop_candidate(state);
    return false;
  }
  cli_print_warnings(run);
  state->may_race = state->exchanges_wait = cli_may_race(backend);
  bool in_doubt =
      state->may_race && search_adapts(run, state->next.text, backend->solutions.objective);
  state->plain_due = in_doubt ? cli_now() + CLI_RESTART_DELAY : INFINITY;
  dombreak_status status = db_try(run->pool, supervise, state);
  cli_end_previous_run(&state->previous);
  cli_abandon_rounds(&state->rounds);
  if (status != DOMBREAK_OK) {
    cli_release_solutions(&backend->solutions);
    db_fail(run->pool, status, "%s", db_failure_message(run->pool));
  }
  return true;
}
