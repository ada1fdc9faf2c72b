/* The nogoods to explain: the kept ones, and all pairs that have a variable with more than two
 * values, without which a comparison would fall apart into fragments. */
#ifndef DB_EXPLAIN_FINDINGS_SELECTION_H
#define DB_EXPLAIN_FINDINGS_SELECTION_H

#include "core/constraints/result.h"

/* A copy of the result with that selection as `kept`, and with its constraints merged. */
const db_result *db_select_for_explaining(db_pool *pool, const db_result *result);

#endif
