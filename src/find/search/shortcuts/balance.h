/* Rows that no valid move changes at all. If some rows may not rise and their total is constant, as
 * with the two sides of an equation or the counts of all values, none can fall either. A step's
 * signature is a linear hash of its effects on such rows, so the signatures of a move add up to 0,
 * and its last step is found by one lookup. A clash of hashes could only cost a nogood. */
#ifndef DB_FIND_SEARCH_SHORTCUTS_BALANCE_H
#define DB_FIND_SEARCH_SHORTCUTS_BALANCE_H

#include "find/search/rows/steps.h"
#include "find/search/store/keys.h"

typedef struct {
  uint64_t *signatures; /* by step */
  db_key_set known;
  uint32_t *first;    /* by place in `known`, and one more */
  db_columns columns; /* the steps by signature, ascending within each */
  uint64_t *filter;   /* a bit for each signature, and few others */
  uint64_t filter_mask;
} db_balance;

/* NULL if no rows are balanced. */
db_balance *db_balance_new(db_pool *pool, const db_steps *steps);

/* Drops candidates for the last step but one after which no one step restores the balance. */
void db_prune_by_balance(const db_balance *balance, const uint32_t *indices, uint32_t depth,
                         db_indices *candidates, uint64_t *work);
/* The stretch of the columns whose steps restore it, as (begin, end). */
db_pair db_balancing_steps(const db_balance *balance, const uint32_t *indices, uint32_t depth);

#endif
