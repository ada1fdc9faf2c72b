/* The writers, which say the certified list in another language and prove nothing. Each may use
 * `scratch` freely; the caller flushes the sink. */
#ifndef DB_EMIT_H
#define DB_EMIT_H

#include "base/sink.h"
#include "core/constraints/result.h"

/* Constraint items, to be given to MiniZinc beside the model. */
void db_write_minizinc(db_pool *scratch, db_sink *sink, const db_result *result);
/* The model as it was read, with the constraints added. */
void db_write_flatzinc(db_pool *scratch, db_sink *sink, const db_result *result);
/* The same, but as text even if it was read as JSON. */
void db_write_flatzinc_text(db_pool *scratch, db_sink *sink, const db_result *result);
/* The kept nogoods with their witnesses and the order, and the constraints of mappings. */
void db_write_json(db_pool *scratch, db_sink *sink, const db_result *result);

/* A writer never guesses what an operator means. */
static inline _Noreturn void db_fail_to_write(db_pool *pool, const db_result *result,
                                              db_operator op) {
  db_fail(pool, DOMBREAK_BAD_INPUT,
          "%s: a constraint has the operator %d, which cannot be written; please report this",
          result->model->file, (int)op);
}

#endif
