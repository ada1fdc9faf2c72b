#include "cli/text/text.h"

#include <string.h>

void cli_append(db_pool *pool, cli_text *text, const char *bytes, size_t size) {
  if (text->size + size >= text->capacity) {
    size_t capacity = (text->size + size) / 2 * 3 + 64;
    text->bytes = db_resize(pool, text->bytes, capacity, 1);
    text->capacity = capacity;
  }
  if (size)
    memcpy(text->bytes + text->size, bytes, size);
  text->size += size;
  text->bytes[text->size] = '\0';
}

void cli_append_string(db_pool *pool, cli_text *text, const char *string) {
  cli_append(pool, text, string, strlen(string));
}

void cli_drop_start(cli_text *text, size_t size) {
  if (size)
    memmove(text->bytes, text->bytes + size, (text->size -= size) + 1);
}

typedef struct {
  cli_collector *collector;
  const char *bytes;
  size_t size;
} delivery;

static void deliver(void *argument) {
  delivery *next = argument;
  cli_append(next->collector->pool, &next->collector->text, next->bytes, next->size);
}

/* A failure must not jump across a library's frames. */
int cli_collect(void *collector, const char *bytes, size_t size) {
  delivery next = {collector, bytes, size};
  return db_try(next.collector->pool, deliver, &next) != DOMBREAK_OK;
}
