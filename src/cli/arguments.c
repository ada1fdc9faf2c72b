#include "cli/arguments.h"

#include "cli/driver/parameters.h"
#include "cli/options.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PARAMETER_FILES = 64 };

typedef struct {
  db_pool *pool;
  cli_arguments arguments;
  cli_words words;
  uint32_t next, parameter_files;
} parser;

/* A flag as it was typed, and taken apart where it was `--name=value` or `-L3`. */
typedef struct {
  const char *word, *name, *attached;
} flag;

static bool is_flag(const char *word) {
  return word[0] == '-' && word[1];
}

static bool is_model(const char *path) {
  return cli_equal(path, "-") || cli_has_extension(path, ".fzn") ||
         cli_has_extension(path, ".fzn.json") ||
         (cli_has_extension(path, ".mzn") && !cli_has_extension(path, ".mzc.mzn"));
}

static bool is_input(const char *path) {
  static const char *const extensions[] = {".dzn", ".json", ".mzn", ".mzc", ".mpc"};
  for (size_t i = 0; i < DB_COUNT(extensions); i++)
    if (cli_has_extension(path, extensions[i]))
      return true;
  return is_model(path);
}

static flag split(db_pool *pool, const char *word) {
  const char *equals = strchr(word, '=');
  if (word[1] == '-' && equals)
    return (flag){word, db_format(pool, "%.*s", (int)(equals - word), word), equals + 1};
  const char *rest = word + 2;
  bool number = !rest[strspn(rest, "0123456789")];
  if (*rest && (strchr("DIGL", word[1]) || (number && strchr("Onprt", word[1]))))
    return (flag){word, db_format(pool, "%.2s", word), rest};
  return (flag){word, word, NULL};
}

static const char *take_value(parser *state, flag given) {
  if (given.attached)
    return given.attached;
  if (state->next == state->words.size)
    db_fail(state->pool, DOMBREAK_BAD_USAGE, "%s needs a value", given.name);
  return state->words.at[state->next++];
}

static bool is_command(const parser *state, const char *commands) {
  return state->arguments.command && cli_listed(commands, state->arguments.command);
}

static void pass(parser *state, const char *name, const char *value, unsigned steps) {
  DB_PUSH(state->pool, state->arguments.passed, (cli_flag){name, value, steps});
}

/* Read here, since the file may choose the solver or ask for all solutions. */
static void insert_parameters(parser *state, const char *path) {
  if (++state->parameter_files > MOST_PARAMETER_FILES)
    db_fail(state->pool, DOMBREAK_BAD_INPUT, "%s: the parameter files form a cycle", path);
  cli_words words = cli_read_parameters(state->pool, path);
  while (state->next < state->words.size)
    DB_PUSH(state->pool, words, state->words.at[state->next++]);
  state->words = words;
  state->next = 0;
}

static void add_input(parser *state, const char *path) {
  cli_arguments *arguments = &state->arguments;
  if (cli_has_extension(path, ".mpc")) {
    insert_parameters(state, path);
    return;
  }
  bool last_wins = is_command(state, "fzn-solver"); /* the driver names the FlatZinc last */
  if (!is_input(path) && !last_wins && !is_command(state, "register"))
    db_fail(state->pool, DOMBREAK_BAD_USAGE,
            "cannot tell what '%s' is: a model ends in .mzn, .fzn or .fzn.json, and data in .dzn "
            "or .json",
            path);
  if (last_wins || (!arguments->model && (is_model(path) || is_command(state, "register"))))
    arguments->model = path;
  DB_PUSH(state->pool, arguments->inputs, path);
  pass(state, path, NULL, CLI_INPUT);
}

static bool read_own_option(parser *state, flag given) {
  const cli_option *option;
  for (size_t i = 0; (option = cli_option_at(i)); i++)
    if (cli_listed(option->names, given.name))
      break;
  if (!option)
    return false;
  if (option->commands && !is_command(state, option->commands)) {
    if (is_command(state, "solve fzn-solver")) /* MiniZinc or the solver may know the name */
      return false;
    db_fail(state->pool, DOMBREAK_BAD_USAGE, "%s is only for: %s", given.name, option->commands);
  }
  if (!option->value && given.attached)
    db_fail(state->pool, DOMBREAK_BAD_USAGE, "%s takes no value", given.name);
  const char *value = option->value ? take_value(state, given) : "true";
  if (option->field == offsetof(cli_arguments, backend_arguments))
    DB_PUSH(state->pool, state->arguments.backend_arguments, value);
  else
    memcpy((char *)&state->arguments + option->field, &value, sizeof value);
  return true;
}

static bool read_library_option(parser *state, flag given) {
  const char *name = cli_equal(given.name, "-L") ? "--length" : given.name;
  const dombreak_option *option;
  for (size_t i = 0; name[1] == '-' && (option = dombreak_option_at(i)); i++) {
    const char *value;
    if (cli_equal(name + 2, option->name))
      value = cli_is_switch(option) && !given.attached ? "true" : take_value(state, given);
    else if (cli_is_switch(option) && !given.attached && cli_starts_with(name, "--no-") &&
             cli_equal(name + strlen("--no-"), option->name))
      value = "false";
    else
      continue;
    DB_PUSH(state->pool, state->arguments.settings, (cli_flag){option->name, value, 0});
    return true;
  }
  return false;
}

static void read_foreign_flag(parser *state, flag given) {
  const cli_minizinc_flag *known = cli_find_minizinc_flag(given.name);
  if (known) {
    pass(state, given.name, known->takes_value ? take_value(state, given) : NULL, known->steps);
  } else if (cli_listed("-m --model -d --data", given.name) && !is_command(state, "fzn-solver")) {
    add_input(state, take_value(state, given));
  } else if (cli_equal(given.name, "--param-file")) {
    insert_parameters(state, take_value(state, given));
  } else {
    /* The order of the words is kept, so a wrong guess about the value does no harm. */
    const char *next = state->next < state->words.size ? state->words.at[state->next] : NULL;
    bool has_value = next && !is_flag(next) && !is_input(next);
    state->next += has_value;
    pass(state, given.word, has_value ? next : NULL,
         is_command(state, "solve fzn-solver") ? CLI_SOLVING : CLI_FLATTENING);
  }
}

/* Takes out the command, which options may precede. */
static void find_command(parser *state, cli_words words) {
  for (uint32_t i = 0; i < words.size; i++)
    if (!state->arguments.command && cli_find_command(words.at[i]))
      state->arguments.command = words.at[i];
    else
      DB_PUSH(state->pool, state->words, words.at[i]);
}

cli_arguments cli_parse_arguments(db_pool *pool, cli_words words) {
  parser state = {.pool = pool};
  find_command(&state, words);
  if (!state.arguments.command) {
    if (cli_contains(words, "--version"))
      return (cli_arguments){.version = "true"};
    if (cli_contains(words, "--help") || cli_contains(words, "-h") || cli_contains(words, "help"))
      return (cli_arguments){.help = "true"};
    db_fail(pool, DOMBREAK_BAD_USAGE, "%s; use solve, generate, explain, check or register",
            words.size ? db_format(pool, "'%s' is not a command", words.at[0]) : "no command");
  }
  for (bool only_files = false; state.next < state.words.size;) {
    const char *word = state.words.at[state.next++];
    if (only_files || !is_flag(word)) {
      add_input(&state, is_flag(word) ? db_format(pool, "./%s", word) : word);
    } else if (cli_equal(word, "--")) {
      only_files = true;
    } else {
      flag given = split(pool, word);
      if (!read_own_option(&state, given) && !read_library_option(&state, given))
        read_foreign_flag(&state, given);
    }
  }
  return state.arguments;
}

void cli_add_settings(db_pool *pool, cli_words *words, const cli_arguments *arguments) {
  for (uint32_t i = 0; i < arguments->settings.size; i++) {
    cli_flag setting = arguments->settings.at[i];
    CLI_ADD(pool, words, db_format(pool, "--%s=%s", setting.name, setting.value));
  }
}

const char *cli_setting(const cli_arguments *arguments, const char *name) {
  for (uint32_t i = arguments->settings.size; i--;)
    if (cli_equal(arguments->settings.at[i].name, name))
      return arguments->settings.at[i].value;
  return NULL;
}

const cli_flag *cli_passed(const cli_arguments *arguments, const char *names) {
  for (uint32_t i = arguments->passed.size; i--;)
    if (cli_listed(names, arguments->passed.at[i].name))
      return &arguments->passed.at[i];
  return NULL;
}

void cli_add_passed(db_pool *pool, cli_words *words, const cli_arguments *arguments,
                    unsigned steps) {
  for (uint32_t i = 0; i < arguments->passed.size; i++)
    if (arguments->passed.at[i].steps & steps)
      CLI_ADD(pool, words, arguments->passed.at[i].name, arguments->passed.at[i].value);
}

int64_t cli_number(db_pool *pool, const char *option, const char *value) {
  char *end;
  errno = 0;
  long long number = strtoll(value, &end, 10);
  if (*value < '0' || *value > '9' || *end || errno)
    db_fail(pool, DOMBREAK_BAD_USAGE, "%s needs a whole number of 0 or more, not '%s'", option,
            value);
  return number;
}

const char *cli_format(db_pool *pool, const cli_arguments *arguments, const char *formats) {
  if (!arguments->format)
    return db_format(pool, "%.*s", (int)strcspn(formats, " "), formats);
  if (!cli_listed(formats, arguments->format))
    db_fail(pool, DOMBREAK_BAD_USAGE, "--format is one of: %s; not '%s'", formats,
            arguments->format);
  return arguments->format;
}
