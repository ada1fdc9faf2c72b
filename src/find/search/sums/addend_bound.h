/* Bounds the loss of a whole move from that of the move so far and of its last step alone, which
 * refutes most last steps without a trial. */
#ifndef DB_FIND_SEARCH_SUMS_ADDEND_BOUND_H
#define DB_FIND_SEARCH_SUMS_ADDEND_BOUND_H

#include "find/search/rows/steps.h"
#include "find/search/sums/addends.h"
#include "find/search/trial/trial.h"

/* One thread's. */
typedef struct db_addend_bound db_addend_bound;

db_addend_bound *db_addend_bound_new(db_pool *pool, const db_steps *steps,
                                     const db_addends *addends);
/* Drops candidates for the last step after `depth` others, of which `tried` are on trial. */
void db_prune_by_addends(db_addend_bound *bound, const uint32_t *indices, uint32_t depth,
                         const db_trial *trial, uint32_t tried, db_indices *candidates,
                         uint64_t *work);

#endif
