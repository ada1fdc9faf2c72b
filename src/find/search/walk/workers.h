/* Shares out the search at one length among threads. Each literal is one task. A limit on work
 * keeps the tasks up to a fixed point of a fixed sequence, so the result depends neither on the
 * number of threads nor on their timing. */
#ifndef DB_FIND_SEARCH_WALK_WORKERS_H
#define DB_FIND_SEARCH_WALK_WORKERS_H

#include "find/search/walk/plan.h"

#define DB_UNLIMITED (UINT64_MAX / 4)

typedef struct {
  uint64_t work, nogoods;
  bool all_or_nothing; /* stop as soon as the first tasks show that the limits will not do */
  uint32_t threads;
} db_limits;

typedef struct {
  db_level level;
  uint64_t work;
  bool complete;
  bool too_many;     /* it stopped for the number of nogoods, so more work would not help */
  uint32_t unstored; /* nogoods that thinning has left out of the level */
} db_level_result;

db_level_result db_search_length(db_pool *pool, const db_plan *plan, const db_limits *limits);

#endif
