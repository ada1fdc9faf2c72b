/* Mappings that give a solution, or a better one, only in some states. */
#ifndef DB_FIND_EXCHANGES_H
#define DB_FIND_EXCHANGES_H

#include "core/algebra/value_groups.h"
#include "core/constraints/mapped.h"
#include "core/image/image.h"

/* Asked now and then; true ends the search. */
typedef struct {
  bool (*is_due)(void *user);
  void *user;
} db_interrupt;

/* Adds to `found`, with about that much work. Returns whether more work would add nothing. */
bool db_find_exchanges(db_pool *pool, db_image *image, const db_value_groups *groups,
                       bool all_optima, uint64_t work, db_interrupt interrupt, db_findings *found);

#endif
