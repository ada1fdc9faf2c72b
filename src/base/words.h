/* Strings, and lists of them. */
#ifndef DB_BASE_WORDS_H
#define DB_BASE_WORDS_H

#include "base/vector.h"

typedef DB_VECTOR(const char *) db_words;

/* NULL equals only NULL. */
bool db_same_text(const char *a, const char *b);
bool db_has_word(db_words words, const char *word);
/* Whether the `length` bytes at `word` are one of the parts of `list`, which spaces separate. */
bool db_in_list(const char *list, const char *word, size_t length);
/* With `joint` between the words, but `last_joint` before the last. */
const char *db_join(db_pool *pool, db_words words, const char *joint, const char *last_joint);
/* Without its folder. */
const char *db_file_name(const char *path);

#endif
