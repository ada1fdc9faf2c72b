#include "cli/generation/generation.h"

#include "cli/files/outfile.h"
#include "cli/platform/loop.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Seconds before the progress line appears, and between its updates. */
static const double PROGRESS_DELAY = 0.5, PROGRESS_INTERVAL = 0.1;

static void free_library(void *library) {
  dombreak_free(library);
}

cli_generation *cli_new_generation(db_pool *pool, cli_voice voice, cli_flags settings) {
  cli_generation *generation = DB_NEW(pool, cli_generation, 1);
  *generation = (cli_generation){pool, voice, isatty(STDERR_FILENO), .library = dombreak_new()};
  if (!generation->library)
    db_fail(pool, DOMBREAK_NO_MEMORY, "out of memory");
  db_pool_defer(pool, free_library, generation->library);
  for (uint32_t i = 0; i < settings.size; i++)
    cli_set(generation, settings.at[i].name, settings.at[i].value);
  return generation;
}

void cli_require(const cli_generation *generation, dombreak_status status) {
  if (status != DOMBREAK_OK)
    db_fail(generation->pool, status, "%s", dombreak_error(generation->library));
}

void cli_set(cli_generation *generation, const char *option, const char *value) {
  cli_require(generation, dombreak_set(generation->library, option, value));
  DB_PUSH(generation->pool, generation->settings, (cli_flag){option, value, 0});
}

static const char *setting(const cli_generation *generation, const char *option) {
  return cli_value_of(generation->settings, option);
}

void cli_suggest(cli_generation *generation, const char *option, const char *value) {
  if (!setting(generation, option))
    cli_set(generation, option, value);
}

bool cli_is_cp_sat(const char *solver) {
  return strstr(solver, "cp-sat") || strstr(solver, "ortools") || strstr(solver, "or-tools");
}

void cli_suit_search(cli_generation *generation, const char *solver, cli_flags flags) {
  if (strstr(solver, "chuffed") && cli_find_flag(flags, "-f --free-search"))
    cli_suggest(generation, "learning", "true");
}

double cli_statistic(const cli_generation *generation, const char *name) {
  return dombreak_statistic(generation->library, name);
}

bool cli_is_baseline(const cli_generation *generation) {
  return cli_equal(setting(generation, "length"), "0") &&
         !cli_equal(setting(generation, "symmetry"), "true") &&
         !cli_equal(setting(generation, "exchanges"), "true");
}

static bool has_fixed_length(const cli_generation *generation) {
  return setting(generation, "length") && !cli_equal(setting(generation, "length"), "auto");
}

bool cli_wants_mappings(const cli_generation *generation) {
  const char *asked[] = {setting(generation, "symmetry"), setting(generation, "exchanges")};
  return !has_fixed_length(generation)
             ? !cli_equal(asked[0], "false") || !cli_equal(asked[1], "false")
             : cli_equal(asked[0], "true") || cli_equal(asked[1], "true");
}

bool cli_is_automatic(const cli_generation *generation) {
  return !has_fixed_length(generation) && !setting(generation, "budget");
}

void cli_add_nothing(cli_generation *generation) {
  cli_set(generation, "length", "0");
  cli_set(generation, "symmetry", "false");
  cli_set(generation, "exchanges", "false");
}

void cli_keep_wanted_solutions(cli_generation *generation, cli_wishes wishes, bool optimising) {
  if (optimising && wishes.optima)
    cli_set(generation, "keep", "all-optima");
  if (optimising || (!wishes.several && !wishes.unknown) || cli_is_baseline(generation))
    return;
  cli_note(generation->voice, "adding no nogoods, since %s",
           wishes.several
               ? "they would remove some of the solutions asked for"
               : db_format(generation->pool, "'%s' may ask the solver for several solutions",
                           wishes.unknown));
  cli_add_nothing(generation);
}

typedef struct {
  double started, due;
  bool shown;
} progress_line;

/* This is also where a signal is noticed. */
static int on_progress(void *user, int length, double fraction, uint64_t found) {
  progress_line *line = user;
  if (cli_interruption())
    return 1;
  if (!line || cli_now() < line->due)
    return 0;
  fprintf(stderr, "dombreak: length %d, %2.0f%%, %llu nogoods, %.1f s\033[K\r", length,
          100 * fraction, (unsigned long long)found, cli_now() - line->started);
  line->due = cli_now() + PROGRESS_INTERVAL;
  line->shown = true;
  return 0;
}

double cli_generation_limit(const cli_generation *generation) {
  const char *given = setting(generation, "generation-limit");
  return given && strtod(given, NULL) > 0 ? strtod(given, NULL) / 1000 : INFINITY;
}

/* Only a limit that the user set is worth a word. Under `auto` the budget may have run out first,
 * which shows in the time that was left. */
static const char *limit_reached(const cli_generation *generation, double started, double until) {
  if (cli_statistic(generation, "complete") != 0 || cli_statistic(generation, "exhausted") != 0)
    return NULL;
  double asked = cli_generation_limit(generation), allowed = fmin(asked, until - started);
  if (!isinf(allowed) && (has_fixed_length(generation) || cli_now() - started >= allowed / 2))
    return asked <= allowed ? "--generation-limit" : "the time limit (-t)";
  return setting(generation, "budget") ? "--budget" : NULL;
}

void cli_limit_generation(cli_generation *generation, double until) {
  dombreak_on_progress(generation->library, on_progress, NULL);
  if (until - cli_now() < cli_generation_limit(generation))
    cli_require(generation, dombreak_set(generation->library, "generation-limit",
                                         db_format(generation->pool, "%lld",
                                                   (long long)cli_milliseconds_until(until))));
}

void cli_find_nogoods(cli_generation *generation, double until) {
  cli_limit_generation(generation, until);
  progress_line line = {cli_now(), cli_now() + PROGRESS_DELAY, false};
  if (generation->progress && generation->voice != CLI_QUIET)
    dombreak_on_progress(generation->library, on_progress, &line);
  dombreak_status status = dombreak_generate(generation->library);
  dombreak_on_progress(generation->library, on_progress, NULL);
  if (line.shown) /* the terminal's echo of Ctrl-C has moved the cursor */
    fputs("\r\033[K\r", stderr);
  cli_stop_if_interrupted(generation->pool);
  cli_require(generation, status);
  generation->limit_reached = limit_reached(generation, line.started, until);
}

static const char *counted(db_pool *pool, double count, const char *noun) {
  return db_format(pool, "%.0f %s%s", count, noun, count == 1 ? "" : "s");
}

/* Such as "; left out some nogoods and exchanges for size", or empty. */
static const char *omissions(const cli_generation *generation) {
  static const char *const kinds[] = {"nogoods", "symmetries", "exchanges"};
  db_pool *pool = generation->pool;
  if (generation->limit_reached)
    return db_format(pool, "; stopped early by %s", generation->limit_reached);
  const char *list = NULL, *link = " and ";
  for (size_t i = DB_COUNT(kinds); i-- > 0;)
    if (cli_statistic(generation, db_format(pool, "%sComplete", kinds[i])) == 0) {
      const char *rest = list;
      list = rest ? db_format(pool, "%s%s%s", kinds[i], link, rest) : kinds[i];
      link = rest ? ", " : link;
    }
  bool exhausted = cli_statistic(generation, "exhausted") != 0;
  return list ? db_format(pool, "; may have left out some %s for size%s", list,
                          exhausted ? "" : " or budget")
              : "";
}

/* Empty where nothing was looked for. */
static const char *summary(const cli_generation *generation) {
  db_pool *pool = generation->pool;
  const dombreak *library = generation->library;
  if (cli_is_baseline(generation))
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
  return db_format(pool, "%s in %.2f s%s%s", what, dombreak_statistic(library, "generationTime"),
                   effect, omissions(generation));
}

cli_outcome cli_take_outcome(const cli_generation *generation) {
  cli_outcome outcome = cli_no_outcome(generation->pool, false);
  outcome.summary = summary(generation);
  const char *text;
  for (size_t i = 0; (text = dombreak_statistic_at(i)); i++)
    outcome.values[i] = cli_statistic(generation, text);
  for (size_t i = 0; (text = dombreak_warning_at(generation->library, i)); i++)
    CLI_ADD(generation->pool, &outcome.warnings, db_format(generation->pool, "%s", text));
  return outcome;
}

void cli_write_model(const cli_generation *generation, const char *format, const char *path) {
  cli_output *output = cli_open_scratch_output(generation->pool, path);
  dombreak_status status = dombreak_write(generation->library, format, cli_write_output, output);
  cli_close_output(output, status == DOMBREAK_OK);
  cli_require(generation, status);
}
