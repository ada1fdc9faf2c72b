#include "cli/driver/model.h"

#include "cli/driver/minizinc.h"
#include "cli/driver/naming.h"
#include "cli/driver/solver.h"
#include "cli/files/fingerprint.h"
#include "cli/files/outfile.h"
#include "cli/files/sources.h"

#include <string.h>

bool cli_model_is_flat(const cli_arguments *arguments) {
  return !cli_has_extension(arguments->model, ".mzn");
}

static const char *load_flat(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  const char *path = arguments->model;
  if (arguments->inputs.size > 1)
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "%s is FlatZinc, which takes no other file", path);
  for (uint32_t i = 0; i < arguments->passed.size; i++)
    if (arguments->passed.at[i].steps == CLI_FLATTENING && !cli_equal(arguments->command, "solve"))
      db_fail(run->pool, DOMBREAK_BAD_USAGE, "%s is no option for a FlatZinc model",
              arguments->passed.at[i].name);
  if (!cli_equal(path, "-")) {
    cli_require(run, dombreak_load_file(run->library, path));
    return path;
  }
  cli_text text = cli_read_file(run->pool, path);
  cli_require(run, dombreak_load_memory(run->library, "standard input", text.bytes, text.size));
  /* Only `check` reads the file again. */
  if (cli_equal(arguments->command, "check"))
    path = cli_scratch_file(run, "input.fzn", text.bytes, text.size);
  db_release(text.bytes);
  return path;
}

static const char *flatten_and_load(cli_run *run, cli_words command, bool show_warnings) {
  const char *path = cli_scratch_path(run, "model.fzn");
  CLI_ADD(run->pool, &command, "-c", "--no-output-ozn", "--fzn", path);
  if (cli_contains(command, "--keep-paths")) /* or MiniZinc puts this file beside the model */
    CLI_ADD(run->pool, &command, "--output-paths-to-file", cli_scratch_path(run, "model.paths"));
  cli_process *process = cli_start_minizinc(run, command);
  cli_finish_minizinc(run, process, db_format(run->pool, "flatten %s", run->arguments.model));
  if (show_warnings)
    cli_show_warnings(run, process);
  cli_require(run, dombreak_load_file(run->library, path));
  cli_record_source(run);
  return path;
}

typedef struct {
  cli_run *run;
  cli_words command;
  cli_text types;
} type_query;

static void ask_for_types(void *argument) {
  type_query *query = argument;
  cli_run *run = query->run;
  cli_words command = {0};
  cli_add_all(run->pool, &command, query->command);
  CLI_ADD(run->pool, &command, "--model-types-only");
  query->types =
      cli_ask_minizinc(run, command, db_format(run->pool, "read %s", run->arguments.model));
}

/* A model may include a file of its solver's library, such as gecode.mzn for its annotations. The
 * whole folder would replace the globals too, so just that file is made visible. */
static bool borrow_missing_file(type_query *query) {
  static const char complaint[] = "Cannot open file '";
  cli_run *run = query->run;
  const char *name = run->messages ? strstr(run->messages, complaint) : NULL;
  if (!name)
    return false;
  name += strlen(complaint);
  name = db_format(run->pool, "%.*s", (int)strcspn(name, "'\n"), name);
  const char *folder = strchr(name, '/') ? NULL : cli_chosen_solver(run)->library_folder;
  const char *borrowed = cli_scratch_path(run, "borrowed");
  const char *copy = db_format(run->pool, "%s/%s", borrowed, name);
  const char *original = folder ? db_format(run->pool, "%s/%s", folder, name) : NULL;
  if (!original || !cli_exists(original) || cli_exists(copy))
    return false;
  cli_text text = cli_read_file(run->pool, original);
  cli_make_folder(run->pool, borrowed);
  cli_write_file(run->pool, copy, text.bytes, text.size);
  CLI_ADD(run->pool, &query->command, "-I", borrowed);
  run->messages = NULL;
  return true;
}

static cli_words analysis_command(cli_run *run) {
  db_pool *pool = run->pool;
  cli_prepare_sources(run);
  cli_solver analysis = {.name = "dombreak analysis",
                         .version = dombreak_version(),
                         .library = cli_shared_path(pool, "analysis")};
  CLI_ADD(pool, &analysis.command, cli_own_executable(pool)); /* required, but never started */
  type_query query = {.run = run, .command = cli_minizinc_with(run, analysis)};
  cli_add_passed(pool, &query.command, &run->arguments, CLI_FLATTENING | CLI_INPUT);
  for (dombreak_status status; (status = db_try(pool, ask_for_types, &query)) != DOMBREAK_OK;)
    if (!borrow_missing_file(&query))
      db_fail(pool, status, "%s", db_failure_message(pool));

  const char *naming = naming_model(pool, query.types.bytes, query.types.size);
  CLI_ADD(pool, &query.command,
          cli_scratch_file(run, "dombreak-names.mzn", naming, strlen(naming)));
  return query.command;
}

const char *cli_load_for_analysis(cli_run *run, bool keep_paths) {
  if (cli_model_is_flat(&run->arguments))
    return load_flat(run);
  bool first = !run->analysis_command.size;
  if (first)
    run->analysis_command = analysis_command(run);
  cli_words command = {0};
  cli_add_all(run->pool, &command, run->analysis_command);
  CLI_ADD(run->pool, &command, keep_paths ? "--keep-paths" : NULL);
  /* `solve` flattens again, and MiniZinc's warnings are shown then. */
  return flatten_and_load(run, command, first && !cli_equal(run->arguments.command, "solve"));
}

void cli_load_for_solver(cli_run *run) {
  if (cli_model_is_flat(&run->arguments)) {
    load_flat(run);
    return;
  }
  cli_prepare_sources(run);
  cli_allow_clauses_for_solver(run);
  cli_words command = cli_minizinc_for_solver(run);
  cli_add_passed(run->pool, &command, &run->arguments, CLI_FLATTENING | CLI_PRINTING | CLI_INPUT);
  flatten_and_load(run, command, true);
}

const char *cli_write_scratch(cli_run *run, const char *format, const char *name) {
  const char *path = cli_scratch_path(run, name);
  cli_output *output = cli_open_output(run->pool, path);
  cli_close_output(run, output, dombreak_write(run->library, format, cli_write_output, output));
  return path;
}
