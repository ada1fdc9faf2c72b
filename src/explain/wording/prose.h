/* The pieces of English and of MiniZinc that all formats are made of. */
#ifndef DB_EXPLAIN_WORDING_PROSE_H
#define DB_EXPLAIN_WORDING_PROSE_H

#include "base/words.h"
#include "explain/findings/sources.h"
#include "explain/rules/rules.h"

/* "a", "a and b", "a, b and c". */
const char *db_listed(db_pool *pool, db_words words);
/* Changes the first letter, unless the first word is a name of the model's, as in "x[1] is". */
const char *db_capitalised(char *sentence);
/* "1,024". */
const char *db_grouped(db_pool *pool, uint64_t number);
/* "1 nogood", "1,024 nogoods". */
const char *db_counted(db_pool *pool, uint64_t number, const char *noun);

/* For scripts: "ordering". */
const char *db_kind_name(db_family_kind kind);
/* For people: "12 one-for-two exchanges". */
const char *db_family_title(db_pool *pool, const db_family *family);

/* expressions.c: the constraints that were found, as MiniZinc expressions that can be pasted into
 * the model. */
void db_append_item(const db_forms *forms, db_text *text, db_item item);

/* reasons.c: moves a telling example to the front of the family, and says in a sentence why it may
 * be added: what its move does to the objective and to each source line. */
void db_give_reason(db_pool *pool, db_family *family, const db_examples *examples,
                    db_sources *sources, db_trials *trials);

/* rule_text.c: a rule as MiniZinc. The text must say exactly what rules/shapes.c and
 * rules/criteria.c compute. */
typedef struct {
  const char *statement; /* without the brackets round it */
  const char *kind;      /* one word for scripts */
  const char *idea;      /* a sentence */
  const char *include;   /* the file that it needs, or NULL */
  const char *head;      /* "forall(i, j in Item where ...)", or NULL */
  const char *premise;   /* on the data, or NULL */
} db_rule_text;

db_rule_text db_text_of_rule(db_pool *pool, const db_rule *rule);
/* As one expression. */
const char *db_rule_expression(db_pool *pool, db_rule_text text);

/* text_rules.c: as a constraint item. */
uint64_t db_lines_of_rule(db_pool *pool, const db_rule *rule);

/* phrase_text.c */
const char *db_phrase_text(db_setting *setting, const db_phrase *phrase);
db_rule_text db_text_of_pattern(const db_pattern *pattern);

#endif
