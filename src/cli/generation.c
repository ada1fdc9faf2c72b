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
  double due;
  bool shown;
} progress_line;

static int show_progress(void *user, int length, double fraction, uint64_t found) {
  progress_line *line = user;
  if (cli_now() < line->due)
    return 0;
  fprintf(stderr, "dombreak: length %d, %2.0f%%, %llu nogoods\033[K\r", length, 100 * fraction,
          (unsigned long long)found);
  *line = (progress_line){cli_now() + PROGRESS_INTERVAL, true};
  return 0;
}

void cli_limit_generation(cli_run *run, double until) {
  if (isinf(until))
    return;
  const char *given = cli_setting(&run->arguments, "generation-limit");
  int64_t limit = given ? strtoll(given, NULL, 10) : 0, left = cli_milliseconds(until - cli_now());
  cli_set_number(run, "generation-limit", limit > 0 && limit < left ? limit : left);
}

dombreak_status cli_generate_until(cli_run *run, double until) {
  cli_limit_generation(run, until);
  progress_line line = {.due = cli_now() + PROGRESS_DELAY};
  if (!run->arguments.quiet && (run->arguments.progress || isatty(STDERR_FILENO)))
    dombreak_on_progress(run->library, show_progress, &line);
  dombreak_status status = dombreak_generate(run->library);
  dombreak_on_progress(run->library, NULL, NULL);
  if (line.shown)
    fputs("\033[K\r", stderr);
  return status;
}

void cli_find_nogoods(cli_run *run) {
  dombreak_status status = cli_generate_until(run, run->deadline);
  cli_stop_if_interrupted(run->pool);
  cli_require(run, status);
}

/* Flags may also reach the solver behind MiniZinc's back, and each solver spells them its own way.
 */
static bool hides_enumeration(const cli_arguments *arguments) {
  for (uint32_t i = 0; i < arguments->passed.size; i++) {
    cli_flag flag = arguments->passed.at[i];
    if (flag.value && (cli_ends_with(flag.name, "-flag") || cli_ends_with(flag.name, "-flags")) &&
        (strstr(flag.value, "-a") || strstr(flag.value, "-n")))
      return true;
  }
  return false;
}

bool cli_keep_wanted_solutions(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  const cli_flag *count = cli_passed(arguments, "-n --n --num-solutions");
  bool several = cli_passed(arguments, "-a --a --all --all-solns --all-solutions") ||
                 (count && !cli_equal(count->value, "1")) || hides_enumeration(arguments);
  if (dombreak_statistic(run->library, "optimising") == 0) {
    several = several || cli_passed(arguments, "--all-satisfaction");
    if (several) {
      cli_note(run, "adding no nogoods, since they would remove some of the solutions asked for");
      cli_set_number(run, "length", 0);
    }
    return several;
  }
  bool optima =
      cli_passed(arguments, "-a-o --all-opt --all-optimal -n-o --num-optimal --num-opt-solutions");
  if (optima)
    cli_require(run, dombreak_set(run->library, "keep", "all-optima"));
  return several || optima || count ||
         cli_passed(arguments, "-i --intermediate --intermediate-solutions");
}

static const char *counted(db_pool *pool, double count, const char *noun) {
  return db_format(pool, "%.0f %s%s", count, noun, count == 1 ? "" : "s");
}

static const char *summary(cli_run *run) {
  const dombreak *library = run->library;
  return db_format(
      run->pool, "%s up to length %.0f, %.0f kept, as %s, in %.2f s%s",
      counted(run->pool, dombreak_statistic(library, "nogoodsFound"), "nogood"),
      dombreak_statistic(library, "lengthReached"), dombreak_statistic(library, "nogoodsKept"),
      counted(run->pool, dombreak_statistic(library, "constraintsAdded"), "constraint"),
      dombreak_statistic(library, "generationTime"),
      dombreak_statistic(library, "complete") == 0 ? "; a limit cut the search short" : "");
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

void cli_print_warnings(cli_run *run) {
  const char *warning;
  for (size_t i = 0; (warning = dombreak_warning_at(run->library, i)); i++)
    cli_note(run, "warning: %s", warning);
}

void cli_summarise(cli_run *run) {
  cli_print_warnings(run);
  cli_note(run, "%s", summary(run));
}

/* In JSON or a picture, the lines would be no comments but damage. */
static bool would_damage_output(const cli_arguments *arguments) {
  if (!cli_listed("generate explain", arguments->command) ||
      (arguments->output && !cli_listed("- /dev/stdout", arguments->output)))
    return false;
  return (arguments->format && cli_listed("json dot", arguments->format)) ||
         cli_has_extension(arguments->model, ".json") || cli_equal(arguments->model, "-");
}

static void print_statistics(cli_run *run, cli_outcome outcome) {
  const double *values = outcome.values;
  if (!run->arguments.statistics)
    return;
  FILE *stream = would_damage_output(&run->arguments) ? stderr : stdout;
  bool json =
      cli_equal(run->arguments.command, "solve") && cli_passed(&run->arguments, "--json-stream");
  const char *name;
  for (size_t i = 0; (name = dombreak_statistic_at(i)); i++) {
    int decimals = values[i] == (double)(int64_t)values[i] ? 0 : 6;
    if (json)
      fprintf(stream, "%s\"%s\": %.*f", i ? ", " : "{\"type\": \"statistics\", \"statistics\": {",
              name, decimals, values[i]);
    else
      fprintf(stream, "%%%%%%mzn-stat: %s=%.*f\n", name, decimals, values[i]);
  }
  if (outcome.restarts)
    fprintf(stream, "%%%%%%mzn-stat: solverRestarts=%u\n", outcome.restarts);
  fputs(json ? "}}\n" : "%%%mzn-stat-end\n", stream);
  fflush(stream);
}

void cli_print_statistics(cli_run *run) {
  print_statistics(run, cli_take_outcome(run));
}

void cli_print_outcome(cli_run *run, cli_outcome outcome) {
  cli_note(run, "%s", outcome.summary);
  print_statistics(run, outcome);
}
