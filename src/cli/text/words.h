/* Lists of words, for command lines. A zeroed list is empty. The words are not copied. */
#ifndef CLI_WORDS_H
#define CLI_WORDS_H

#include "base/vector.h"

typedef DB_VECTOR(const char *) cli_words;

/* CLI_ADD(pool, &words, "--solver", id) */
#define CLI_ADD(pool, words, ...) cli_add_array(pool, words, (const char *[]){__VA_ARGS__, NULL})
void cli_add_array(db_pool *pool, cli_words *words, const char *const *until_null);
void cli_add_all(db_pool *pool, cli_words *words, cli_words more);
bool cli_contains(cli_words words, const char *word);
const char *cli_join(db_pool *pool, cli_words words); /* with spaces */

bool cli_equal(const char *left, const char *right); /* false if either is NULL */
bool cli_starts_with(const char *text, const char *start);
bool cli_ends_with(const char *text, const char *end);
bool cli_has_extension(const char *path, const char *extension); /* in either case */
/* Whether `word` is one of the parts of `list`, which spaces separate. */
bool cli_listed(const char *list, const char *word);

#endif
