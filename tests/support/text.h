/* A sink that gathers what is written, as a string. */
#ifndef TEST_SUPPORT_TEXT_H
#define TEST_SUPPORT_TEXT_H

#include "base/vector.h"

#include <string.h>

typedef struct {
  db_pool *pool;
  DB_VECTOR(char) bytes;
} test_text;

static inline int test_append(void *user, const char *bytes, size_t size) {
  test_text *text = user;
  DB_RESERVE(text->pool, text->bytes, text->bytes.size + size + 1);
  memcpy(text->bytes.at + text->bytes.size, bytes, size);
  text->bytes.size += (uint32_t)size;
  text->bytes.at[text->bytes.size] = 0;
  return 0;
}

#endif
