/* Buffered text on its way to a caller's sink. */
#ifndef DB_BASE_SINK_H
#define DB_BASE_SINK_H

#include "base/pool.h"

typedef struct db_sink db_sink;

/* Writing fails with DOMBREAK_STOPPED when `write` returns nonzero. */
db_sink *db_sink_new(db_pool *pool, dombreak_sink_fn *write, void *user);
void db_put_bytes(db_sink *sink, const char *bytes, size_t size);
void db_put(db_sink *sink, const char *text);
void db_put_integer(db_sink *sink, int64_t value);
void db_print(db_sink *sink, const char *format, ...) DB_PRINTF(2, 3);
/* The bytes of the UTF-8 character at the start of `text`, or 0 if there is none. */
size_t db_utf8_length(const char *text);
/* In double quotes, with JSON's escapes. A byte that is not UTF-8 is taken for Latin-1. */
void db_put_json_string(db_sink *sink, const char *text);
/* Puts `before` as it is, and then such a string, or null for NULL. */
void db_put_json(db_sink *sink, const char *before, const char *text);
void db_flush(db_sink *sink);

#endif
