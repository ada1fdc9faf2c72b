#include "cli/scheduler/race.h"

#include "cli/platform/loop.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

typedef struct {
  cli_race *race;
  unsigned index;
} starter;

static void launch(void *argument) {
  cli_race *race = ((starter *)argument)->race;
  unsigned index = ((starter *)argument)->index;
  cli_runner *run = &race->runs[index];
  run->outcome = index >= CLI_ADDED ? race->offer : NULL;
  run->launch = race->launcher(race->user, index, run->outcome);
  run->reader.syntax = run->launch.syntax;
  cli_detail(race->voice, "running %s", cli_join(race->pool, run->launch.command.words));
  run->process = cli_start(race->pool, run->launch.command);
}

static void start(cli_race *race, unsigned index) {
  cli_runner *run = &race->runs[index];
  *run = (cli_runner){.reader.pool = race->pool};
  cli_append_string(race->pool, &run->messages, "");
  if (db_try(race->pool, launch, &(starter){race, index}) != DOMBREAK_OK)
    run->failure = db_format(race->pool, "%s", db_failure_message(race->pool));
}

static void carry_out(cli_race *race, cli_action action, int users_signal) {
  cli_runner *run = &race->runs[action.run];
  if (action.kind == CLI_START) {
    start(race, action.run);
  } else if (!run->process || run->process->ended) {
    return;
  } else if (action.kind == CLI_STOP) {
    int signal = !users_signal || run->launch.only_that_signal ? run->launch.limit_signal
                 : users_signal == SIGINT                      ? SIGINT
                                                               : SIGTERM;
    run->stopped_by = run->stopped_by ? run->stopped_by : signal;
    cli_send(run->process, signal);
  } else if (action.kind == CLI_KILL) {
    run->stopped_by = run->stopped_by ? run->stopped_by : SIGKILL;
    run->killed = true;
    cli_kill(run->process);
  } else {
    cli_pause(run->process, action.kind == CLI_PAUSE);
  }
}

static void inform(cli_race *race, cli_event event, int users_signal) {
  cli_actions actions = cli_decide(&race->schedule, event, cli_now());
  for (unsigned i = 0; i < actions.size; i++)
    carry_out(race, actions.at[i], users_signal);
}

void cli_start_race(cli_race *race, cli_plan plan) {
  race->schedule = cli_new_schedule(plan, cli_now());
  inform(race, (cli_event){.kind = cli_interruption() ? CLI_SIGNAL : CLI_TIME}, 0);
}

void cli_settle(cli_race *race, unsigned winner) {
  inform(race, (cli_event){CLI_SETTLE, .run = winner}, 0);
}

static void take_report(cli_race *race, unsigned index, const cli_outcome *report) {
  race->latest = report;
  race->offer = report->model ? report : race->offer;
  if (index != CLI_GENERATOR)
    race->runs[index].outcome = report;
  cli_merit merit = report->model ? cli_merit_of(report) : (cli_merit){0};
  inform(race, (cli_event){CLI_OFFER, index, merit, .promising = report->promising}, 0);
}

/* A run that may yet be replaced by the plain one would say everything twice. */
static bool is_heard(const cli_race *race, unsigned index) {
  const cli_runner *run = &race->runs[index];
  return race->shows_messages && index == cli_lead(&race->schedule) &&
         (index == CLI_PLAIN || run->reader.found || run->reader.status == CLI_COMPLETE ||
          run->reader.status == CLI_UNSATISFIABLE || race->voice == CLI_VERBOSE);
}

/* Stops at a report, and returns whether there was one. */
static bool read_messages(cli_race *race, unsigned index) {
  cli_runner *run = &race->runs[index];
  cli_text *errors = &run->process->errors.text;
  const cli_outcome *report = index == CLI_PLAIN ? NULL : cli_take_report(race->pool, errors);
  if (report) {
    take_report(race, index, report);
    return true;
  }
  cli_text lines = cli_translate_messages(race->pool, race->sources, errors, run->process->ended);
  bool progress = lines.size && lines.bytes[lines.size - 1] == '\r';
  if (progress && index == cli_lead(&race->schedule))
    fputs(lines.bytes, stderr);
  else
    cli_append(race->pool, &run->messages, lines.bytes, lines.size);
  db_release(lines.bytes);
  /* A flag that MiniZinc does not know is reported as wrong usage, without its manual. */
  if (run->messages.size && is_heard(race, index) &&
      !strstr(run->messages.bytes, "Unrecognized option")) {
    fputs(run->messages.bytes, stderr);
    cli_drop_start(&run->messages, run->messages.size);
  }
  return false;
}

static bool read_solution(cli_race *race, cli_runner *run) {
  cli_process *process = run->process;
  cli_text *output = &process->output.text;
  if (cli_succeeded(process) && output->size && output->bytes[output->size - 1] != '\n')
    cli_append_string(race->pool, output, "\n");
  cli_text lines = cli_translate_messages(race->pool, race->sources, output, false);
  cli_append(race->pool, &run->unread, lines.bytes, lines.size);
  db_release(lines.bytes);
  return cli_read_solution(&run->reader, &run->unread);
}

static bool has_begun(const cli_runner *run) {
  return (run->process || run->failure) && !run->over;
}

static cli_news look_at_output(cli_race *race) {
  for (unsigned i = 0; i < race->schedule.size; i++) {
    cli_runner *run = &race->runs[i];
    if (!has_begun(run) || !run->process)
      continue;
    if (read_messages(race, i))
      return (cli_news){CLI_NEWS_REPORT, i};
    bool solution = read_solution(race, run);
    if (run->reader.found && isinf(race->schedule.found_at))
      inform(race, (cli_event){.kind = CLI_FOUND}, 0);
    if (solution)
      return (cli_news){CLI_NEWS_SOLUTION, i};
    if (run->reader.log.size)
      return (cli_news){CLI_NEWS_LOG, i};
  }
  return (cli_news){CLI_NEWS_OVER, 0};
}

static cli_news look_at_ends(cli_race *race) {
  for (unsigned i = 0; i < race->schedule.size; i++) {
    cli_runner *run = &race->runs[i];
    if (!has_begun(run) || (run->process && !run->process->ended))
      continue;
    if (run->process)
      read_messages(race, i);
    if (run->process && !run->stopped_by && !cli_succeeded(run->process))
      run->failure =
          db_format(race->pool, "%s %s", run->process->name, cli_describe_exit(run->process));
    run->over = true;
    race->leaving = i + 1;
    return (cli_news){CLI_NEWS_END, i};
  }
  return (cli_news){CLI_NEWS_OVER, 0};
}

/* The policy hears of an end only after the judge, who may settle the race by it. */
static void see_off(cli_race *race) {
  unsigned index = race->leaving - 1;
  const cli_runner *run = &race->runs[index];
  race->leaving = 0;
  bool declined = run->outcome && !run->outcome->model;
  inform(race,
         (cli_event){CLI_EXIT, index, .useless = (run->failure || declined) && !run->reader.found},
         0);
}

cli_news cli_next_news(cli_race *race) {
  for (;; cli_wait(race->schedule.wake)) {
    if (race->leaving)
      see_off(race);
    if (cli_now() >= race->schedule.wake)
      inform(race, (cli_event){.kind = CLI_TIME}, 0);
    cli_news news = look_at_output(race);
    if (news.kind != CLI_NEWS_OVER)
      return news;
    int signal = cli_take_signal();
    if (signal && (!race->schedule.interrupted || signal == SIGINT || signal == SIGTERM)) {
      inform(race, (cli_event){.kind = CLI_SIGNAL}, signal);
      return (cli_news){CLI_NEWS_SIGNAL, 0};
    }
    news = look_at_ends(race);
    if (news.kind != CLI_NEWS_OVER || cli_is_over(&race->schedule))
      return news;
  }
}
