/* What a generation found and what stood in its way, put so that a modeller can learn from it. */
#ifndef DB_EXPLAIN_EXPLAIN_H
#define DB_EXPLAIN_EXPLAIN_H

#include "base/sink.h"
#include "explain/blockers.h"
#include "explain/families.h"

typedef struct {
  db_pool *pool;
  const db_result *result;
  db_sources *sources;
  db_phrasing *phrasing;
  db_ranking *ranking;
  db_families families;
  db_blockers blockers;
  uint32_t variables; /* decision variables that have a name */
  uint32_t covered;   /* those in some nogood */
} db_explanation;

db_explanation *db_explain(db_pool *pool, const db_result *result);

/* The caller flushes the sink. */
void db_write_screen(db_sink *sink, const db_explanation *explanation);
void db_write_full_text(db_sink *sink, const db_explanation *explanation);
void db_write_explanation_json(db_sink *sink, const db_explanation *explanation);
void db_write_dot(db_sink *sink, const db_explanation *explanation);

#endif
