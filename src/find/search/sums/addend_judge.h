/* Applies the rules to the terms below one small addend, and to no others. */
#ifndef DB_FIND_SEARCH_SUMS_ADDEND_JUDGE_H
#define DB_FIND_SEARCH_SUMS_ADDEND_JUDGE_H

#include "find/search/sums/addends.h"

typedef struct db_addend_judge db_addend_judge;

/* For addends that are `many_and_small`. */
db_addend_judge *db_addend_judge_new(db_pool *pool, const db_addends *addends);
/* The move must stay as it is until the next one is put. */
void db_put_move(db_addend_judge *judge, const db_literal_step *move, uint32_t length);
/* The bounds on the addend's change. False if a condition fails on the way, or cannot have held. */
bool db_judge_addend(db_addend_judge *judge, uint32_t position, db_range *delta, uint64_t *work);

#endif
