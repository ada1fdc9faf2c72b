/* Puts each step on trial by itself. The steps' columns learn which nested conditions it breaks,
 * and the addends what it loses. Both only speed the search up, so probing stops when it gets too
 * dear. */
#ifndef DB_FIND_SEARCH_SHORTCUTS_PROBING_H
#define DB_FIND_SEARCH_SHORTCUTS_PROBING_H

#include "find/search/rows/steps.h"
#include "find/search/shortcuts/switches.h"
#include "find/search/sums/addends.h"
#include "find/search/trial/lazy_leaves.h"

/* `addends` may be NULL. False if it stopped early, which leaves them of no use. */
bool db_probe_steps(db_pool *pool, db_steps *steps, const db_lazy_leaves *lazy, db_addends *addends,
                    unsigned off, db_effort *effort);

#endif
