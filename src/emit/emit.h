/* The writers. Each may use `scratch` freely; the caller flushes the sink. */
#ifndef DB_EMIT_H
#define DB_EMIT_H

#include "base/sink.h"
#include "core/constraints/result.h"

bool db_adds_anything(const db_result *result);

/* Constraint items, to be given to MiniZinc beside the model. */
void db_write_minizinc(db_pool *scratch, db_sink *sink, const db_result *result);
/* The model as it was read, with the constraints added. */
void db_write_flatzinc(db_pool *scratch, db_sink *sink, const db_result *result);
/* The same, but as text even if it was read as JSON. */
void db_write_flatzinc_text(db_pool *scratch, db_sink *sink, const db_result *result);
/* The kept nogoods with their witnesses and the order. */
void db_write_json(db_pool *scratch, db_sink *sink, const db_result *result);

#endif
