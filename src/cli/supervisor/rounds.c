#include "cli/supervisor/rounds.h"

#include "cli/generation.h"
#include "cli/supervisor/policy.h"
#include "cli/system/events.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

/* Static, because the program does not wait for a round that nobody needs any more. */
static struct {
  atomic_bool over;
  dombreak_status status;
} last_round;

static void *generate(void *library) {
  last_round.status = dombreak_generate(library);
  last_round.over = true;
  cli_wake();
  return NULL;
}

static double statistic(const cli_rounds *rounds, const char *name) {
  return dombreak_statistic(rounds->run->library, name);
}

cli_rounds cli_plan_rounds(cli_run *run) {
  cli_rounds rounds = {run, cli_share_of_limit(run, CLI_DEEPENING_SHARE), CLI_FIRST_BUDGET,
                       .due = true};
  const char *given = cli_setting(&run->arguments, "generation-limit");
  double limit = given ? strtod(given, NULL) / 1000 : 0;
  if (limit > 0)
    rounds.until = fmin(rounds.until, cli_now() + limit - statistic(&rounds, "generationTime"));
  return rounds;
}

/* Whether the lengths so far were finished, and had nogoods to show. */
static bool is_promising(const cli_rounds *rounds) {
  return statistic(rounds, "complete") != 0 && statistic(rounds, "nogoodsFound") > 0;
}

double cli_next_round_time(const cli_rounds *rounds, bool crowded) {
  if (!rounds->due)
    return INFINITY;
  if (rounds->budget == CLI_FIRST_BUDGET || (!crowded && is_promising(rounds)))
    return 0;
  double expected = CLI_BUDGET_GROWTH * statistic(rounds, "generationTime");
  return rounds->run->started + (expected - CLI_FREE_GENERATION) / CLI_DOUBTFUL_SHARE;
}

/* A length past 2 is found whole or not at all, and is given up early if it is out of reach. For
 * the last, the budgets in between would only be spent in vain. */
static int64_t next_budget(const cli_rounds *rounds, bool crowded) {
  bool leap = !crowded && rounds->budget >= CLI_LEAP_BUDGET && is_promising(rounds) &&
              statistic(rounds, "lengthReached") > 2;
  int64_t budget = rounds->budget * CLI_BUDGET_GROWTH;
  return leap || budget > CLI_LAST_BUDGET ? CLI_LAST_BUDGET : budget;
}

void cli_start_round(cli_rounds *rounds, bool crowded) {
  cli_run *run = rounds->run;
  rounds->due = false;
  if (cli_now() >= rounds->until)
    return;
  rounds->budget = next_budget(rounds, crowded);
  cli_set_number(run, "budget", rounds->budget);
  cli_set_number(run, "threads", 1);
  cli_limit_generation(run, rounds->until);
  run->limit_reached = NULL;
  last_round.over = false;
  rounds->generating = pthread_create(&rounds->thread, NULL, generate, run->library) == 0;
}

/* A round that fails, for want of memory say, is only the last. */
bool cli_collect_round(cli_rounds *rounds) {
  cli_run *run = rounds->run;
  if (!rounds->generating || !last_round.over)
    return false;
  pthread_join(rounds->thread, NULL);
  rounds->generating = false;
  if (last_round.status != DOMBREAK_OK) {
    cli_note(run, "warning: no deeper nogoods: %s", dombreak_error(run->library));
    return false;
  }
  cli_detail(run, "budget %lld: %s", (long long)rounds->budget, cli_take_outcome(run).summary);
  rounds->due = rounds->budget < CLI_LAST_BUDGET && statistic(rounds, "exhausted") == 0;
  return true;
}

void cli_abandon_rounds(cli_rounds *rounds) {
  if (!rounds->generating)
    return;
  dombreak_cancel(rounds->run->library);
  pthread_detach(rounds->thread);
  rounds->run->library_abandoned = true;
}
