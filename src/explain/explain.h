/* What a generation found and what stood in its way, put so that a modeller can learn from it. */
#ifndef DB_EXPLAIN_EXPLAIN_H
#define DB_EXPLAIN_EXPLAIN_H

#include "base/sink.h"
#include "explain/findings/near_misses.h"
#include "explain/findings/sources.h"
#include "explain/rules/rules.h"

/* What the generation may have missed, and why. */
typedef struct {
  bool nogoods, symmetries, exchanges;
  bool for_budget; /* a greater one would add something */
  int64_t budget;  /* or 0 with a fixed length */
} db_omissions;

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
  db_near_misses near_misses;
  db_omissions omissions;
  double *finding_worth, *family_worth;
  uint32_t variables;         /* decision variables that have a name */
  uint32_t covered;           /* those in some nogood */
  const char **mapping_texts; /* by constraint of a mapping: as MiniZinc */
} db_explanation;

typedef struct {
  db_data *const *data; /* for the rules; it starts with that of the result */
  uint32_t count;
  bool near_misses;
  db_variants flattened;
  db_omissions omissions;
} db_explain_request;

db_explanation *db_explain(db_pool *pool, const db_result *result, db_explain_request request);
double db_worth_of_rule(const db_explanation *explanation, const db_rule *rule);

/* The formats of an explanation. The caller flushes the sink. */
void db_write_screen(db_sink *sink, const db_explanation *explanation);
void db_write_full_text(db_sink *sink, const db_explanation *explanation);
void db_write_explanation_json(db_sink *sink, const db_explanation *explanation);
void db_write_rules(db_sink *sink, const db_explanation *explanation);
void db_write_dot(db_sink *sink, const db_explanation *explanation);

#endif
