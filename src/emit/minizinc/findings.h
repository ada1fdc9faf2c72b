/* The constraints of mappings as MiniZinc items, each finding under a comment that says what it is.
 */
#ifndef DB_EMIT_MINIZINC_FINDINGS_H
#define DB_EMIT_MINIZINC_FINDINGS_H

#include "base/sink.h"
#include "core/constraints/result.h"

void db_put_mapping_items(db_pool *pool, db_sink *sink, const db_result *result);

#endif
