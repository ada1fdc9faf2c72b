/* A nogood of length 2 whose second variable has two values says that one literal implies another.
 * If a implies b, the nogood with a is redundant beside the same nogood with b. Each nogood that is
 * dropped leans on ones further down the implications, and those on a cycle are never leaned on,
 * so what is left implies all. */
#ifndef DB_FIND_SEARCH_STORE_IMPLIED_H
#define DB_FIND_SEARCH_STORE_IMPLIED_H

#include "find/search/store/nogood_set.h"

/* Reduces the pairs into `kept`, and gives by literal those that it then implies directly. */
db_lists db_reduce_pairs(db_pool *pool, const db_nogoods *nogoods, uint32_t threads,
                         db_level *kept);
/* The nogoods of a level that no other one implies. */
db_level db_reduce_level(db_pool *pool, const db_literals *literals, const db_level *level,
                         db_lists implications, uint32_t threads);

/* Nogoods of one length that others may lean on. */
typedef struct {
  db_lists implications;
  uint32_t length;
  db_nogood_set set; /* its keys are needed, but it may be without tables */
  /* More of them, by first literal, or NULL. An entry may be NULL too. */
  const db_key_table *const *tables;
} db_support;

/* Its *siblings* are those with the same first literal. `last_used` is a hint from one call to the
 * next, and starts as DB_NONE twice. */
bool db_leans_on(const db_support *support, const uint32_t *nogood, bool siblings_tried,
                 db_pair *last_used);
/* The same for just these siblings. `key` is the nogood's. */
bool db_leans_on_sibling(const db_support *support, const db_key_table *siblings,
                         const uint32_t *nogood, uint64_t key, db_pair *last_used);

/* thinning.c: reduces the nogoods of one length while they are found, batch by batch. Most are
 * implied by another of their batch, and only their keys are stored, since others may lean on them
 * in turn. What is left in the end is what db_reduce_level leaves of them all. */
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
