/* The proof that the values of a class are interchangeable. */
#ifndef DB_FIND_SEARCH_SHORTCUTS_AUTOMORPHISM_H
#define DB_FIND_SEARCH_SHORTCUTS_AUTOMORPHISM_H

#include "find/search/layout/layout.h"

/* Whether it leaves the model as it is to give each variable of the family the
 * value at `permutation[i]` in place of the one at i. */
bool db_is_automorphism(db_pool *pool, const db_layout *layout, const bool *in_family,
                        const uint32_t *permutation);

#endif
