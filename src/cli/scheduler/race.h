/* Runs side by side. This turns pipes, exits, signals and timers into events for the policy,
 * carries its actions out, and hands the news to whoever judges the runs. */
#ifndef CLI_RACE_H
#define CLI_RACE_H

#include "cli/generation/outcome.h"
#include "cli/platform/process.h"
#include "cli/scheduler/policy.h"
#include "cli/scheduler/reader.h"
#include "cli/sources/sources.h"

/* How a run is started and read. Only in this do the routes differ. */
typedef struct {
  cli_command_line command;
  cli_syntax syntax;
  int limit_signal;      /* that stops it, unless the user's signal does */
  bool only_that_signal; /* since it keeps its best solution with no other */
  cli_value bound;       /* if known, the run looks only for what beats it */
} cli_launch;

/* May fail, which ends only that run; with an empty message, silently. `offer` is the latest that
 * has a model, or NULL. */
typedef cli_launch cli_launcher(void *user, unsigned run, const cli_outcome *offer);

typedef struct {
  cli_launch launch;
  cli_process *process;
  cli_reader reader;
  const cli_outcome *outcome; /* of the generation behind it, or NULL */
  cli_text unread;
  cli_text messages; /* its stderr, as far as that was not shown */
  const char
      *failure;   /* why it could not start, or how it ended unless that was well or our doing */
  int stopped_by; /* the first signal that we sent, or 0 */
  bool killed, over;
} cli_runner;

typedef struct {
  db_pool *pool;
  cli_voice voice;
  cli_sources *sources; /* whose copies the runs may speak of, or NULL */
  cli_launcher *launcher;
  void *user;
  bool shows_messages; /* of the lead, as they come */

  cli_schedule schedule;
  cli_runner runs[CLI_MOST_RUNS];
  const cli_outcome *latest, *offer; /* the last report, and the last with a model */
  unsigned leaving;                  /* the run whose end was the last news, plus 1 */
} cli_race;

typedef struct {
  enum {
    CLI_NEWS_OVER,
    CLI_NEWS_LOG,      /* in the run's reader */
    CLI_NEWS_SOLUTION, /* likewise */
    CLI_NEWS_REPORT,   /* in `latest` */
    CLI_NEWS_END,      /* after all solutions that any run had printed by then */
    CLI_NEWS_SIGNAL
  } kind;
  unsigned run;
} cli_news;

/* The caller has filled in the fields above `schedule`, and zeroed the rest. */
void cli_start_race(cli_race *race, cli_plan plan);
cli_news cli_next_news(cli_race *race);
/* Ends the other runs. This one may go on for the plan's `linger`. */
void cli_settle(cli_race *race, unsigned winner);

static inline const cli_runner *cli_lead_of(const cli_race *race) {
  return &race->runs[cli_lead(&race->schedule)];
}

#endif
