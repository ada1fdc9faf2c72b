#include "cli/routes/twice.h"

#include "cli/driver/model.h"
#include "cli/platform/cores.h"
#include "cli/routes/minizinc_runs.h"
#include "cli/routes/patience.h"
#include "cli/routes/sameness.h"
#include "cli/routes/second_half.h"
#include "cli/scheduler/lanes.h"

#include <math.h>
#include <string.h>

typedef struct {
  cli_minizinc *minizinc;
  cli_generation *generation;
  cli_limit limit;
  const cli_solver *solver;
  bool tried, racing, statistics;
  bool streaming; /* the runs print improving solutions, although the user wants only the best */
  const char *threads; /* of ours */
  cli_board board;
} route;

/* The user's flags, but with marks that the board can trust. It prints the user's in their place.
 */
static cli_flags flags_for_runs(const route *self) {
  db_pool *pool = self->minizinc->pool;
  cli_flags given = self->minizinc->arguments->passed, flags = {0};
  for (cli_mark mark = CLI_SEPARATOR; !self->board.printer->json && mark < CLI_MARKS; mark++) {
    const cli_spelling *spelling = cli_spelling_of(mark);
    DB_PUSH(pool, flags,
            (cli_flag){db_format(pool, "%.*s", (int)strcspn(spelling->flags, " "), spelling->flags),
                       spelling->private, CLI_FORMATTING});
  }
  if (self->streaming)
    DB_PUSH(pool, flags, (cli_flag){"--intermediate", NULL, CLI_SOLVING});
  for (uint32_t i = 0; i < given.size; i++)
    if (!cli_is_printers_flag(given.at[i]) &&
        !(self->streaming && cli_listed(CLI_ONLY_THE_BEST, given.at[i].name)))
      DB_PUSH(pool, flags, given.at[i]);
  return flags;
}

static cli_syntax syntax_of(const route *self, bool announced) {
  return (cli_syntax){self->board.printer->json ? CLI_JSON : CLI_OUTPUT,
                      announced ? CLI_ANNOUNCEMENT : NULL,
                      .hides_statistics = announced && !self->statistics};
}

static bool prints_objective(const route *self) {
  cli_flags flags = self->minizinc->arguments->passed;
  return cli_find_flag(flags, "--output-objective") && !self->board.printer->json &&
         cli_equal(cli_value_of(flags, "--output-mode"), "dzn");
}

static cli_launch launch_plain(const route *self) {
  cli_flags flags = flags_for_runs(self);
  bool announced = self->racing && !self->solver->command.size;
  if (announced)
    DB_PUSH(self->minizinc->pool, flags, (cli_flag){"--solver-statistics", NULL, CLI_SOLVING});
  cli_syntax syntax = syntax_of(self, announced);
  syntax.objective = prints_objective(self) ? "_objective" : NULL;
  return cli_minizinc_launch(self->minizinc, cli_plain_command(self->minizinc, flags), syntax);
}

static cli_launch launch_ours(const route *self) {
  cli_minizinc *minizinc = self->minizinc;
  db_pool *pool = minizinc->pool;
  const char *doubt = self->tried ? NULL : cli_doubt_library(minizinc);
  if (doubt) {
    cli_note(minizinc->voice, "adding no nogoods, since %s", doubt);
    db_fail(pool, DOMBREAK_STOPPED, "%s", "");
  }
  bool flat = cli_model_is_flat(minizinc->arguments);
  bool announced = self->racing && !cli_passed(minizinc->arguments, "--no-output-comments");
  cli_flags flags = flat ? flags_for_runs(self) : cli_sort_data(minizinc, flags_for_runs(self));
  cli_words second = cli_minizinc_for_solver(minizinc);
  cli_add_run_flags(minizinc, &second, INFINITY, self->threads);
  cli_add_flags(pool, &second, flags, CLI_LIBRARY | CLI_SOLVING);
  unsigned manners = (self->board.goal != CLI_SATISFY ? CLI_OPTIMISING : 0) |
                     (self->board.holding && !self->streaming ? CLI_HOLDING : 0) |
                     (announced ? CLI_ANNOUNCING : 0) | (flat ? CLI_ALREADY_FLAT : 0) |
                     (self->solver->command.size ? 0 : CLI_BUILT_IN) |
                     (self->statistics ? CLI_WITH_STATISTICS : 0) |
                     (minizinc->voice == CLI_VERBOSE ? CLI_WITH_DETAIL : 0);
  cli_words first = cli_minizinc_for_stand_in(
      minizinc, flat ? self->solver->library : cli_shared_path(pool, "analysis"),
      cli_second_half_command(self->generation, self->limit, manners, second));
  cli_add_flags(pool, &first, flags, CLI_INPUT | CLI_FLATTENING | CLI_PRINTING | CLI_FORMATTING);
  return cli_minizinc_launch(minizinc, first, syntax_of(self, announced));
}

/* Ours gets no bound: the plain run's values are only a solver's statistics, on which no proof
 * should rest. */
static cli_launch launch_run(void *user, unsigned run, const cli_outcome *offer) {
  (void)offer;
  return run == CLI_PLAIN ? launch_plain(user) : launch_ours(user);
}

void cli_solve_twice(cli_minizinc *minizinc, cli_generation *generation, cli_limit limit,
                     cli_goal goal, bool tried) {
  db_pool *pool = minizinc->pool;
  const cli_arguments *arguments = minizinc->arguments;
  const cli_solver *solver = cli_chosen_solver(minizinc);
  cli_flags flags = cli_flags_with_defaults(minizinc);
  cli_wishes wishes = cli_wishes_for_solver(minizinc);
  route self = {minizinc,
                generation,
                limit,
                solver,
                tried,
                .threads = arguments->threads,
                .board = {cli_new_printer(pool, arguments->passed), goal,
                          .holding = goal != CLI_SATISFY && !wishes.improving && !wishes.optima,
                          .statistics = arguments->statistics}};
  bool one_run =
      cli_flag_for_step(flags, CLI_ONE_RUN) || cli_contains(solver->needs, "isGUIApplication");
  self.racing = !one_run && !arguments->no_race && cli_is_automatic(generation) &&
                (goal == CLI_SATISFY || (!wishes.optima && !wishes.counted));
  self.streaming = self.board.holding && !one_run && cli_reports_improvements(solver);
  self.statistics =
      arguments->statistics || cli_find_flag(flags, "--solver-statistics --compiler-statistics");
  self.board.incomparable = solver->command.size && !prints_objective(&self);
  cli_plan plan = cli_minizinc_plan(minizinc);
  plan.plain = self.racing;
  plan.added = plan.reserve = true;
  plan.patience = cli_patience(arguments);
  if (self.racing) {
    cli_lanes lanes = cli_divide_cores(pool, cli_cores(), solver->id, cli_threads_of(minizinc));
    plan.lanes = lanes.lanes;
    self.threads = lanes.threads;
    cli_set(generation, "threads", "1");
    generation->progress = false;
  }
  cli_race race = {pool,       minizinc->voice, minizinc->sources,
                   launch_run, &self,           .shows_messages = minizinc->voice != CLI_QUIET};
  cli_start_race(&race, plan);
  const cli_runner *failed = cli_referee(&self.board, &race);
  if (failed)
    cli_fail_with_run(minizinc, failed, "finish solving");
}
