#include "cli/driver/model.h"

#include "cli/driver/naming.h"
#include "cli/driver/probes.h"
#include "cli/driver/solver.h"
#include "cli/platform/loop.h"

#include <string.h>

#define FLAT_FILE "model.fzn"

bool cli_model_is_flat(const cli_arguments *arguments) {
  return cli_equal(arguments->model, "-") ? !arguments->minizinc_on_input
                                          : !cli_has_extension(arguments->model, ".mzn");
}

static void load_flat(cli_minizinc *minizinc, cli_generation *into) {
  const cli_arguments *arguments = minizinc->arguments;
  const char *path = arguments->model;
  if (arguments->inputs.size + arguments->minizinc_on_input > 1)
    db_fail(minizinc->pool, DOMBREAK_BAD_USAGE, "%s is FlatZinc, which takes no other file", path);
  for (uint32_t i = 0; i < arguments->passed.size && !cli_equal(arguments->command, "solve"); i++) {
    cli_flag flag = arguments->passed.at[i];
    if (flag.steps & (CLI_FLATTENING | CLI_LIBRARY) && !(flag.steps & CLI_SOLVING) &&
        !cli_equal(flag.name, CLI_STANDARD_INPUT))
      db_fail(minizinc->pool, DOMBREAK_BAD_USAGE, "%s is no option for a FlatZinc model",
              flag.name);
  }
  if (!cli_equal(path, "-")) {
    cli_require(into, dombreak_load_file(into->library, path));
    return;
  }
  const char *copy = cli_standard_input(minizinc->sources);
  cli_text text = cli_read_file(minizinc->pool, copy ? copy : path);
  cli_require(into, dombreak_load_memory(into->library, "standard input", text.bytes, text.size));
  db_release(text.bytes);
}

/* Returns what MiniZinc printed. */
static const char *flatten_and_load(cli_minizinc *minizinc, cli_generation *into, cli_words command,
                                    bool show_warnings) {
  const char *path = cli_scratch_path(minizinc->scratch, FLAT_FILE);
  CLI_ADD(minizinc->pool, &command, "--no-output-ozn", "--fzn", path);
  if (cli_contains(command, "--keep-paths")) /* or MiniZinc puts this file beside the model */
    CLI_ADD(minizinc->pool, &command, "--output-paths-to-file",
            cli_scratch_path(minizinc->scratch, "model.paths"));
  cli_process *process = cli_start_minizinc(minizinc, command);
  cli_finish_minizinc(minizinc, process,
                      db_format(minizinc->pool, "flatten %s", minizinc->arguments->model));
  if (show_warnings)
    cli_show_warnings(minizinc, process);
  cli_require(into, dombreak_load_file(into->library, path));
  uint64_t fingerprint;
  if (cli_fingerprint_sources(minizinc->sources, &fingerprint))
    cli_require(into, dombreak_set_source(into->library, fingerprint));
  return process->output.text.bytes;
}

typedef struct {
  cli_minizinc *minizinc;
  cli_generation *into;
  cli_words command;
  cli_text types;
  bool keep_paths, first; /* for a flattening with a probe */
  const char *result;     /* what the probe's values give */
} loading;

static void ask_for_types(void *argument) {
  loading *query = argument;
  cli_minizinc *minizinc = query->minizinc;
  cli_words command = CLI_WITH(minizinc->pool, query->command, "--model-types-only");
  query->types = cli_ask_minizinc(minizinc, command,
                                  db_format(minizinc->pool, "read %s", minizinc->arguments->model));
}

/* A model may include a file of its solver's library, such as gecode.mzn for its annotations. The
 * whole folder would replace the globals too, so just that file is made visible. */
static bool borrow_missing_file(loading *query) {
  static const char complaint[] = "Cannot open file '";
  cli_minizinc *minizinc = query->minizinc;
  const char *name = minizinc->messages ? strstr(minizinc->messages, complaint) : NULL;
  if (!name)
    return false;
  name += strlen(complaint);
  name = db_format(minizinc->pool, "%.*s", (int)strcspn(name, "'\n"), name);
  const char *folder = strchr(name, '/') ? NULL : cli_chosen_solver(minizinc)->library_folder;
  const char *borrowed = cli_scratch_path(minizinc->scratch, "borrowed");
  const char *copy = db_format(minizinc->pool, "%s/%s", borrowed, name);
  const char *original = folder ? db_format(minizinc->pool, "%s/%s", folder, name) : NULL;
  if (!original || !cli_exists(original) || cli_exists(copy))
    return false;
  cli_text text = cli_read_file(minizinc->pool, original);
  cli_make_folder(minizinc->pool, borrowed);
  cli_write_file(minizinc->pool, copy, text.bytes, text.size);
  CLI_ADD(minizinc->pool, &query->command, "-I", borrowed);
  minizinc->messages = NULL;
  return true;
}

static loading query_types(cli_minizinc *minizinc, cli_generation *into) {
  db_pool *pool = minizinc->pool;
  cli_prepare_sources(minizinc->sources);
  if (cli_traits_of_sources(minizinc->sources)->defines_order)
    cli_suggest(into, "includes", "false");
  cli_words unused = {0};
  CLI_ADD(pool, &unused, cli_own_executable(pool)); /* required, but never started */
  loading query = {
      minizinc, into,
      .command = cli_minizinc_for_stand_in(minizinc, cli_shared_path(pool, "analysis"), unused)};
  cli_add_flags(pool, &query.command, minizinc->arguments->passed,
                CLI_FLATTENING | CLI_LIBRARY | CLI_INPUT);
  for (dombreak_status status; (status = db_try(pool, ask_for_types, &query)) != DOMBREAK_OK;)
    if (!borrow_missing_file(&query))
      db_fail(pool, status, "%s", db_failure_message(pool));
  return query;
}

static const char *scratch_model(cli_minizinc *minizinc, const char *name, const char *text) {
  return cli_scratch_file(minizinc->scratch, name, text, strlen(text));
}

static cli_words with_naming(loading query) {
  db_pool *pool = query.minizinc->pool;
  const char *naming = cli_naming_model(pool, query.types.bytes);
  return CLI_WITH(pool, query.command, scratch_model(query.minizinc, "dombreak-names.mzn", naming));
}

/* If `load` fails, this flattens without a probe, and so says if the fault is the model's. */
static const char *load_with_probe(loading query, void (*load)(void *)) {
  cli_minizinc *minizinc = query.minizinc;
  if (db_try(minizinc->pool, load, &query) == DOMBREAK_OK)
    return query.result;
  cli_stop_if_interrupted(minizinc->pool);
  const char *messages = minizinc->messages;
  minizinc->messages = NULL;
  minizinc->analysis_command = with_naming(query);
  cli_load_for_analysis(minizinc, query.into, query.keep_paths);
  cli_detail(minizinc->voice, "%s", messages ? messages : "");
  return NULL;
}

static void load_with_guard(void *argument) {
  loading *query = argument;
  cli_minizinc *minizinc = query->minizinc;
  /* MiniZinc lists no declaration of a file from its search path, unless it is named. */
  loading whole = {.minizinc = minizinc, .types = query->types};
  cli_words searched = cli_searched_sources(minizinc->sources);
  if (searched.size) {
    cli_add_all(minizinc->pool, &whole.command, query->command);
    cli_add_all(minizinc->pool, &whole.command, searched);
    ask_for_types(&whole);
  }
  cli_guard *guard =
      cli_guard_new(minizinc->pool, minizinc->arguments, minizinc->sources, whole.types.bytes);
  const char *probe = scratch_model(minizinc, "dombreak-data.mzn", cli_guard_probe(guard));
  cli_words command = CLI_WITH(minizinc->pool, with_naming(*query), "-c", probe);
  query->result = cli_guard_text(guard, flatten_and_load(minizinc, query->into, command, true));
}

const char *cli_load_with_guard(cli_minizinc *minizinc, cli_generation *into) {
  return load_with_probe(query_types(minizinc, into), load_with_guard);
}

static void load_with_data(void *argument) {
  loading *query = argument;
  cli_minizinc *minizinc = query->minizinc;
  cli_model_data *data =
      cli_model_data_new(minizinc->pool, cli_model_texts(minizinc->sources), query->types.bytes);
  const char *probe = scratch_model(minizinc, "dombreak-data.mzn", cli_model_data_probe(data));
  minizinc->analysis_command = with_naming(*query);
  cli_words command = CLI_WITH(minizinc->pool, minizinc->analysis_command, probe, "-c",
                               query->keep_paths ? "--keep-paths" : NULL);
  query->result =
      cli_model_data_json(data, flatten_and_load(minizinc, query->into, command, query->first));
}

cli_loaded cli_load_with_data(cli_minizinc *minizinc, cli_generation *into, bool keep_paths,
                              bool first) {
  loading query = query_types(minizinc, into);
  query.keep_paths = keep_paths;
  query.first = first;
  const char *json = load_with_probe(query, load_with_data);
  return (cli_loaded){cli_scratch_path(minizinc->scratch, FLAT_FILE), json};
}

const char *cli_load_for_analysis(cli_minizinc *minizinc, cli_generation *into, bool keep_paths) {
  if (cli_model_is_flat(minizinc->arguments)) {
    load_flat(minizinc, into);
    return NULL;
  }
  bool first = !minizinc->analysis_command.size;
  if (first)
    minizinc->analysis_command = with_naming(query_types(minizinc, into));
  cli_words command = CLI_WITH(minizinc->pool, minizinc->analysis_command, "-c",
                               keep_paths ? "--keep-paths" : NULL);
  flatten_and_load(minizinc, into, command, first);
  return cli_scratch_path(minizinc->scratch, FLAT_FILE);
}

void cli_load_for_solver(cli_minizinc *minizinc, cli_generation *into) {
  if (cli_model_is_flat(minizinc->arguments)) {
    load_flat(minizinc, into);
    return;
  }
  cli_prepare_sources(minizinc->sources);
  cli_write_for_solver(minizinc, into, true);
  cli_words command = cli_minizinc_to_compile(minizinc);
  cli_add_flags(minizinc->pool, &command, minizinc->arguments->passed,
                CLI_FLATTENING | CLI_LIBRARY | CLI_PRINTING | CLI_INPUT);
  flatten_and_load(minizinc, into, command, true);
}
