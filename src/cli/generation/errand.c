/* The arguments are the flag, the limit, whether to show progress, and the number of options. Then
 * come the options' names and values. */
#include "cli/generation/errand.h"

#include "cli/platform/process.h"

#include <stdlib.h>

enum { STARTED = 1, DEADLINE, PROGRESS, OPTION_COUNT, OPTIONS };

cli_words cli_errand_command(const char *flag, const cli_generation *generation, cli_limit limit) {
  db_pool *pool = generation->pool;
  cli_words command = {0};
  CLI_ADD(pool, &command, cli_own_executable(pool), flag, db_format(pool, "%f", limit.started),
          db_format(pool, "%f", limit.deadline),
          generation->progress && generation->voice != CLI_QUIET ? "progress" : "silence",
          db_format(pool, "%u", generation->settings.size));
  for (uint32_t i = 0; i < generation->settings.size; i++)
    CLI_ADD(pool, &command, generation->settings.at[i].name, generation->settings.at[i].value);
  return command;
}

cli_errand cli_read_errand(db_pool *pool, cli_words arguments, uint32_t least_words) {
  uint64_t count = arguments.size < OPTIONS
                       ? 0
                       : (uint64_t)cli_number(pool, arguments.at[0], arguments.at[OPTION_COUNT]);
  if (count > arguments.size || arguments.size < OPTIONS + 2 * count + least_words)
    db_fail(pool, DOMBREAK_BAD_USAGE, "%s is only for dombreak itself", arguments.at[0]);
  cli_errand errand = {
      cli_new_generation(pool, CLI_NORMAL, (cli_flags){0}),
      .limit = {strtod(arguments.at[STARTED], NULL), strtod(arguments.at[DEADLINE], NULL)}};
  errand.generation->progress = cli_equal(arguments.at[PROGRESS], "progress");
  uint32_t next = OPTIONS;
  for (; count--; next += 2)
    cli_set(errand.generation, arguments.at[next], arguments.at[next + 1]);
  while (next < arguments.size)
    CLI_ADD(pool, &errand.words, arguments.at[next++]);
  return errand;
}

void cli_report_failure(db_pool *pool, const char *consequence) {
  cli_outcome outcome = cli_no_outcome(pool, false);
  outcome.summary = "";
  CLI_ADD(pool, &outcome.warnings,
          db_format(pool, "%s: %s", consequence, db_failure_message(pool)));
  if (!cli_interruption())
    cli_send_report(pool, &outcome);
}
