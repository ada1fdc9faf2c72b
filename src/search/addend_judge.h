/* Applies the rules to the terms below one small addend, and to no others. */
#ifndef DB_SEARCH_ADDEND_JUDGE_H
#define DB_SEARCH_ADDEND_JUDGE_H

#include "search/addends.h"

typedef struct db_addend_judge db_addend_judge;

/* For addends that are `many_and_small`. */
db_addend_judge *db_addend_judge_new(db_pool *pool, const db_addends *addends);
/* The move must stay as it is until the next one is put. */
void db_put_move(db_addend_judge *judge, const db_literal_step *move, uint32_t length);
/* The bounds on the addend's change. False if a condition fails on the way, or cannot have held. */
bool db_judge_addend(db_addend_judge *judge, uint32_t position, db_range *delta, uint64_t *work);

/* lone_harms.c: the harms of single steps, worked out once for addends of one shape. */
typedef struct db_lone_harms db_lone_harms;

db_lone_harms *db_lone_harms_new(db_pool *pool, const db_addends *addends);
/* Parallel to the positions of the step's variable, and valid until the next call. */
const db_range *db_lone_changes(db_lone_harms *memo, db_literal_step step, uint64_t *work);

#endif
