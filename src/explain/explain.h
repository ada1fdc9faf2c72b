/* What a generation found and what stood in its way, put so that a modeller can learn from it. */
#ifndef DB_EXPLAIN_EXPLAIN_H
#define DB_EXPLAIN_EXPLAIN_H

#include "explain/wording/writers.h"

/* `data` is for the rules, and starts with that of `result`; without any, there are none. */
db_explanation *db_explain(db_pool *pool, const db_result *result, db_data *const *data,
                           uint32_t count);

#endif
