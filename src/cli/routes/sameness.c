/* A solver's library is trusted to keep the meaning of builtins and globals, as the solver is
 * trusted with their propagators. That leaves the ways below in which it can change a model. */
#include "cli/routes/sameness.h"

#include "cli/driver/minizinc.h"
#include "cli/driver/solver.h"
#include "cli/platform/loop.h"
#include "cli/sources/sources.h"
#include "cli/text/tokens.h"

#include <dirent.h>
#include <string.h>

/* The standard library's own parameters start with mzn_. Any other that the model does not mention
 * can only be the solver library's, which is then trusted under that value as under any. */
static bool is_library_data(const cli_minizinc *minizinc, cli_token name) {
  if (*name.at == '\'' || cli_starts_with(name.at, "mzn_") || *cli_next_token(name).at != '=')
    return false;
  const char *text = cli_token_text(minizinc->pool, name);
  cli_words models = cli_model_texts(minizinc->sources);
  for (uint32_t i = 0; i < models.size; i++)
    if (strstr(models.at[i], text))
      return false;
  return true;
}

cli_flags cli_sort_data(const cli_minizinc *minizinc, cli_flags flags) {
  db_pool *pool = minizinc->pool;
  cli_flags sorted = {0};
  for (uint32_t i = 0; i < flags.size; i++) {
    cli_flag flag = flags.at[i];
    const char *rest = cli_listed("-D --cmdline-data", flag.name) ? flag.value : "";
    cli_text kept = {0};
    bool divided = false;
    for (cli_token item = cli_first_token(rest), end; item.length; item = end) {
      end = cli_next_item(item);
      const char *text = db_format(pool, "%.*s", (int)(end.at - item.at), item.at);
      if (is_library_data(minizinc, item)) {
        DB_PUSH(pool, sorted, (cli_flag){flag.name, text, CLI_LIBRARY});
        divided = true;
      } else {
        cli_append_string(pool, &kept, text);
      }
    }
    if (!divided || kept.size)
      DB_PUSH(pool, sorted, (cli_flag){flag.name, divided ? kept.bytes : flag.value, flag.steps});
  }
  return sorted;
}

typedef struct {
  cli_minizinc *minizinc;
  const char *marker;
} probe;

static void flatten_probe(void *argument) {
  const probe *test = argument;
  cli_minizinc *minizinc = test->minizinc;
  const char *model = cli_marker_probe(minizinc->pool, test->marker, true, "\"dropped\"");
  cli_words command = cli_minizinc_to_compile(minizinc);
  cli_add_flags(minizinc->pool, &command, cli_sort_data(minizinc, minizinc->arguments->passed),
                CLI_LIBRARY);
  CLI_ADD(minizinc->pool, &command, "--no-output-ozn", "--fzn",
          cli_scratch_path(minizinc->scratch, "probe.fzn"),
          cli_scratch_file(minizinc->scratch, "probe.mzn", model, strlen(model)));
  cli_ask_minizinc(minizinc, command, "try the solver's library");
}

/* A library has several ways to drop such constraints, so it is tried and not read. */
static const char *doubt_marker(cli_minizinc *minizinc, const char *marker) {
  if (db_try(minizinc->pool, flatten_probe, &(probe){minizinc, marker}) == DOMBREAK_OK)
    return NULL;
  cli_stop_if_interrupted(minizinc->pool);
  minizinc->messages = NULL;
  return db_format(minizinc->pool, "the library of %s does not impose %s as it stands",
                   cli_chosen_solver(minizinc)->name, marker);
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

static const char *doubt_flags(cli_minizinc *minizinc) {
  cli_flags flags = minizinc->arguments->passed;
  const cli_flag *flag = cli_flag_for_step(flags, CLI_FLAT_FILES);
  if (flag)
    return db_format(minizinc->pool, "%s asks for the solver's own FlatZinc", flag->name);
  /* MiniZinc would apply it in the second flattening. */
  flag = cli_flag_for_step(cli_sort_data(minizinc, cli_chosen_solver(minizinc)->default_flags),
                           CLI_EVERYTHING & ~(unsigned)(CLI_SOLVING | CLI_LIBRARY | CLI_ONE_RUN));
  if (flag)
    return db_format(minizinc->pool, "MiniZinc's preferences give this solver %s", flag->name);
  for (uint32_t i = 0; i < flags.size; i++)
    if (cli_listed("-I --search-dir", flags.at[i].name) && overrides_library(flags.at[i].value))
      return db_format(minizinc->pool, "%s overrides files of MiniZinc's library",
                       flags.at[i].value);
  return NULL;
}

const char *cli_doubt_sameness(cli_minizinc *minizinc) {
  const cli_solver *solver = cli_chosen_solver(minizinc);
  const cli_model_traits *traits = cli_traits_of_sources(minizinc->sources);
  if (solver->reads_minizinc || (solver->command.size && !cli_prints_through_minizinc(solver)))
    return db_format(minizinc->pool, "%s reads the model or prints its solutions by itself",
                     solver->name);
  if (traits->reflection)
    return db_format(minizinc->pool, "%s, whose result can depend on the solver's library",
                     traits->reflection);
  return doubt_flags(minizinc);
}

const char *cli_doubt_library(cli_minizinc *minizinc) {
  const cli_model_traits *traits = cli_traits_of_sources(minizinc->sources);
  const char *doubt = NULL;
  if (traits->symmetry_breaking)
    doubt = doubt_marker(minizinc, "symmetry_breaking_constraint");
  if (!doubt && traits->redundant)
    doubt = doubt_marker(minizinc, "redundant_constraint");
  return doubt;
}
