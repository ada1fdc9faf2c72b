/* From symmetries to the constraints that break them. */
#ifndef DB_FIND_SYMMETRY_BREAKING_H
#define DB_FIND_SYMMETRY_BREAKING_H

#include "find/symmetry/generators.h"
#include "find/symmetry/lex_leader.h"

typedef struct {
  db_pool *pool;
  const db_points *points;
  db_findings *found;
  uint64_t work_limit;
} db_breaking;

/* Each mapping is verified once more, so nothing here trusts how it was found. */
void db_break_symmetries(const db_breaking *task, const db_generators *generators);
/* Keeps the constraint, cut to a length that pays, unless it is empty or there already. */
void db_post_leader(const db_breaking *task, db_lex_leader leader);

/* small_groups.c: breaks the groups that these permutations generate, element by element. */
void db_break_small_groups(const db_breaking *task, const db_pairs *generators, uint32_t count);

static inline bool db_may_go_on(const db_breaking *task) {
  return task->points->image->algebra->work < task->work_limit;
}

#endif
