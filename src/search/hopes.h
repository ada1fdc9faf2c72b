/* Whether a move with a given step might be proved to lower an addend. That is worked out once for
 * addends of one shape; a clash of their hashes could only cost a nogood. */
#ifndef DB_SEARCH_HOPES_H
#define DB_SEARCH_HOPES_H

#include "search/addends.h"

typedef struct db_hopes db_hopes;

/* For addends that are `many_and_small`. */
db_hopes *db_hopes_new(db_pool *pool, db_addends *addends);
/* An addend with a key has its hope from that variable's step alone. */
bool db_is_hopeful(db_hopes *hopes, uint32_t position, db_literal_step step, uint64_t *work);

#endif
