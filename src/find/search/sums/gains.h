/* Whether a move with a given step might be proved to lower an addend. That is worked out once for
 * addends of one shape; a clash of their hashes could only cost a nogood. */
#ifndef DB_FIND_SEARCH_SUMS_GAINS_H
#define DB_FIND_SEARCH_SUMS_GAINS_H

#include "find/search/sums/addends.h"

typedef struct db_gains db_gains;

/* For addends that are `many_and_small`. Unless `by_step`, only the step's variable counts. */
db_gains *db_gains_new(db_pool *pool, db_addends *addends, bool by_step);
/* An addend with a key can gain by that variable's step alone. */
bool db_may_gain(db_gains *gains, uint32_t position, db_literal_step step, uint64_t *work);

#endif
