/* Classes of interchangeable variables. Two ordered variables are interchangeable if swapping
 * their values is safe and free in both directions, for every pair of values that is tried. The
 * trials choose only the heading: the constraints come from nogoods either way. */
#ifndef DB_EXPLAIN_FINDINGS_CLASSES_H
#define DB_EXPLAIN_FINDINGS_CLASSES_H

#include "explain/findings/families.h"

/* Marks the edges, and gives a family with an item for each class, the largest first. */
db_family db_find_classes(db_pool *pool, db_ranking *ranking, db_trials *trials);

#endif
