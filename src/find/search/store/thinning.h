/* Reduces the nogoods of one length while they are found, batch by batch. Most are implied by
 * another of their batch, and only their keys are stored, since others may lean on them in turn.
 * What is left in the end is what db_reduce_level leaves of them all. */
#ifndef DB_FIND_SEARCH_STORE_THINNING_H
#define DB_FIND_SEARCH_STORE_THINNING_H

#include "find/search/store/implied.h"

/* The nogoods whose first changed variable has one literal. Its *own* start with that literal. The
 * others, *strays*, start with context, and several batches may have them. */
typedef struct {
  uint32_t literal;
  db_level nogoods;
  db_key_table own; /* also those that are dropped */
  uint32_t own_count, stray_count;
} db_batch;

/* From the pairs that are `known`. NULL if they give no implications. */
const db_support *db_thinning_new(db_pool *pool, const db_nogoods *known, uint32_t length,
                                  uint32_t threads);

/* Drops, in place, the own nogoods that repeat or lean on another of them. */
void db_thin_batch(db_pool *pool, const db_support *thinning, db_batch *batch);

/* Drops all else that repeats or is implied, from thinned batches in ascending order of literal.
 * Returns how many different nogoods they had at first. */
uint32_t db_thin_batches(db_pool *pool, const db_support *thinning, const db_literals *literals,
                         db_batch *batches, uint32_t count, uint32_t threads);

#endif
