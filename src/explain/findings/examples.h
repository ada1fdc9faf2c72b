/* Merging forgets the witnesses. This finds, for each constraint, a nogood that went into it. */
#ifndef DB_EXPLAIN_FINDINGS_EXAMPLES_H
#define DB_EXPLAIN_FINDINGS_EXAMPLES_H

#include "explain/findings/forms.h"

typedef struct {
  const db_forms *forms;
  uint32_t *nogood; /* by constraint: an index among the kept nogoods of its length, or DB_NONE */
} db_examples;

typedef struct {
  db_step steps[DB_MAX_LENGTH];
  uint32_t length;
} db_move;

db_examples *db_examples_find(db_pool *pool, const db_forms *forms);
/* Whether the witness meets the constraint, and has no value that one of length 1 removes. */
bool db_witness_fits(const db_forms *forms, uint32_t constraint, const db_move *move);
/* False if none was found within the bound on the work. */
bool db_example_move(const db_examples *examples, uint32_t constraint, db_move *move);

#endif
