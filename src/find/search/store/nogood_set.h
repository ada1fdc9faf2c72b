/* A set of nogoods of one length, by their keys. Those with the same first literal share a small
 * table, which stays in the cache because such nogoods are found, and asked about, in a row. */
#ifndef DB_FIND_SEARCH_STORE_NOGOOD_SET_H
#define DB_FIND_SEARCH_STORE_NOGOOD_SET_H

#include "core/constraints/nogoods.h"
#include "find/search/store/keys.h"

typedef struct {
  db_key_set *tables; /* by first literal */
  uint64_t *keys;     /* by literal */
} db_nogood_set;

/* Of the level's nogoods. Unless `repeated` is NULL, marks there those that an earlier one equals.
 */
db_nogood_set db_nogood_set_new(db_pool *pool, const db_literals *literals, const db_level *level,
                                uint32_t threads, bool *repeated);
/* Keeps the first witness of each forbidden assignment. */
void db_drop_repeats(db_pool *pool, const db_literals *literals, db_level *level, uint32_t threads);

static inline uint64_t db_nogood_set_key(const db_nogood_set *set, const uint32_t *literals,
                                         uint32_t length) {
  uint64_t key = 0;
  for (uint32_t i = 0; i < length; i++)
    key += set->keys[literals[i]];
  return key;
}

#endif
