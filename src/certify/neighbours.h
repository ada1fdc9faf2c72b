/* An exchange of two neighbours in a permutation asks whether any of some other variables comes
 * before or after the pair. Spelt out, that is a new disjunction for each pair. If the model has a
 * variable for the first or the last of them, it is one comparison, which all pairs share.
 *
 * This is sound because the rest of a clause matters only where its literal "x - y is not 1" fails.
 * A variable that differs from both is then above both or below both, and so it compares alike with
 * either. Neither lies beyond itself, so the extremum may have them among its arguments. */
#ifndef DB_CERTIFY_NEIGHBOURS_H
#define DB_CERTIFY_NEIGHBOURS_H

#include "core/algebra/algebra.h"

/* Replaces each truth by one that is the same in all solutions. `terms` has `count` entries, the
 * terms that the model has a variable for or DB_NONE. */
void db_shorten_neighbour_clauses(db_pool *pool, db_algebra *algebra, const db_id *terms,
                                  uint32_t count, db_indices *truths);

#endif
