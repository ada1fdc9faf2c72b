#include "cli/sources/stamps.h"

#include "cli/sources/traits.h"
#include "cli/text/tokens.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define STAMP "% dombreak model stamp: "

/* Generated text, in a file of its own or pasted into another. */
typedef struct {
  const char *path;
  unsigned line;
  unsigned long depth; /* how many others the model had when it was made */
  uint64_t stamp, fingerprint;
} part;

typedef struct {
  db_pool *pool;
  DB_VECTOR(part) parts;
  cli_source_texts own; /* the texts without those */
  cli_words variables;
} inquiry;

static const char *line_starting(const char *text, const char *from, const char *start) {
  const char *at = strstr(from, start);
  while (at && at > text && at[-1] != '\n')
    at = strstr(at + 1, start);
  return at;
}

static void split(inquiry *state, cli_source_text file) {
  const char *rest = file.text;
  for (const char *start; (start = line_starting(file.text, rest, STAMP));) {
    const char *end = line_starting(file.text, start, "% End of what dombreak made.");
    end = end ? end : strchr(start, '\0');
    char *digits;
    part next = {file.path, 1, .depth = strtoul(start + strlen(STAMP), &digits, 10)};
    next.stamp = strtoull(digits, NULL, 16);
    next.fingerprint =
        cli_fingerprint_text(db_format(state->pool, "%.*s", (int)(end - start), start));
    for (const char *at = file.text; at < start; at++)
      next.line += *at == '\n';
    DB_PUSH(state->pool, state->parts, next);
    DB_PUSH(
        state->pool, state->own,
        (cli_source_text){file.path, db_format(state->pool, "%.*s", (int)(start - rest), rest)});
    rest = end;
  }
  DB_PUSH(state->pool, state->own, (cli_source_text){file.path, rest});
}

static void list_variables(inquiry *state, const char *text) {
  for (cli_token item = cli_first_token(text), end; item.length; item = end) {
    end = cli_next_item(item);
    bool variable = false;
    cli_token token = item;
    for (; token.at < end.at && !cli_token_is(token, ": = constraint solve");
         token = cli_next_token(token))
      variable |= cli_token_is(token, "var");
    if (variable && cli_token_is(token, ":"))
      DB_PUSH(state->pool, state->variables, cli_token_text(state->pool, cli_next_token(token)));
  }
}

/* Values of parameters are the guard's to check, and search and output cannot change an optimum. */
static uint64_t hash_of_model(const inquiry *state, const char *text) {
  uint64_t sum = 0;
  for (cli_token item = cli_first_token(text), end; item.length; item = end) {
    end = cli_next_item(item);
    if (cli_token_is(item, "output include ;") ||
        (cli_token_is(cli_next_token(item), "=") &&
         !cli_contains(state->variables, cli_token_text(state->pool, item))))
      continue;
    for (bool solves = cli_token_is(item, "solve");
         solves && item.at < end.at && !cli_token_is(item, "satisfy minimize maximize");)
      item = cli_next_token(item);
    sum += cli_fingerprint_item(item, end);
  }
  return sum;
}

static uint64_t hash_of_json(const inquiry *state, const char *text) {
  for (cli_token token = cli_first_token(text); token.length; token = cli_next_token(token))
    if (*token.at == '"' && cli_token_is(cli_next_token(token), ":") &&
        cli_contains(state->variables,
                     cli_identifier(state->pool, cli_string_value(state->pool, token))))
      return cli_fingerprint_text(text);
  return 0;
}

static uint64_t stamp_at(const inquiry *state, uint64_t model, unsigned long depth,
                         const part *own) {
  DB_FOR(other, state->parts)
    model += other != own && other->depth <= depth ? other->fingerprint : 0;
  return model;
}

cli_stamps cli_check_stamps(db_pool *pool, cli_source_texts texts) {
  inquiry state = {.pool = db_pool_child(pool)};
  cli_stamps stamps = {0};
  DB_FOR(file, texts) {
    uint32_t before = state.parts.size;
    split(&state, *file);
    if (before == state.parts.size && cli_starts_with(file->text, "% Made for: "))
      stamps.unstamped = file->path;
  }
  DB_FOR(file, state.own)
    if (!cli_has_extension(file->path, ".json"))
      list_variables(&state, file->text);
  uint64_t model = 0;
  DB_FOR(file, state.own)
    model +=
        (cli_has_extension(file->path, ".json") ? hash_of_json : hash_of_model)(&state, file->text);
  DB_FOR(own, state.parts)
    if (own->stamp != stamp_at(&state, model, own->depth, own))
      db_fail(pool, DOMBREAK_BAD_INPUT,
              "%s:%u: the model has changed since dombreak made these constraints, so they could "
              "remove every optimum; take them out, and generate them again",
              own->path, own->line);
  stamps.next = db_format(pool, "%s%u %016" PRIx64 "\n", STAMP, state.parts.size,
                          stamp_at(&state, model, state.parts.size, NULL));
  db_pool_free(state.pool);
  return stamps;
}
