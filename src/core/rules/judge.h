/* The plain judge: applies the rules to every term above a move's scope, from nothing each time.
 * It is the reference for the tuned search. */
#ifndef DB_CORE_RULES_JUDGE_H
#define DB_CORE_RULES_JUDGE_H

#include "core/rules/change.h"

typedef struct db_judge db_judge;

typedef struct {
  bool impossible;        /* no solution contains the forbidden assignment; nothing else is set */
  const uint32_t *failed; /* conditions that may not hold afterwards, the objective's included */
  uint32_t failed_count;
  const uint32_t *touched; /* all conditions above the scope */
  uint32_t touched_count;
  db_range objective; /* its change */
} db_verdict;

db_judge *db_judge_new(db_pool *pool, const db_graph *graph);
/* The steps have distinct variables and values from their domains. The verdict and the changes
 * hold until the next call. */
db_verdict db_judge_move(db_judge *judge, const db_step *steps, uint32_t length);
db_change db_judge_change(const db_judge *judge, db_id term);

/* What the last move cost, in terms judged. */
uint64_t db_judge_effort(const db_judge *judge);

#endif
