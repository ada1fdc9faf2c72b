/* Mappings that give a solution, or a better one, only in some states. */
#ifndef DB_MAPPINGS_EXCHANGES_H
#define DB_MAPPINGS_EXCHANGES_H

#include "mappings/algebra/value_groups.h"
#include "mappings/constraints.h"
#include "mappings/image/image.h"

/* Asked now and then; true ends the search. */
typedef struct {
  bool (*is_due)(void *user);
  void *user;
} db_interrupt;

/* Adds to `found`, with about that much work. Returns whether more work would add nothing. */
bool db_find_exchanges(db_pool *pool, db_image *image, const db_value_groups *groups,
                       bool all_optima, uint64_t work, db_interrupt interrupt, db_findings *found);

#endif
