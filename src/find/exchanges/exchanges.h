/* Mappings that give a solution, or a better one, only in some states. */
#ifndef DB_FIND_EXCHANGES_H
#define DB_FIND_EXCHANGES_H

#include "base/interrupt.h"
#include "certify/mappings.h"

/* Adds to `found`, with about that much work. Returns whether more work would add nothing. */
bool db_find_exchanges(db_pool *pool, db_certifier *certifier, uint64_t work,
                       db_interrupt interrupt, db_findings *found);

#endif
