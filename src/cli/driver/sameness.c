/* A solver's library is trusted to keep the meaning of builtins and globals, as the solver is
 * trusted with their propagators. That leaves the ways below in which it can change a model. */
#include "cli/driver/sameness.h"

#include "cli/driver/minizinc.h"
#include "cli/driver/solver.h"
#include "cli/files/sources.h"
#include "cli/system/events.h"

#include <dirent.h>
#include <string.h>

typedef struct {
  cli_run *run;
  const char *marker;
} probe;

static void flatten_probe(void *argument) {
  const probe *test = argument;
  cli_run *run = test->run;
  const char *model = cli_marker_probe(run->pool, test->marker, true, "\"dropped\"");
  cli_words command = cli_minizinc_to_compile(run);
  cli_add_flags(run->pool, &command, run->arguments.passed, CLI_LIBRARY);
  CLI_ADD(run->pool, &command, "--no-output-ozn", "--fzn", cli_scratch_path(run, "probe.fzn"),
          cli_scratch_file(run, "probe.mzn", model, strlen(model)));
  cli_ask_minizinc(run, command, "try the solver's library");
}

/* A library has several ways to drop such constraints, so it is tried and not read. */
static const char *doubt_marker(cli_run *run, const char *marker) {
  if (db_try(run->pool, flatten_probe, &(probe){run, marker}) == DOMBREAK_OK)
    return NULL;
  cli_stop_if_interrupted(run->pool);
  run->messages = NULL;
  return db_format(run->pool, "the library of %s does not impose %s as it stands",
                   cli_chosen_solver(run)->name, marker);
}

/* Our library would hide such a file, where the solver's may not. */
static bool overrides_library(const char *path) {
  DIR *folder = opendir(path);
  bool found = false;
  for (const struct dirent *entry; folder && !found && (entry = readdir(folder));)
    found =
        cli_starts_with(entry->d_name, "fzn_") || cli_starts_with(entry->d_name, "redefinitions");
  if (folder)
    closedir(folder);
  return found;
}

static const char *doubt_flags(cli_run *run) {
  cli_flags flags = run->arguments.passed;
  const cli_flag *flag = cli_flag_for_step(flags, CLI_FLAT_FILES);
  if (flag)
    return db_format(run->pool, "%s asks for the solver's own FlatZinc", flag->name);
  /* MiniZinc would apply it in the second flattening. */
  flag = cli_flag_for_step(cli_chosen_solver(run)->default_flags,
                           CLI_EVERYTHING & ~(unsigned)(CLI_SOLVING | CLI_LIBRARY));
  if (flag)
    return db_format(run->pool, "MiniZinc's preferences give this solver %s", flag->name);
  for (uint32_t i = 0; i < flags.size; i++)
    if (cli_listed("-I --search-dir", flags.at[i].name) && overrides_library(flags.at[i].value))
      return db_format(run->pool, "%s overrides files of MiniZinc's library", flags.at[i].value);
  return NULL;
}

const char *cli_doubt_sameness(cli_run *run) {
  const cli_solver *solver = cli_chosen_solver(run);
  const cli_model_traits *traits = cli_traits_of_sources(run);
  if (solver->reads_minizinc || (solver->command.size && !cli_prints_through_minizinc(solver)))
    return db_format(run->pool, "%s reads the model or prints its solutions by itself",
                     solver->name);
  if (traits->reflection)
    return db_format(run->pool, "%s, whose result can depend on the solver's library",
                     traits->reflection);
  const char *doubt = doubt_flags(run);
  if (!doubt && traits->symmetry_breaking)
    doubt = doubt_marker(run, "symmetry_breaking_constraint");
  if (!doubt && traits->redundant)
    doubt = doubt_marker(run, "redundant_constraint");
  return doubt;
}
