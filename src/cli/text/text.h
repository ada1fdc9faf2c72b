/* Text that grows. A zeroed one is empty. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include "cli/text/words.h"

typedef struct {
  char *bytes; /* followed by a zero byte */
  size_t size, capacity;
} cli_text;

void cli_append(db_pool *pool, cli_text *text, const char *bytes, size_t size);
void cli_append_string(db_pool *pool, cli_text *text, const char *string);
void cli_drop_start(cli_text *text, size_t size);

/* A dombreak_sink_fn that appends to the text of a cli_collector. It never jumps. */
typedef struct {
  db_pool *pool;
  cli_text text;
} cli_collector;
int cli_collect(void *collector, const char *bytes, size_t size);

#endif
