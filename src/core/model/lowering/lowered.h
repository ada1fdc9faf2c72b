/* A model with sets, floats or optional variables, restated over integers and Booleans, which are
 * all that later stages reason about. The variables that were read keep their numbers. Added ones
 * follow them, each with a db_added that says what it stands for, such as "3 in s". */
#ifndef DB_CORE_MODEL_LOWERING_LOWERED_H
#define DB_CORE_MODEL_LOWERING_LOWERED_H

#include "flatzinc/flatzinc.h"

/* A variable that the FlatZinc does not have. */
typedef struct {
  enum {
    DB_INTERNAL,       /* it serves the analysis, and is never written */
    DB_PART_OF_OPTION, /* a step in the definition of one */
    DB_ELEMENT_OF_SET, /* whether `value` is in the set `owner` */
    DB_OPTION          /* the variable `owner` if `presence` holds, and else `value` */
  } kind;
  uint32_t owner, presence;
  int64_t value;
  fz_call definition; /* in FlatZinc's builtins, over variables with smaller numbers and itself */
  uint32_t twin;      /* a variable that was read and is always equal, or DB_NONE */
} db_added;

/* Bounds for a float whose own fall short of its term's by a rounding error. */
typedef struct {
  uint32_t variable;
  double least, greatest;
} db_widened;

/* An integer variable has this value. */
typedef struct {
  uint32_t variable;
  int64_t value;
} db_fixing;

/* What is known of the assignments that one such bound cuts off. */
typedef DB_VECTOR(db_fixing) db_extreme;

struct fz_lowering {
  const fz_model *as_read;
  DB_VECTOR(db_added) added;
  DB_VECTOR(db_widened) widened;  /* by ascending variable */
  DB_VECTOR(db_extreme) extremes; /* one for each bound that `widened` moves */
  uint32_t *first_element;        /* by variable that was read: its first membership, or DB_NONE */
};

/* The model itself if there is nothing to restate. */
const fz_model *db_lower(db_pool *pool, const fz_model *model);

/* Whether a predicate can be restated. */
bool db_has_set_rule(const char *name);
bool db_has_float_rule(const char *name);

static inline const fz_model *db_as_read(const fz_model *model) {
  return model->lowering ? model->lowering->as_read : model;
}

/* NULL for a variable that was read. */
static inline const db_added *db_added_as(const fz_model *model, uint32_t variable) {
  uint32_t read = db_as_read(model)->variables.size;
  return variable < read ? NULL : &model->lowering->added.at[variable - read];
}

static inline bool db_is_internal(const fz_model *model, uint32_t variable) {
  const db_added *added = db_added_as(model, variable);
  return added && added->kind == DB_INTERNAL;
}

static inline bool db_is_set_element(const fz_model *model, uint32_t variable) {
  const db_added *added = db_added_as(model, variable);
  return added && added->kind == DB_ELEMENT_OF_SET;
}

/* The memberships of a set variable, by ascending element, are `count` variables from `first`. */
typedef struct {
  uint32_t first, count;
} db_elements;

/* `first` is DB_NONE for anything but a set variable that has been expanded. */
static inline db_elements db_elements_of(const fz_model *model, const fz_expr *item) {
  if (item->kind != FZ_VARIABLE || !model->lowering || db_added_as(model, item->variable) ||
      model->lowering->first_element[item->variable] == DB_NONE)
    return (db_elements){DB_NONE, 0};
  return (db_elements){model->lowering->first_element[item->variable],
                       (uint32_t)db_set_size(model->variables.at[item->variable].domain)};
}

#endif
