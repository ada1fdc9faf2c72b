#include "cli/commands/run.h"

#include "cli/platform/cores.h"

#include <math.h>
#include <stdio.h>

static double deadline_of(const cli_run *run) {
  const char *given = run->arguments.time_limit ? run->arguments.time_limit : "0";
  /* MiniZinc passes on what flattening left of the limit, even if that is less than nothing. */
  bool overdue = given[0] == '-' && cli_equal(run->arguments.command, "fzn-solver");
  int64_t limit = overdue ? 1 : cli_number(run->pool, "-t", given);
  return limit ? run->limit.started + (double)limit / 1000 : INFINITY;
}

void cli_set_up(cli_run *run, cli_scratch *scratch, const char *standard_input) {
  cli_arguments *arguments = &run->arguments;
  cli_voice voice = arguments->quiet ? CLI_QUIET : arguments->verbose ? CLI_VERBOSE : CLI_NORMAL;
  run->limit.deadline = deadline_of(run);
  run->minizinc = (cli_minizinc){run->pool,
                                 voice,
                                 arguments,
                                 scratch,
                                 cli_new_sources(scratch, arguments, standard_input),
                                 .deadline = run->limit.deadline};
  int64_t threads = arguments->threads ? cli_number(run->pool, "-p", arguments->threads) : 0;
  int64_t cores = cli_cores();
  run->generation = cli_new_generation(run->pool, voice, arguments->settings);
  run->generation->progress |= arguments->progress != NULL;
  cli_suggest(
      run->generation, "threads", /* -p is the solver's too, which may want more */
      db_format(run->pool, "%lld", (long long)(threads && threads < cores ? threads : cores)));
}

void cli_generate_for_output(cli_run *run) {
  cli_keep_wanted_solutions(run->generation,
                            cli_read_wishes(run->pool, run->arguments.passed, (cli_words){0}),
                            cli_statistic(run->generation, "optimising") != 0);
  cli_find_nogoods(run->generation, run->limit.deadline);
}

/* In JSON or a picture, the lines would be no comments but damage. */
static bool would_damage_output(const cli_arguments *arguments) {
  if (arguments->output && !cli_listed("- /dev/stdout", arguments->output))
    return false;
  return (arguments->format && cli_listed("json dot", arguments->format)) ||
         cli_has_extension(arguments->model, ".json") || cli_equal(arguments->model, "-");
}

void cli_sum_up(const cli_run *run, bool with_summary) {
  cli_outcome outcome = cli_take_outcome(run->generation);
  cli_print_warnings(run->generation->voice, &outcome);
  if (with_summary)
    cli_print_summary(run->generation->voice, &outcome);
  if (run->arguments.statistics)
    fputs(cli_statistics_text(run->pool, &outcome, false),
          would_damage_output(&run->arguments) ? stderr : stdout);
}
