/* Searches once for all first steps that differ only in an interchangeable new value. The order and
 * the known nogoods do tell such values apart, so that search ignores them, and each image of its
 * moves is then held against both. */
#ifndef DB_FIND_SEARCH_WALK_IMAGES_H
#define DB_FIND_SEARCH_WALK_IMAGES_H

#include "find/search/walk/walk.h"

/* Does what db_extend does, for the step and all later steps to an interchangeable value. */
void db_search_class(db_walk *walk, uint32_t step);

#endif
