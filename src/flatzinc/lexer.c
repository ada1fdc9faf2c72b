#include "flatzinc/lexer.h"

#include "flatzinc/encoding.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { SHOWN_BYTES = 40, NO_DIGIT = 99 };

void fz_fail(const fz_lexer *lexer, uint32_t line, const char *format, ...) {
  char cause[512];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(cause, sizeof cause, format, arguments);
  va_end(arguments);
  for (char *c = cause; *c; c++)
    if ((unsigned char)*c < ' ' || *c == '\x7f')
      *c = '?'; /* the input must not steer the terminal */
  db_fail(lexer->pool, DOMBREAK_BAD_INPUT, "%s:%u: %s", lexer->file, line, cause);
}

void fz_expected(const fz_lexer *lexer, const char *what) {
  fz_token token = lexer->token;
  size_t size = fz_spelling(lexer).size;
  if (token.kind == FZ_END)
    fz_fail(lexer, token.line, "expected %s, found the end of the file", what);
  if (token.kind < ' ' || (token.kind > '~' && token.kind < FZ_WORD))
    fz_fail(lexer, token.line, "expected %s, found the byte 0x%02x", what, (unsigned)token.kind);
  fz_fail(lexer, token.line, "expected %s, found '%.*s%s'", what,
          size > SHOWN_BYTES ? SHOWN_BYTES : (int)size, token.start,
          size > SHOWN_BYTES ? "..." : "");
}

static bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

static bool is_word_character(char c) {
  return (unsigned char)((c | ' ') - 'a') < 26 || is_digit(c) || c == '_';
}

static bool is_separator(char c) {
  static const bool table[256] = {[','] = 1, [';'] = 1, [':'] = 1, ['='] = 1, ['('] = 1,
                                  [')'] = 1, ['['] = 1, [']'] = 1, ['{'] = 1, ['}'] = 1};
  return table[(unsigned char)c];
}

/* Words and strings are scanned a block at a time, which the padding of the text allows. */
typedef unsigned char block __attribute__((vector_size(DB_TEXT_PADDING)));

static inline block in_word(block c) {
  return (block)(((c | ' ') - 'a' < 26) | (c - '0' < 10) | (c == '_'));
}

static inline block in_string(block c) {
  return (block)((c != '"') & (c != '\\') & (c != '\n') & (c != 0));
}

static inline const char *skip_while(const char *at, block (*belongs)(block)) {
  for (;;) {
    block bytes;
    memcpy(&bytes, at, sizeof bytes);
    bytes = ~belongs(bytes);
    uint64_t halves[2];
    memcpy(halves, &bytes, sizeof halves);
    for (size_t i = 0; i < DB_COUNT(halves); i++, at += sizeof *halves)
      if (halves[i])
        return at + (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? __builtin_ctzll(halves[i])
                                                               : __builtin_clzll(halves[i])) /
                        8;
  }
}

static unsigned digit_value(char c) {
  if (is_digit(c))
    return (unsigned)(c - '0');
  return (c | ' ') >= 'a' && (c | ' ') <= 'f' ? (unsigned)((c | ' ') - 'a' + 10) : NO_DIGIT;
}

static bool ends_line(const char *at) {
  return *at == '\n' || (*at == '\r' && at[1] != '\n');
}

static const char *skip_block_comment(fz_lexer *lexer, const char *at) {
  const char *end = strstr(at + 2, "*/");
  if (!end)
    fz_fail(lexer, lexer->token.line, "the comment is not closed");
  for (; at < end; at++)
    lexer->token.line += ends_line(at);
  return end + 2;
}

static const char *skip_blanks(fz_lexer *lexer, const char *at) {
  while (*at <= '%' || *at == '/') {
    if (*at == ' ' || (*at >= '\t' && *at <= '\r'))
      lexer->token.line += ends_line(at++);
    else if (*at == '%' && !lexer->json)
      at += strcspn(at, "\r\n");
    else if (*at == '/' && at[1] == '*' && !lexer->json)
      at = skip_block_comment(lexer, at);
    else
      break;
  }
  return at;
}

static bool starts_exponent(const char *at) {
  return (*at | ' ') == 'e' && is_digit(at[1 + (at[1] == '-' || at[1] == '+')]);
}

/* strtod gets the digits without their point, whose spelling depends on the caller's locale. */
static const char *scan_real(fz_lexer *lexer, const char *at) {
  enum { EXPONENT_ROOM = 24 };
  long long exponent = 0;
  lexer->buffer.size = 0;
  do
    DB_PUSH(lexer->pool, lexer->buffer, *at++);
  while (is_digit(*at));
  if (*at == '.')
    for (at++; is_digit(*at); exponent--)
      DB_PUSH(lexer->pool, lexer->buffer, *at++);
  if (starts_exponent(at)) {
    char *end;
    long long written = strtoll(at + 1, &end, 10);
    exponent = written < INT64_MIN / 2 ? written : exponent + written;
    at = end;
  }
  DB_RESERVE(lexer->pool, lexer->buffer, (size_t)lexer->buffer.size + EXPONENT_ROOM);
  snprintf(lexer->buffer.at + lexer->buffer.size, EXPONENT_ROOM, "e%lld", exponent);
  lexer->token.kind = FZ_REAL;
  lexer->token.real = strtod(lexer->buffer.at, NULL);
  return at;
}

static const char *scan_number(fz_lexer *lexer, const char *start) {
  bool negative = *start == '-', overflow = false;
  const char *at = start + (negative || *start == '+');
  unsigned base = *at != '0' ? 10 : at[1] == 'x' ? 16 : at[1] == 'o' ? 8 : 10;
  if (base != 10 && digit_value(at[2]) < base)
    at += 2;
  uint64_t magnitude = 0;
  for (unsigned digit; (digit = digit_value(*at)) < base; at++) {
    overflow |= __builtin_mul_overflow(magnitude, base, &magnitude);
    overflow |= __builtin_add_overflow(magnitude, digit, &magnitude);
  }
  if (base == 10 && ((*at == '.' && is_digit(at[1])) || starts_exponent(at)))
    return scan_real(lexer, start);
  if (is_word_character(*at))
    fz_fail(lexer, lexer->token.line, "a number runs into '%c'", *at);
  if (overflow || magnitude > (uint64_t)INT64_MAX + negative)
    fz_fail(lexer, lexer->token.line, "the integer does not fit in 64 bits");
  lexer->token.kind = FZ_INTEGER;
  lexer->token.integer = (int64_t)(negative ? 0 - magnitude : magnitude);
  return at;
}

static const char *scan_string(fz_lexer *lexer, const char *at) {
  lexer->token.kind = FZ_QUOTED;
  for (at++; *(at = skip_while(at, in_string)) != '"'; at += 2) {
    if (*at != '\\' || !at[1] || at[1] == '\n')
      fz_fail(lexer, lexer->token.line, "the string is not closed");
    lexer->token.escaped = true;
  }
  return at + 1;
}

static const char *scan_quoted_word(fz_lexer *lexer, const char *at) {
  at += 1 + strcspn(at + 1, "'\r\n");
  if (*at != '\'')
    fz_fail(lexer, lexer->token.line, "the quoted identifier is not closed");
  lexer->token.kind = FZ_WORD;
  return at + 1;
}

static const char *scan_other(fz_lexer *lexer, const char *at) {
  if (is_digit(*at) || ((*at == '-' || *at == '+') && is_digit(at[1])))
    return scan_number(lexer, at);
  if (*at == '"')
    return scan_string(lexer, at);
  if (*at == '\'')
    return scan_quoted_word(lexer, at);
  if (*at == '.' && at[1] == '.') {
    lexer->token.kind = FZ_DOTS;
    return at + 2;
  }
  lexer->token.kind = (unsigned char)*at;
  return at + (*at != 0);
}

static inline bool scan_short_integer(fz_token *token, const char *start) {
  enum { SAFE_DIGITS = 18 };
  const char *digits = start + (*start == '-'), *at = digits;
  int64_t magnitude = 0;
  while (is_digit(*at) && at < digits + SAFE_DIGITS)
    magnitude = 10 * magnitude + (*at++ - '0');
  if (at == digits || is_word_character(*at) || (at[0] == '.' && at[1] != '.'))
    return false;
  token->kind = FZ_INTEGER;
  token->integer = start == digits ? magnitude : -magnitude;
  token->end = at;
  return true;
}

/* The commonest tokens, without a call and so without saving registers. */
static inline __attribute__((always_inline)) bool advance_quickly(fz_token *token, const char *at) {
  token->start = at;
  if (is_separator(*at)) {
    bool twice = at[0] == ':' && at[1] == ':';
    token->kind = twice ? FZ_COLONS : *at;
    token->end = at + 1 + twice;
    return true;
  }
  if (*at == '"') {
    token->kind = FZ_QUOTED;
    token->escaped = false;
    token->end = skip_while(at + 1, in_string) + 1;
    return token->end[-1] == '"';
  }
  if (is_digit(*at) || !is_word_character(*at))
    return scan_short_integer(token, at);
  token->kind = FZ_WORD;
  token->end = skip_while(at, in_word);
  return true;
}

static __attribute__((noinline)) void advance_slowly(fz_lexer *lexer, const char *at) {
  fz_token *token = &lexer->token;
  uint32_t line = token->line;
  at = skip_blanks(lexer, at);
  if (!advance_quickly(token, at))
    token->end = scan_other(lexer, at);
  if (token->kind == FZ_END)
    token->line = line; /* where the text stopped making sense */
}

void fz_advance(fz_lexer *lexer) {
  const char *at = lexer->token.previous_end = lexer->token.end;
  at += *at == ' ';
  if (!advance_quickly(&lexer->token, at))
    advance_slowly(lexer, at);
}

/* Reads up to `most` digits, and returns DB_NONE for fewer than `least`. */
static uint32_t escaped_number(const char **at, unsigned base, int least, int most) {
  uint32_t value = 0;
  int count = 0;
  for (; count < most && digit_value(**at) < base; count++)
    value = value * base + digit_value(*(*at)++);
  return count < least ? DB_NONE : value;
}

static size_t unescape_json(const fz_lexer *lexer, const char **at, char *out) {
  uint32_t code = *(*at)++ == 'u' ? escaped_number(at, 16, 4, 4) : DB_NONE;
  if (db_is_surrogate(code) && !strncmp(*at, "\\u", 2)) {
    *at += 2;
    code = db_join_surrogates(code, escaped_number(at, 16, 4, 4));
  }
  if (!code || code == DB_NONE || db_is_surrogate(code))
    fz_fail(lexer, lexer->token.line, "the string has an invalid escape");
  return db_encode_utf8(out, code);
}

/* `at` follows a backslash. In text, an escape that MiniZinc lacks stands for its character. */
static size_t unescape(const fz_lexer *lexer, const char **at, char *out) {
  static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
  const char *letter = strchr(letters, **at);
  if (letter) {
    *out = meanings[letter - letters];
    ++*at;
  } else if (lexer->json) {
    return unescape_json(lexer, at, out);
  } else if (**at == 'x' && digit_value((*at)[1]) < 16) {
    ++*at;
    *out = (char)escaped_number(at, 16, 1, 2);
  } else {
    *out = (char)(digit_value(**at) < 8 ? escaped_number(at, 8, 1, 3) : (unsigned char)*(*at)++);
  }
  return 1;
}

fz_span fz_unescape(fz_lexer *lexer, fz_span escaped) {
  const char *at = escaped.at, *end = at + escaped.size;
  DB_RESERVE(lexer->pool, lexer->buffer, escaped.size);
  char *out = lexer->buffer.at;
  while (at < end)
    if ((*out = *at++) == '\\')
      out += unescape(lexer, &at, out);
    else
      out++;
  return (fz_span){lexer->buffer.at, (size_t)(out - lexer->buffer.at)};
}
