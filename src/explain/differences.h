/* Clauses that each forbid one pair of values, and together say x != y + offset. */
#ifndef DB_EXPLAIN_DIFFERENCES_H
#define DB_EXPLAIN_DIFFERENCES_H

#include "explain/families.h"

/* A family with an item for each such set of clauses. Marks them in `placed`, by constraint, and
 * passes over those that are marked already. */
db_family db_find_differences(db_pool *pool, const db_phrasing *phrasing, bool *placed);
/* The disequality that one of its clauses belongs to. */
void db_append_difference(const db_phrasing *phrasing, db_text *text, uint32_t constraint);

#endif
