#include "cli/scheduler/account.h"

#include <signal.h>

static const char *title(unsigned run) {
  return run == CLI_PLAIN       ? "the run without added constraints"
         : run == CLI_GENERATOR ? "the search for constraints"
                                : "a run with added constraints";
}

bool cli_outcome_of_race(const cli_race *race, const cli_runner *source, bool optimising,
                         cli_outcome *outcome) {
  const cli_schedule *schedule = &race->schedule;
  const cli_outcome *known = source && source->outcome ? source->outcome
                             : race->offer             ? race->offer
                                                       : race->latest;
  *outcome = known ? *known : cli_no_outcome(race->pool, optimising);
  if (!known && race->runs[schedule->plan.generator ? CLI_GENERATOR : CLI_ADDED].failure)
    outcome->summary = "";
  outcome->restarts = schedule->size > CLI_ADDED ? schedule->size - CLI_ADDED - 1 : 0;
  outcome->overtaken = outcome->model && source == &race->runs[CLI_PLAIN];
  return known || schedule->plan.generator || (schedule->plan.plain && schedule->plan.added);
}

void cli_warn_of_false_proof(const cli_race *race, unsigned run) {
  cli_note(race->voice,
           "warning: %s has ended with a false proof, since another has a better solution",
           title(run));
}

static void warn_of_stop(const cli_race *race) {
  const cli_runner *lead = cli_lead_of(race);
  const cli_schedule *schedule = &race->schedule;
  if (!lead->stopped_by || (schedule->settled && &race->runs[schedule->winner] != lead))
    return;
  const char *name = lead->launch.command.delegates ? "MiniZinc" : lead->process->name;
  if (!schedule->interrupted && schedule->plan.overrun > 0 &&
      !schedule->runs[cli_lead(schedule)].delayed)
    cli_note(race->voice, "warning: %s ran past the time limit and was stopped", name);
  if (lead->killed)
    cli_note(race->voice, "warning: %s ignored %s and was killed", name,
             lead->stopped_by == SIGINT ? "SIGINT" : "SIGTERM");
}

void cli_warn_of_losses(const cli_race *race, const cli_runner *speaker, unsigned finder) {
  warn_of_stop(race);
  for (unsigned i = 0; i < race->schedule.size && !speaker->failure; i++) {
    const cli_runner *run = &race->runs[i];
    if (run->failure && run->messages.size)
      cli_detail(race->voice, "%s", run->messages.bytes);
    bool alone = i != CLI_PLAIN && speaker == &race->runs[CLI_PLAIN] && finder == CLI_PLAIN;
    if (run->failure && *run->failure)
      cli_note(race->voice, "warning: %s%s has failed: %s",
               alone ? "going on without nogoods: " : "", title(i), run->failure);
  }
}
