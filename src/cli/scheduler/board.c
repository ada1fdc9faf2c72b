#include "cli/scheduler/board.h"

#include "cli/scheduler/account.h"

#include <stdio.h>
#include <string.h>

enum { PIPE_CAPACITY = 1 << 12 }; /* at least */

static bool beats(const cli_board *board, cli_value first, cli_value second) {
  return board->goal != CLI_SATISFY && cli_beats(first, second, board->goal == CLI_MAXIMISE);
}

static void report(cli_board *board) {
  const cli_race *race = board->race;
  const cli_runner *source = board->prover  ? board->prover
                             : board->found ? &race->runs[board->finder]
                                            : NULL;
  cli_outcome outcome;
  if (board->reported || !cli_outcome_of_race(race, source, board->goal != CLI_SATISFY, &outcome))
    return;
  board->reported = true;
  cli_print_summary(race->voice, &outcome);
  const char *text =
      board->statistics ? cli_statistics_text(race->pool, &outcome, board->printer->json) : "";
  cli_print_text(board->printer, (cli_text){(char *)text, strlen(text), 0});
}

static void release(cli_board *board) {
  if (!board->unprinted)
    return;
  board->unprinted = false;
  cli_text text = {0};
  if (board->announcing) {
    cli_append_string(board->race->pool, &text, CLI_ANNOUNCEMENT);
    cli_append_string(board->race->pool, &text, board->value.known ? board->value.text : "0");
    cli_append_string(board->race->pool, &text, "\n%%%mzn-stat-end\n");
  }
  cli_append(board->race->pool, &text, board->best.bytes, board->best.size);
  cli_print_solution(board->printer, text);
  db_release(text.bytes);
}

static void post(cli_board *board, const cli_runner *run) {
  board->best.size = 0;
  cli_append(board->race->pool, &board->best, run->reader.solution.bytes,
             run->reader.solution.size);
  board->value = run->reader.value;
  board->finder = (unsigned)(run - board->race->runs);
  board->found = board->unprinted = true;
}

/* A solver's own sequence is taken as it comes, since the user may want all of it. */
static bool improves(const cli_board *board, const cli_runner *run) {
  if (board->found && run == &board->race->runs[board->finder])
    return true;
  if (board->prover || board->goal == CLI_SATISFY)
    return !board->prover && !board->found;
  if (board->incomparable || !run->reader.value.known || (board->found && !board->value.known))
    return run == cli_lead_of(board->race);
  return !board->found || beats(board, run->reader.value, board->value);
}

static void take_solution(cli_board *board, unsigned index) {
  const cli_runner *run = &board->race->runs[index];
  if (!improves(board, run))
    return;
  post(board, run);
  if (!board->holding)
    release(board);
  if (board->goal == CLI_SATISFY)
    cli_settle(board->race, index);
}

/* A program that reads FlatZinc's output would take a line that is no comment for part of a
 * solution. And what a solver says of our signal is no part of MiniZinc's output. */
static bool belongs_on_stdout(const cli_runner *run, const char *line) {
  if (run->reader.syntax.kind == CLI_FLATZINC)
    return line[strspn(line, " \t")] == '%';
  return run->reader.syntax.kind == CLI_VERBATIM || !run->stopped_by;
}

static void pass_log(cli_board *board, unsigned index) {
  const cli_schedule *schedule = &board->race->schedule;
  cli_runner *run = &board->race->runs[index];
  cli_text *log = &run->reader.log;
  bool shown = index == cli_lead(schedule) && (!schedule->settled || schedule->winner == index);
  for (size_t at = 0, size; shown && at < log->size; at += size) {
    size = run->reader.syntax.kind == CLI_FLATZINC ? strcspn(log->bytes + at, "\n") + 1 : log->size;
    if (belongs_on_stdout(run, log->bytes + at))
      cli_print_log(board->printer, (cli_text){log->bytes + at, size, 0});
    else if (!run->stopped_by || board->race->voice == CLI_VERBOSE)
      fwrite(log->bytes + at, 1, size, stderr);
  }
  log->size = 0;
}

/* Only the lead is believed that the objective has no bound, or after a signal that MiniZinc would
 * have sent too. */
static bool claims_an_end(const cli_board *board, const cli_runner *run) {
  cli_mark status = run->reader.status;
  if (run->failure || !status || status == CLI_UNKNOWN || status == CLI_ERROR)
    return false;
  if (run == cli_lead_of(board->race))
    return !run->stopped_by || !run->launch.only_that_signal;
  return !run->stopped_by &&
         (status == CLI_UNSATISFIABLE ||
          (status == CLI_COMPLETE && (run->reader.found || run->launch.bound.known)));
}

/* The added constraints keep an optimum, so a run that has searched everything claims that nothing
 * beats its last solution, or else its bound. */
static bool is_refuted(const cli_board *board, const cli_runner *run) {
  const cli_reader *reader = &run->reader;
  if (!board->found || run == &board->race->runs[board->finder])
    return false;
  if (!reader->found && !run->launch.bound.known)
    return reader->status == CLI_UNSATISFIABLE;
  return beats(board, board->value, reader->found ? reader->reached : run->launch.bound);
}

static void take_proof(cli_board *board, unsigned index) {
  const cli_runner *run = &board->race->runs[index];
  bool as_good = board->found && board->value.known && run->reader.reached.known &&
                 !beats(board, run->reader.reached, board->value);
  bool posted = board->found && (board->finder == index || board->goal == CLI_SATISFY);
  if (run->reader.found && !posted && (!as_good || board->unprinted))
    post(board, run);
  board->prover = run;
  cli_settle(board->race, index);
}

/* A lead that ends with a solution has met a limit of the user's, and plain MiniZinc would end. */
static void take_end(cli_board *board, unsigned index) {
  const cli_runner *run = &board->race->runs[index];
  bool claims = !board->prover && claims_an_end(board, run);
  if (claims && is_refuted(board, run))
    cli_warn_of_false_proof(board->race, index);
  else if (claims)
    take_proof(board, index);
  else if (run == cli_lead_of(board->race) && run->reader.found && !run->failure)
    cli_settle(board->race, index);
}

static void take_report(cli_board *board, unsigned index) {
  const cli_race *race = board->race;
  cli_print_warnings(race->voice, race->latest);
  if (index == CLI_GENERATOR)
    cli_detail(race->voice, "%s", race->latest->summary);
  else if (index == cli_lead(&race->schedule))
    report(board);
}

/* What matters most comes first. */
static void take_signal(cli_board *board) {
  /* Just then MiniZinc 2.6 waits for stderr, and would not make room for a long solution. */
  if (board->unprinted && board->best.size > PIPE_CAPACITY)
    fputc('\n', stderr);
  release(board);
  board->holding = false;
  if (board->doomed)
    cli_remove_scratch(board->doomed);
}

/* The run whose last lines end the output. */
static const cli_runner *last_speaker(cli_board *board) {
  const cli_race *race = board->race;
  for (unsigned i = race->schedule.size; !board->found && i--;)
    if (race->runs[i].reader.found && race->runs[i].reader.syntax.kind != CLI_VERBATIM)
      post(board, &race->runs[i]);
  const cli_runner *finder = &race->runs[board->finder], *lead = cli_lead_of(board->race);
  if (board->prover)
    return board->prover;
  for (unsigned i = CLI_ADDED; lead->failure && i < race->schedule.size; i++)
    if (race->runs[i].reader.found && !race->runs[i].failure)
      return finder->failure ? &race->runs[i] : finder;
  return board->found && !lead->failure && !finder->failure && !finder->stopped_by ? finder : lead;
}

static cli_mark final_status(const cli_board *board, const cli_runner *speaker) {
  cli_mark status = speaker->reader.status;
  if (speaker == board->prover)
    return board->found && status == CLI_UNSATISFIABLE ? CLI_COMPLETE : status;
  if (speaker->failure)
    return board->found && status != CLI_ERROR ? CLI_NO_MARK : status;
  if (board->found || speaker->reader.found || speaker->reader.syntax.kind == CLI_VERBATIM)
    return CLI_NO_MARK;
  return status || !speaker->process || speaker->stopped_by ? CLI_UNKNOWN : CLI_NO_MARK;
}

static const cli_runner *conclude(cli_board *board) {
  const cli_runner *speaker = last_speaker(board);
  const cli_reader *reader = &speaker->reader;
  cli_warn_of_losses(board->race, speaker, board->finder);
  if (!speaker->failure || board->found)
    report(board);
  release(board);
  cli_print_text(board->printer, reader->before_status);
  cli_mark status = final_status(board, speaker);
  if (status)
    cli_print_status(board->printer, status,
                     status == reader->status ? reader->status_line : (cli_text){0});
  bool cleanly = !speaker->failure && !speaker->stopped_by && (reader->status || !reader->opened);
  cli_print_text(board->printer, cleanly ? reader->pending : reader->statistics);
  return speaker->failure ? speaker : NULL;
}

const cli_runner *cli_referee(cli_board *board, cli_race *race) {
  board->race = race;
  for (cli_news news; (news = cli_next_news(race)).kind != CLI_NEWS_OVER;) {
    pass_log(board, news.run);
    if (news.kind == CLI_NEWS_SOLUTION)
      take_solution(board, news.run);
    else if (news.kind == CLI_NEWS_END)
      take_end(board, news.run);
    else if (news.kind == CLI_NEWS_REPORT)
      take_report(board, news.run);
    else if (news.kind == CLI_NEWS_SIGNAL)
      take_signal(board);
  }
  return conclude(board);
}
