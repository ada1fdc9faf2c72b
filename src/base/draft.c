#include "base/draft.h"

#include <string.h>

static int append(void *user, const char *bytes, size_t size) {
  db_draft *draft = user;
  DB_RESERVE(draft->pool, draft->bytes, draft->bytes.size + size);
  memcpy(draft->bytes.at + draft->bytes.size, bytes, size);
  draft->bytes.size += (uint32_t)size;
  return 0;
}

db_draft *db_draft_new(db_pool *pool) {
  db_draft *draft = DB_NEW(pool, db_draft, 1);
  *draft = (db_draft){pool, .sink = db_sink_new(pool, append, draft)};
  return draft;
}

const char *db_take_text(db_draft *draft) {
  db_flush(draft->sink);
  append(draft, "", 1);
  draft->bytes.size = 0;
  return draft->bytes.at;
}
