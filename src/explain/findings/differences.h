/* Clauses that each forbid one pair of values, and together say x != y + offset. */
#ifndef DB_EXPLAIN_FINDINGS_DIFFERENCES_H
#define DB_EXPLAIN_FINDINGS_DIFFERENCES_H

#include "explain/findings/families.h"

/* A family with an item for each such set of clauses. Marks them in `placed`, by constraint, and
 * passes over those that are marked already. */
db_family db_find_differences(db_pool *pool, const db_forms *forms, bool *placed);
/* The disequality that one of its clauses belongs to. */
db_comparison db_difference_of(const db_forms *forms, uint32_t constraint);

#endif
