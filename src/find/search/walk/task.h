/* One unit of the search: all moves whose first changed variable has one literal. */
#ifndef DB_FIND_SEARCH_WALK_TASK_H
#define DB_FIND_SEARCH_WALK_TASK_H

#include "find/search/walk/walk.h"

/* Appends their nogoods to those that the walk has found. */
void db_run_task(db_walk *walk, uint32_t literal, uint64_t work_limit);

#endif
