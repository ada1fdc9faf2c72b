/* The formats of an explanation. */
#ifndef DB_EXPLAIN_WORDING_WRITERS_H
#define DB_EXPLAIN_WORDING_WRITERS_H

#include "base/sink.h"
#include "explain/explanation.h"

/* The caller flushes the sink. */
void db_write_screen(db_sink *sink, const db_explanation *explanation);
void db_write_full_text(db_sink *sink, const db_explanation *explanation);
void db_write_explanation_json(db_sink *sink, const db_explanation *explanation);
void db_write_rules(db_sink *sink, const db_explanation *explanation);
void db_write_dot(db_sink *sink, const db_explanation *explanation);

#endif
