/* Just enough of MiniZinc's syntax to find words and items in a model, in data or in FlatZinc.
 * Stored fingerprints depend on where a token ends. */
#ifndef CLI_TOKENS_H
#define CLI_TOKENS_H

#include "base/pool.h"

/* A word, a quoted text with all that \( ) puts into it, or one other character. At the end of the
 * text its length is 0. */
typedef struct {
  const char *at;
  size_t length;
  bool flat; /* in this token and the later ones, \( is an escape like any other */
} cli_token;

/* The first token of `text`, past spaces and comments. */
cli_token cli_first_token(const char *text);
cli_token cli_next_token(cli_token token);
/* Whether it is one of the parts of `list`, which spaces separate. */
bool cli_token_is(cli_token token, const char *list);
const char *cli_token_text(db_pool *pool, cli_token token);
/* The first token after the item that `token` starts. */
cli_token cli_next_item(cli_token token);
/* The first of `stops` outside brackets, or the end of the item. An annotation's :: is no colon. */
cli_token cli_seek(cli_token token, const char *stops);

/* MiniZinc's spelling of a name, and of a string. */
const char *cli_identifier(db_pool *pool, const char *name);
const char *cli_string_literal(db_pool *pool, const char *text);
/* The text that a string token stands for. */
const char *cli_string_value(db_pool *pool, cli_token token);

#endif
