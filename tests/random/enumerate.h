/* Every solution of a small FlatZinc model, by backtracking over all of its variables. */
#ifndef RANDOM_ENUMERATE_H
#define RANDOM_ENUMERATE_H

#include "random/meaning.h"

typedef struct {
  uint32_t width, count;
  db_integers rows; /* `width` values each, by variable */
} solutions;

/* False if the model is out of reach: more than `node_limit` nodes, a value beyond 64 bits, or an
 * unbounded variable that nothing holds near 0. Fails on a predicate without a meaning. */
bool enumerate(db_pool *pool, const fz_model *model, uint32_t node_limit, solutions *found);

static inline const int64_t *solution_at(const solutions *found, uint32_t index) {
  return found->rows.at + (size_t)index * found->width;
}

#endif
