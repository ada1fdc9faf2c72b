/* The changes of small addends under single steps, worked out once for addends of one shape. */
#ifndef DB_FIND_SEARCH_SUMS_DELTA_CACHE_H
#define DB_FIND_SEARCH_SUMS_DELTA_CACHE_H

#include "find/search/sums/addends.h"

typedef struct db_delta_cache db_delta_cache;

db_delta_cache *db_delta_cache_new(db_pool *pool, const db_addends *addends);
/* Parallel to the positions of the step's variable, and valid until the next call. */
const db_range *db_step_deltas(db_delta_cache *cache, db_literal_step step, uint64_t *work);

#endif
