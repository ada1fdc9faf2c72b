#include "cli/generation.h"

#include "cli/system/events.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Seconds before the progress line appears, and between its updates. */
static const double PROGRESS_DELAY = 0.5, PROGRESS_INTERVAL = 0.1;

typedef struct {
  double started, due;
  bool shown;
} progress_line;

static int show_progress(void *user, int length, double fraction, uint64_t found) {
  progress_line *line = user;
  double now = cli_now();
  if (now < line->due || cli_interruption())
    return 0;
  fprintf(stderr, "dombreak: length %d, %2.0f%%, %llu nogoods, %.1f s\033[K\r", length,
          100 * fraction, (unsigned long long)found, now - line->started);
  line->due = now + PROGRESS_INTERVAL;
  line->shown = true;
  return 0;
}

static int64_t given_limit(const cli_run *run) {
  const char *given = cli_setting(&run->arguments, "generation-limit");
  return given ? strtoll(given, NULL, 10) : 0;
}

/* Only a limit that the user set is worth a word. Under `auto` the budget may have run out first,
 * which shows in the time that was left. */
static const char *limit_reached(const cli_run *run, double started, double until) {
  if (dombreak_statistic(run->library, "complete") != 0 ||
      dombreak_statistic(run->library, "exhausted") != 0 || cli_interruption())
    return NULL;
  const char *length = cli_setting(&run->arguments, "length");
  double asked = given_limit(run) ? (double)given_limit(run) / 1000 : INFINITY;
  double allowed = fmin(asked, until - started);
  if (!isinf(allowed) &&
      ((length && !cli_equal(length, "auto")) || cli_now() - started >= allowed / 2))
    return asked <= allowed ? "--generation-limit" : "the time limit (-t)";
  return cli_setting(&run->arguments, "budget") ? "--budget" : NULL;
}

void cli_limit_generation(cli_run *run, double until) {
  if (isinf(until))
    return;
  int64_t limit = given_limit(run), left = cli_milliseconds(until - cli_now());
  cli_set_number(run, "generation-limit", limit > 0 && limit < left ? limit : left);
}

dombreak_status cli_generate_until(cli_run *run, double until) {
  cli_limit_generation(run, until);
  progress_line line = {cli_now(), cli_now() + PROGRESS_DELAY, false};
  if (!run->arguments.quiet && (run->arguments.progress || isatty(STDERR_FILENO)))
    dombreak_on_progress(run->library, show_progress, &line);
  dombreak_status status = dombreak_generate(run->library);
  dombreak_on_progress(run->library, NULL, NULL);
  if (line.shown) /* the terminal's echo of Ctrl-C has moved the cursor */
    fputs("\r\033[K\r", stderr);
  run->limit_reached = limit_reached(run, line.started, until);
  return status;
}

void cli_find_nogoods(cli_run *run) {
  dombreak_status status = cli_generate_until(run, run->deadline);
  cli_stop_if_interrupted(run->pool);
  cli_require(run, status);
}

static const char *counted(db_pool *pool, double count, const char *noun) {
  return db_format(pool, "%.0f %s%s", count, noun, count == 1 ? "" : "s");
}

static bool is_asked_for(const cli_run *run, const char *option) {
  return cli_equal(cli_setting(&run->arguments, option), "true");
}

bool cli_is_baseline(const cli_run *run) {
  return cli_equal(cli_setting(&run->arguments, "length"), "0") && !is_asked_for(run, "symmetry") &&
         !is_asked_for(run, "exchanges");
}

void cli_add_nothing(cli_run *run) {
  cli_set_number(run, "length", 0);
  cli_require(run, dombreak_set(run->library, "symmetry", "false"));
  cli_require(run, dombreak_set(run->library, "exchanges", "false"));
}

/* Empty where nothing was looked for. */
static const char *summary(cli_run *run) {
  db_pool *pool = run->pool;
  const dombreak *library = run->library;
  if (run->nogoods_unwanted || cli_is_baseline(run))
    return "";
  double found = dombreak_statistic(library, "nogoodsFound");
  double added = dombreak_statistic(library, "constraintsAdded");
  const char *what = added > 0
                         ? db_format(pool, "found %s to add", counted(pool, added, "constraint"))
                         : "found nothing to add";
  double symmetries = dombreak_statistic(library, "symmetries");
  double exchanges = dombreak_statistic(library, "exchanges");
  const char *effect = "";
  if (symmetries > 0)
    effect =
        db_format(pool, ", breaking %.0f symmetr%s", symmetries, symmetries == 1 ? "y" : "ies");
  if (exchanges > 0)
    effect = db_format(pool, "%s, using %s", effect, counted(pool, exchanges, "exchange"));
  if (found > 0)
    effect = db_format(pool, "%s, ruling out %s of up to %s", effect,
                       counted(pool, found, "needless assignment"),
                       counted(pool, dombreak_statistic(library, "lengthReached"), "variable"));
  return db_format(pool, "%s in %.2f s%s%s%s", what, dombreak_statistic(library, "generationTime"),
                   effect, run->limit_reached ? "; stopped early by " : "",
                   run->limit_reached ? run->limit_reached : "");
}

static void print_summary(const cli_run *run, const char *text) {
  if (*text)
    cli_note(run, "%s", text);
}

cli_outcome cli_take_outcome(cli_run *run) {
  size_t count = 0;
  while (dombreak_statistic_at(count))
    count++;
  cli_outcome outcome = {.values = DB_NEW(run->pool, double, count), .summary = summary(run)};
  for (size_t i = 0; i < count; i++)
    outcome.values[i] = dombreak_statistic(run->library, dombreak_statistic_at(i));
  return outcome;
}

size_t cli_warning_count(const cli_run *run) {
  size_t count = 0;
  while (dombreak_warning_at(run->library, count))
    count++;
  return count;
}

void cli_print_warnings(cli_run *run) {
  const char *warning;
  for (size_t i = 0; (warning = dombreak_warning_at(run->library, i)); i++)
    cli_note(run, "warning: %s", warning);
}

void cli_summarise(cli_run *run) {
  cli_print_warnings(run);
  print_summary(run, summary(run));
}

/* In JSON or a picture, the lines would be no comments but damage. */
static bool would_damage_output(const cli_arguments *arguments) {
  if (!cli_listed("generate explain", arguments->command) ||
      (arguments->output && !cli_listed("- /dev/stdout", arguments->output)))
    return false;
  return (arguments->format && cli_listed("json dot", arguments->format)) ||
         cli_has_extension(arguments->model, ".json") || cli_equal(arguments->model, "-");
}

static const char *statistics_text(db_pool *pool, cli_outcome outcome, bool json) {
  const char *text = json ? "{\"type\": \"statistics\", \"statistics\": {" : "", *name;
  for (size_t i = 0; (name = dombreak_statistic_at(i)); i++) {
    double value = outcome.values[i];
    int decimals = value == (double)(int64_t)value ? 0 : 6;
    text = json ? db_format(pool, "%s%s\"%s\": %.*f", text, i ? ", " : "", name, decimals, value)
                : db_format(pool, "%s%%%%%%mzn-stat: %s=%.*f\n", text, name, decimals, value);
  }
  if (outcome.restarts)
    text = db_format(pool, "%s%%%%%%mzn-stat: solverRestarts=%u\n", text, outcome.restarts);
  return db_format(pool, "%s%s", text, json ? "}}\n" : "%%%mzn-stat-end\n");
}

const char *cli_statistics_lines(cli_run *run) {
  return run->arguments.statistics ? statistics_text(run->pool, cli_take_outcome(run), false) : "";
}

static void print_statistics(cli_run *run, cli_outcome outcome) {
  if (!run->arguments.statistics)
    return;
  FILE *stream = would_damage_output(&run->arguments) ? stderr : stdout;
  bool json =
      cli_equal(run->arguments.command, "solve") && cli_passed(&run->arguments, "--json-stream");
  fputs(statistics_text(run->pool, outcome, json), stream);
  fflush(stream);
}

void cli_print_statistics(cli_run *run) {
  print_statistics(run, cli_take_outcome(run));
}

void cli_print_outcome(cli_run *run, cli_outcome outcome) {
  print_summary(run, outcome.summary);
  print_statistics(run, outcome);
}
