/* Refutes moves where each variable lies below many small addends, so that a trial is dear. Bit
 * sets show the harm that no second step could undo; spot_check.h deals with the moves that pass.
 */
#ifndef DB_SEARCH_SCREEN_H
#define DB_SEARCH_SCREEN_H

#include "search/steps.h"

/* imprints.c */

/* A set of nested addends. */
typedef struct {
  uint64_t low, high;
} db_bits;

/* Of one step or of several. */
typedef struct {
  db_bits touched;
  db_bits harmed;  /* by a step alone */
  db_bits hopeful; /* a step might be proved to lower them */
  int64_t sure;    /* the harm to the other addends, less all gains made alone */
} db_imprint;

struct db_screen {
  const db_addends *addends;
  uint32_t *imprint_of; /* by step; those of one variable often share one */
  DB_VECTOR(db_imprint) imprints;
  db_indices owners; /* by imprint: its variable */
  struct {
    uint32_t position;
    int64_t unit, gain; /* the least harm that is any, and the greatest gain */
  } bits[DB_MOST_SMALL_ADDENDS];
};

/* For addends that are `many_and_small`. */
db_screen *db_screen_new(db_pool *pool, const db_steps *steps, uint64_t *work);

/* screen.c */

/* One thread's memory of the imprints that no last step can go with. It changes no result. */
typedef struct db_foresight db_foresight;

/* NULL if few steps share their imprints. */
db_foresight *db_foresight_new(db_pool *pool, const db_steps *steps);
/* Drops candidates for the last step but one after `depth` others. */
void db_screen_ahead(db_foresight *foresight, const uint32_t *indices, uint32_t depth,
                     db_indices *candidates, uint64_t *work);

/* Drops candidates for the last step after `depth` others. */
void db_screen_by_imprints(const db_screen *screen, const uint32_t *indices, uint32_t depth,
                           db_indices *candidates, uint64_t *work);

#endif
