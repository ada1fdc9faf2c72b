/* A rule as MiniZinc. The text must say exactly what rules/shapes.c and rules/criteria.c compute.
 */
#ifndef DB_EXPLAIN_WORDING_RULE_TEXT_H
#define DB_EXPLAIN_WORDING_RULE_TEXT_H

#include "explain/rules/rules.h"

typedef struct {
  const char *head;      /* "forall(i, j in Item where ...)", or NULL */
  const char *statement; /* without the brackets round it */
  const char *include;   /* the file that it needs, or NULL */
  const char *kind;      /* one word for scripts */
  const char *idea;      /* a sentence */
} db_rule_text;

db_rule_text db_text_of_rule(db_pool *pool, const db_rule *rule);
/* As one expression. */
const char *db_rule_expression(db_pool *pool, db_rule_text text);

#endif
