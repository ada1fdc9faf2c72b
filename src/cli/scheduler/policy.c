#include "cli/scheduler/policy.h"

#include <math.h>
#include <stddef.h>

/* Seconds of a turn. Turns grow with the time gone, since each change costs warm caches. */
static const double SHORTEST_TURN = 0.02, LONGEST_TURN = 0.25, TURN_SHARE = 0.05;

/* Seconds for a run that is not the lead to end by itself, and again to obey a signal. */
static const double MOMENT = 0.15;
/* The answer waits for those that have lost, and they have nothing to say. */
static const double LOSERS_GRACE = 0.03;

/* A solver is not restarted within these seconds of its start, plus this many for each constraint
 * to be loaded: an easy model is solved by then. */
static const double RESTART_DELAY = 0.1, RESTART_DELAY_PER_CONSTRAINT = 5e-6;

/* The generator's share of a lane that a solver wants too. Even on a core of its own it slows the
 * solvers, whose caches it shares, so after rounds that found little it keeps to the lower share,
 * plus some seconds. */
static const double PROMISING_SHARE = 0.5, DOUBTFUL_SHARE = 0.3, FREE_GENERATION = 0.3;

typedef struct {
  cli_schedule *schedule;
  cli_actions actions;
} decision;

static bool is_active(const cli_slot *run) {
  return run->state == CLI_WAITING || run->state == CLI_RUNNING || run->state == CLI_PAUSED;
}

static void act(decision *next, cli_action action, cli_state state) {
  next->actions.at[next->actions.size++] = action;
  next->schedule->runs[action.run].state = state;
}

static void wake_by(cli_schedule *schedule, double moment) {
  schedule->wake = fmin(schedule->wake, moment);
}

/* Whether the moment has come. If not, the policy will be asked again when it has. */
static bool is_due(cli_schedule *schedule, double moment) {
  if (schedule->now < moment)
    wake_by(schedule, moment);
  return schedule->now >= moment;
}

unsigned cli_lead(const cli_schedule *schedule) {
  return schedule->runs[CLI_PLAIN].state == CLI_UNUSED ? CLI_ADDED : CLI_PLAIN;
}

bool cli_is_over(const cli_schedule *schedule) {
  for (unsigned i = 0; i < schedule->size; i++)
    if (is_active(&schedule->runs[i]) || schedule->runs[i].state == CLI_STOPPING)
      return false;
  return true;
}

cli_schedule cli_new_schedule(cli_plan plan, double now) {
  cli_schedule schedule = {plan,
                           .size = CLI_ADDED + plan.added,
                           .started = now,
                           .now = now,
                           .promising = true,
                           .found_at = INFINITY};
  schedule.runs[CLI_PLAIN].state = plan.plain ? CLI_WAITING : CLI_UNUSED;
  schedule.runs[CLI_GENERATOR].state = plan.generator ? CLI_WAITING : CLI_UNUSED;
  schedule.runs[CLI_ADDED].state = plan.added ? CLI_WAITING : CLI_UNUSED;
  return schedule;
}

/* The generator has nothing to save, so it gets no grace. */
static void stop(decision *next, unsigned index, double grace) {
  cli_slot *run = &next->schedule->runs[index];
  if (run->state == CLI_WAITING) {
    run->state = CLI_ENDED;
  } else if (is_active(run)) {
    bool at_once = index == CLI_GENERATOR;
    act(next, (cli_action){at_once ? CLI_KILL : CLI_STOP, index}, CLI_STOPPING);
    run->kill_at = at_once ? INFINITY : next->schedule->now + grace;
  }
}

/* A further signal is handed on to the lead, whose grace then starts anew. */
static void interrupt(decision *next) {
  cli_schedule *schedule = next->schedule;
  unsigned lead = cli_lead(schedule);
  bool late = !schedule->interrupted && schedule->now >= schedule->plan.deadline;
  schedule->interrupted = true;
  if (schedule->runs[lead].state == CLI_STOPPING && !isinf(schedule->runs[lead].kill_at))
    schedule->runs[lead].state = CLI_RUNNING;
  for (unsigned i = 0; i < schedule->size; i++)
    stop(next, i, i != lead ? MOMENT : late ? schedule->plan.late_grace : schedule->plan.grace);
}

static const cli_slot *newest(const cli_schedule *schedule) {
  return schedule->size > CLI_ADDED ? &schedule->runs[schedule->size - 1] : NULL;
}

static void weigh_offer(decision *next, cli_event event) {
  cli_schedule *schedule = next->schedule;
  const cli_slot *last = newest(schedule);
  schedule->heard = true;
  schedule->promising = event.promising;
  if (event.run != CLI_GENERATOR) {
    if (event.merit.constraints == 0) /* it would only repeat the plain run */
      stop(next, event.run, MOMENT);
    return;
  }
  double lost = last && is_active(last) ? last->used : 0;
  if (event.merit.constraints > 0 &&
      (schedule->offered || !last || cli_is_worth(event.merit, last->merit, lost))) {
    schedule->offered = true;
    schedule->offer = event.merit;
  }
}

static void note_event(decision *next, cli_event event) {
  cli_schedule *schedule = next->schedule;
  if (event.kind == CLI_OFFER) {
    weigh_offer(next, event);
  } else if (event.kind == CLI_FOUND) {
    schedule->found_at = schedule->now;
  } else if (event.kind == CLI_SIGNAL) {
    interrupt(next);
  } else if (event.kind == CLI_SETTLE && !schedule->settled) {
    schedule->settled = true;
    schedule->winner = event.run;
    schedule->settled_at = schedule->now;
  } else if (event.kind == CLI_EXIT) {
    schedule->runs[event.run].state = CLI_ENDED;
    if (event.useless && schedule->plan.reserve && cli_lead(schedule) != CLI_PLAIN &&
        !schedule->interrupted && !schedule->settled && schedule->now < schedule->plan.deadline)
      schedule->runs[CLI_PLAIN].state = CLI_WAITING;
  }
}

/* Exchanges can cost more than they prune. So where there is a lane for an older run, it is the one
 * without them that stays. */
static void make_room(decision *next) {
  cli_schedule *schedule = next->schedule;
  unsigned kept = CLI_PLAIN;
  for (unsigned i = CLI_ADDED; schedule->plan.lanes > 1 && i < schedule->size; i++)
    if (is_active(&schedule->runs[i]) &&
        (kept == CLI_PLAIN || schedule->runs[kept].merit.exchanges > 0 ||
         schedule->runs[i].merit.exchanges == 0))
      kept = i;
  for (unsigned i = CLI_ADDED; i < schedule->size; i++)
    if (i != kept)
      stop(next, i, MOMENT);
}

/* A plain run that has given up or failed may have met a limit that holds for any run. It leaves
 * time for the first offer, but for no later one. */
static bool wants_offers(const cli_schedule *schedule) {
  bool only_one = schedule->plan.no_restarts || schedule->runs[CLI_PLAIN].state == CLI_ENDED;
  return !schedule->settled && !schedule->interrupted && schedule->now < schedule->plan.deadline &&
         schedule->size < (only_one ? CLI_ADDED + 1 : CLI_MOST_RUNS);
}

static void take_offer(decision *next) {
  cli_schedule *schedule = next->schedule;
  const cli_slot *last = newest(schedule);
  if (!schedule->offered || !wants_offers(schedule))
    return;
  double delay = RESTART_DELAY + RESTART_DELAY_PER_CONSTRAINT * schedule->offer.constraints;
  if (last && is_active(last) && last->state != CLI_WAITING &&
      !is_due(schedule, last->began + delay))
    return;
  if (last && last->state == CLI_WAITING)
    schedule->size--;
  else
    make_room(next);
  schedule->runs[schedule->size++] =
      (cli_slot){CLI_WAITING, .began = schedule->now, .merit = schedule->offer};
  schedule->offered = false;
}

static bool is_awaited(cli_schedule *schedule, unsigned index) {
  unsigned speaker = schedule->plan.generator ? CLI_GENERATOR : CLI_ADDED;
  return index == speaker && !schedule->heard &&
         !is_due(schedule, schedule->settled_at + schedule->plan.patience);
}

static bool is_needed(cli_schedule *schedule, unsigned index) {
  if (schedule->settled)
    return index == schedule->winner
               ? !is_due(schedule, schedule->settled_at + schedule->plan.linger)
               : is_awaited(schedule, index);
  return index != CLI_GENERATOR ||
         (wants_offers(schedule) &&
          !(schedule->heard && schedule->runs[CLI_PLAIN].state == CLI_ENDED));
}

/* A run that was paused may count its limit in processor time, and would go on for long. */
static double overrun_of(const cli_schedule *schedule, unsigned index) {
  const cli_plan *plan = &schedule->plan;
  if (index != cli_lead(schedule) || schedule->runs[index].delayed)
    return fmin(plan->overrun, MOMENT);
  bool later = index == CLI_PLAIN && plan->unhurried && schedule->found_at > plan->deadline;
  return plan->overrun + (later ? schedule->found_at - plan->deadline : 0);
}

static void end_runs(decision *next) {
  cli_schedule *schedule = next->schedule;
  const cli_plan *plan = &schedule->plan;
  for (unsigned i = 0; i < schedule->size; i++) {
    cli_slot *run = &schedule->runs[i];
    bool lead = i == cli_lead(schedule);
    if (is_active(run) && !is_needed(schedule, i))
      stop(next, i, LOSERS_GRACE);
    if (is_active(run) && is_due(schedule, plan->deadline) &&
        (run->state == CLI_WAITING ? !lead
                                   : is_due(schedule, plan->deadline + overrun_of(schedule, i))))
      stop(next, i, lead ? plan->grace : MOMENT);
    if (run->state == CLI_STOPPING && is_due(schedule, run->kill_at)) {
      act(next, (cli_action){CLI_KILL, i}, CLI_STOPPING);
      run->kill_at = INFINITY;
    }
  }
}

static double turn_length(const cli_schedule *schedule) {
  return fmin(LONGEST_TURN, fmax(SHORTEST_TURN, TURN_SHARE * (schedule->now - schedule->started)));
}

/* The lanes that the others may use for the next turn. */
static unsigned free_lanes(const cli_schedule *schedule) {
  const cli_slot *plain = &schedule->runs[CLI_PLAIN];
  if (schedule->plan.lanes || !is_active(plain))
    return schedule->plan.lanes + !is_active(plain);
  double others = turn_length(schedule);
  for (unsigned i = CLI_GENERATOR; i < schedule->size; i++)
    others += schedule->runs[i].used;
  return others <= plain->used;
}

static bool may_generate(const cli_schedule *schedule, bool contested) {
  double time = (schedule->now - schedule->started) * (schedule->plan.lanes ? 1 : 0.5);
  double used = schedule->runs[CLI_GENERATOR].used;
  if (contested)
    return used < time * (schedule->promising ? PROMISING_SHARE : DOUBTFUL_SHARE);
  return schedule->promising || used < FREE_GENERATION + time * DOUBTFUL_SHARE;
}

/* The lanes go to the newest solver, the generator and an older solver, in that order; but on a
 * single one the generator gets its share. Past the deadline all run, since they have only to print
 * what they have. */
static void choose(const cli_schedule *schedule, bool chosen[CLI_MOST_RUNS]) {
  unsigned lanes = free_lanes(schedule), solvers = 0;
  for (unsigned i = CLI_ADDED; i < schedule->size; i++)
    solvers += is_active(&schedule->runs[i]);
  bool closing = schedule->now >= schedule->plan.deadline;
  chosen[CLI_GENERATOR] = lanes && is_active(&schedule->runs[CLI_GENERATOR]) &&
                          may_generate(schedule, lanes == 1 && solvers);
  unsigned taken = chosen[CLI_GENERATOR];
  for (unsigned i = schedule->size; i-- > CLI_ADDED;) {
    chosen[i] = is_active(&schedule->runs[i]) && (closing || taken < lanes);
    taken += chosen[i];
  }
  chosen[CLI_PLAIN] = schedule->plan.lanes || closing || !taken;
}

static void share_cores(decision *next) {
  cli_schedule *schedule = next->schedule;
  bool chosen[CLI_MOST_RUNS] = {0};
  choose(schedule, chosen);
  for (unsigned i = 0; i < schedule->size; i++)
    if (schedule->runs[i].state == CLI_RUNNING && !chosen[i]) {
      act(next, (cli_action){CLI_PAUSE, i}, CLI_PAUSED);
      schedule->runs[i].delayed = true;
    }
  for (unsigned i = 0; i < schedule->size; i++) {
    cli_slot *run = &schedule->runs[i];
    if (chosen[i] && (run->state == CLI_WAITING || run->state == CLI_PAUSED))
      act(next, (cli_action){run->state == CLI_WAITING ? CLI_START : CLI_RESUME, i}, CLI_RUNNING);
    if (is_active(run) && (!chosen[i] || i == CLI_GENERATOR))
      wake_by(schedule, schedule->now + turn_length(schedule));
  }
}

cli_actions cli_decide(cli_schedule *schedule, cli_event event, double now) {
  decision next = {.schedule = schedule};
  for (unsigned i = 0; i < schedule->size; i++)
    if (schedule->runs[i].state == CLI_RUNNING)
      schedule->runs[i].used += now - schedule->now;
  schedule->now = now;
  schedule->wake = INFINITY;
  note_event(&next, event);
  take_offer(&next);
  end_runs(&next);
  share_cores(&next);
  return next.actions;
}
