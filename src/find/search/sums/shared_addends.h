/* Judges some of the addends that the steps of a move share. An addend
 * depends only on the steps below it, so its loss is remembered for other moves that have those. */
#ifndef DB_FIND_SEARCH_SUMS_SHARED_ADDENDS_H
#define DB_FIND_SEARCH_SUMS_SHARED_ADDENDS_H

#include "find/search/sums/masks.h"

/* One thread's. */
typedef struct db_shared_addends db_shared_addends;

db_shared_addends *db_shared_addends_new(db_pool *pool, const db_masks *masks);
/* Before each task, so that its work is the same whichever thread does it. */
void db_shared_addends_forget(db_shared_addends *check);
/* Drops candidates for the last step after `depth` others. */
void db_prune_by_shared(db_shared_addends *check, const uint32_t *indices, uint32_t depth,
                        db_indices *candidates, uint64_t *work);

#endif
