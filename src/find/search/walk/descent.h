/* The depth-first search itself. */
#ifndef DB_FIND_SEARCH_WALK_DESCENT_H
#define DB_FIND_SEARCH_WALK_DESCENT_H

#include "find/search/walk/walk.h"

/* Searches on from the move and one more step. */
void db_extend(db_walk *walk, uint32_t index);

#endif
