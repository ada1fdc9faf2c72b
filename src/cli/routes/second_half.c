/* The errand's words are the manners, the command, and the model that MiniZinc adds. */
#include "cli/routes/second_half.h"

#include "cli/routes/flat_as_minizinc.h"
#include "cli/routes/objective.h"
#include "cli/routes/patience.h"
#include "cli/scheduler/board.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>

static const double GRACE = 3; /* seconds; the first MiniZinc is less patient */

typedef struct {
  cli_errand errand;
  unsigned manners;
  cli_scratch *scratch;
  const char *model; /* for the second MiniZinc */
  cli_syntax syntax;
} half;

cli_words cli_second_half_command(const cli_generation *generation, cli_limit limit,
                                  unsigned manners, cli_words second) {
  cli_words command = cli_errand_command(CLI_SECOND_HALF, generation, limit);
  CLI_ADD(generation->pool, &command, db_format(generation->pool, "%u", manners));
  cli_add_all(generation->pool, &command, second);
  return command;
}

/* A solver may log on stdout, so the start of each solution must be plain to see. */
static void write_model(half *self) {
  const cli_generation *generation = self->errand.generation;
  db_pool *pool = generation->pool;
  cli_collector flat = {.pool = pool};
  cli_require(generation, dombreak_write(generation->library, "fzn-text", cli_collect, &flat));
  cli_objective objective = cli_find_objective(pool, flat.text);
  if (objective.name)
    cli_mark_objective(pool, &flat.text, objective, NULL);
  self->syntax = (cli_syntax){CLI_FLATZINC, CLI_OPENING, objective.name, !objective.printed,
                              !(self->manners & CLI_WITH_STATISTICS)};
  cli_text text = flat.text;
  if (self->manners & CLI_ALREADY_FLAT) {
    self->syntax.opening = self->manners & CLI_BUILT_IN ? CLI_ANNOUNCEMENT : NULL;
  } else {
    text = cli_flat_as_minizinc(pool, flat.text.bytes, CLI_OPENING);
    db_release(flat.text.bytes);
  }
  self->model = cli_scratch_file(
      self->scratch, self->manners & CLI_ALREADY_FLAT ? "model.fzn" : "with-nogoods.mzn",
      text.bytes, text.size);
  db_release(text.bytes);
}

static void generate(void *argument) {
  half *self = argument;
  cli_generation *generation = self->errand.generation;
  cli_words words = self->errand.words;
  cli_require(generation, dombreak_load_file(generation->library, words.at[words.size - 1]));
  if ((cli_statistic(generation, "optimising") != 0) != (bool)(self->manners & CLI_OPTIMISING))
    db_fail(generation->pool, DOMBREAK_BAD_INPUT, "the solve item is not in the model's own files");
  cli_find_nogoods(generation, cli_share_of(self->errand.limit, CLI_GENERATION_SHARE));
  cli_outcome outcome = cli_take_outcome(generation);
  if (cli_merit_of(&outcome).constraints > 0)
    write_model(self);
  outcome.model = self->model;
  cli_send_report(generation->pool, &outcome);
  dombreak_load_memory(generation->library, "", NULL, 0); /* which frees the analysis */
}

static cli_launch launch_second(void *user, unsigned run, const cli_outcome *offer) {
  (void)run, (void)offer;
  const half *self = user;
  db_pool *pool = self->scratch->pool;
  cli_words given = self->errand.words, command = {0};
  double deadline = self->errand.limit.deadline;
  CLI_ADD(pool, &command, given.at[1], self->model,
          self->manners & CLI_ALREADY_FLAT
              ? NULL
              : cli_shared_path(pool, "analysis/dombreak_definitions.mzn"));
  if (!isinf(deadline))
    CLI_ADD(pool, &command, "--time-limit",
            db_format(pool, "%lld", (long long)cli_milliseconds_until(deadline)));
  if (cli_equal(self->syntax.opening, CLI_ANNOUNCEMENT))
    CLI_ADD(pool, &command, "--solver-statistics");
  for (uint32_t i = 2; i + 1 < given.size; i++)
    CLI_ADD(pool, &command, given.at[i]);
  bool built_in = self->manners & CLI_BUILT_IN;
  return (cli_launch){{command, .advice = "the first MiniZinc could be", .delegates = true},
                      self->syntax,
                      built_in ? SIGINT : SIGTERM,
                      .only_that_signal = built_in};
}

/* It is `solve` that stops a run past the time limit, and that removes TMPDIR. */
void cli_run_second_half(db_pool *pool, cli_words arguments) {
  half self = {cli_read_errand(pool, arguments, 3), .scratch = cli_new_scratch(pool)};
  self.manners = (unsigned)cli_number(pool, CLI_SECOND_HALF, self.errand.words.at[0]);
  cli_follow_parent();
  if (db_try(pool, generate, &self) != DOMBREAK_OK)
    cli_report_failure(pool, "going on without nogoods");
  if (!self.model)
    return;
  cli_race race = {pool, self.manners & CLI_WITH_DETAIL ? CLI_VERBOSE : CLI_QUIET,
                   .launcher = launch_second, .user = &self, .shows_messages = true};
  cli_board board = {cli_new_printer(pool, (cli_flags){0}),
                     self.manners & CLI_OPTIMISING ? CLI_MINIMISE : CLI_SATISFY,
                     .holding = self.manners & CLI_HOLDING,
                     .announcing = self.manners & CLI_ANNOUNCING};
  cli_start_race(
      &race, (cli_plan){.added = true, .linger = INFINITY, .deadline = INFINITY, .grace = GRACE});
  const cli_runner *failed = cli_referee(&board, &race);
  if (failed) {
    fputs(failed->messages.bytes, stderr);
    db_fail(pool, DOMBREAK_BAD_INPUT, "%s", failed->failure);
  }
}
