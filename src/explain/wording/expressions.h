/* The constraints that were found, as MiniZinc expressions that can be pasted into the model. */
#ifndef DB_EXPLAIN_WORDING_EXPRESSIONS_H
#define DB_EXPLAIN_WORDING_EXPRESSIONS_H

#include "explain/findings/families.h"

void db_append_item(const db_forms *forms, db_text *text, db_item item);

#endif
