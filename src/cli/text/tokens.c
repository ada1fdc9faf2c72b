#include "cli/text/tokens.h"

#include "base/words.h"

#include <stdint.h>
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

/* From inside a quoted text to just past its end, or past a \( in it, which sets `opened`. */
static const char *skip_quoted(const char *at, char quote, bool flat, bool *opened) {
  for (; *at && *at != quote && !strchr("\r\n", *at); at++) {
    if ((*opened = !flat && quote == '"' && at[0] == '\\' && at[1] == '('))
      return at + 2;
    at += *at == '\\' && at[1];
  }
  return at + (*at == quote);
}

static const char *skip_token(const char *at, bool flat) {
  uint64_t in_string = 0; /* a bit for each open bracket, the innermost lowest */
  for (;; at = skip_layout(at)) {
    if (!*at)
      return at;
    bool opened = false, resumes = *at == ')' && (in_string & 1);
    if (*at == '(' || *at == ')')
      in_string = *at == '(' ? in_string << 1 : in_string >> 1;
    size_t word = strspn(at, WORD);
    if (resumes || *at == '"' || *at == '\'')
      at = skip_quoted(at + 1, *at == '\'' ? '\'' : '"', flat, &opened);
    else
      at += word ? word : 1;
    if (!(in_string = opened ? in_string << 1 | 1 : in_string))
      return at;
  }
}

cli_token cli_first_token(const char *text) {
  return cli_next_token((cli_token){text, 0, false});
}

cli_token cli_next_token(cli_token token) {
  const char *at = skip_layout(token.at + token.length);
  return (cli_token){at, (size_t)(skip_token(at, token.flat) - at), token.flat};
}

bool cli_token_is(cli_token token, const char *list) {
  return db_in_list(list, token.at, token.length);
}

const char *cli_token_text(db_pool *pool, cli_token token) {
  return db_format(pool, "%.*s", (int)token.length, token.at);
}

cli_token cli_next_item(cli_token token) {
  for (int depth = 0; token.length && (*token.at != ';' || depth > 0);
       token = cli_next_token(token))
    depth += (*token.at == '{') - (*token.at == '}');
  return cli_next_token(token);
}

cli_token cli_seek(cli_token token, const char *stops) {
  for (int depth = 0; token.length; token = cli_next_token(token)) {
    if (token.at[0] == ':' && token.at[1] == ':')
      token = cli_next_token(token);
    else if (!depth && (*token.at == ';' || cli_token_is(token, stops)))
      break;
    depth += cli_token_is(token, "( [ {") - cli_token_is(token, ") ] }");
  }
  return token;
}

const char *cli_identifier(db_pool *pool, const char *name) {
  static const char keywords[] =
      "ann annotation any array bool case constraint default diff div else elseif endif enum "
      "false float function if in include infinity int intersect let list maximize minimize mod "
      "not of op opt output par predicate record satisfy set solve string subset superset symdiff "
      "test then true tuple type union var variant_record where xor";
  bool plain = !name[strspn(name, WORD)] && !strchr("0123456789_", name[0]) &&
               !db_in_list(keywords, name, strlen(name));
  return db_format(pool, plain ? "%s" : "'%s'", name);
}

const char *cli_string_literal(db_pool *pool, const char *text) {
  char *literal = db_take(pool, strlen(text) + 2, 2), *end = literal;
  *end++ = '"';
  for (; *text; text++) {
    if (strchr("\"\\\n\t", *text))
      *end++ = '\\';
    *end++ = (char)(*text == '\n' ? 'n' : *text == '\t' ? 't' : *text);
  }
  memcpy(end, "\"", 2);
  return literal;
}

const char *cli_string_value(db_pool *pool, cli_token token) {
  char *value = db_take(pool, token.length + 1, 1), *end = value;
  for (size_t i = 1; i + 1 < token.length; i++) {
    bool escaped = token.at[i] == '\\';
    char letter = token.at[i += escaped];
    *end++ = (char)(escaped && letter == 'n' ? '\n' : escaped && letter == 't' ? '\t' : letter);
  }
  *end = '\0';
  return value;
}
