#include "cli/text/words.h"

#include <string.h>
#include <strings.h>

void cli_add_array(db_pool *pool, cli_words *words, const char *const *until_null) {
  while (*until_null)
    DB_PUSH(pool, *words, *until_null++);
}

void cli_add_all(db_pool *pool, cli_words *words, cli_words more) {
  for (uint32_t i = 0; i < more.size; i++)
    DB_PUSH(pool, *words, more.at[i]);
}

bool cli_contains(cli_words words, const char *word) {
  for (uint32_t i = 0; i < words.size; i++)
    if (cli_equal(words.at[i], word))
      return true;
  return false;
}

const char *cli_join(db_pool *pool, cli_words words) {
  const char *text = words.size ? words.at[0] : "";
  for (uint32_t i = 1; i < words.size; i++)
    text = db_format(pool, "%s %s", text, words.at[i]);
  return text;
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
  size_t length = strlen(word);
  while (*list) {
    size_t part = strcspn(list, " ");
    if (part == length && strncmp(list, word, length) == 0)
      return true;
    list += part + (list[part] == ' ');
  }
  return false;
}
