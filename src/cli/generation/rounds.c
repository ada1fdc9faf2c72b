#include "cli/generation/rounds.h"

#include <math.h>
#include <stdlib.h>

/* The library's budget in the first round, its growth, and the most that is tried. From the leap
 * on, exchanges have all the work that they get, and only nogoods can gain. */
enum { FIRST_BUDGET = 5, BUDGET_GROWTH = 4, LEAP_BUDGET = 80, LAST_BUDGET = 5120 };

static const double SHARE_OF_LIMIT = 0.7; /* what is found later has no time to pay */

enum { PACE, FOLDER, MODEL, WORDS };

typedef struct {
  cli_errand errand;
  unsigned reports;
  cli_merit offered;
  bool warned;
} rounds;

cli_words cli_rounds_command(const cli_generation *generation, cli_limit limit, cli_pace pace,
                             const char *folder, const char *model) {
  cli_words command = cli_errand_command(CLI_ROUNDS, generation, limit);
  CLI_ADD(generation->pool, &command, db_format(generation->pool, "%d", pace), folder, model);
  return command;
}

/* Unlike the user's options, ours are not named when they end a round. */
static void choose(const cli_generation *generation, const char *option, const char *value) {
  cli_require(generation, dombreak_set(generation->library, option, value));
}

/* Whether the lengths so far were finished, and had nogoods to show. */
static bool is_promising(const cli_generation *generation) {
  return cli_statistic(generation, "nogoodsComplete") != 0 &&
         cli_statistic(generation, "nogoodsFound") > 0;
}

/* A length past 2 is found whole or not at all, and is given up early if it is out of reach. For
 * the last, the budgets in between would only be spent in vain. */
static int next_budget(const cli_generation *generation, int budget) {
  bool leap = budget >= LEAP_BUDGET && is_promising(generation) &&
              cli_statistic(generation, "lengthReached") > 2;
  return leap || budget * BUDGET_GROWTH > LAST_BUDGET ? LAST_BUDGET : budget * BUDGET_GROWTH;
}

static void report(rounds *state) {
  const cli_generation *generation = state->errand.generation;
  cli_outcome outcome = cli_take_outcome(generation);
  cli_merit merit = cli_merit_of(&outcome);
  if (merit.constraints > 0 &&
      (state->offered.constraints == 0 || cli_is_worth(merit, state->offered, 0))) {
    const char *const *words = state->errand.words.at;
    outcome.model = db_format(generation->pool, "%s/offer-%u.fzn%s", words[FOLDER], state->reports,
                              cli_has_extension(words[MODEL], ".json") ? ".json" : "");
    cli_write_model(generation, "fzn", outcome.model);
    state->offered = merit;
  }
  outcome.promising = is_promising(generation);
  if (state->warned)
    outcome.warnings.size = 0;
  state->warned |= outcome.warnings.size > 0;
  cli_send_report(generation->pool, &outcome);
  state->reports++;
}

static void run_rounds(void *argument) {
  rounds *state = argument;
  cli_generation *generation = state->errand.generation;
  int64_t pace = cli_number(generation->pool, CLI_ROUNDS, state->errand.words.at[PACE]);
  double until = fmin(cli_share_of(state->errand.limit, SHARE_OF_LIMIT),
                      cli_now() + cli_generation_limit(generation));
  bool waiting = pace == CLI_EXCHANGES_LATER && !cli_value_of(generation->settings, "exchanges");
  generation->progress = false;
  choose(generation, "threads", "1");
  cli_require(generation, dombreak_load_file(generation->library, state->errand.words.at[MODEL]));
  for (int budget = FIRST_BUDGET;; budget = next_budget(generation, budget)) {
    if (pace != CLI_ONE_ROUND)
      choose(generation, "budget", db_format(generation->pool, "%d", budget));
    if (waiting)
      choose(generation, "exchanges", state->reports ? "true" : "false");
    cli_find_nogoods(generation, until);
    report(state);
    bool exhausted =
        cli_statistic(generation, "exhausted") != 0 && !(waiting && state->reports == 1);
    if (exhausted || pace == CLI_ONE_ROUND || budget == LAST_BUDGET || cli_now() >= until)
      return;
  }
}

/* A round that fails, for want of memory say, is only the last. */
void cli_run_rounds(db_pool *pool, cli_words arguments) {
  rounds state = {.errand = cli_read_errand(pool, arguments, WORDS)};
  if (db_try(pool, run_rounds, &state) != DOMBREAK_OK)
    cli_report_failure(pool, state.offered.constraints > 0 ? "no deeper nogoods"
                                                           : "going on without nogoods");
}
