#include "cli/files/fingerprint.h"

#include "base/stable_hash.h"
#include "cli/files/sources.h"

#include <string.h>

static const char WORD[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz";

static const char *skip_layout(const char *at) {
  for (;;) {
    at += strspn(at, " \t\r\n\f\v");
    if (*at == '%')
      at += strcspn(at, "\r\n");
    else if (at[0] == '/' && at[1] == '*' && strstr(at + 2, "*/"))
      at = strstr(at + 2, "*/") + 2;
    else
      return at;
  }
}

/* A word, a quoted text, or one other character. */
static size_t token_length(const char *at) {
  size_t length = strspn(at, WORD);
  if (*at != '"' && *at != '\'')
    return length ? length : 1;
  for (length = 1; at[length] && at[length] != *at && !strchr("\r\n", at[length]); length++)
    length += at[length] == '\\' && at[length + 1];
  return length + (at[length] == *at);
}

/* Returns what follows the item's semicolon. */
static const char *hash_item(const char *at, uint64_t *hash) {
  for (int depth = 0; *at && (*at != ';' || depth > 0); at = skip_layout(at)) {
    size_t length = token_length(at);
    depth += (*at == '{') - (*at == '}');
    *hash = db_stable_mix(*hash, length);
    for (; length > 0; length--)
      *hash = db_stable_mix(*hash, (unsigned char)*at++);
  }
  return at + (*at == ';');
}

uint64_t cli_fingerprint_text(const char *text) {
  static const char output[] = "output";
  uint64_t sum = 0;
  for (const char *at = skip_layout(text); *at; at = skip_layout(at)) {
    bool counts = token_length(at) != strlen(output) || !cli_starts_with(at, output);
    uint64_t hash = 0;
    at = hash_item(at, &hash);
    sum += counts ? hash : 0;
  }
  return sum;
}

void cli_record_source(cli_run *run) {
  uint64_t sum = cli_sources_fingerprint(run);
  const cli_arguments *arguments = &run->arguments;
  if (cli_passed(arguments, "-I --search-dir"))
    return; /* the files that are found there have not been read */
  for (uint32_t i = 0; i < arguments->passed.size; i++)
    if (cli_listed("-D --cmdline-data --cmdline-json-data", arguments->passed.at[i].name))
      sum += cli_fingerprint_text(arguments->passed.at[i].value);
  cli_require(run, dombreak_set_source(run->library, sum));
}
