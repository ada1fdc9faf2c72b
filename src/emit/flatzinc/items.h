/* New items of a FlatZinc model, as text or JSON. */
#ifndef DB_EMIT_FLATZINC_ITEMS_H
#define DB_EMIT_FLATZINC_ITEMS_H

#include "base/sink.h"
#include "flatzinc/flatzinc.h"

/* New variables are numbered on from the model's own. */
typedef struct {
  db_pool *pool;
  db_sink *sink;
  const fz_model *model;
  const char *prefix; /* of the new variables' names */
  bool json;
  bool first;   /* no item stands before the next one in its JSON list */
  bool *needed; /* by variable: lowering added it, and it has been written; or NULL */
} db_item_writer;

/* A prefix that no name in the model starts with. */
const char *db_fresh_prefix(db_pool *pool, const fz_model *model);

typedef struct {
  fz_kind type;   /* FZ_BOOL or FZ_INT */
  db_range range; /* of an integer */
  bool defined;   /* a constraint is marked as its definition */
} db_new_item;
void db_put_variable_item(db_item_writer *writer, uint32_t variable, db_new_item item);
/* Arguments are Booleans, integers, sets, variables, and arrays of those. `defines` may be DB_NONE,
 * and `annotation` NULL. */
void db_put_constraint_item(db_item_writer *writer, fz_call call, uint32_t defines,
                            const char *annotation);

/* Any of the scalars above. */
void db_put_scalar(db_item_writer *writer, fz_expr scalar);
/* As text; in quotes if it comes from JSON and is no identifier. */
void db_put_identifier(db_item_writer *writer, const char *name);

/* The items of a model that was read as JSON, as text. */
typedef struct db_converter db_converter;
db_converter *db_converter_new(db_item_writer *writer);
void db_convert_declarations(db_converter *converter);
void db_convert_constraints(db_converter *converter);
void db_convert_solve_item(db_converter *converter);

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
