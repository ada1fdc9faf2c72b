#include "cli/constraints/constraints.h"

#include "cli/sources/sources.h"
#include "cli/text/tokens.h"

#include <string.h>

static bool is_users_file(db_pool *pool, cli_flags flags, const cli_constraint_file *file,
                          const char *name) {
  bool found = cli_exists(name) || cli_exists(db_format(pool, "%s/%s", file->folder, name));
  for (uint32_t i = 0; i < flags.size; i++) {
    cli_flag flag = flags.at[i];
    found |= cli_listed("-I --search-dir", flag.name) &&
             cli_exists(db_format(pool, "%s/%s", flag.value, name));
  }
  return found;
}

/* Only such as `array[1..n] of int: a`. A variable's domain or value is a constraint. */
static bool declares_parameter(cli_token token, const char *end) {
  cli_token last = token;
  for (; token.at < end && *token.at != ':'; token = cli_next_token(last = token))
    if (cli_token_is(token, "var = let"))
      return false;
  return token.at < end && cli_token_is(last, "int bool float string");
}

/* What a function promises to be total is imposed wherever it is called. */
static bool promises_totality(cli_token token, const char *end) {
  while (token.at < end && !cli_token_is(token, "promise_total total"))
    token = cli_next_token(token);
  return token.at < end;
}

static cli_item constraint_item(const char *text, cli_token token, const char *end) {
  cli_item item = {.line = 1};
  for (const char *at = text; at < token.at; at++)
    item.line += *at == '\n';
  token = cli_next_token(token);
  if (cli_starts_with(token.at, "::")) /* its name */
    token = cli_next_token(cli_first_token(token.at + 2));
  item.start = item.end = (size_t)(token.at - text);
  for (; token.length && token.at < end; token = cli_next_token(token))
    if (*token.at != ';')
      item.end = (size_t)(token.at + token.length - text);
  return item;
}

cli_constraint_file cli_read_constraints(cli_scratch *scratch, cli_flags flags, const char *path) {
  db_pool *pool = scratch->pool;
  bool piped = cli_equal(path, "-");
  cli_text bytes = cli_read_file(pool, path);
  cli_constraint_file file = {piped ? "standard input" : path, path,
                              piped ? "." : cli_folder_of(pool, path), .self_contained = true};
  db_text text = db_text_from_memory(pool, file.name, bytes.bytes, bytes.size);
  cli_convert_line_ends(&text);
  file.text = text.bytes;
  if (text.recoded || !cli_ends_with(path, ".mzn"))
    file.path = cli_scratch_file(scratch, "constraints.mzn", text.bytes, text.size);
  for (cli_token token = cli_first_token(file.text), next; token.length; token = next) {
    next = cli_next_item(token);
    if (cli_token_is(token, "constraint"))
      DB_PUSH(pool, file.items, constraint_item(file.text, token, next.at));
    else if (cli_token_is(token, "include"))
      file.self_contained &=
          !is_users_file(pool, flags, &file, cli_string_value(pool, cli_next_token(token)));
    else if (cli_token_is(token, "predicate function test"))
      file.self_contained &= !promises_totality(token, next.at);
    else
      file.self_contained &= cli_token_is(token, "output ;") || declares_parameter(token, next.at);
  }
  return file;
}

/* Puts the expression of each item but `spared` between `open` and `close`. */
static const char *write_wrapped(cli_scratch *scratch, const cli_constraint_file *file,
                                 const char *first, const char *open, const char *close,
                                 uint32_t spared) {
  cli_text copy = {0};
  size_t done = 0;
  cli_append(scratch->pool, &copy, first, strlen(first));
  for (uint32_t i = 0; i < file->items.size; i++) {
    cli_item item = file->items.at[i];
    if (i == spared)
      continue;
    cli_append(scratch->pool, &copy, file->text + done, item.start - done);
    cli_append(scratch->pool, &copy, open, strlen(open));
    cli_append(scratch->pool, &copy, file->text + item.start, item.end - item.start);
    cli_append(scratch->pool, &copy, close, strlen(close));
    done = item.end;
  }
  cli_append(scratch->pool, &copy, file->text + done, strlen(file->text + done));
  return cli_scratch_file(scratch, "dombreak-constraints.mzn", copy.bytes, copy.size);
}

const char *cli_write_claims(cli_scratch *scratch, const cli_constraint_file *file) {
  return write_wrapped(scratch, file, "include \"dombreak_claim.mzn\"; ", " dombreak_claim(", ")",
                       DB_NONE);
}

const char *cli_write_one_item(cli_scratch *scratch, const cli_constraint_file *file,
                               uint32_t item) {
  return write_wrapped(scratch, file, "", " if true then true else ", " endif", item);
}
