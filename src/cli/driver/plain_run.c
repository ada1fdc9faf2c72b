#include "cli/driver/plain_run.h"

#include "cli/driver/solver.h"
#include "cli/system/events.h"

/* Any other flag for the solver or the printing may name a file, which both runs would write. */
static bool may_repeat(cli_flag flag) {
  return !(flag.steps & (CLI_SOLVING | CLI_FORMATTING | CLI_FLAT_FILES)) ||
         cli_listed("-r --seed --random-seed -f --free-search -a --all-solutions -i --intermediate "
                    "--intermediate-solutions --json-stream --output-time",
                    flag.name);
}

bool cli_may_run_plain_beside(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  bool may = cli_is_mip(cli_chosen_solver(run)) && !arguments->flatten &&
             !arguments->settings.size && !arguments->verbose && cli_has_spare_cores(run);
  cli_flags flags = cli_flags_with_defaults(run);
  for (uint32_t i = 0; may && i < flags.size; i++)
    may = may_repeat(flags.at[i]);
  return may;
}

bool cli_plain_has_finished(cli_solving *plain) {
  if (!plain)
    return false;
  cli_await(plain->process, 0);
  return cli_succeeded(plain->process) && cli_now() < plain->run->deadline && !cli_interruption();
}
