/* Goes through every tuple of a shape, and sorts them by their signatures. A condition can only
 * tell signatures apart, so this is all that the search for one needs. */
#ifndef DB_EXPLAIN_RULES_SURVEY_H
#define DB_EXPLAIN_RULES_SURVEY_H

#include "base/hash.h"
#include "explain/rules/criteria.h"
#include "explain/rules/prover.h"

/* The tuples with one signature. */
typedef struct {
  db_signature signature;
  uint32_t moves; /* how many the shape's own move proves */
  bool unproved;  /* one is; the others are then not looked at */
} db_tally;

typedef struct {
  DB_VECTOR(db_tally) tallies;
  db_hash by_signature;
} db_survey;

/* Adds the tuples of one set of data, and takes their cost off `work`. False if that is too little,
 * and the survey then proves nothing. */
bool db_extend_survey(db_pool *pool, db_survey *survey, const db_frame *frame,
                      const db_comparer *comparer, db_rule_prover *prover, uint64_t *work);

#endif
