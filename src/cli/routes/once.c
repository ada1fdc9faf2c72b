#include "cli/routes/once.h"

#include "cli/arguments/flags.h"
#include "cli/platform/loop.h"
#include "cli/routes/minizinc_runs.h"

#include <math.h>
#include <unistd.h>

static void add_own_options(const cli_minizinc *minizinc, cli_flags flags, cli_words *command) {
  db_pool *pool = minizinc->pool;
  const cli_arguments *arguments = minizinc->arguments;
  for (uint32_t i = 0; i < arguments->settings.size; i++) {
    cli_flag setting = arguments->settings.at[i];
    CLI_ADD(pool, command, db_format(pool, CLI_OWN_MARK "--%s=%s", setting.name, setting.value));
  }
  if (!isinf(minizinc->deadline)) /* MiniZinc tells it only to a backend that takes -t */
    CLI_ADD(pool, command,
            db_format(pool, CLI_OWN_MARK "--time-limit=%lld",
                      (long long)cli_milliseconds_until(minizinc->deadline)));
  if (arguments->no_race)
    CLI_ADD(pool, command, CLI_OWN_MARK "--no-race");
  if (cli_find_flag(flags, "--fzn-sigint"))
    CLI_ADD(pool, command, CLI_OWN_MARK "--fzn-sigint");
  if (arguments->quiet || isatty(STDERR_FILENO))
    CLI_ADD(pool, command, arguments->quiet ? CLI_OWN_MARK "--quiet" : CLI_OWN_MARK "--progress");
}

/* Words for the solver are marked as such, so that fzn-solver takes none of them for its own. */
static void add_flag(db_pool *pool, cli_words *command, cli_flag flag) {
  if (!cli_carries_solver_words(flag)) {
    CLI_ADD(pool, command, flag.name, flag.value);
    return;
  }
  cli_words words = cli_solver_words(pool, flag);
  for (uint32_t i = 0; i < words.size; i++)
    CLI_ADD(pool, command, "--fzn-flag", db_format(pool, "--backend-argument=%s", words.at[i]));
}

void cli_solve_once(cli_minizinc *minizinc) {
  const cli_solver *backend = cli_chosen_solver(minizinc);
  cli_solver solver = cli_is_wrapped(backend) ? *backend : cli_wrap_solver(minizinc->pool, backend);
  cli_flags flags = cli_flags_with_defaults(minizinc);
  add_own_options(minizinc, flags, &solver.command);
  cli_words command = cli_minizinc_with(minizinc, solver);
  cli_add_run_flags(minizinc, &command, minizinc->deadline, minizinc->arguments->threads);
  for (uint32_t i = 0; i < flags.size; i++)
    add_flag(minizinc->pool, &command, flags.at[i]);
  cli_run_minizinc_for_user(minizinc, command);
}
