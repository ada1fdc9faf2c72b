#include "cli/platform/windows/command_line.h"

#include <string.h>

/* Backslashes are special only before a quote. */
static void add_quoted(db_pool *pool, cli_text *line, const char *word) {
  cli_append_string(pool, line, "\"");
  while (*word) {
    size_t run = strspn(word, "\\");
    cli_append(pool, line, word, run);
    if (word[run] == '"' || !word[run])
      cli_append(pool, line, word, run);
    word += run;
    if (*word == '"')
      cli_append_string(pool, line, "\\");
    if (*word)
      cli_append(pool, line, word++, 1);
  }
  cli_append_string(pool, line, "\"");
}

char *cli_quote_words(db_pool *pool, char *const *words) {
  cli_text line = {0};
  for (; *words; words++) {
    cli_append_string(pool, &line, line.size ? " " : "");
    if (**words && !strpbrk(*words, " \t\r\n\v\"&|<>^(),;="))
      cli_append_string(pool, &line, *words);
    else
      add_quoted(pool, &line, *words);
  }
  return line.bytes;
}

bool cli_arrives_as_text(const char *program, char *const *words) {
  bool batch = cli_has_extension(program, ".bat") || cli_has_extension(program, ".cmd");
  for (; batch && *words; words++)
    if (strpbrk(*words, "\"%!\r\n"))
      return false;
  return true;
}
