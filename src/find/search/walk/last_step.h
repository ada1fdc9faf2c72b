/* Completes a move. The candidates go through ever dearer tests, and a trial comes last. */
#ifndef DB_FIND_SEARCH_WALK_LAST_STEP_H
#define DB_FIND_SEARCH_WALK_LAST_STEP_H

#include "find/search/walk/walk.h"

/* Records the move if this step completes it. */
bool db_finish_with(db_walk *walk, db_literal_step step);
/* Tries all last steps. */
void db_finish(db_walk *walk);

#endif
