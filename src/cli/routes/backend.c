#include "cli/routes/backend.h"

#include "cli/generation/rounds.h"
#include "cli/platform/cores.h"
#include "cli/routes/objective.h"
#include "cli/routes/patience.h"
#include "cli/scheduler/board.h"
#include "cli/scheduler/lanes.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

/* Seconds that a backend gets after the time limit and after a signal, no less than MiniZinc's.
 * Past the limit MiniZinc decides when the time is up, and 2.10 can be told to give it long. */
static const double PAST_LIMIT = 1, AFTER_SIGNAL = 1.1, AFTER_MINIZINCS_SIGNAL = 60;

typedef struct {
  db_pool *pool;
  const cli_arguments *arguments;
  cli_generation *generation;
  cli_scratch *scratch;
  cli_limit limit;
  cli_wishes wishes;
  cli_objective objective; /* in a race */
  cli_lanes lanes;
  const char *plain, *added; /* the models; there is no second in a race */
  cli_board board;
} route;

static bool takes(const route *self, const char *flag) {
  return self->arguments->backend_takes && cli_listed(self->arguments->backend_takes, flag);
}

/* Improving solutions are always asked for, so that one is at hand if the backend is cut off. */
static const char *solutions_flag(const route *self) {
  bool all = cli_passed(self->arguments, "-a"), intermediate = cli_passed(self->arguments, "-i");
  if (self->board.goal == CLI_SATISFY)
    return all ? "-a" : NULL;
  if (!all && !intermediate && !self->board.holding)
    return NULL;
  if (takes(self, "-i") || takes(self, "-a"))
    return takes(self, "-i") ? "-i" : "-a";
  return all ? "-a" : intermediate ? "-i" : NULL; /* MiniZinc sends these to any solver */
}

static cli_words backend_command(const route *self, const char *model, const char *threads) {
  const cli_arguments *arguments = self->arguments;
  db_pool *pool = self->pool;
  cli_words command = {0};
  CLI_ADD(pool, &command, arguments->backend);
  cli_add_all(pool, &command, arguments->backend_arguments);
  CLI_ADD(pool, &command, solutions_flag(self));
  if (threads && takes(self, "-p"))
    CLI_ADD(pool, &command, "-p", threads);
  if (arguments->statistics && takes(self, "-s"))
    CLI_ADD(pool, &command, "-s");
  if (arguments->verbose && takes(self, "-v"))
    CLI_ADD(pool, &command, "-v");
  if (!isinf(self->limit.deadline) && takes(self, "-t"))
    CLI_ADD(pool, &command, "-t",
            db_format(pool, "%lld", (long long)cli_milliseconds_until(self->limit.deadline)));
  for (uint32_t i = 0; i < arguments->passed.size; i++) {
    cli_flag word = arguments->passed.at[i];
    if (!cli_listed("-a -i", word.name))
      CLI_ADD(pool, &command, word.name == arguments->model ? model : word.name, word.value);
  }
  return command;
}

static const char *model_path(const route *self, const char *name) {
  return cli_scratch_path(
      self->scratch, db_format(self->pool, "%s.fzn%s", name,
                               cli_has_extension(self->arguments->model, ".json") ? ".json" : ""));
}

/* A search of neighbourhoods needs a solution to start from, so it gets no bound. Nor does any run
 * get one that a solver with 32 bits could not read. */
static void prepare_offer(const route *self, const char *path, cli_launch *launch) {
  cli_text text = cli_read_file(self->pool, path);
  cli_objective objective = cli_find_objective(self->pool, text);
  cli_value best = self->board.value;
  if (objective.name && objective.integer && !objective.neighbourhoods && best.whole &&
      fabs(best.real) < INT32_MAX - 1)
    launch->bound = best;
  if (objective.name) {
    cli_mark_objective(self->pool, &text, objective, launch->bound.known ? &best.integer : NULL);
    cli_write_file(self->pool, path, text.bytes, text.size);
  }
  db_release(text.bytes);
}

/* The plain run never gets a bound, since even that could change its search. */
static cli_launch launch_run(void *user, unsigned run, const cli_outcome *offer) {
  const route *self = user;
  cli_launch launch = {
      {.advice = "is the solver installed?", .shares_errors = !offer && run != CLI_GENERATOR},
      {CLI_FLATZINC, .objective = self->objective.name,
       .hides_objective = !self->objective.printed},
      .limit_signal = self->arguments->sigint ? SIGINT : SIGTERM};
  if (run == CLI_GENERATOR) {
    cli_pace pace = self->objective.neighbourhoods ? CLI_ONE_ROUND
                    : self->lanes.lanes > 1        ? CLI_EXCHANGES_LATER
                                                   : CLI_DEEPENING;
    launch.command.words =
        cli_rounds_command(self->generation, self->limit, pace, cli_scratch_path(self->scratch, ""),
                           self->arguments->model);
  } else if (offer) {
    prepare_offer(self, offer->model, &launch);
    launch.command.words = backend_command(self, offer->model, self->lanes.threads);
  } else {
    launch.command.words = backend_command(self, run == CLI_PLAIN ? self->plain : self->added,
                                           self->arguments->threads);
  }
  return launch;
}

static bool may_race(const route *self) {
  cli_wishes wishes = self->wishes;
  return self->objective.understood &&
         (self->objective.goal == CLI_SATISFY ? !wishes.several && !wishes.unknown
                                              : !wishes.optima && !wishes.counted);
}

static void prepare_race(void *argument) {
  route *self = argument;
  cli_text text = cli_read_file(self->pool, self->plain);
  self->objective = cli_find_objective(self->pool, text);
  if (may_race(self) && self->objective.name && !self->objective.printed) {
    const char *path = model_path(self, "plain");
    cli_mark_objective(self->pool, &text, self->objective, NULL);
    self->board.incomparable = true; /* unless the copy can be written */
    cli_write_file(self->pool, path, text.bytes, text.size);
    self->board.incomparable = false;
    self->plain = path;
  }
  db_release(text.bytes);
}

static void generate_once(void *argument) {
  route *self = argument;
  cli_generation *generation = self->generation;
  cli_require(generation, dombreak_load_file(generation->library, self->plain));
  bool optimising = cli_statistic(generation, "optimising") != 0;
  self->board.goal = optimising ? CLI_MINIMISE : CLI_SATISFY; /* one run needs no direction */
  cli_keep_wanted_solutions(generation, self->wishes, optimising);
  cli_find_nogoods(generation, cli_share_of(self->limit, CLI_GENERATION_SHARE));
  cli_outcome outcome = cli_take_outcome(generation);
  if (cli_merit_of(&outcome).constraints > 0) {
    const char *path = model_path(self, "model");
    cli_write_model(generation, "fzn", path);
    self->added = path;
  }
  cli_print_warnings(generation->voice, &outcome);
  cli_print_summary(generation->voice, &outcome);
  if (self->arguments->statistics)
    fputs(cli_statistics_text(self->pool, &outcome, false), stdout);
  fflush(stdout);
}

/* Whatever keeps us from adding constraints, the backend may still solve the model. */
static cli_plan choose_runs(route *self) {
  if (!self->arguments->no_race && cli_is_automatic(self->generation))
    db_try(self->pool, prepare_race, self);
  if (may_race(self)) {
    self->board.goal = self->objective.goal;
    return (cli_plan){
        .plain = true, .generator = true, .no_restarts = self->objective.neighbourhoods};
  }
  self->objective = (cli_objective){0};
  if (db_try(self->pool, generate_once, self) != DOMBREAK_OK && !cli_interruption())
    cli_note(self->generation->voice, "warning: going on without nogoods: %s",
             db_failure_message(self->pool));
  return (cli_plan){.plain = !self->added, .added = self->added, .reserve = true};
}

void cli_solve_with_backend(const cli_arguments *arguments, cli_generation *generation,
                            cli_scratch *scratch, cli_limit limit) {
  db_pool *pool = generation->pool;
  route self = {pool,
                arguments,
                generation,
                scratch,
                limit,
                cli_read_wishes(pool, arguments->passed, arguments->backend_arguments),
                .plain = arguments->model,
                .board = {cli_new_printer(pool, (cli_flags){0}),
                          .statistics = arguments->statistics, .doomed = scratch}};
  const char *solver = db_format(pool, "%s %s", arguments->backend_id ? arguments->backend_id : "",
                                 db_file_name(arguments->backend));
  cli_suit_search(generation, solver, arguments->passed);
  self.lanes =
      cli_divide_cores(pool, cli_cores(), solver, takes(&self, "-p") ? arguments->threads : NULL);
  cli_plan plan = choose_runs(&self);
  self.board.holding =
      self.board.goal != CLI_SATISFY && !self.wishes.improving && !self.wishes.optima;
  plan.lanes = self.lanes.lanes;
  plan.patience = cli_patience(arguments);
  plan.linger = INFINITY;
  plan.deadline = limit.deadline;
  /* MiniZinc signals in its own time and with the signal that the user chose. */
  plan.overrun = arguments->driven ? INFINITY : takes(&self, "-t") ? PAST_LIMIT : 0;
  plan.grace = AFTER_SIGNAL;
  plan.late_grace = arguments->driven ? AFTER_MINIZINCS_SIGNAL : AFTER_SIGNAL;
  cli_race race = {pool, generation->voice, .launcher = launch_run, .user = &self};
  cli_start_race(&race, plan);
  const cli_runner *failed = cli_referee(&self.board, &race);
  if (failed)
    db_fail(pool, DOMBREAK_BAD_INPUT, "%s%s", failed->process ? "the solver " : "",
            failed->failure);
}
