/* The screen's second stage: judges some of the addends that the steps of a move share. An addend
 * depends only on the steps below it, so its harm is remembered for other moves that have those. */
#ifndef DB_SEARCH_SPOT_CHECK_H
#define DB_SEARCH_SPOT_CHECK_H

#include "search/screen.h"

/* One thread's. */
typedef struct db_spot_check db_spot_check;

db_spot_check *db_spot_check_new(db_pool *pool, const db_steps *steps);
/* Before each task, so that its work is the same whichever thread does it. */
void db_spot_check_forget(db_spot_check *check);
/* Drops candidates for the last step after `depth` others. */
void db_spot_check_last(db_spot_check *check, const uint32_t *indices, uint32_t depth,
                        db_indices *candidates, uint64_t *work);

#endif
