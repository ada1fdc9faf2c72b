/* An order in numbers alone, as a nogood file states it. */
#ifndef DB_CORE_ORDER_STATED_ORDER_H
#define DB_CORE_ORDER_STATED_ORDER_H

#include "core/rules/change.h"

/* What one variable adds to one key: `amount` at `value`, or `amount` for each unit. */
typedef struct {
  uint32_t variable, key;
  bool per_unit;
  int64_t value, amount;
} db_key_share;

typedef struct {
  bool present;                   /* otherwise the model's own order applies */
  DB_VECTOR(db_key_share) shares; /* by variable, then those per unit, then by value */
  uint32_t key_count;
  db_id *key_terms;   /* by variable: what else it adds to the first key, or DB_NONE; or NULL */
  uint32_t *rank;     /* by variable; those that the file does not list come last */
  bool *prefers_high; /* by variable */
} db_stored_order;

/* Sorts the shares and ranks the variables that have no rank yet. */
void db_complete_order(db_stored_order *order, const db_graph *graph);

typedef struct db_tie_breaker db_tie_breaker;
db_tie_breaker *db_tie_breaker_new(db_pool *pool, const db_stored_order *order);
/* Whether the keys and variables fall, for a move that leaves the objective as it is. */
bool db_falls_in_order(db_tie_breaker *breaker, const db_step *steps, uint32_t length);

#endif
