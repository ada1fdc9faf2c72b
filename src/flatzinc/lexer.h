/* The tokens of FlatZinc. Those of its JSON form are among them. */
#ifndef DB_FLATZINC_LEXER_H
#define DB_FLATZINC_LEXER_H

#include "base/vector.h"

#include <string.h>

/* A token of one character is that character. */
enum { FZ_END, FZ_WORD = 256, FZ_INTEGER, FZ_REAL, FZ_QUOTED, FZ_DOTS, FZ_COLONS };

/* Some bytes, with no NUL after them. */
typedef struct {
  const char *at;
  size_t size;
} fz_span;

/* A copy is a bookmark to which reading can return. */
typedef struct {
  int kind;
  uint32_t line;
  const char *start, *end;
  const char *previous_end;
  bool escaped; /* an FZ_QUOTED with a backslash in it */
  union {
    int64_t integer;
    double real;
  };
} fz_token;

typedef struct {
  db_pool *pool; /* until the model has been read */
  const char *file;
  bool json;
  fz_token token;
  DB_VECTOR(char) buffer;
} fz_lexer;

void fz_advance(fz_lexer *lexer);
fz_span fz_unescape(fz_lexer *lexer, fz_span escaped);

_Noreturn void fz_fail(const fz_lexer *lexer, uint32_t line, const char *format, ...)
    DB_PRINTF(3, 4);
/* Fails with "expected WHAT, found TOKEN". */
_Noreturn void fz_expected(const fz_lexer *lexer, const char *what);

static inline fz_span fz_spelling(const fz_lexer *lexer) {
  return (fz_span){lexer->token.start, (size_t)(lexer->token.end - lexer->token.start)};
}

/* What the current FZ_QUOTED stands for; valid until the next string or float is read. */
static inline fz_span fz_unquote(fz_lexer *lexer) {
  fz_span inside = {lexer->token.start + 1, fz_spelling(lexer).size - 2};
  return lexer->token.escaped ? fz_unescape(lexer, inside) : inside;
}

static inline bool fz_span_is(fz_span span, const char *text) {
  return span.size == strlen(text) && !memcmp(span.at, text, strlen(text));
}

static inline bool fz_accept(fz_lexer *lexer, int kind) {
  if (lexer->token.kind != kind)
    return false;
  fz_advance(lexer);
  return true;
}

static inline void fz_expect(fz_lexer *lexer, int kind, const char *what) {
  if (!fz_accept(lexer, kind))
    fz_expected(lexer, what);
}

static inline bool fz_accept_word(fz_lexer *lexer, const char *word) {
  return fz_span_is(fz_spelling(lexer), word) && fz_accept(lexer, FZ_WORD);
}

/* After an item of a list: whether another follows. In text, a comma may also end the list. */
static inline bool fz_list_continues(fz_lexer *lexer, int closer) {
  if (fz_accept(lexer, ','))
    return lexer->json || !fz_accept(lexer, closer);
  if (!fz_accept(lexer, closer))
    fz_expected(lexer, db_format(lexer->pool, "',' or '%c'", closer));
  return false;
}

/* Runs the next statement to read each item of a list whose opening bracket has been read. */
#define FZ_EACH_ITEM(lexer, closer)                                                                \
  for (bool more_ = !fz_accept(lexer, closer); more_; more_ = fz_list_continues(lexer, closer))

/* The same with the bracket, for an array and for an object. `what` is for fz_expect. */
#define FZ_EACH_ELEMENT(lexer, what)                                                               \
  for (bool more_ = (fz_expect(lexer, '[', what), !fz_accept(lexer, ']')); more_;                  \
       more_ = fz_list_continues(lexer, ']'))
#define FZ_EACH_MEMBER(lexer, what)                                                                \
  for (bool more_ = (fz_expect(lexer, '{', what), !fz_accept(lexer, '}')); more_;                  \
       more_ = fz_list_continues(lexer, '}'))

#endif
