/* Values that the model cannot tell apart, such as identical bins. Exchanging two of them in all
 * variables at once maps solutions to solutions of equal cost, and so a move that keeps all
 * conditions to another that does. Such moves are judged once for the whole class. */
#ifndef DB_FIND_SEARCH_SHORTCUTS_VALUE_CLASS_H
#define DB_FIND_SEARCH_SHORTCUTS_VALUE_CLASS_H

#include "find/search/layout/layout.h"

typedef struct {
  bool *in_family; /* by variable; the family's variables all have the same values */
  bool *in_class;  /* by the place of a value among those */
} db_value_class;

/* The largest class in the family with the most steps, or NULL if there is none worth having. */
db_value_class *db_find_value_class(db_pool *pool, const db_layout *layout);

static inline bool db_is_interchangeable(const db_value_class *value_class,
                                         const db_literals *literals, uint32_t literal) {
  return value_class && value_class->in_family[literals->variable[literal]] &&
         value_class->in_class[db_place_of(literals, literal)];
}

/* automorphism.c: the proof that a class is one. It tells whether it leaves the model as it is to
 * give each variable of the family the value at `permutation[i]` in place of the one at i. */
bool db_is_automorphism(db_pool *pool, const db_layout *layout, const bool *in_family,
                        const uint32_t *permutation);

#endif
