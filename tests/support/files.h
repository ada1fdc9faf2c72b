/* The files that a test goes through. */
#ifndef TEST_FILES_H
#define TEST_FILES_H

#include "base/words.h"

#include <dirent.h>
#include <string.h>

static inline int test_compare_paths(const void *left, const void *right) {
  return strcmp(*(const char *const *)left, *(const char *const *)right);
}

/* Those with this ending, in order. `folder` ends in a slash. Windows has no glob. */
static inline db_words test_files_in(db_pool *pool, const char *folder, const char *ending) {
  db_words paths = {0};
  DIR *entries = opendir(folder);
  for (const struct dirent *entry; entries && (entry = readdir(entries));) {
    size_t length = strlen(entry->d_name);
    if (*entry->d_name != '.' && length >= strlen(ending) &&
        !strcmp(entry->d_name + length - strlen(ending), ending))
      DB_PUSH(pool, paths, db_format(pool, "%s%s", folder, entry->d_name));
  }
  if (entries)
    closedir(entries);
  db_sort(paths.at, paths.size, sizeof *paths.at, test_compare_paths);
  return paths;
}

#endif
