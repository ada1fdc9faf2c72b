/* What the modeller calls the variables of a FlatZinc model, their values and its constraints. */
#ifndef DB_MODEL_NAMES_H
#define DB_MODEL_NAMES_H

#include "flatzinc/flatzinc.h"

/* Constraints of this name carry names from the MiniZinc model and constrain nothing. */
#define DB_NAME_PREDICATE "dombreak_name"

typedef struct db_names db_names;

/* Names come from DB_NAME_PREDICATE where the model has it. Otherwise they come from the output
 * annotations, and failing those from the FlatZinc identifiers. */
db_names *db_names_read(db_pool *pool, const fz_model *model);

/* MiniZinc text such as "take[tent,0]", or NULL if the MiniZinc model cannot refer to it. */
const char *db_variable_name(const db_names *names, uint32_t variable);
/* The variable of that name, or DB_NONE. */
uint32_t db_variable_named(const db_names *names, const char *name);
/* MiniZinc text such as "pack" or "true", or NULL for a plain integer. */
const char *db_value_name(const db_names *names, uint32_t variable, int64_t value);

#endif
