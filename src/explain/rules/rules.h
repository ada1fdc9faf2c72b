/* Rules: constraints over the model's own parameters, each of whose instances is proved for every
 * set of data that was given. docs/explain.md has the method. */
#ifndef DB_EXPLAIN_RULES_RULES_H
#define DB_EXPLAIN_RULES_RULES_H

#include "explain/findings/families.h"
#include "explain/patterns/patterns.h"
#include "explain/rules/conditions.h"

typedef struct {
  const db_pattern *pattern; /* or else it has a shape, and the next five say what it is */
  db_frame frame;            /* with the data that is explained */
  db_criteria criteria;
  const db_comparer *comparer;
  db_rule_condition condition;
  bool refined;  /* the first data alone suggests another condition, or none */
  bool borrowed; /* it suggests none */

  /* Set by db_measure_rules. Both say how many constraints follow from the rule, at least. */
  uint32_t *of_family, *of_finding;
} db_rule;

typedef struct {
  DB_VECTOR(db_rule) list;
  db_setting *setting; /* of the patterns, or NULL */
  uint32_t other_data; /* how many further sets there are */
  uint32_t refuted;    /* rules for the first data of which they leave nothing */
  /* Set by db_measure_rules: whether the rules together say all of it. */
  bool *covers_family, *covers_finding;
} db_rules;

/* The first data is the one that is explained. */
db_rules db_find_rules(db_pool *pool, db_data *const *data, uint32_t count);
/* coverage.c */
void db_measure_rules(db_pool *pool, db_rules *rules, const db_forms *forms,
                      const db_families *families);

#endif
