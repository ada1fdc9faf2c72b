/* The most that the rules could prove about each term under any move of one length. Each lower
 * bound here is at least, and each upper bound at most, that of every such move, so the two may
 * cross. It only tells the search where not to look, and proves no move valid. */
#ifndef DB_FIND_SEARCH_LAYOUT_BEST_CASE_H
#define DB_FIND_SEARCH_LAYOUT_BEST_CASE_H

#include "find/search/layout/layout.h"

typedef struct {
  const db_layout *layout;
  uint32_t length;
  db_change *of; /* by term */
  bool *blind;   /* by term: context makes no difference to the bounds on its change */
} db_best_case;

db_best_case db_best_case_new(db_pool *pool, const db_layout *layout, uint32_t length);

/* For a term of which only the range is known. */
db_change db_any_change(db_range range);
/* For a nested term, from the entries of its arguments. Those of the variable `settled` stand as
 * they are, and at most `spare` other variables are in the scope. */
db_change db_best_change(const db_best_case *best, db_id id, uint32_t settled, uint32_t spare);

/* A hash of all that db_best_change reads, given such `shapes` of the arguments, by term. */
uint64_t db_best_shape(const db_best_case *best, db_id id, const uint64_t *shapes, uint32_t settled,
                       uint32_t spare);

/* Whether the extremum may move outwards whenever that argument does. */
bool db_follows(const db_best_case *best, db_id extremum, db_id argument);

#endif
