/* The depth-first search itself. */
#ifndef DB_SEARCH_WALK_DESCENT_H
#define DB_SEARCH_WALK_DESCENT_H

#include "search/walk/walk.h"

/* Searches on from the move and one more step. */
void db_extend(db_walk *walk, uint32_t index);

#endif
