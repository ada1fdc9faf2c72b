#include "cli/text/text.h"

#include <string.h>
#include <strings.h>

void cli_add_array(db_pool *pool, cli_words *words, const char *const *until_null) {
  while (*until_null)
    DB_PUSH(pool, *words, *until_null++);
}

void cli_add_all(db_pool *pool, cli_words *words, cli_words more) {
  DB_FOR(word, more)
    DB_PUSH(pool, *words, *word);
}

cli_words cli_with_array(db_pool *pool, cli_words words, const char *const *until_null) {
  cli_words copy = {0};
  cli_add_all(pool, &copy, words);
  cli_add_array(pool, &copy, until_null);
  return copy;
}

bool cli_contains(cli_words words, const char *word) {
  return db_has_word(words, word);
}

const char *cli_join(db_pool *pool, cli_words words) {
  return db_join(pool, words, " ", " ");
}

bool cli_equal(const char *left, const char *right) {
  return left && right && strcmp(left, right) == 0;
}

bool cli_starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

bool cli_ends_with(const char *text, const char *end) {
  size_t length = strlen(text), end_length = strlen(end);
  return length >= end_length && strcmp(text + length - end_length, end) == 0;
}

bool cli_has_extension(const char *path, const char *extension) {
  size_t length = strlen(path), end_length = strlen(extension);
  return length >= end_length && strcasecmp(path + length - end_length, extension) == 0;
}

bool cli_listed(const char *list, const char *word) {
  return db_in_list(list, word, strlen(word));
}
