#include "cli/commands/commands.h"

#include "cli/driver/model.h"
#include "cli/files/outfile.h"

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

/* Near misses are about symmetries and exchanges, so they need those to be looked for. */
static void generate_with_hints(cli_run *run) {
  cli_generate_for_output(run);
  if (cli_wants_mappings(run->generation))
    cli_load_variants(&run->minizinc, run->generation);
}

/* A large model goes without source lines, unless so little is found that they are all that is
 * left to show. Returns the parameters. */
static const char *prepare_screen(cli_run *run) {
  cli_loaded loaded = cli_load_with_data(&run->minizinc, run->generation, false, true);
  if (!is_short(run->pool, loaded.path)) {
    cli_generate_for_output(run);
    if (cli_statistic(run->generation, "nogoodsFound") >=
            cli_statistic(run->generation, "decisionVariables") ||
        run->arguments.time_limit)
      return loaded.parameters;
  }
  loaded = cli_load_with_data(&run->minizinc, run->generation, true, false);
  generate_with_hints(run);
  return loaded.parameters;
}

static const char *prepare(cli_run *run, const char *format) {
  if (cli_model_is_flat(&run->arguments) || cli_equal(format, "dot")) {
    cli_load_for_analysis(&run->minizinc, run->generation, false);
    cli_generate_for_output(run);
    return NULL;
  }
  if (cli_equal(format, "text"))
    return prepare_screen(run);
  bool with_lines = !cli_equal(format, "mzn");
  const char *parameters =
      cli_load_with_data(&run->minizinc, run->generation, with_lines, true).parameters;
  (with_lines ? generate_with_hints : cli_generate_for_output)(run);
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

typedef struct {
  cli_run run;
  const char *parameters;
} other_run;

static void study(void *argument) {
  other_run *other = argument;
  cli_run *run = &other->run;
  cli_protect_inputs(run->pool, run->arguments.output, run->arguments.inputs);
  other->parameters = cli_load_with_data(&run->minizinc, run->generation, false, true).parameters;
  if (!other->parameters)
    db_fail(run->pool, DOMBREAK_BAD_INPUT, "MiniZinc did not tell the values of the parameters");
  cli_generate_for_output(run);
}

/* Generates for one further data file, in a run and a library of its own. */
static dombreak_instance study_other_data(cli_run *run, const char *path) {
  other_run other = {{run->pool, with_data(run->pool, &run->arguments, path), .limit = run->limit},
                     NULL};
  cli_set_up(&other.run, run->minizinc.scratch, cli_standard_input(run->minizinc.sources));
  dombreak_status status = db_try(run->pool, study, &other);
  run->minizinc.messages = other.run.minizinc.messages;
  if (status != DOMBREAK_OK)
    db_fail(run->pool, status, "%s",
            db_format(run->pool, "with %s: %s", path, db_failure_message(run->pool)));
  return (dombreak_instance){other.run.generation->library, other.parameters};
}

void cli_explain(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  const char *format = cli_format(run->pool, arguments, "text mzn json dot");
  if (arguments->full && cli_equal(format, "text")) /* the other formats are always whole */
    format = "full";
  cli_words others = arguments->other_data;
  bool needs_rules = others.size || cli_equal(format, "mzn");
  cli_read_standard_input(run->minizinc.sources);
  if (needs_rules && cli_model_is_flat(arguments))
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "rules need a MiniZinc model, and %s is FlatZinc",
            arguments->model);
  if (others.size && cli_equal(format, "dot"))
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "--other-data is for rules, which dot does not show");
  cli_protect_inputs(run->pool, run->arguments.output, run->arguments.inputs);
  dombreak_instance *instances = DB_NEW(run->pool, dombreak_instance, 1 + (size_t)others.size);
  cli_output *output = cli_open_output(run->pool, arguments->output);
  for (uint32_t i = 0; i < others.size; i++)
    instances[1 + i] = study_other_data(run, others.at[i]);
  instances[0] = (dombreak_instance){run->generation->library, prepare(run, format)};
  if (!instances->parameters && needs_rules)
    db_fail(run->pool, DOMBREAK_BAD_INPUT,
            "MiniZinc did not tell the values of the parameters of %s; -v shows why",
            arguments->model);
  dombreak_status status =
      instances->parameters ? dombreak_explain_with_rules(instances, 1 + (size_t)others.size,
                                                          format, cli_write_output, output)
                            : dombreak_explain(instances->handle, format, cli_write_output, output);
  cli_close_output(output, status == DOMBREAK_OK);
  cli_require(run->generation, status);
  cli_sum_up(run, true);
}
