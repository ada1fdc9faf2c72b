/* Why a constraint may be added: what its move does to the objective and to each source line. */
#ifndef DB_EXPLAIN_WORDING_REASONS_H
#define DB_EXPLAIN_WORDING_REASONS_H

#include "explain/findings/families.h"
#include "explain/findings/sources.h"

/* Moves a telling example to the front of the family, and gives its reason in a sentence. */
void db_give_reason(db_pool *pool, db_family *family, const db_examples *examples,
                    db_sources *sources, db_trials *trials);

#endif
