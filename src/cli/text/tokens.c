#include "cli/text/tokens.h"

#include "base/words.h"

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

static size_t token_length(const char *at) {
  size_t length = strspn(at, WORD);
  if (*at != '"' && *at != '\'')
    return length ? length : 1;
  for (length = 1; at[length] && at[length] != *at && !strchr("\r\n", at[length]); length++)
    length += at[length] == '\\' && at[length + 1];
  return length + (at[length] == *at);
}

cli_token cli_first_token(const char *text) {
  const char *at = skip_layout(text);
  return (cli_token){at, *at ? token_length(at) : 0};
}

cli_token cli_next_token(cli_token token) {
  return cli_first_token(token.at + token.length);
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
