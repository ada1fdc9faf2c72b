/* The policy on a simulated clock: single cases, and then seeded random sequences of events. */
#include "cli/scheduler/policy.h"
#include "random/dice.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

enum { SEEDS = 20000, MOST_STEPS = 100000 };

static const cli_merit WEAK = {10, 1, 0}, STRONG = {10, 100, 0}, WITH_EXCHANGES = {10, 1, 5};

static cli_schedule race(unsigned lanes) {
  return cli_new_schedule((cli_plan){.plain = true,
                                     .generator = true,
                                     .lanes = lanes,
                                     .linger = INFINITY,
                                     .deadline = 100,
                                     .overrun = 3,
                                     .grace = 1,
                                     .late_grace = 60},
                          0);
}

/* The actions as text, such as "pause 1 start 2". */
static const char *on(cli_schedule *schedule, double now, cli_event event) {
  static const char *const verbs[] = {"start", "pause", "resume", "stop", "kill"};
  static char text[512];
  cli_actions actions = cli_decide(schedule, event, now);
  *text = '\0';
  for (unsigned i = 0; i < actions.size; i++)
    snprintf(text + strlen(text), sizeof text - strlen(text), "%s%s %u", i ? " " : "",
             verbs[actions.at[i].kind], actions.at[i].run);
  return text;
}

static const cli_event TIME = {.kind = CLI_TIME}, SIGNAL = {.kind = CLI_SIGNAL};

static cli_event offer(cli_merit merit) {
  return (cli_event){CLI_OFFER, CLI_GENERATOR, merit, .promising = true};
}

static cli_event ending(unsigned run, bool useless) {
  return (cli_event){CLI_EXIT, run, .useless = useless};
}

static void the_plain_run_starts_first_and_ours_shares_a_core_with_the_generator(void **state) {
  (void)state;
  cli_schedule schedule = race(1);
  assert_string_equal(on(&schedule, 0, TIME), "start 0 start 1");
  assert_string_equal(on(&schedule, 0.25, offer((cli_merit){0})), "");
  assert_string_equal(on(&schedule, 0.5, offer(WEAK)), "pause 1 start 2");
  assert_string_equal(on(&schedule, 1.25, TIME), "pause 2 resume 1");
}

static void on_one_core_the_others_wait_until_the_plain_run_is_ahead(void **state) {
  (void)state;
  cli_schedule schedule = race(0);
  assert_string_equal(on(&schedule, 0, TIME), "start 0");
  assert_string_equal(on(&schedule, schedule.wake, TIME), "pause 0 start 1");
  assert_string_equal(on(&schedule, schedule.wake, TIME), "pause 1 resume 0");
}

static void only_a_clearly_better_offer_replaces_a_run(void **state) {
  (void)state;
  cli_schedule schedule = race(1);
  on(&schedule, 0, TIME);
  on(&schedule, 1, offer(WEAK));
  assert_string_equal(on(&schedule, 1.03125, offer((cli_merit){20, 1.125, 0})), "");
  assert_string_equal(on(&schedule, 1.0625, offer(STRONG)), ""); /* not so soon */
  assert_string_equal(on(&schedule, 1.25, TIME), "stop 2 start 3");
  assert_string_equal(on(&schedule, 1.5, TIME), "kill 2");
}

static void with_more_cores_the_run_without_exchanges_stays(void **state) {
  (void)state;
  cli_schedule schedule = race(3);
  on(&schedule, 0, TIME);
  assert_string_equal(on(&schedule, 1, offer(WEAK)), "start 2");
  assert_string_equal(on(&schedule, 2, offer(WITH_EXCHANGES)), "start 3");
  assert_string_equal(on(&schedule, 3, offer((cli_merit){10, 100, 5})), "stop 3 start 4");
}

static void a_search_of_neighbourhoods_is_not_restarted(void **state) {
  (void)state;
  cli_schedule schedule = race(2);
  schedule.plan.no_restarts = true;
  on(&schedule, 0, TIME);
  assert_string_equal(on(&schedule, 1, offer(WEAK)), "kill 1 start 2");
  assert_string_equal(on(&schedule, 2, offer(STRONG)), "");
}

static void an_answer_waits_a_moment_for_the_first_offer(void **state) {
  (void)state;
  cli_schedule schedule = race(1);
  schedule.plan.patience = 0.25;
  on(&schedule, 0, TIME);
  assert_string_equal(on(&schedule, 1, (cli_event){CLI_SETTLE, .run = CLI_PLAIN}), "");
  assert_string_equal(on(&schedule, 1, ending(CLI_PLAIN, false)), "");
  assert_string_equal(on(&schedule, 1.25, TIME), "kill 1");
  on(&schedule, 1.5, ending(CLI_GENERATOR, false));
  assert_true(cli_is_over(&schedule));
}

static void a_plain_run_that_fails_leaves_one_offer_its_chance(void **state) {
  (void)state;
  cli_schedule schedule = race(1);
  on(&schedule, 0, TIME);
  assert_string_equal(on(&schedule, 1, ending(CLI_PLAIN, true)), "");
  assert_string_equal(on(&schedule, 2, offer(WEAK)), "kill 1 start 2");
}

static void the_reserve_starts_only_after_a_run_that_was_of_no_use(void **state) {
  (void)state;
  for (int useless = 0; useless < 2; useless++) {
    cli_schedule schedule =
        cli_new_schedule((cli_plan){.added = true, .reserve = true, .deadline = INFINITY}, 0);
    assert_string_equal(on(&schedule, 0, TIME), "start 2");
    assert_string_equal(on(&schedule, 1, ending(CLI_ADDED, useless)), useless ? "start 0" : "");
  }
}

static void the_lead_gets_its_time_past_the_limit_unless_it_was_paused(void **state) {
  (void)state;
  cli_schedule schedule = race(2);
  on(&schedule, 0, TIME);
  on(&schedule, 1, offer(WEAK));
  assert_string_equal(on(&schedule, 100, TIME), "kill 1");
  assert_string_equal(on(&schedule, 100.25, TIME), "stop 2");
  assert_string_equal(on(&schedule, 103, TIME), "stop 0 kill 2");
  assert_string_equal(on(&schedule, 104, TIME), "kill 0");
  schedule = race(0);
  on(&schedule, 0, TIME);
  on(&schedule, 99, TIME);
  assert_string_equal(on(&schedule, 100, TIME), "kill 1 resume 0");
  assert_string_equal(on(&schedule, 100.25, TIME), "stop 0");
}

static void minizinc_may_be_late_while_there_is_no_solution(void **state) {
  (void)state;
  cli_schedule schedule = cli_new_schedule(
      (cli_plan){.plain = true, .unhurried = true, .deadline = 10, .overrun = 3, .grace = 1}, 0);
  on(&schedule, 0, TIME);
  assert_string_equal(on(&schedule, 20, TIME), "");
  assert_string_equal(on(&schedule, 21, (cli_event){.kind = CLI_FOUND}), "");
  assert_string_equal(on(&schedule, 24, TIME), "stop 0");
}

static void each_signal_is_handed_on(void **state) {
  (void)state;
  cli_schedule schedule = race(1);
  on(&schedule, 0, TIME);
  assert_string_equal(on(&schedule, 101, SIGNAL), "stop 0 kill 1");
  assert_string_equal(on(&schedule, 110, TIME), ""); /* MiniZinc decides when the time is up */
  assert_string_equal(on(&schedule, 111, SIGNAL), "stop 0");
  assert_string_equal(on(&schedule, 112, TIME), "kill 0");
}

enum { ABSENT, RUNNING, PAUSED, ASKED_TO_STOP, KILLED, GONE };

/* What the policy's actions have made of the processes, as seen from outside. */
typedef struct {
  dice dice;
  cli_schedule schedule;
  double now, plain_time;
  struct {
    int state;
    bool stubborn;
  } processes[CLI_MOST_RUNS];
  bool settled, interrupted;
  unsigned starts, pauses;
} world;

static bool is_alive(const world *all, unsigned run) {
  return all->processes[run].state != ABSENT && all->processes[run].state != GONE;
}

static bool is_open(const world *all) {
  return !all->settled && !all->interrupted && all->now < all->schedule.plan.deadline;
}

static void obey(world *all, cli_action action) {
  static const int from[] = {[CLI_START] = ABSENT, [CLI_PAUSE] = RUNNING, [CLI_RESUME] = PAUSED};
  static const int to[] = {RUNNING, PAUSED, RUNNING, ASKED_TO_STOP, KILLED};
  assert_true(action.run < all->schedule.size);
  if (action.kind <= CLI_RESUME)
    assert_int_equal(all->processes[action.run].state, from[action.kind]);
  else
    assert_true(is_alive(all, action.run) && all->processes[action.run].state != KILLED);
  if (action.run == CLI_PLAIN && action.kind != CLI_START && is_open(all))
    assert_true(action.kind <= CLI_RESUME && all->schedule.plan.lanes == 0);
  assert_false(action.kind == CLI_START && all->interrupted);
  all->processes[action.run].state = to[action.kind];
  all->starts += action.kind == CLI_START;
  all->pauses += action.kind == CLI_PAUSE;
}

static void check_shares(const world *all) {
  const cli_plan *plan = &all->schedule.plan;
  unsigned running = 0, solvers = 0, paused_solvers = 0;
  for (unsigned i = 0; i < CLI_MOST_RUNS; i++) {
    running += all->processes[i].state == RUNNING;
    paused_solvers += i != CLI_GENERATOR && all->processes[i].state == PAUSED;
    solvers +=
        i >= CLI_ADDED && (all->processes[i].state == RUNNING || all->processes[i].state == PAUSED);
  }
  assert_true(solvers <= (plan->lanes > 1 ? 2 : 1));
  assert_true(running > 0 || !paused_solvers);
  if (all->now < plan->deadline)
    assert_true(running <= plan->lanes + 1);
  if (plan->plain && is_open(all) && is_alive(all, CLI_PLAIN))
    assert_true(all->plain_time >= all->now / (plan->lanes ? 1 : 2) - 1e-9);
  if (all->now > plan->deadline + plan->overrun + plan->late_grace + plan->grace + 1)
    for (unsigned i = 0; i < CLI_MOST_RUNS; i++)
      assert_true(!is_alive(all, i) || all->processes[i].state == KILLED || all->interrupted);
}

static cli_event draw_event(world *all) {
  dice *dice = &all->dice;
  unsigned run = below(dice, all->schedule.size);
  if (!is_alive(all, run))
    return TIME;
  int state = all->processes[run].state;
  if (state == KILLED || (state == ASKED_TO_STOP && !all->processes[run].stubborn) ||
      (state == RUNNING && chance(dice, 2))) {
    all->processes[run].state = GONE;
    return ending(run, chance(dice, 50));
  }
  if (state == RUNNING &&
      (run == CLI_GENERATOR || (run == CLI_ADDED && all->schedule.plan.added)) && chance(dice, 40))
    return (cli_event){CLI_OFFER,
                       run,
                       {below(dice, 4) * 1000.0, pow(1.5, below(dice, 20)), below(dice, 3)},
                       .promising = chance(dice, 50)};
  if (run != CLI_GENERATOR && below(dice, 150) == 0) {
    all->settled = true;
    return (cli_event){CLI_SETTLE, .run = run};
  }
  all->interrupted |= below(dice, 400) == 0;
  return all->interrupted && (chance(dice, 20) || !all->schedule.interrupted) ? SIGNAL : TIME;
}

static cli_plan draw_plan(dice *dice) {
  bool racing = chance(dice, 85), generator = racing && chance(dice, 80);
  return (cli_plan){racing,
                    generator,
                    !generator,
                    chance(dice, 50),
                    chance(dice, 20),
                    .lanes = below(dice, 5),
                    .patience = 0.25 * below(dice, 2),
                    .linger = chance(dice, 50) ? INFINITY : 2,
                    .deadline = chance(dice, 30) ? INFINITY : 0.01 * below(dice, 1000),
                    .overrun = below(dice, 4),
                    .grace = 1,
                    .late_grace = 5};
}

/* The clock never passes the moment at which the policy has asked to be woken. */
static world simulate(uint64_t seed) {
  world all = {.dice = {seed}};
  all.schedule = cli_new_schedule(draw_plan(&all.dice), 0);
  for (unsigned i = 0; i < CLI_MOST_RUNS; i++)
    all.processes[i].stubborn = chance(&all.dice, 30);
  cli_event event = TIME;
  for (unsigned step = 0; step < MOST_STEPS; step++) {
    cli_actions actions = cli_decide(&all.schedule, event, all.now);
    for (unsigned i = 0; i < actions.size; i++)
      obey(&all, actions.at[i]);
    check_shares(&all);
    if (cli_is_over(&all.schedule))
      return all;
    assert_true(all.schedule.wake > all.now);
    double next = fmin(all.schedule.wake, all.now + 0.001 * below(&all.dice, 200));
    all.plain_time += all.processes[CLI_PLAIN].state == RUNNING ? next - all.now : 0;
    all.now = next;
    event = draw_event(&all);
  }
  fail_msg("seed %llu does not end", (unsigned long long)seed);
  return all;
}

static void the_promises_hold_whatever_happens(void **state) {
  (void)state;
  unsigned restarted = 0, shared = 0;
  for (uint64_t seed = 1; seed <= SEEDS; seed++) {
    world all = simulate(seed);
    for (unsigned i = 0; i < CLI_MOST_RUNS; i++)
      assert_false(is_alive(&all, i));
    restarted += all.starts > CLI_ADDED + 1;
    shared += all.pauses > 0;
  }
  assert_true(restarted > SEEDS / 10 && shared > SEEDS / 10);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_plain_run_starts_first_and_ours_shares_a_core_with_the_generator),
      cmocka_unit_test(on_one_core_the_others_wait_until_the_plain_run_is_ahead),
      cmocka_unit_test(only_a_clearly_better_offer_replaces_a_run),
      cmocka_unit_test(with_more_cores_the_run_without_exchanges_stays),
      cmocka_unit_test(a_search_of_neighbourhoods_is_not_restarted),
      cmocka_unit_test(an_answer_waits_a_moment_for_the_first_offer),
      cmocka_unit_test(a_plain_run_that_fails_leaves_one_offer_its_chance),
      cmocka_unit_test(the_reserve_starts_only_after_a_run_that_was_of_no_use),
      cmocka_unit_test(the_lead_gets_its_time_past_the_limit_unless_it_was_paused),
      cmocka_unit_test(minizinc_may_be_late_while_there_is_no_solution),
      cmocka_unit_test(each_signal_is_handed_on),
      cmocka_unit_test(the_promises_hold_whatever_happens)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
