/* The first line is `#!DOMBREAK --launcher`, and each further line is an argument in quotes.
 * Windows runs no such file. There the launcher is a copy of the program, which does what the first
 * line would: it finds NAME.launcher beside itself, which is the same file without the #!. */
#include "cli/driver/launcher.h"

#include "cli/files/outfile.h"
#include "cli/platform/process.h"
#include "cli/text/tokens.h"

#include <string.h>
#include <unistd.h>
#include <uv.h>

#define FLAG "--launcher"

enum { LONGEST_FIRST_LINE = 127 }; /* that every kernel reads */

static _Noreturn void refuse_damaged(db_pool *pool, const char *file) {
  db_fail(pool, DOMBREAK_BAD_INPUT, "%s is damaged; register the solver again", file);
}

static const char *program_at(db_pool *pool, const char *path) {
  return db_format(pool, "%s" CLI_PROGRAM_SUFFIX, path);
}

static const char *arguments_at(db_pool *pool, const char *path) {
  return CLI_RUNS_SCRIPTS ? path : db_format(pool, "%s.launcher", path);
}

cli_words cli_write_launcher(db_pool *pool, const char *path, cli_words command) {
  cli_text text = {0};
  if (CLI_RUNS_SCRIPTS) {
    CLI_PRINT(pool, &text, "#!%s " FLAG "\n", command.at[0]);
    if (text.size > LONGEST_FIRST_LINE || strpbrk(command.at[0], " \t\n"))
      return command;
  } else {
    CLI_PRINT(pool, &text, "%s " FLAG "\n", command.at[0]);
    cli_replace_file(pool, program_at(pool, path), cli_read_file(pool, command.at[0]));
  }
  for (uint32_t i = 1; i < command.size; i++)
    CLI_PRINT(pool, &text, "%s\n", cli_string_literal(pool, command.at[i]));
  cli_replace_file(pool, arguments_at(pool, path), text);
  if (!cli_make_runnable(program_at(pool, path))) {
    unlink(program_at(pool, path));
    return command;
  }
  cli_words launcher = {0};
  CLI_ADD(pool, &launcher, cli_real_path(pool, program_at(pool, path)));
  return launcher;
}

cli_words cli_launcher_files(db_pool *pool, const char *path) {
  const char *file = arguments_at(pool, path);
  cli_words files = {0};
  const char *text =
      cli_exists(file) && !cli_is_special_file(file) ? cli_read_file(pool, file).bytes : NULL;
  const char *rest = text ? strstr(text, " " FLAG "\n\"fzn-solver\"\n") : NULL;
  if (!rest || memchr(text, '\n', (size_t)(rest - text)))
    return files;
  DB_PUSH(pool, files, file);
  if (!CLI_RUNS_SCRIPTS && cli_exists(program_at(pool, path)))
    DB_PUSH(pool, files, program_at(pool, path));
  return files;
}

void cli_act_as_launcher(db_pool *pool, cli_words words) {
  const char *self = CLI_RUNS_SCRIPTS ? NULL : cli_own_executable(pool);
  if (!self || !cli_has_extension(self, CLI_PROGRAM_SUFFIX))
    return;
  const char *file = arguments_at(
      pool, db_format(pool, "%.*s", (int)(strlen(self) - strlen(CLI_PROGRAM_SUFFIX)), self));
  if (!cli_exists(file))
    return;
  char *program = cli_read_file(pool, file).bytes;
  program[strcspn(program, "\r\n")] = '\0';
  if (!cli_ends_with(program, " " FLAG))
    refuse_damaged(pool, file);
  program[strlen(program) - strlen(" " FLAG)] = '\0';
  cli_words command = {0};
  CLI_ADD(pool, &command, program, FLAG, file);
  cli_add_all(pool, &command, words);
  DB_PUSH(pool, command, NULL);
  int cause = cli_hand_over((char **)command.at);
  db_fail(pool, DOMBREAK_BAD_INPUT, "cannot start '%s': %s; register the solver again", program,
          uv_strerror(cause));
}

cli_words cli_expand_launcher(db_pool *pool, cli_words words) {
  if (words.size < 2 || !cli_equal(words.at[0], FLAG))
    return words;
  cli_words expanded = {0};
  const char *text = cli_read_file(pool, words.at[1]).bytes;
  for (cli_token token = cli_first_token(text + strcspn(text, "\n")); token.length;
       token = cli_next_token(token)) {
    if (*token.at != '"' || token.length < 2 || token.at[token.length - 1] != '"')
      refuse_damaged(pool, words.at[1]);
    DB_PUSH(pool, expanded, cli_string_value(pool, token));
  }
  for (uint32_t i = 2; i < words.size; i++)
    DB_PUSH(pool, expanded, words.at[i]);
  return expanded;
}
