/* Words, growing text, and the program's own lines. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include "base/pool.h"
#include "base/words.h"

/* words.c: lists of words, for command lines. A zeroed list is empty. The words are not copied. */
typedef db_words cli_words;

/* CLI_ADD(pool, &words, "--solver", id) */
#define CLI_ADD(pool, words, ...) cli_add_array(pool, words, (const char *[]){__VA_ARGS__, NULL})
void cli_add_array(db_pool *pool, cli_words *words, const char *const *until_null);
/* The same for a copy, which it returns. */
#define CLI_WITH(pool, words, ...) cli_with_array(pool, words, (const char *[]){__VA_ARGS__, NULL})
cli_words cli_with_array(db_pool *pool, cli_words words, const char *const *until_null);
void cli_add_all(db_pool *pool, cli_words *words, cli_words more);
bool cli_contains(cli_words words, const char *word);
const char *cli_join(db_pool *pool, cli_words words); /* with spaces */

bool cli_equal(const char *left, const char *right); /* false if either is NULL */
bool cli_starts_with(const char *text, const char *start);
bool cli_ends_with(const char *text, const char *end);
bool cli_has_extension(const char *path, const char *extension); /* in either case */
/* Whether `word` is one of the parts of `list`, which spaces separate. */
bool cli_listed(const char *list, const char *word);

/* Text that grows. A zeroed one is empty. */
typedef struct {
  char *bytes; /* followed by a zero byte */
  size_t size, capacity;
} cli_text;

void cli_append(db_pool *pool, cli_text *text, const char *bytes, size_t size);
void cli_append_string(db_pool *pool, cli_text *text, const char *string);
#define CLI_PRINT(pool, text, ...) cli_append_string(pool, text, db_format(pool, __VA_ARGS__))
void cli_drop_start(cli_text *text, size_t size);

/* A dombreak_sink_fn that appends to the text of a cli_collector. It never jumps. */
typedef struct {
  db_pool *pool;
  cli_text text;
} cli_collector;
int cli_collect(void *collector, const char *bytes, size_t size);

/* voice.c: the program's own lines on stderr. */
typedef enum { CLI_QUIET, CLI_NORMAL, CLI_VERBOSE } cli_voice;

/* One line: a note unless -q was given, a detail only with -v. */
void cli_note(cli_voice voice, const char *format, ...) DB_PRINTF(2, 3);
void cli_detail(cli_voice voice, const char *format, ...) DB_PRINTF(2, 3);

#endif
