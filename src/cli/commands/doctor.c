/* What is installed, and whether it works. Each solver is tried, since a library or a licence that
 * is missing shows in no configuration. */
#include "cli/commands/commands.h"

#include "cli/driver/catalogue.h"
#include "cli/driver/places.h"
#include "cli/driver/registration.h"
#include "cli/platform/cores.h"
#include "cli/platform/loop.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OLDEST_MINOR = 6, LATEST_MINOR = 10 }; /* of MiniZinc 2 */
static const double PATIENCE = 30, GRACE = 3; /* seconds for a trial, and for its end */

/* The second item is as good as the first and lighter, so there is a nogood to add. */
static const char TRIAL[] = "array[1..3] of var 0..1: x;\n"
                            "constraint 4 * x[1] + 3 * x[2] + 2 * x[3] <= 5;\n"
                            "solve maximize 4 * x[1] + 4 * x[2] + 3 * x[3];\n";
static const char OPTIMUM[] = "x = [0, 1, 1];";

static void print_indented(const char *text) {
  for (text += strspn(text, "\r\n"); *text; text += strspn(text, "\r\n")) {
    int length = (int)strcspn(text, "\r\n");
    printf("    %.*s\n", length, text);
    text += length;
  }
}

static void report_dombreak(db_pool *pool) {
  printf("dombreak %s: %s\n", dombreak_version(), cli_own_executable(pool));
  printf("Its MiniZinc libraries: %s\n", cli_folder_of(pool, cli_shared_path(pool, "analysis")));
  unsigned cores = cli_cores();
  printf("Cores: %u%s\n", cores, cores > 1 ? "" : ", so the runs of a race take turns");
  const char *dot = cli_find_on_path(pool, "dot");
  printf("Graphviz: %s\n", dot ? dot : "not found; install it to draw 'explain --format dot'");
}

static void report_minizinc(cli_minizinc *minizinc) {
  db_pool *pool = minizinc->pool;
  cli_words command = CLI_WITH(pool, cli_minizinc_program(minizinc), "--version");
  const char *version =
      strstr(cli_ask_minizinc(minizinc, command, "tell its version").bytes, "version ");
  if (!version)
    db_fail(pool, DOMBREAK_BAD_INPUT, "%s is not MiniZinc: it tells no version", command.at[0]);
  version += strlen("version ");
  const char *on_path =
      strpbrk(command.at[0], "/\\") ? NULL : cli_find_on_path(pool, command.at[0]);
  printf("MiniZinc %.*s: %s\n", (int)strcspn(version, " ,\r\n"), version,
         on_path ? on_path : command.at[0]);
  if (!cli_find_on_path(pool, "minizinc"))
    print_indented("It is not on the PATH. Add its folder if you want to type 'minizinc'.");
  long minor = cli_starts_with(version, "2.") ? strtol(version + 2, NULL, 10) : 0;
  if (minor < OLDEST_MINOR || minor > LATEST_MINOR)
    printf("    dombreak is made for 2.%d to 2.%d. Install one of those if a solver fails.\n",
           OLDEST_MINOR, LATEST_MINOR);
}

static const char *route_of(const cli_solver *solver) {
  if (cli_is_wrapped(solver) || cli_prefers_once(solver))
    return "once";
  bool needs_model =
      solver->reads_minizinc || (solver->command.size && !cli_prints_through_minizinc(solver));
  return needs_model ? NULL : "twice";
}

/* Returns what went wrong, or NULL. Without a race, no plain run can hide a failure of ours. */
static const char *try_solver(cli_minizinc *minizinc, const char *choice) {
  db_pool *pool = minizinc->pool;
  cli_words command = {0};
  CLI_ADD(pool, &command, cli_own_executable(pool), "solve", "--quiet", "--no-race", "--minizinc",
          cli_minizinc_program(minizinc).at[0], "--solver", choice,
          cli_scratch_file(minizinc->scratch, "trial.mzn", TRIAL, strlen(TRIAL)));
  cli_detail(minizinc->voice, "running %s", cli_join(pool, command));
  cli_process *trial = cli_start(
      pool, (cli_command_line){command, .advice = "install dombreak again", .delegates = true});
  double until = cli_now() + PATIENCE;
  while (!trial->ended && !cli_interruption() && cli_now() < until)
    cli_wait(until);
  bool late = !trial->ended;
  cli_end(trial, GRACE);
  cli_stop_if_interrupted(pool);
  if (cli_succeeded(trial) && strstr(trial->output.text.bytes, OPTIMUM))
    return NULL;
  return late ? db_format(pool, "It gave no answer in %.0f s.", PATIENCE)
              : db_format(pool, "%s\n%s", trial->errors.text.bytes, trial->output.text.bytes);
}

static const char *registration_of(db_pool *pool, const cli_entry *entry, cli_catalogue catalogue) {
  if (cli_is_wrapped(entry->solver))
    return cli_equal(entry->version, dombreak_version())
               ? ""
               : "Another version of dombreak wrote it: register the solver again.";
  if (cli_registration_obstacle(pool, entry->solver))
    return "It cannot be registered, so use 'dombreak solve'.";
  const char *tag = cli_tag_for(pool, entry->id);
  DB_FOR(other, catalogue)
    if (cli_equal(other->id, db_format(pool, CLI_REGISTERED_ID "%s", tag)))
      return db_format(pool, "It is registered as %s.", tag);
  return db_format(pool, "For the IDE, run: dombreak register %s", entry->id);
}

/* Returns whether it works. */
static bool report_solver(cli_minizinc *minizinc, const cli_entry *entry, cli_catalogue catalogue) {
  printf("  %s%s%s (%s%s): ", entry->name, entry->version ? " " : "",
         entry->version ? entry->version : "", entry->id, entry->is_default ? ", the default" : "");
  const char *route = entry->solver ? route_of(entry->solver) : NULL;
  if (!route) {
    puts(entry->solver ? "gets no nogoods, since it reads the model or prints by itself"
                       : entry->problem);
    return false;
  }
  if (cli_contains(entry->solver->needs, "isGUIApplication")) {
    printf("flattens %s; not tried, since it opens a window\n", route);
    return false;
  }
  const char *failure = try_solver(minizinc, entry->choice);
  printf("%s, flattens %s\n", failure ? "FAILS" : "works", route);
  if (failure) {
    print_indented(failure);
    print_indented(cli_is_wrapped(entry->solver)
                       ? "Register the solver again, or run 'dombreak register --remove'."
                       : "Repair or reinstall it, or choose another with --solver.");
  } else {
    print_indented(registration_of(minizinc->pool, entry, catalogue));
  }
  return !failure;
}

void cli_doctor(cli_run *run) {
  if (run->arguments.passed.size || run->arguments.settings.size)
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "doctor takes no file, and no option but --minizinc");
  report_dombreak(run->pool);
  report_minizinc(&run->minizinc);
  cli_catalogue catalogue = cli_list_solvers(&run->minizinc);
  puts("\nSolvers, each tried on a tiny model:");
  bool any_works = false, has_default = false;
  DB_FOR(entry, catalogue) {
    fflush(stdout);
    any_works |= report_solver(&run->minizinc, entry, catalogue);
    has_default |= entry->is_default;
  }
  if (!any_works)
    db_fail(run->pool, DOMBREAK_BAD_INPUT,
            "no solver works; MiniZinc's bundle has several, and Debian's 'flatzinc' has Gecode");
  if (!has_default)
    puts("MiniZinc has no default solver, so name one with --solver.");
}
