/* Whether a solver notices that a rounded bound cuts off the extreme of a float sum depends on the
 * other constraints. Where such a bound cannot be mended, it is safe to add constraints only if the
 * optimum that they keep is at no such extreme. */
#ifndef DB_CERTIFY_EXTREMES_H
#define DB_CERTIFY_EXTREMES_H

#include "core/constraints/result.h"

/* True if each extreme is no solution or contains a nogood. */
bool db_extremes_are_needless(db_pool *scratch, const db_result *result);

#endif
