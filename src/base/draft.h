/* A sink that keeps its text in memory. */
#ifndef DB_BASE_DRAFT_H
#define DB_BASE_DRAFT_H

#include "base/sink.h"
#include "base/vector.h"

typedef struct {
  db_pool *pool;
  db_sink *sink;
  DB_VECTOR(char) bytes;
} db_draft;

db_draft *db_draft_new(db_pool *pool);
/* All that the sink got since the last call. It lasts until the sink gets more. */
const char *db_take_text(db_draft *draft);

#endif
