/* Values that the model cannot tell apart, such as identical bins. Exchanging two of them in all
 * variables at once maps solutions to solutions of equal cost, and so a move that keeps all
 * conditions to another that does. Such moves are judged once for the whole class. */
#ifndef DB_SEARCH_SYMMETRY_H
#define DB_SEARCH_SYMMETRY_H

#include "search/layout.h"

typedef struct {
  bool *in_family; /* by variable; the family's variables all have the same values */
  bool *in_class;  /* by the place of a value among those */
} db_symmetry;

/* The largest class in the family with the most steps, or NULL if there is none worth having. */
db_symmetry *db_find_symmetry(db_pool *pool, const db_layout *layout);

static inline bool db_is_interchangeable(const db_symmetry *symmetry, const db_literals *literals,
                                         uint32_t literal) {
  return symmetry && symmetry->in_family[literals->variable[literal]] &&
         symmetry->in_class[db_place_of(literals, literal)];
}

/* automorphism.c: whether it leaves the model as it is to give each variable of the family the
 * value at `permutation[i]` in place of the one at i. */
bool db_is_automorphism(db_pool *pool, const db_layout *layout, const bool *in_family,
                        const uint32_t *permutation);

#endif
