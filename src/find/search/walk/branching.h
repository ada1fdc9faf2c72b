/* Chooses the steps that may come next. A condition that fails must be mended by one of the steps
 * still to come, so the condition with the fewest helpers decides. */
#ifndef DB_FIND_SEARCH_WALK_BRANCHING_H
#define DB_FIND_SEARCH_WALK_BRANCHING_H

#include "find/search/walk/walk.h"

/* Fills the candidates at the move's depth: each minimal move that extends it has one of them. */
void db_choose_candidates(db_walk *walk);
/* The same without a trial. False if the rows say little. */
bool db_choose_by_rows(db_walk *walk);

#endif
