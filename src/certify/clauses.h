/* Whether clauses and comparisons follow from the nogoods that they cite. */
#ifndef DB_CERTIFY_CLAUSES_H
#define DB_CERTIFY_CLAUSES_H

#include "core/constraints/result.h"

/* Drops those of the result that do not, and returns how many. `invalid` marks, by length and
 * place, the nogoods that may not be cited. */
uint32_t db_certify_clauses(db_pool *scratch, const db_result *result, bool *const *invalid);

#endif
