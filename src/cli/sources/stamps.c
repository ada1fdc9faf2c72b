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
  cli_words aliases;    /* of types */
  cli_words unguarded;  /* names whose values the guard against other data may not see */
} inquiry;

/* An editor may have indented it. */
static const char *line_starting(const char *text, const char *from, const char *start) {
  for (const char *at = strstr(from, start); at; at = strstr(at + 1, start)) {
    const char *before = at;
    while (before > text && strchr(" \t", before[-1]))
      before--;
    if (before == text || before[-1] == '\n')
      return at;
  }
  return NULL;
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

static const char *name_of(const inquiry *state, cli_token token) {
  return *token.at == '\'' ? cli_string_value(state->pool, token)
                           : cli_token_text(state->pool, token);
}

static void list_aliases(inquiry *state, const char *text) {
  for (cli_token item = cli_first_token(text); item.length; item = cli_next_item(item))
    if (cli_token_is(item, "type"))
      DB_PUSH(state->pool, state->aliases, name_of(state, cli_next_token(item)));
}

/* In doubt it is not, which only ties the stamp to the way that a value is written. */
static bool is_guarded_type(const inquiry *state, cli_token token, cli_token colon) {
  unsigned arrays = 0;
  for (; token.at < colon.at; token = cli_next_token(token)) {
    arrays += cli_token_is(token, "array list");
    if (arrays > 1 || cli_token_is(token, "var any ann") ||
        (cli_token_is(token, "opt") && cli_token_is(cli_next_token(token), "set")) ||
        cli_contains(state->aliases, name_of(state, token)))
      return false;
  }
  return true;
}

static void list_unguarded(inquiry *state, const char *text) {
  for (cli_token item = cli_first_token(text); item.length; item = cli_next_item(item)) {
    cli_token colon = cli_seek(item, ": = constraint solve output");
    if (cli_token_is(colon, ":") && !is_guarded_type(state, item, colon))
      DB_PUSH(state->pool, state->unguarded, name_of(state, cli_next_token(colon)));
  }
}

/* `a <- b` and `a < -b` have the same tokens. */
static uint64_t hash_of_arrows(cli_token token, cli_token end) {
  uint64_t sum = 0;
  for (uint64_t place = 1; token.at < end.at; token = cli_next_token(token), place++)
    sum += cli_starts_with(token.at, "<-") ? place : 0;
  return sum;
}

/* Values of parameters are the guard's to check. Search and output are free to change. */
static uint64_t hash_of_model(const inquiry *state, const char *text) {
  uint64_t sum = 0;
  for (cli_token item = cli_first_token(text), end; item.length; item = end) {
    end = cli_next_item(item);
    if (cli_token_is(item, "output include ;") ||
        (cli_token_is(cli_next_token(item), "=") &&
         !cli_contains(state->unguarded, name_of(state, item))))
      continue;
    for (bool solves = cli_token_is(item, "solve");
         solves && item.at < end.at && !cli_token_is(item, "satisfy minimize maximize");)
      item = cli_next_token(item);
    sum += cli_fingerprint_item(item, end) + hash_of_arrows(item, end);
  }
  return sum;
}

static uint64_t hash_of_json(const inquiry *state, const char *text) {
  for (cli_token token = cli_first_token(text); token.length; token = cli_next_token(token))
    if (*token.at == '"' && cli_token_is(cli_next_token(token), ":") &&
        cli_contains(state->unguarded, cli_string_value(state->pool, token)))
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
      list_aliases(&state, file->text);
  DB_FOR(file, state.own)
    if (!cli_has_extension(file->path, ".json"))
      list_unguarded(&state, file->text);
  uint64_t model = 0;
  DB_FOR(file, state.own)
    model +=
        (cli_has_extension(file->path, ".json") ? hash_of_json : hash_of_model)(&state, file->text);
  DB_FOR(own, state.parts)
    if (!stamps.stale && own->stamp != stamp_at(&state, model, own->depth, own))
      stamps.stale = db_format(
          pool,
          "%s:%u: the model has changed since dombreak made these constraints, so they could "
          "remove every optimum; take them out, and generate them again",
          own->path, own->line);
  stamps.next = db_format(pool, "%s%u %016" PRIx64 "\n", STAMP, state.parts.size,
                          stamp_at(&state, model, state.parts.size, NULL));
  db_pool_free(state.pool);
  return stamps;
}
