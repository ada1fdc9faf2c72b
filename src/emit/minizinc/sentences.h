/* What a symmetry or a kind of exchange is, in one sentence and the model's own names. */
#ifndef DB_EMIT_MINIZINC_SENTENCES_H
#define DB_EMIT_MINIZINC_SENTENCES_H

#include "core/constraints/result.h"

/* It starts with a small letter, and has no full stop or line break. */
const char *db_finding_text(db_pool *pool, const db_result *result, const db_finding *finding);
/* One word for scripts, such as "values". */
const char *db_finding_kind_name(db_finding_kind kind);

#endif
