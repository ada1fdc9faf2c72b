/* A nogood file, read for one model. docs/json.md specifies the format. */
#ifndef DB_CHECK_NOGOOD_FILE_H
#define DB_CHECK_NOGOOD_FILE_H

#include "flatzinc/encoding.h"
#include "nogoods/result.h"

typedef struct {
  uint32_t first_step, length;
  uint32_t line;
} db_stored_nogood;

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
  uint32_t *rank;     /* by variable; those that the file does not list come last */
  bool *prefers_high; /* by variable */
} db_stored_order;

/* Variables are those of the graph. */
typedef struct {
  const char *name;
  bool all_optima;
  db_stored_order order;
  DB_VECTOR(db_stored_nogood) nogoods;
  DB_VECTOR(db_step) steps;
} db_nogood_file;

/* Fails with "name:line: cause" on a damaged file or one for another model. */
db_nogood_file db_read_nogood_file(db_pool *pool, const db_result *analysis, const char *name,
                                   db_text text);

/* Sorts the shares and ranks the variables that have no rank yet. */
void db_complete_order(db_stored_order *order, const db_graph *graph);

typedef struct db_tie_breaker db_tie_breaker;
db_tie_breaker *db_tie_breaker_new(db_pool *pool, const db_stored_order *order);
/* Whether the keys and variables fall, for a move that leaves the objective as it is. */
bool db_falls_in_order(db_tie_breaker *breaker, const db_step *steps, uint32_t length);

#endif
