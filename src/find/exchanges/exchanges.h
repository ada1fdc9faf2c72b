/* Mappings that give a solution, or a better one, only in some states. */
#ifndef DB_FIND_EXCHANGES_H
#define DB_FIND_EXCHANGES_H

#include "base/interrupt.h"
#include "certify/mappings.h"

typedef struct {
  bool for_work, for_size;
} db_left_out;

/* What pays for a solver; docs/mappings.md has the table. Each takes less than the one before. */
typedef enum { DB_ALL_EXCHANGES, DB_EXCHANGES_FOR_SUMS, DB_SMALL_EXCHANGES } db_appetite;

/* Adds to `found`, with about that much work. More work finds all that less does. */
db_left_out db_find_exchanges(db_pool *pool, db_certifier *certifier, db_appetite appetite,
                              uint64_t work, db_interrupt interrupt, db_findings *found);

#endif
