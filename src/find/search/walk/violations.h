/* Where a move stands: what it does to the order, and which conditions it fails. */
#ifndef DB_FIND_SEARCH_WALK_VIOLATIONS_H
#define DB_FIND_SEARCH_WALK_VIOLATIONS_H

#include "find/search/walk/walk.h"

typedef struct {
  uint64_t failing, helped; /* group bits */
  uint32_t group;           /* the failing one with the fewest candidates, or DB_NONE */
  uint64_t count;           /* of its candidates */
  bool settlers;            /* it is a row that bounds could still settle */
  uint32_t failing_rows;
  bool hopeless;
} db_violations;

/* With `remaining` steps to come. Nested conditions count only if the move is `on_trial`. */
db_violations db_find_violations(db_walk *walk, uint32_t remaining, bool on_trial);
void db_find_first_fail(db_walk *walk);
/* The most by which the move raises the objective. */
int64_t db_objective_change(const db_walk *walk);
bool db_wins_tie_by_rows(const db_walk *walk);
/* Whether the move, if it keeps all conditions, comes earlier in the order. For a class: whether
 * one of its images might. */
bool db_descends(const db_walk *walk);

#endif
