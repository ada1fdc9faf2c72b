/* What a generation found and what stood in its way, put so that a modeller can learn from it. */
#ifndef DB_EXPLAIN_EXPLAIN_H
#define DB_EXPLAIN_EXPLAIN_H

#include "explain/wording/writers.h"

db_explanation *db_explain(db_pool *pool, const db_result *result);

#endif
