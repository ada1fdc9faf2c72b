#include "cli/commands/commands.h"

#include "cli/driver/model.h"
#include "cli/files/files.h"
#include "cli/files/outfile.h"
#include "cli/files/sources.h"
#include "cli/generation.h"
#include "cli/system/events.h"
#include "cli/wanted.h"

/* Keeping source positions makes MiniZinc up to five times slower. Up to this many lines of
 * FlatZinc, that is less than a second. */
enum { FEW_LINES = 6000 };

static bool is_short(db_pool *pool, const char *path) {
  cli_text text = cli_read_file(pool, path);
  size_t lines = 0;
  for (size_t i = 0; i < text.size && lines <= FEW_LINES; i++)
    lines += text.bytes[i] == '\n';
  db_release(text.bytes);
  return lines <= FEW_LINES;
}

static void find_nogoods(cli_run *run) {
  cli_keep_wanted_solutions(run, run->arguments.passed, (cli_words){0});
  cli_find_nogoods(run);
}

/* A large model goes without source lines, unless so little is found that they are all that is
 * left to show. Returns the parameters. */
static const char *prepare_screen(cli_run *run) {
  cli_loaded loaded = cli_load_with_data(run, false, true);
  if (!is_short(run->pool, loaded.path)) {
    find_nogoods(run);
    if (dombreak_statistic(run->library, "nogoodsFound") >=
            dombreak_statistic(run->library, "decisionVariables") ||
        run->arguments.time_limit)
      return loaded.parameters;
  }
  loaded = cli_load_with_data(run, true, false);
  find_nogoods(run);
  return loaded.parameters;
}

static const char *prepare(cli_run *run, const char *format) {
  const char *parameters = NULL;
  if (cli_model_is_flat(&run->arguments) || cli_equal(format, "dot"))
    cli_load_for_analysis(run, false);
  else if (cli_equal(format, "text"))
    return prepare_screen(run);
  else
    parameters = cli_load_with_data(run, !cli_equal(format, "mzn"), true).parameters;
  find_nogoods(run);
  return parameters;
}

static bool is_data(const char *path) {
  return cli_has_extension(path, ".dzn") || cli_has_extension(path, ".json");
}

/* The same arguments, with `path` in place of all data files. */
static cli_arguments with_data(db_pool *pool, const cli_arguments *given, const char *path) {
  if (!is_data(path))
    db_fail(pool, DOMBREAK_BAD_USAGE, "--other-data takes a .dzn or .json file, not '%s'", path);
  cli_arguments arguments = *given;
  arguments.inputs = (cli_words){0};
  arguments.passed = (cli_flags){0};
  for (uint32_t i = 0; i < given->passed.size; i++) {
    cli_flag flag = given->passed.at[i];
    if (flag.steps == CLI_INPUT && is_data(flag.name))
      continue;
    DB_PUSH(pool, arguments.passed, flag);
    CLI_ADD(pool, &arguments.inputs, flag.steps == CLI_INPUT ? flag.name : NULL);
  }
  DB_PUSH(pool, arguments.passed, (cli_flag){path, NULL, CLI_INPUT});
  DB_PUSH(pool, arguments.inputs, path);
  return arguments;
}

static void free_library(void *library) {
  dombreak_free(library);
}

typedef struct {
  cli_run run;
  const char *parameters;
} other_run;

static void study(void *argument) {
  other_run *other = argument;
  cli_run *run = &other->run;
  cli_protect_inputs(run);
  for (uint32_t i = 0; i < run->arguments.settings.size; i++) {
    cli_flag setting = run->arguments.settings.at[i];
    cli_require(run, dombreak_set(run->library, setting.name, setting.value));
  }
  other->parameters = cli_load_with_data(run, false, true).parameters;
  if (!other->parameters)
    db_fail(run->pool, DOMBREAK_BAD_INPUT, "MiniZinc did not tell the values of the parameters");
  find_nogoods(run);
}

/* Generates for one further data file, in a run and a library of its own. */
static dombreak_instance study_other_data(cli_run *run, const char *path) {
  cli_scratch_path(run, ""); /* the folder is shared */
  other_run other = {*run, NULL};
  other.run.arguments = with_data(run->pool, &run->arguments, path);
  other.run.library = dombreak_new();
  if (!other.run.library)
    db_fail(run->pool, DOMBREAK_NO_MEMORY, "out of memory");
  db_pool_defer(run->pool, free_library, other.run.library);
  cli_cancel_on_signal(other.run.library);
  dombreak_status status = db_try(run->pool, study, &other);
  cli_cancel_on_signal(run->library);
  run->messages = other.run.messages;
  if (status != DOMBREAK_OK)
    db_fail(run->pool, status, "%s",
            db_format(run->pool, "with %s: %s", path, db_failure_message(run->pool)));
  return (dombreak_instance){other.run.library, other.parameters};
}

void cli_explain(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  const char *format = cli_format(run->pool, arguments, "text mzn json dot");
  if (arguments->full && cli_equal(format, "text")) /* the other formats are always whole */
    format = "full";
  cli_words others = arguments->other_data;
  bool needs_rules = others.size || cli_equal(format, "mzn");
  cli_read_standard_input(run);
  if (needs_rules && cli_model_is_flat(arguments))
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "rules need a MiniZinc model, and %s is FlatZinc",
            arguments->model);
  if (others.size && cli_equal(format, "dot"))
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "--other-data is for rules, which dot does not show");
  cli_protect_inputs(run);
  dombreak_instance *instances = DB_NEW(run->pool, dombreak_instance, 1 + (size_t)others.size);
  cli_output *output = cli_open_output(run->pool, arguments->output);
  for (uint32_t i = 0; i < others.size; i++)
    instances[1 + i] = study_other_data(run, others.at[i]);
  instances[0] = (dombreak_instance){run->library, prepare(run, format)};
  if (!instances->parameters && needs_rules)
    db_fail(run->pool, DOMBREAK_BAD_INPUT,
            "MiniZinc did not tell the values of the parameters of %s; -v shows why",
            arguments->model);
  cli_close_output(run, output,
                   instances->parameters
                       ? dombreak_explain_with_rules(instances, 1 + (size_t)others.size, format,
                                                     cli_write_output, output)
                       : dombreak_explain(run->library, format, cli_write_output, output));
  cli_summarise(run);
  cli_print_statistics(run);
}
