/* New items of a FlatZinc model, in the form (text or JSON) that the model has. */
#ifndef DB_OUTPUT_FLATZINC_ITEMS_H
#define DB_OUTPUT_FLATZINC_ITEMS_H

#include "base/sink.h"
#include "flatzinc/flatzinc.h"

/* New variables are numbered on from the model's own. */
typedef struct {
  db_sink *sink;
  const fz_model *model;
  const char *prefix; /* of the new variables' names */
  bool first;         /* no item stands before the next one in its JSON list */
} db_item_writer;

/* A prefix that no name in the model starts with. */
const char *db_fresh_prefix(db_pool *pool, const fz_model *model);

/* A Boolean that a constraint defines, or else an integer from 0 to 1. */
void db_put_variable_item(db_item_writer *writer, uint32_t variable, fz_kind type);
/* Arguments are Booleans, integers, variables, arrays of those, and sets that are small or one
 * range. `defines` may be DB_NONE. */
void db_put_constraint_item(db_item_writer *writer, fz_call call, uint32_t defines);

#define DB_CALL(name, ...)                                                                         \
  ((fz_call){name, (fz_expr[]){__VA_ARGS__}, DB_COUNT(((fz_expr[]){__VA_ARGS__}))})

static inline fz_expr db_integer_argument(int64_t value) {
  return (fz_expr){FZ_INT, .integer = value};
}

static inline fz_expr db_variable_argument(uint32_t variable) {
  return (fz_expr){FZ_VARIABLE, .variable = variable};
}

static inline fz_expr db_array_argument(const fz_expr *items, uint32_t count) {
  return (fz_expr){FZ_ARRAY, count, .items = items};
}

#endif
