/* The hot loop: picks from a table of steps those that could complete a move. */
#ifndef DB_FIND_SEARCH_ROWS_SIEVE_H
#define DB_FIND_SEARCH_ROWS_SIEVE_H

#include "base/pool.h"
#include "base/range.h"

enum { DB_SIEVE_PADDING = 8 }; /* entries that may be read or written past the end */

/* Steps by columns. A group's bit stands for all groups with its number modulo 64. */
typedef struct {
  uint32_t *step;
  int32_t *objective, *row; /* its effect on the objective and on one row of the table's choice */
  uint64_t *breaks;         /* the groups that it fails by itself */
  uint64_t *helps;          /* those that it could mend */
} db_columns;

db_columns db_columns_new(db_pool *pool, uint32_t count);
void db_copy_entry(db_columns *to, uint32_t place, const db_columns *from, uint32_t entry);

typedef struct {
  uint32_t skip_first, skip_count; /* steps that are not wanted */
  int32_t objective, row;          /* the most that a step may add */
  uint64_t unhelped;               /* groups that it may not break */
  uint64_t failing;                /* groups that it must help */
} db_query;

/* Writes the steps of the entries that pass, in order, and returns their number. */
typedef uint32_t db_sieve_fn(const db_columns *columns, uint32_t begin, uint32_t end,
                             const db_query *query, uint32_t *passed);

static inline bool db_passes(const db_columns *columns, uint32_t entry, const db_query *query) {
  return !(columns->breaks[entry] & query->unhelped) &&
         !(~columns->helps[entry] & query->failing) &&
         columns->objective[entry] <= query->objective && columns->row[entry] <= query->row &&
         columns->step[entry] - query->skip_first >= query->skip_count;
}

/* All versions give the same result. */
db_sieve_fn *db_choose_sieve(bool vector);

/* Keeps the order of any two numbers, or makes them equal, so no step is sieved out wrongly. */
static inline int32_t db_clamp32(int64_t value) {
  return (int32_t)db_max(db_min(value, INT32_MAX), INT32_MIN);
}

#endif
