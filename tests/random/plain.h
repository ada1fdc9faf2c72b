/* The plain enumerator: every scope, every assignment and every witness, put to the plain judge. */
#ifndef RANDOM_PLAIN_H
#define RANDOM_PLAIN_H

#include "core/constraints/result.h"

/* At most how many moves there are up to that length. */
double count_moves(const db_literals *literals, uint32_t variable_count, uint32_t length);

/* Fails with DOMBREAK_REFUTED unless the search found the same forbidden assignments, leaving aside
 * those that the judge calls impossible, and the judge accepts each of their witnesses. */
void check_agreement(db_pool *pool, const db_result *result, uint32_t length);

/* For lengths beyond the enumerator: the search finds no more without its shortcuts. */
void check_shortcuts(db_pool *pool, const db_result *result);

#endif
