#include "cli/driver/declarations.h"

#include "cli/files/files.h"
#include "cli/text/tokens.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_TEXT = 200, MOST_EXPANSIONS = 4 };

typedef struct {
  db_pool *pool;
  cli_declared_list list;
  cli_words used; /* words of the constraints, the variables and the objective */
} reader;

static bool is_name(cli_token token) {
  return token.length && (isalpha((unsigned char)*token.at) || strchr("_'", *token.at));
}

/* On one line and without comments. NULL if it is empty or long. */
static const char *text_between(db_pool *pool, cli_token token, cli_token end) {
  cli_text text = {0};
  for (const char *last = token.at; token.length && token.at < end.at && text.size <= LONGEST_TEXT;
       token = cli_next_token(token)) {
    cli_append(pool, &text, " ", token.at > last);
    cli_append(pool, &text, token.at, token.length);
    last = token.at + token.length;
  }
  return text.size <= LONGEST_TEXT ? text.bytes : NULL;
}

static void add_names(db_pool *pool, cli_words *words, cli_token token, cli_token end) {
  for (; token.length && token.at < end.at; token = cli_next_token(token))
    if (is_name(token))
      DB_PUSH(pool, *words, cli_token_text(pool, token));
}

static uint32_t place_of(cli_declared_list list, const char *name) {
  uint32_t place = 0;
  while (place < list.size && !cli_equal(list.at[place].name, name))
    place++;
  return place;
}

const cli_declared *cli_find_declared(cli_declared_list list, const char *name) {
  uint32_t place = place_of(list, name);
  return place < list.size ? &list.at[place] : NULL;
}

/* Returns whether the type is that of a variable. */
static bool read_type(db_pool *pool, cli_declared *declared, cli_token token, cli_token end) {
  if (cli_token_is(token, "array")) {
    for (token = cli_next_token(token); cli_token_is(token, "[ ,");) {
      cli_token start = cli_next_token(token);
      token = cli_seek(start, ", ]");
      DB_PUSH(pool, declared->index, text_between(pool, start, token));
    }
    token = cli_next_token(token);
  }
  bool variable = false;
  for (; cli_token_is(token, "list of var par opt set any"); token = cli_next_token(token))
    variable |= cli_token_is(token, "var any");
  if (!cli_token_is(token, "int bool float string ann tuple record"))
    declared->of = text_between(pool, token, end);
  return variable;
}

static void read_item(reader *state, cli_token start) {
  db_pool *pool = state->pool;
  cli_token end = cli_seek(start, ";"), colon = cli_seek(start, ": =");
  if (cli_token_is(start, "constraint solve")) {
    add_names(pool, &state->used,
              cli_token_is(start, "solve") ? cli_seek(start, "minimize maximize") : start, end);
    return;
  }
  bool typed = cli_token_is(colon, ":");
  cli_token name = cli_token_is(start, "predicate test enum type") ? cli_next_token(start)
                   : typed                                         ? cli_next_token(colon)
                                                                   : start;
  if (!is_name(name) || cli_token_is(start, "output include annotation"))
    return;
  const char *spelt = cli_token_text(pool, name);
  DB_RESERVE(pool, state->list, 1);
  uint32_t place = place_of(state->list, spelt);
  if (place == state->list.size)
    DB_PUSH(pool, state->list, (cli_declared){.name = spelt});
  cli_declared *declared = &state->list.at[place];
  add_names(pool, &declared->mentions, start, end);
  if (cli_token_is(cli_next_token(name), "(") || cli_token_is(start, "enum"))
    return;
  if (typed && (declared->variable = read_type(pool, declared, start, colon)))
    DB_PUSH(pool, state->used, spelt);
  cli_token equals = cli_seek(name, "=");
  declared->defined |= cli_token_is(equals, "=");
  if (cli_token_is(equals, "="))
    declared->definition = text_between(pool, cli_next_token(equals), end);
}

cli_declared_list cli_read_declarations(db_pool *pool, cli_words texts) {
  reader state = {.pool = pool};
  DB_FOR(text, texts)
    for (cli_token token = cli_first_token(*text); token.length; token = cli_next_item(token))
      read_item(&state, token);
  while (state.used.size) {
    uint32_t place = place_of(state.list, state.used.at[--state.used.size]);
    if (place < state.list.size && !state.list.at[place].used) {
      state.list.at[place].used = true;
      cli_add_all(pool, &state.used, state.list.at[place].mentions);
    }
  }
  return state.list;
}

/* Whether it names something, and calls nothing. Two sets that are just 1..5 may be unrelated. */
static bool is_formula(const char *text) {
  bool named = false;
  for (cli_token token = cli_first_token(text ? text : ""); token.length;
       token = cli_next_token(token)) {
    if (is_name(token) && cli_token_is(cli_next_token(token), "("))
      return false;
    named |= is_name(token) && !cli_token_is(token, "int");
  }
  return named;
}

const char *cli_meaning_of(db_pool *pool, cli_declared_list list, const char *text) {
  if (!is_formula(text))
    return NULL;
  for (uint32_t round = 0; round <= MOST_EXPANSIONS; round++) {
    cli_text next = {0};
    cli_append(pool, &next, " ", 1);
    for (cli_token token = cli_first_token(text); token.length; token = cli_next_token(token)) {
      const char *word = cli_token_text(pool, token);
      const cli_declared *declared = cli_find_declared(list, word);
      if (declared && is_formula(declared->definition) && round < MOST_EXPANSIONS &&
          next.size <= LONGEST_TEXT)
        word = declared->definition;
      CLI_PRINT(pool, &next, "%s ", word);
    }
    text = next.bytes;
  }
  return text;
}

bool cli_is_plain_set(db_pool *pool, cli_declared_list list, const char *text) {
  for (cli_token token = cli_first_token(text ? text : "_"); token.length;
       token = cli_next_token(token)) {
    const char *word = cli_token_text(pool, token);
    const cli_declared *declared = cli_find_declared(list, word);
    bool alias = declared && declared->mentions.size && cli_equal(declared->mentions.at[0], "type");
    if (alias || cli_listed("int _ infinity in $", word))
      return false;
  }
  return true;
}
