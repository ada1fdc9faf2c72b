/* Refutes moves whose masks show a loss that no second step could undo. shared_addends.h deals
 * with the moves that pass. */
#ifndef DB_FIND_SEARCH_SUMS_MASK_FILTER_H
#define DB_FIND_SEARCH_SUMS_MASK_FILTER_H

#include "find/search/sums/masks.h"

/* One thread's memory of the masks that no last step can go with. It changes no result. */
typedef struct db_lookahead db_lookahead;

/* NULL if few steps share their masks. */
db_lookahead *db_lookahead_new(db_pool *pool, const db_masks *masks);
/* Drops candidates for the last step but one after `depth` others. */
void db_look_ahead(db_lookahead *lookahead, const uint32_t *indices, uint32_t depth,
                   db_indices *candidates, uint64_t *work);

/* Drops candidates for the last step after `depth` others. */
void db_prune_by_masks(const db_masks *masks, const uint32_t *indices, uint32_t depth,
                       db_indices *candidates, uint64_t *work);

#endif
