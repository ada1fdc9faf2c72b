/* A constraint together with the entry of the predicate table that explains its arguments. */
#ifndef DB_CORE_MODEL_PREDICATES_READING_H
#define DB_CORE_MODEL_PREDICATES_READING_H

#include "core/terms/operators.h"

typedef struct db_translator db_translator;
typedef struct db_reading db_reading;

typedef enum {
  DB_LINEAR,   /* compares a weighted sum of its arguments with 0 */
  DB_RELATION, /* `build` gives its truth value */
  DB_FUNCTION, /* `build` gives the value of its argument r, which is always defined */
  DB_GLOBAL    /* `post` adds conditions and may define results; it cannot be reified */
} db_form;

typedef enum { DB_EQ, DB_NE, DB_LE, DB_LT, DB_GE, DB_GT } db_comparator;

/* A signature has one letter for each argument: i an integer, s a set, v an integer or Boolean
 * variable, b a Boolean one, r one that the others determine, and f a constant Boolean that picks a
 * variant. Capitals are arrays. Rules find their arguments by letter, so solvers may order them as
 * they like. */
typedef struct {
  /* Separated by spaces. Each also answers with fzn_, gecode_, chuffed_ or dombreak_ before it. */
  const char *names;
  const char *signature;
  db_form form;
  int variant; /* for `build` or `post`; the db_comparator of DB_LINEAR */
  const char *rule;
  db_id (*build)(db_translator *translator, const db_reading *reading);
  bool (*post)(db_translator *translator, const db_reading *reading); /* false: no rule here */
  int factors[4]; /* DB_LINEAR on scalars: one for each argument, and then a constant */
} db_predicate;

/* A constraint as the table understands it. */
struct db_reading {
  const db_predicate *predicate; /* NULL if it is opaque */
  const fz_expr *args;
  const fz_expr *truth;   /* the Boolean of a reified or half-reified constraint, or NULL */
  bool implied_only;      /* that Boolean implies the constraint, not the other way round */
  const fz_expr *results; /* the arguments that it might define, within `args` */
  uint32_t result_count;
};

/* Of the arguments that the signature marks with `letter`, the one at `place`, or NULL. */
const fz_expr *db_nth_argument(const db_reading *reading, char letter, uint32_t place);
static inline const fz_expr *db_argument(const db_reading *reading, char letter) {
  return db_nth_argument(reading, letter, 0);
}
/* Whether there is an argument f, and it is true. */
static inline bool db_flag_is_set(const db_reading *reading) {
  const fz_expr *flag = db_argument(reading, 'f');
  return flag && flag->integer;
}
/* The indices of `count` entries, if a set argument is a range of that size, or else none. */
db_range db_index_range(const fz_expr *set, uint32_t count);

/* One term of a DB_LINEAR constraint; `item` is NULL for the constant 1. */
typedef struct {
  int64_t factor;
  const fz_expr *item;
} db_linear_part;
uint32_t db_linear_size(const db_reading *reading);
db_linear_part db_linear_part_at(const db_reading *reading, uint32_t index);

/* A name that equals `stem`, or is `stem` with _reif or _imp. */
typedef enum { DB_OTHER_NAME, DB_PLAIN, DB_REIFIED, DB_IMPLIED } db_suffix;
/* `stems` are separated by spaces. */
db_suffix db_match_name(const char *name, const char *stems);

static inline bool db_is_integer(const fz_variable *variable) {
  return variable->type == FZ_INT || variable->type == FZ_BOOL;
}

static inline bool db_is_objective(const fz_model *model, uint32_t variable) {
  return model->goal != FZ_SATISFY && model->objective.kind == FZ_VARIABLE &&
         model->objective.variable == variable;
}

/* Whether terms can hold these numbers. */
static inline bool db_is_representable(db_range range) {
  return db_within(range, (db_range){-DB_LARGE, DB_LARGE});
}

/* Runs the next statement with `item` at each entry of an array, or once at any other `arg`. */
#define DB_EACH_ITEM(item, arg)                                                                    \
  for (const fz_expr *(item) = (arg)->kind == FZ_ARRAY ? (arg)->items : (arg),                     \
                     *item##_end = (arg)->kind != FZ_ARRAY ? (item) + 1                            \
                                   : (arg)->count          ? (item) + (arg)->count                 \
                                                           : (item);                                        \
       (item) != item##_end; (item)++)

#endif
