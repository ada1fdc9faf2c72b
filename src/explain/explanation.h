/* All that is found out about a result. The files in wording/ put it into words. */
#ifndef DB_EXPLAIN_EXPLANATION_H
#define DB_EXPLAIN_EXPLANATION_H

#include "explain/findings/blockers.h"
#include "explain/rules/rules.h"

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

#endif
