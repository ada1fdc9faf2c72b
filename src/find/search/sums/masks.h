/* What each step does to the nested addends, as bit sets. They serve where each variable lies below
 * many small addends, so that a trial is dear. */
#ifndef DB_FIND_SEARCH_SUMS_MASKS_H
#define DB_FIND_SEARCH_SUMS_MASKS_H

#include "find/search/rows/steps.h"
#include "find/search/sums/addends.h"

/* A set of nested addends. */
typedef struct {
  uint64_t low, high;
} db_bits;

/* Of one step or of several. */
typedef struct {
  db_bits touched;
  db_bits losing;  /* by a step alone */
  db_bits gaining; /* a step might be proved to lower them */
  int64_t sure;    /* the loss to the other addends, less all gains made alone */
} db_mask;

typedef struct {
  const db_steps *steps;
  const db_addends *addends;
  uint32_t *of_step; /* by step; those of one variable often share one */
  DB_VECTOR(db_mask) distinct;
  db_indices owners; /* by mask: its variable */
  struct {
    uint32_t position;
    int64_t unit, gain; /* the least loss that is any, and the greatest gain */
  } bits[DB_MOST_SMALL_ADDENDS];
} db_masks;

/* For addends that are `many_and_small`. */
db_masks *db_masks_new(db_pool *pool, const db_steps *steps, db_addends *addends, bool by_step,
                       uint64_t *work);

#endif
