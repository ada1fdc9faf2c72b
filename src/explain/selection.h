/* The nogoods to explain. They are the kept ones, with two additions without which a comparison
 * would fall apart into fragments: all pairs that have a variable with more than two values, and
 * the values that the model rules out by bounds, for which the search makes no nogoods. */
#ifndef DB_EXPLAIN_SELECTION_H
#define DB_EXPLAIN_SELECTION_H

#include "explain/trials.h"
#include "nogoods/result.h"

/* A copy of the result with that selection as `kept`, and with its constraints merged. */
const db_result *db_select_for_explaining(db_pool *pool, const db_result *result,
                                          db_trials *trials);

/* Whether a nogood only restates the model. Such a one is its own witness. */
static inline bool db_restates_model(const db_level *level, uint32_t index) {
  const uint32_t *nogood = db_nogood_at(level, index);
  return level->length == 1 && nogood[0] == nogood[1];
}

#endif
