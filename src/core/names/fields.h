/* FlatZinc has no records or tuples: MiniZinc prints each of their fields as a variable with only a
 * number for a name. This guesses which of those are the same field of one array. Like all families
 * they only suggest where to look, so a wrong guess costs no soundness. */
#ifndef DB_CORE_NAMES_FIELDS_H
#define DB_CORE_NAMES_FIELDS_H

#include "flatzinc/flatzinc.h"

/* Gives each such variable the `family` of the first of its kind. */
void db_join_fields(db_pool *pool, const fz_model *model, uint32_t *family);

#endif
