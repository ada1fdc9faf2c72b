#include "base/words.h"

#include "base/system.h"

#include <string.h>

bool db_same_text(const char *a, const char *b) {
  return a && b ? !strcmp(a, b) : a == b;
}

bool db_has_word(db_words words, const char *word) {
  DB_FOR(own, words)
    if (*own && db_same_text(*own, word))
      return true;
  return false;
}

bool db_in_list(const char *list, const char *word, size_t length) {
  for (size_t part; *list; list += part + (list[part] == ' ')) {
    part = strcspn(list, " ");
    if (part == length && !strncmp(list, word, length))
      return true;
  }
  return false;
}

/* Windows has no stpcpy. */
static char *put_text(char *end, const char *text) {
  size_t length = strlen(text);
  return (char *)memcpy(end, text, length + 1) + length;
}

const char *db_join(db_pool *pool, db_words words, const char *joint, const char *last_joint) {
  size_t size = strlen(last_joint) + 1;
  DB_FOR(word, words)
    size += strlen(joint) + strlen(*word);
  char *text = db_take(pool, size, 1), *end = text;
  for (uint32_t i = 0; i < words.size; i++)
    end = put_text(put_text(end, !i ? "" : i + 1 < words.size ? joint : last_joint), words.at[i]);
  *end = '\0';
  return text;
}

const char *db_file_name(const char *path) {
  for (const char *separator; (separator = strpbrk(path, DB_SEPARATORS));)
    path = separator + 1;
  return path;
}
