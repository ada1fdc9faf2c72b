/* The search for a rule's condition. It starts from tuples that the shape's own move proves, with
 * all that is true of them, and lets go only of what further such tuples show to be needless. So a
 * parameter that this data does not vary stays in the condition. */
#ifndef DB_EXPLAIN_RULES_CONDITIONS_H
#define DB_EXPLAIN_RULES_CONDITIONS_H

#include "base/hash.h"
#include "explain/rules/criteria.h"
#include "explain/rules/prover.h"

/* survey.c: goes through every tuple of a shape, and sorts them by their signatures. A condition
 * can only tell signatures apart, so this is all that the search for one needs. */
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

typedef enum {
  DB_NEEDS_SAME,
  DB_NEEDS_SAME_OR_LONE,
  DB_NEEDS_AT_MOST,
  DB_NEEDS_AT_LEAST,
  DB_NEEDS_NOTHING
} db_need;

typedef enum { DB_NO_TIES, DB_TIES_ASCEND, DB_TIES_DESCEND, DB_ALL_TIES } db_ties;

/* All needs are met, and either a strict criterion is not equal, or the tie goes the right way. */
typedef struct {
  db_need needs[DB_MOST_CRITERIA];
  uint32_t count;
  uint32_t strict; /* a bit for each criterion */
  db_ties ties;
  uint64_t moves; /* of the tuples that meet it; 0 if there is no condition */
} db_rule_condition;

/* No tuple of the survey that meets it is unproved. */
db_rule_condition db_find_condition(db_pool *pool, const db_survey *survey, db_shape_kind kind,
                                    const db_criteria *criteria);
bool db_meets(const db_rule_condition *condition, db_signature signature);
bool db_same_condition(const db_rule_condition *a, const db_rule_condition *b);

#endif
