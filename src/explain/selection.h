/* The nogoods to explain. These are the kept ones, except that pairs with more than two values to
 * a variable are all taken: with some of them gone, a comparison falls apart into fragments. */
#ifndef DB_EXPLAIN_SELECTION_H
#define DB_EXPLAIN_SELECTION_H

#include "nogoods/result.h"

/* A copy of the result with that selection as `kept`, and with its constraints merged. */
const db_result *db_select_for_explaining(db_pool *pool, const db_result *result);

#endif
