/* A rule is forall(tuple where condition)(statement). Its shape is all but the condition. */
#ifndef DB_EXPLAIN_RULES_SHAPES_H
#define DB_EXPLAIN_RULES_SHAPES_H

#include "explain/findings/data.h"

typedef enum {
  DB_SHAPE_FIXED,       /* x[i] = choice */
  DB_SHAPE_PREFERRED,   /* x[i] >= x[j], of zeros and ones */
  DB_SHAPE_UNOPPOSED,   /* the same where all x[k] are 0 for k in parameter[i] */
  DB_SHAPE_ASCENDING,   /* x[i] <= x[j] */
  DB_SHAPE_IMPLIED,     /* x[j] > 0 -> x[i] > 0 */
  DB_SHAPE_NOT_BOTH,    /* x[i] = 0 \/ x[j] = 0 */
  DB_SHAPE_CROSSED,     /* x[i] = a -> x[j] != b, where `parameter` is a table by both */
  DB_SHAPE_ROWS,        /* row i is lexicographically at most row j; columns if `choice`.
                         * With an array as `parameter`, row i is x[i] and its entry i */
  DB_SHAPE_PRECEDENCE,  /* value i occurs before value j, with x sorted by choice * parameter */
  DB_SHAPE_MIRROR,      /* the first of x is in the lower half of its values; upper if `choice` */
  DB_SHAPE_ONE_FOR_TWO, /* x[j] = 1 /\ x[k] = 1 -> x[i] = 1 */
  DB_SHAPE_TWO_FOR_ONE  /* x[i] = 1 -> x[j] = 1 \/ x[k] = 1 */
} db_shape_kind;

/* It goes by names, so that it means the same with other data. */
typedef struct {
  db_shape_kind kind;
  const char *array, *parameter;
  int choice;
} db_shape;

typedef DB_VECTOR(db_shape) db_shapes;

/* A shape with one set of data. */
typedef struct {
  db_shape shape;
  const db_data *data;
  const db_declaration *array, *parameter;
  db_index_set index;  /* of i, j and k */
  db_index_set values; /* of a and b */
} db_frame;

/* Places in the index sets, from 0. Those that the shape lacks are DB_NONE. */
typedef struct {
  uint32_t i, j, k, a, b;
} db_tuple;

static inline db_tuple db_pair_tuple(uint32_t i, uint32_t j) {
  return (db_tuple){i, j, DB_NONE, DB_NONE, DB_NONE};
}

/* Those that suit the model's arrays, and whose moves are no longer than the generation's. */
db_shapes db_list_shapes(db_pool *pool, const db_data *data);
/* False if this data lacks something that the shape needs. */
bool db_frame_shape(db_frame *frame, db_shape shape, const db_data *data);

/* How many of i, j and k it has. */
static inline uint32_t db_arity(db_shape_kind kind) {
  if (kind == DB_SHAPE_FIXED || kind == DB_SHAPE_MIRROR)
    return 1;
  return kind >= DB_SHAPE_ONE_FOR_TWO ? 3 : 2;
}

/* Whether a rule of the frame speaks of the tuple if its condition holds. */
bool db_is_tuple(const db_frame *frame, db_tuple tuple);
/* For the shapes that are about x[i], x[j] and x[k]: whether these values break the statement. */
bool db_breaks_statement(const db_frame *frame, db_tuple tuple, const int64_t *values);

/* The values that an element of an array may have. */
db_range db_range_of_item(const db_result *result, const fz_expr *item);
/* Its variable of the graph, or DB_NONE. */
uint32_t db_variable_of_item(const db_result *result, const fz_expr *item);
bool db_is_boolean_array(const db_result *result, const db_declaration *array);
bool db_is_binary_array(const db_result *result, const db_declaration *array);

#endif
