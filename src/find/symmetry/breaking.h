/* Chooses which symmetries to break. certify verifies each, and makes its constraint. */
#ifndef DB_FIND_SYMMETRY_BREAKING_H
#define DB_FIND_SYMMETRY_BREAKING_H

#include "core/model/annotations.h"
#include "find/symmetry/generators.h"

typedef struct {
  db_pool *pool;
  const db_points *points;
  db_findings *found;
  uint64_t work_limit;
} db_breaking;

void db_break_symmetries(const db_breaking *task, const db_generators *generators);
/* Keeps the constraint, cut to a length that pays, unless it is refused, empty or there already. */
void db_post_leader(const db_breaking *task, db_mapping_constraint leader);

/* small_groups.c: breaks the groups that these permutations generate, element by element. */
void db_break_small_groups(const db_breaking *task, const db_pairs *generators, uint32_t count);

static inline bool db_may_go_on(const db_breaking *task) {
  return task->points->image->algebra->work < task->work_limit;
}

/* own_breaking.c. The hints for an order that more of the claims agree with than with the graph's,
 * or NULL. Either way, constraints that disagree with the chosen order are taken out of `aside`. */
db_hint *db_agree_with_claims(db_pool *pool, const db_normal_model *model, db_claims claims,
                              bool *aside);
/* Whether a precedence that was found, or the constraint of one of these symmetries, becomes a
 * ground for the certifier's claim at this place. */
bool db_find_ground(const db_breaking *task, const db_generators *generators, uint32_t place);

#endif
