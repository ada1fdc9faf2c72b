/* What the modeller calls the variables of a FlatZinc model and their values. Constraints are
 * written in these names, so a name must equal its variable in every solution, as "take[tent,0]" or
 * "3 in packed" does. A variable for which that is in doubt gets no name. */
#ifndef DB_CORE_NAMES_H
#define DB_CORE_NAMES_H

#include "flatzinc/flatzinc.h"

/* Constraints of this name carry names from the MiniZinc model and constrain nothing:
 *
 *   dombreak_name(serial, variables, [first index, size, ...])
 *     :: dombreak_as(name, enum of each index, fields after the indices, enum of the values)
 *   dombreak_name(serial, [0], [size, MiniZinc's version]) :: dombreak_enum(name, members)
 *
 * For optional variables, the variables are their values, and a fourth argument has their
 * presences. Lists are strings in which a newline ends each entry, and "" stands for integers. The
 * serial number follows the declarations and keeps MiniZinc from merging two of these constraints.
 */
#define DB_NAME_PREDICATE "dombreak_name"

/* The presences of a naming constraint, as many as it has variables, or NULL. */
const fz_expr *db_named_presences(const fz_call *call);

typedef struct db_names db_names;

/* Names come from DB_NAME_PREDICATE where the model has it. Otherwise they come from the output
 * annotations, and failing those from the FlatZinc identifiers. */
db_names *db_names_read(db_pool *pool, const fz_model *model);

/* MiniZinc text such as "take[tent,0]", "3 in packed" or "room[2] default 0", or NULL if the
 * MiniZinc model cannot refer to it. */
const char *db_variable_name(const db_names *names, uint32_t variable);
/* For an optional variable, its own name and value, as in "room[2]" and "<>". Otherwise NULL. */
typedef struct {
  const char *variable, *value;
  int64_t absent; /* the number that stands for <> */
  bool is_truth;
} db_option_words;
db_option_words db_option_words_for(const db_names *names, uint32_t variable, int64_t value);
/* The variable of that name, or DB_NONE. */
uint32_t db_variable_named(const db_names *names, const char *name);
/* MiniZinc text such as "pack" or "true", or NULL for a plain integer. */
const char *db_value_name(const db_names *names, uint32_t variable, int64_t value);
/* The same for a value of the enum with that name, or NULL. */
const char *db_member_of_enum(const db_names *names, const char *type, int64_t value);
/* The enum of a variable's values, or NULL. Equal enums are equal pointers. */
const char *db_variable_enum(const db_names *names, uint32_t variable);
/* The declaration that gave a variable its name, as a number below db_family_count, or DB_NONE. */
uint32_t db_variable_family(const db_names *names, uint32_t variable);
/* The variable whose index is greater by `step` in one dimension, counted from the last; or
 * DB_NONE. */
uint32_t db_variable_beside(const db_names *names, uint32_t variable, uint32_t along, int step);
uint32_t db_family_count(const db_names *names);
/* MiniZinc text for exactly these variables, if they are a whole array or a row or column of one:
 * "take", "array1d(grid)", "grid[2, ..]". Otherwise NULL. */
const char *db_array_name(db_pool *pool, const db_names *names, const uint32_t *variables,
                          uint32_t count);
/* Such as "take", or "item[].size" for a field of an array's elements. */
const char *db_family_name(const db_names *names, uint32_t family);

#endif
