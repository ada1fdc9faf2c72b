/* Patterns: rules that say the constraints of one kind of exchange as one `forall`. A guess is made
 * from the constraints that were found, and each of its instances is then proved from those. */
#ifndef DB_EXPLAIN_PATTERNS_PATTERNS_H
#define DB_EXPLAIN_PATTERNS_PATTERNS_H

#include "explain/patterns/setting.h"

typedef struct {
  db_setting *setting; /* of the first data */
  db_finding_kind kind;
  const db_phrase *premise; /* on the data as a whole, or NULL */
  const db_phrase *rule;    /* DB_OVER, if it has generators */
  db_indices constraints;   /* of the first data, which it stands for */
} db_pattern;

typedef struct {
  DB_VECTOR(db_pattern) list;
  db_setting *setting; /* or NULL */
} db_patterns;

/* They hold for each of the data, of which the first is the one that is explained. */
db_patterns db_find_patterns(db_pool *pool, db_data *const *data, uint32_t count);

/* One constraint of a finding with the model's names for its data, or NULL. */
const db_phrase *db_phrase_for(db_setting *setting, db_finding_kind kind, uint32_t constraint);

#endif
