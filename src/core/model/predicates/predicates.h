/* The table that maps FlatZinc predicates, in every dialect, to terms. */
#ifndef DB_CORE_MODEL_PREDICATES_H
#define DB_CORE_MODEL_PREDICATES_H

#include "core/terms/builder.h"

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

const db_predicate *db_predicate_at(size_t index); /* NULL past the last */
/* The first entry at or after `from` that answers to a FlatZinc name, or NULL. */
const db_predicate *db_find_predicate(const char *name, const db_predicate *from);
/* By constraint. */
db_reading *db_read_constraints(db_pool *pool, const fz_model *model);

/* One term of a DB_LINEAR constraint; `item` is NULL for the constant 1. */
typedef struct {
  int64_t factor;
  const fz_expr *item;
} db_linear_part;
uint32_t db_linear_size(const db_reading *reading);
db_linear_part db_linear_part_at(const db_reading *reading, uint32_t index);

#endif
