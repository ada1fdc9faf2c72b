/* Rows that no valid move changes at all. If some rows may not rise and their total is constant, as
 * with the two sides of an equation or the counts of all values, none can fall either. A step's
 * signature is a linear hash of its effects on such rows, so the signatures of a move add up to 0,
 * and its last step is found by one lookup. A clash of hashes could only cost a nogood. */
#ifndef DB_SEARCH_BALANCE_H
#define DB_SEARCH_BALANCE_H

#include "search/keys.h"
#include "search/steps.h"

struct db_balance {
  uint64_t *signatures; /* by step */
  db_key_set known;
  uint32_t *first;    /* by place in `known`, and one more */
  db_columns columns; /* the steps by signature, ascending within each */
  uint64_t *filter;   /* a bit for each signature, and few others */
  uint64_t filter_mask;
};

/* NULL if no rows are balanced. */
db_balance *db_balance_new(db_pool *pool, const db_plan *plan, const db_steps *steps);

/* What the signatures of the steps still to come must add up to. */
static inline uint64_t db_missing_signature(const db_balance *balance, const uint32_t *steps,
                                            uint32_t count) {
  uint64_t missing = 0;
  for (uint32_t i = 0; i < count; i++)
    missing -= balance->signatures[steps[i]];
  return missing;
}

static inline bool db_may_have_signature(const db_balance *balance, uint64_t signature) {
  uint64_t bit = signature >> 24 & balance->filter_mask;
  return balance->filter[bit / 64] >> bit % 64 & 1;
}

/* The stretch of the columns that has the signature, as (begin, end). */
static inline db_pair db_with_signature(const db_balance *balance, uint64_t signature) {
  size_t place = db_key_place(&balance->known, ~signature);
  return (db_pair){balance->first[place], balance->first[place + 1]};
}

#endif
