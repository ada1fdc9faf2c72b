#include "cli/driver/model.h"

#include "cli/driver/guard.h"
#include "cli/driver/minizinc.h"
#include "cli/driver/model_data.h"
#include "cli/driver/naming.h"
#include "cli/driver/solver.h"
#include "cli/files/fingerprint.h"
#include "cli/files/outfile.h"
#include "cli/files/sources.h"
#include "cli/system/events.h"

#include <string.h>

#define FLAT_FILE "model.fzn"

bool cli_model_is_flat(const cli_arguments *arguments) {
  return cli_equal(arguments->model, "-") ? !arguments->minizinc_on_input
                                          : !cli_has_extension(arguments->model, ".mzn");
}

static void load_flat(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  const char *path = arguments->model;
  if (arguments->inputs.size + arguments->minizinc_on_input > 1)
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "%s is FlatZinc, which takes no other file", path);
  for (uint32_t i = 0; i < arguments->passed.size && !cli_equal(arguments->command, "solve"); i++) {
    cli_flag flag = arguments->passed.at[i];
    if (flag.steps & (CLI_FLATTENING | CLI_LIBRARY) && !(flag.steps & CLI_SOLVING) &&
        !cli_equal(flag.name, CLI_STANDARD_INPUT))
      db_fail(run->pool, DOMBREAK_BAD_USAGE, "%s is no option for a FlatZinc model", flag.name);
  }
  if (!cli_equal(path, "-")) {
    cli_require(run, dombreak_load_file(run->library, path));
    return;
  }
  cli_text text = cli_read_file(run->pool, run->standard_input ? run->standard_input : path);
  cli_require(run, dombreak_load_memory(run->library, "standard input", text.bytes, text.size));
  db_release(text.bytes);
}

/* Returns what MiniZinc printed. */
static const char *flatten_and_load(cli_run *run, cli_words command, bool show_warnings) {
  const char *path = cli_scratch_path(run, FLAT_FILE);
  CLI_ADD(run->pool, &command, "--no-output-ozn", "--fzn", path);
  if (cli_contains(command, "--keep-paths")) /* or MiniZinc puts this file beside the model */
    CLI_ADD(run->pool, &command, "--output-paths-to-file", cli_scratch_path(run, "model.paths"));
  cli_process *process = cli_start_minizinc(run, command);
  cli_finish_minizinc(run, process, db_format(run->pool, "flatten %s", run->arguments.model));
  if (show_warnings)
    cli_show_warnings(run, process);
  cli_require(run, dombreak_load_file(run->library, path));
  cli_record_source(run);
  return process->output.bytes;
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

static type_query query_types(cli_run *run) {
  db_pool *pool = run->pool;
  cli_prepare_sources(run);
  cli_words unused = {0};
  CLI_ADD(pool, &unused, cli_own_executable(pool)); /* required, but never started */
  type_query query = {.run = run, .command = cli_minizinc_for_analysis(run, unused)};
  cli_add_flags(pool, &query.command, run->arguments.passed,
                CLI_FLATTENING | CLI_LIBRARY | CLI_INPUT);
  for (dombreak_status status; (status = db_try(pool, ask_for_types, &query)) != DOMBREAK_OK;)
    if (!borrow_missing_file(&query))
      db_fail(pool, status, "%s", db_failure_message(pool));
  return query;
}

static cli_words with_naming(type_query query) {
  const char *naming = cli_naming_model(query.run->pool, query.types.bytes);
  cli_words command = {0};
  cli_add_all(query.run->pool, &command, query.command);
  CLI_ADD(query.run->pool, &command,
          cli_scratch_file(query.run, "dombreak-names.mzn", naming, strlen(naming)));
  return command;
}

/* After a flattening with a probe has failed. If the fault is the model's, this says so. */
static void load_without_probe(type_query query, bool keep_paths) {
  cli_run *run = query.run;
  cli_stop_if_interrupted(run->pool);
  const char *messages = run->messages;
  run->messages = NULL;
  run->analysis_command = with_naming(query);
  cli_load_for_analysis(run, keep_paths);
  cli_detail(run, "%s", messages ? messages : "");
}

typedef struct {
  type_query query;
  const char *guard;
} guarded_load;

static void load_with_guard(void *argument) {
  guarded_load *load = argument;
  cli_run *run = load->query.run;
  /* MiniZinc lists no declaration of a file that it finds on its search path, unless it is named.
   */
  type_query whole = {.run = run, .types = load->query.types};
  cli_words searched = cli_searched_sources(run);
  if (searched.size) {
    cli_add_all(run->pool, &whole.command, load->query.command);
    cli_add_all(run->pool, &whole.command, searched);
    ask_for_types(&whole);
  }
  cli_guard *guard = cli_guard_new(run, whole.types.bytes);
  const char *probe = cli_guard_probe(guard);
  cli_words command = with_naming(load->query);
  CLI_ADD(run->pool, &command, "-c",
          cli_scratch_file(run, "dombreak-data.mzn", probe, strlen(probe)));
  load->guard = cli_guard_text(guard, flatten_and_load(run, command, true));
}

const char *cli_load_with_guard(cli_run *run) {
  guarded_load load = {.query = query_types(run)};
  if (db_try(run->pool, load_with_guard, &load) != DOMBREAK_OK)
    load_without_probe(load.query, false);
  return load.guard;
}

typedef struct {
  type_query query;
  bool keep_paths, first;
  const char *json;
} data_load;

static void load_with_data(void *argument) {
  data_load *load = argument;
  cli_run *run = load->query.run;
  cli_model_data *data = cli_model_data_new(run, load->query.types.bytes);
  const char *probe = cli_model_data_probe(data);
  cli_words command = with_naming(load->query);
  CLI_ADD(run->pool, &command, cli_scratch_file(run, "dombreak-data.mzn", probe, strlen(probe)),
          "-c", load->keep_paths ? "--keep-paths" : NULL);
  load->json = cli_model_data_json(data, flatten_and_load(run, command, load->first));
}

cli_loaded cli_load_with_data(cli_run *run, bool keep_paths, bool first) {
  data_load load = {query_types(run), keep_paths, first, NULL};
  if (db_try(run->pool, load_with_data, &load) != DOMBREAK_OK)
    load_without_probe(load.query, keep_paths);
  return (cli_loaded){cli_scratch_path(run, FLAT_FILE), load.json};
}

const char *cli_load_for_analysis(cli_run *run, bool keep_paths) {
  if (cli_model_is_flat(&run->arguments)) {
    load_flat(run);
    return NULL;
  }
  bool first = !run->analysis_command.size;
  if (first)
    run->analysis_command = with_naming(query_types(run));
  cli_words command = {0};
  cli_add_all(run->pool, &command, run->analysis_command);
  CLI_ADD(run->pool, &command, "-c", keep_paths ? "--keep-paths" : NULL);
  flatten_and_load(run, command, first);
  return cli_scratch_path(run, FLAT_FILE);
}

void cli_load_for_solver(cli_run *run) {
  if (cli_model_is_flat(&run->arguments)) {
    load_flat(run);
    return;
  }
  cli_prepare_sources(run);
  cli_write_for_solver(run, true);
  cli_words command = cli_minizinc_to_compile(run);
  cli_add_flags(run->pool, &command, run->arguments.passed,
                CLI_FLATTENING | CLI_LIBRARY | CLI_PRINTING | CLI_INPUT);
  flatten_and_load(run, command, true);
}

const char *cli_write_scratch(cli_run *run, const char *format, const char *name) {
  const char *path = cli_scratch_path(run, name);
  cli_output *output = cli_open_output(run->pool, path);
  cli_close_output(run, output, dombreak_write(run->library, format, cli_write_output, output));
  return path;
}
