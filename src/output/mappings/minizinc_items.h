/* The constraints of mappings as MiniZinc items, each finding under a comment that says what it is.
 */
#ifndef DB_OUTPUT_MINIZINC_ITEMS_H
#define DB_OUTPUT_MINIZINC_ITEMS_H

#include "base/sink.h"
#include "nogoods/result.h"

void db_put_mapping_items(db_pool *pool, db_sink *sink, const db_result *result);

#endif
