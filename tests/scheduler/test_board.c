/* The board under seeded random races. The linker puts a script of news in place of the event loop,
 * and a string in place of standard output; the reader is the real one. */
#include "cli/scheduler/board.h"
#include "random/dice.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { SEEDS = 20000, RUNS = 5, WORST = 1000 };

/* Each run minimises, and has its own optimum: a false one unless it is the least. */
static struct {
  dice dice;
  db_pool *pool;
  cli_text printed;
  int64_t best; /* that the board was shown */
  bool honest;  /* a run has ended with a claim that nothing known refutes */
  bool interrupted;
} script;

static void feed(cli_runner *run, const char *text) {
  cli_append_string(script.pool, &run->unread, text);
  while (cli_read_solution(&run->reader, &run->unread))
    continue;
}

static cli_news end_run(cli_runner *run, unsigned index, int64_t reached) {
  run->over = true;
  uint32_t how = below(&script.dice, 4);
  if (how == 0) {
    feed(run, "x = 0;\n"); /* which is no whole solution */
    run->failure = "crashed";
  } else if (how == 1) {
    feed(run, run->reader.found ? "" : "=====UNKNOWN=====\n");
  } else if (!run->stopped_by) {
    feed(run, run->reader.found ? "==========\n" : "=====UNSATISFIABLE=====\n");
    script.honest |= script.best >= reached;
  }
  return (cli_news){CLI_NEWS_END, index};
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
cli_news __wrap_cli_next_news(cli_race *race) {
  unsigned index = below(&script.dice, RUNS), tried = 0;
  for (; tried < RUNS && (index == CLI_GENERATOR || race->runs[index].over); tried++)
    index = (index + 1) % RUNS;
  if (tried == RUNS)
    return (cli_news){CLI_NEWS_OVER, 0};
  cli_runner *run = &race->runs[index];
  if (!run->process) {
    *run = (cli_runner){.process = DB_NEW(script.pool, cli_process, 1),
                        .reader = {script.pool, .syntax = {CLI_FLATZINC, .objective = "x"}}};
    if (index != CLI_PLAIN && script.best < WORST && chance(&script.dice, 70))
      run->launch.bound = cli_read_value(db_format(script.pool, "%lld", (long long)script.best));
  }
  int64_t reached = run->reader.found         ? run->reader.value.integer
                    : run->launch.bound.known ? run->launch.bound.integer
                                              : WORST;
  if (race->schedule.settled || chance(&script.dice, 20)) {
    run->stopped_by = race->schedule.settled;
    return end_run(run, index, reached);
  }
  if (!script.interrupted && chance(&script.dice, 2)) {
    script.interrupted = true;
    return (cli_news){CLI_NEWS_SIGNAL, 0};
  }
  reached -= between(&script.dice, 1, 5);
  script.best = reached < script.best ? reached : script.best;
  feed(run, db_format(script.pool, "x = %lld;\n----------\n", (long long)reached));
  return (cli_news){CLI_NEWS_SOLUTION, index};
}

void __wrap_cli_settle(cli_race *race, unsigned winner) {
  race->schedule.winner = race->schedule.settled ? race->schedule.winner : winner;
  race->schedule.settled = true;
}

bool __wrap_cli_write_all(int descriptor, const char *bytes, size_t size) {
  (void)descriptor;
  cli_append(script.pool, &script.printed, bytes, size);
  return true;
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* Returns what follows the solutions. */
static const char *check_solutions(bool holding) {
  char *at = script.printed.bytes;
  int64_t last = WORST;
  unsigned count = 0;
  for (; cli_starts_with(at, "x = "); at += strlen(";\n----------\n"), count++) {
    int64_t value = strtoll(at + strlen("x = "), &at, 10);
    assert_true(value < last && cli_starts_with(at, ";\n----------\n"));
    last = value;
  }
  assert_int_equal(last, script.best);
  assert_true(count <= 1 || !holding || script.interrupted);
  return at;
}

static void no_solution_is_lost_and_one_true_status_comes_last(void **state) {
  (void)state;
  unsigned proofs = 0;
  for (uint64_t seed = 1; seed <= SEEDS; seed++) {
    db_pool *pool = db_pool_new();
    script = (__typeof__(script)){{seed}, pool, .best = WORST};
    cli_append_string(pool, &script.printed, "");
    cli_race race = {pool, CLI_QUIET,
                     .schedule = {.size = RUNS, .runs[CLI_PLAIN].state = CLI_RUNNING}};
    bool holding = seed % 2;
    cli_referee(
        &(cli_board){cli_new_printer(pool, (cli_flags){0}), CLI_MINIMISE, .holding = holding},
        &race);
    const char *status = check_solutions(holding);
    if (script.honest)
      assert_string_equal(status,
                          script.best < WORST ? "==========\n" : "=====UNSATISFIABLE=====\n");
    else
      assert_true(!*status || (script.best == WORST && cli_equal(status, "=====UNKNOWN=====\n")));
    proofs += script.honest;
    db_pool_free(pool);
  }
  assert_true(proofs > SEEDS / 10 && proofs < SEEDS - SEEDS / 10);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(no_solution_is_lost_and_one_true_status_comes_last)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
