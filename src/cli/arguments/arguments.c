#include "cli/arguments/arguments.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PARAMETER_FILES = 64 };

typedef struct {
  db_pool *pool;
  cli_arguments arguments;
  cli_words words, valued;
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

static bool is_number(const char *word) {
  return *word && !word[strspn(word, "0123456789")];
}

/* As in MiniZinc, -dx.dzn names data while -decay is left to the solver. */
static flag split(db_pool *pool, const char *word) {
  const char *equals = strchr(word, '=');
  if (word[1] == '-' && equals)
    return (flag){word, db_format(pool, "%.*s", (int)(equals - word), word), equals + 1};
  const char *rest = word + 2;
  if (*rest && !cli_find_minizinc_flag(word) &&
      (strchr("DIGLo", word[1]) || (is_number(rest) && strchr("Oinprt", word[1])) ||
       (is_input(rest) && strchr("md", word[1]))))
    return (flag){word, db_format(pool, "%.2s", word), rest};
  return (flag){word, word, NULL};
}

static const char *next_word(const parser *state) {
  return state->next < state->words.size ? state->words.at[state->next] : NULL;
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
static void insert_parameters(parser *state, const char *path, bool from_its_folder) {
  if (++state->parameter_files > MOST_PARAMETER_FILES)
    db_fail(state->pool, DOMBREAK_BAD_INPUT, "%s: the parameter files form a cycle", path);
  cli_words words = cli_read_parameters(state->pool, path, from_its_folder);
  while (state->next < state->words.size)
    DB_PUSH(state->pool, words, state->words.at[state->next++]);
  state->words = words;
  state->next = 0;
}

static void add_input(parser *state, const char *path) {
  cli_arguments *arguments = &state->arguments;
  if (cli_equal(path, "-") && !is_command(state, "register")) {
    pass(state, CLI_STANDARD_INPUT, NULL, CLI_FLATTENING);
    return;
  }
  if (cli_has_extension(path, ".mpc")) {
    insert_parameters(state, path, true);
    return;
  }
  if (!is_input(path) && !is_command(state, "register"))
    db_fail(state->pool, DOMBREAK_BAD_USAGE,
            "cannot tell what '%s' is: a model ends in .mzn, .fzn or .fzn.json, and data in .dzn "
            "or .json",
            path);
  if (!arguments->model && (is_model(path) || is_command(state, "register")))
    arguments->model = path;
  DB_PUSH(state->pool, arguments->inputs, path);
  pass(state, path, NULL, CLI_INPUT);
}

static bool read_own_option(parser *state, flag given) {
  const cli_option *option = cli_options;
  while (option->names && !cli_listed(option->names, given.name))
    option++;
  if (!option->names)
    return false;
  if (option->commands && !is_command(state, option->commands)) {
    /* MiniZinc or the solver may know the name. */
    if (is_command(state, "solve fzn-solver") || cli_equal(given.name, "--all"))
      return false;
    db_fail(state->pool, DOMBREAK_BAD_USAGE, "%s is only for: %s", given.name, option->commands);
  }
  if (!option->value && given.attached)
    db_fail(state->pool, DOMBREAK_BAD_USAGE, "%s takes no value", given.name);
  const char *value = option->value ? take_value(state, given) : "true";
  if (option->field == offsetof(cli_arguments, backend_arguments))
    DB_PUSH(state->pool, state->arguments.backend_arguments, value);
  else if (option->field == offsetof(cli_arguments, other_data))
    DB_PUSH(state->pool, state->arguments.other_data, value);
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

/* Of a solver that has not declared it, the flag is taken to have a value if one follows. */
static void read_solver_flag(parser *state, flag given) {
  const char *next = next_word(state);
  bool has_value = next && (cli_contains(state->valued, given.word) ||
                            (!given.attached && !is_flag(next) && !is_input(next)));
  state->next += has_value;
  pass(state, given.word, has_value ? next : NULL,
       is_command(state, "solve") ? CLI_SOLVING : CLI_FLATTENING);
}

static void read_foreign_flag(parser *state, flag given) {
  const char *next = next_word(state);
  if (cli_equal(given.name, "-i") && (given.attached || (next && is_number(next))))
    given.name = "--ignore-lines";
  const cli_minizinc_flag *known = cli_find_minizinc_flag(given.name);
  if (known && (known->takes_value || !given.attached)) {
    pass(state, given.name, known->takes_value ? take_value(state, given) : NULL, known->steps);
    state->arguments.minizinc_on_input |= cli_equal(given.name, CLI_STANDARD_INPUT);
  } else if (cli_listed("-m --model -d --data", given.name)) {
    add_input(state, take_value(state, given));
  } else if (cli_listed("--param-file --param-file-no-push", given.name)) {
    insert_parameters(state, take_value(state, given), cli_equal(given.name, "--param-file"));
  } else {
    read_solver_flag(state, given);
  }
}

/* A "-" that stands alone is left for cli_read_standard_input to judge. */
static void place_standard_input(cli_arguments *arguments) {
  if (!cli_passed(arguments, CLI_STANDARD_INPUT))
    return;
  arguments->minizinc_on_input |= arguments->inputs.size > 0;
  arguments->model = arguments->model ? arguments->model : "-";
}

static void read_words(parser *state, bool with_own_options) {
  for (bool only_files = false; next_word(state);) {
    const char *word = state->words.at[state->next++];
    if (only_files || !is_flag(word)) {
      add_input(state, is_flag(word) ? db_format(state->pool, "./%s", word) : word);
    } else if (cli_equal(word, "--")) {
      only_files = true;
    } else {
      flag given = split(state->pool, word);
      if (!with_own_options ||
          (!read_own_option(state, given) && !read_library_option(state, given)))
        read_foreign_flag(state, given);
    }
  }
  place_standard_input(&state->arguments);
}

/* Under MiniZinc, a word is ours only in a form in which MiniZinc sends the flags that our
 * configuration declares. Any other is the backend's, however much it looks like one of ours. */
static bool read_driven_option(parser *state, const char *word) {
  if (cli_starts_with(word, "--backend-argument=") || cli_listed("-p -s -t -v", word))
    return read_own_option(state, split(state->pool, word));
  flag given = {word, word, NULL};
  if (cli_listed(state->arguments.backend_takes, word))
    return false;
  return cli_listed("--quiet --no-race", word) ? read_own_option(state, given)
                                               : read_library_option(state, given);
}

/* What is not ours reaches the backend word for word. The last FlatZinc file is the model. */
static void read_solver_words(parser *state) {
  cli_arguments *arguments = &state->arguments;
  bool named = false;
  while (next_word(state)) {
    const char *word = state->words.at[state->next++];
    bool marked = cli_starts_with(word, CLI_OWN_MARK);
    word += marked ? strlen(CLI_OWN_MARK) : 0;
    if (is_flag(word) && arguments->driven && !marked) {
      if (read_driven_option(state, word))
        continue;
    } else if (is_flag(word)) {
      flag given = split(state->pool, word);
      arguments->driven |= cli_starts_with(word, "--backend-takes=");
      if (read_own_option(state, given) || read_library_option(state, given))
        continue;
    } else if (!named || is_model(word)) {
      arguments->model = word;
      named = is_model(word);
    }
    pass(state, word, NULL, CLI_SOLVING);
  }
}

/* Takes out the command, which options may precede. */
static void find_command(parser *state, cli_words words) {
  DB_FOR(word, words)
    if (!state->arguments.command && cli_find_command(*word))
      state->arguments.command = *word;
    else
      DB_PUSH(state->pool, state->words, *word);
}

cli_arguments cli_parse_arguments(db_pool *pool, cli_words words, cli_words valued) {
  parser state = {.pool = pool, .arguments = {.words = words}, .valued = valued};
  find_command(&state, words);
  if (!state.arguments.command) {
    if (cli_contains(words, "--version"))
      return (cli_arguments){.version = "true"};
    if (cli_contains(words, "--help") || cli_contains(words, "-h") || cli_contains(words, "help"))
      return (cli_arguments){.help = "true"};
    db_fail(pool, DOMBREAK_BAD_USAGE, "%s; use solve, generate, explain, check, register or doctor",
            words.size ? db_format(pool, "'%s' is not a command", words.at[0]) : "no command");
  }
  if (is_command(&state, "fzn-solver"))
    read_solver_words(&state);
  else
    read_words(&state, true);
  return state.arguments;
}

cli_flags cli_parse_minizinc_flags(db_pool *pool, cli_words words, cli_words valued) {
  parser state = {.pool = pool, .arguments = {.command = "solve"}, .valued = valued};
  DB_FOR(word, words)
    if (**word) /* preferences give a switch an empty value */
      DB_PUSH(pool, state.words, *word);
  read_words(&state, false);
  return state.arguments.passed;
}

const cli_flag *cli_passed(const cli_arguments *arguments, const char *names) {
  return cli_find_flag(arguments->passed, names);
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
