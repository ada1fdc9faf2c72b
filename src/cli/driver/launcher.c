/* The first line is `#!DOMBREAK --launcher`, and each further line is an argument in quotes. */
#include "cli/driver/launcher.h"

#include "cli/files/outfile.h"
#include "cli/text/tokens.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define FLAG "--launcher"

enum { LONGEST_FIRST_LINE = 127 }; /* that every kernel reads */

cli_words cli_write_launcher(db_pool *pool, const char *path, cli_words command) {
  const char *line = db_format(pool, "#!%s " FLAG "\n", command.at[0]);
  if (strlen(line) > LONGEST_FIRST_LINE || strpbrk(command.at[0], " \t\n"))
    return command;
  cli_text text = {0};
  cli_append_string(pool, &text, line);
  for (uint32_t i = 1; i < command.size; i++)
    CLI_PRINT(pool, &text, "%s\n", cli_string_literal(pool, command.at[i]));
  cli_replace_file(pool, path, text);
  struct stat facts;
  /* Whoever may read it may run it. */
  if (stat(path, &facts) || chmod(path, (facts.st_mode & 0777) | (facts.st_mode & 0444) >> 2) ||
      access(path, X_OK)) {
    unlink(path);
    return command;
  }
  cli_words launcher = {0};
  CLI_ADD(pool, &launcher, cli_real_path(pool, path));
  return launcher;
}

cli_words cli_expand_launcher(db_pool *pool, cli_words words) {
  if (words.size < 2 || !cli_equal(words.at[0], FLAG))
    return words;
  cli_words expanded = {0};
  const char *text = cli_read_file(pool, words.at[1]).bytes;
  for (cli_token token = cli_first_token(text + strcspn(text, "\n")); token.length;
       token = cli_next_token(token)) {
    if (*token.at != '"' || token.length < 2 || token.at[token.length - 1] != '"')
      db_fail(pool, DOMBREAK_BAD_INPUT, "%s is damaged; register the solver again", words.at[1]);
    DB_PUSH(pool, expanded, cli_string_value(pool, token));
  }
  for (uint32_t i = 2; i < words.size; i++)
    DB_PUSH(pool, expanded, words.at[i]);
  return expanded;
}
