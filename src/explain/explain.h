/* What a generation found and what stood in its way, put so that a modeller can learn from it. */
#ifndef DB_EXPLAIN_EXPLAIN_H
#define DB_EXPLAIN_EXPLAIN_H

#include "base/sink.h"
#include "explain/findings/sources.h"
#include "explain/rules/rules.h"

/* All that is found out about a result. The files in wording/ put it into words. */
typedef struct {
  db_pool *pool;
  const db_result *result;
  db_sources *sources;
  db_forms *forms;
  db_ranking *ranking;
  db_families families;
  db_rules rules;
  db_blockers blockers;
  uint32_t variables;         /* decision variables that have a name */
  uint32_t covered;           /* those in some nogood */
  const char **mapping_texts; /* by constraint of a mapping: as MiniZinc */
} db_explanation;

/* `data` is for the rules, and starts with that of `result`; without any, there are none. */
db_explanation *db_explain(db_pool *pool, const db_result *result, db_data *const *data,
                           uint32_t count);

/* The formats of an explanation. The caller flushes the sink. */
void db_write_screen(db_sink *sink, const db_explanation *explanation);
void db_write_full_text(db_sink *sink, const db_explanation *explanation);
void db_write_explanation_json(db_sink *sink, const db_explanation *explanation);
void db_write_rules(db_sink *sink, const db_explanation *explanation);
void db_write_dot(db_sink *sink, const db_explanation *explanation);

#endif
