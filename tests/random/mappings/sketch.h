/* A FlatZinc model written as text, for models whose structure is planted. Operands are text too.
 */
#ifndef RANDOM_SKETCH_H
#define RANDOM_SKETCH_H

#include "random/dice.h"
#include "random/print.h"

enum { MAX_PLANTED = 9, MAX_VALUES = 10 };

/* Where a symmetry takes each variable, and each value less the least. */
typedef struct {
  uint8_t variable[MAX_PLANTED], value[MAX_VALUES];
} permutation;

typedef struct {
  const char *call, *result;
} definition;

typedef struct {
  db_pool *pool;
  dice *dice;
  text declarations, constraints;
  DB_VECTOR(definition) definitions;
  uint32_t guessed; /* variables that are only bounded, each of which multiplies the solutions */
  /* The array x, and perhaps a Boolean for each of its values. */
  uint32_t count, value_count;
  int64_t least, stride; /* a stride above 1 makes the range too wide for tables */
  bool booleans;
  const char *shape; /* the index sets of the arrays being declared, or NULL for one from 1 */
  const char *x[MAX_PLANTED], *open[MAX_VALUES];
  permutation seen_through; /* by the pieces, so that one piece gives all its images */
  uint32_t until_flaw;      /* the weight that is drawn when this reaches 0 is off by one */
} sketch;

/* Variables with their output array. `domains` has one entry for each. */
void declare_array(sketch *model, const char *name, const char *const *domains, uint32_t count,
                   const char **variables);
/* The array x. With a near miss, one of its domains lacks a value. */
void declare_x(sketch *model, uint32_t count, int64_t least, uint32_t value_count, bool near_miss);
const char *new_bounded(sketch *model, const char *domain);

const char *list_of(sketch *model, const char *const *items, uint32_t count);
#define LIST(model, ...)                                                                           \
  list_of(model, (const char *[]){__VA_ARGS__}, DB_COUNT(((const char *[]){__VA_ARGS__})))
const char *numeral(sketch *model, int64_t value);

#define POST(model, ...) post(model, db_format((model)->pool, __VA_ARGS__))
void post(sketch *model, const char *call);
/* The variable that stands for the @ in a call. Equal calls share one, as in MiniZinc. */
#define INTEGER(model, ...) defined_by(model, "int", db_format((model)->pool, __VA_ARGS__))
#define TRUTH(model, ...) defined_by(model, "bool", db_format((model)->pool, __VA_ARGS__))
const char *defined_by(sketch *model, const char *type, const char *call);
const char *weighted_sum(sketch *model, const int64_t *weights, const char *const *items,
                         uint32_t count);
/* With weights that are drawn. */
const char *some_sum(sketch *model, const char *const *items, uint32_t count, int64_t lo,
                     int64_t hi);
int64_t weight(sketch *model, int64_t lo, int64_t hi);

/* pieces.c: random parts of a model. Those over `labels` never add or order the values of x. */
const char *number_at(sketch *model, uint32_t index);
const char *has_value(sketch *model, uint32_t index, uint32_t value, bool equal);
const char *draw_cost(sketch *model, bool labels);
void draw_condition(sketch *model, bool labels);

/* symmetric.c, exchangeable.c and idioms.c give the objective, or NULL. */
const char *plant_symmetries(sketch *model);
const char *plant_exchanges(sketch *model);
const char *plant_idiom(sketch *model);

/* planted.c */
const char *planted_model(db_pool *pool, dice *dice);

#endif
