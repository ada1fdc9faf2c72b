/* A nogood of length 2 whose second variable has two values says that one literal implies another.
 * If a implies b, the nogood with a is redundant beside the same nogood with b. Each nogood that is
 * dropped leans on ones further down the implications, and those on a cycle are never leaned on,
 * so what is left implies all. */
#ifndef DB_FIND_SEARCH_STORE_IMPLIED_H
#define DB_FIND_SEARCH_STORE_IMPLIED_H

#include "find/search/store/key_table.h"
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

#endif
