/* Makes terms in a normal form, in which unchanged parts cancel. A truth is a term in 0..1. */
#ifndef DB_CORE_ALGEBRA_H
#define DB_CORE_ALGEBRA_H

#include "core/terms/builder.h"

enum {
  DB_MAX_TABULATED = 256, /* the width of a variable whose functions become tables */
  DB_MAX_LOOKUP = 1 << 16
};

/* What has been worked out about a truth. */
typedef struct {
  db_membership statement; /* its term is DB_NONE until then */
  db_id negation;          /* likewise */
} db_truth_notes;

typedef struct {
  db_builder *builder;
  db_pool *pool;
  db_lists cliques;                /* by variable: its all-different constraints, ascending */
  uint64_t work;                   /* in arguments and cells handled */
  DB_VECTOR(db_truth_notes) notes; /* by term */
} db_algebra;

/* With the variables of `graph`, which keep their numbers and are also the first terms. */
db_algebra *db_algebra_new(db_pool *pool, const db_graph *graph);

/* By value, since making a term moves them all. */
static inline db_term db_get(const db_algebra *algebra, db_id id) {
  return *db_term_at(algebra->builder, id);
}
static inline db_range db_bounds(const db_algebra *algebra, db_id id) {
  return db_range_of(algebra->builder, id);
}
static inline uint32_t db_term_count(const db_algebra *algebra) {
  return algebra->builder->graph->terms.size;
}
static inline db_set db_domain(const db_algebra *algebra, uint32_t variable) {
  return algebra->builder->graph->variables.at[variable].domain;
}
static inline db_id db_number(db_algebra *algebra, int64_t value) {
  return db_constant(algebra->builder, value);
}
static inline bool db_is_number(const db_algebra *algebra, db_id id, int64_t value) {
  return db_same(db_bounds(algebra, id), db_point(value));
}
static inline bool db_is_truth(const db_algebra *algebra, db_id id) {
  return db_within(db_bounds(algebra, id), (db_range){0, 1});
}
/* The arguments of a term with that operator, or else the term itself, which `id` must keep. */
typedef struct {
  const db_id *at;
  uint32_t size;
} db_operands;
static inline db_operands db_operands_of(const db_algebra *algebra, db_operator op,
                                         const db_id *id) {
  db_term term = db_get(algebra, *id);
  return term.op == op ? (db_operands){term.args, term.arity} : (db_operands){id, 1};
}

/* algebra.c. Any operator but a variable, with `args` in place of the arguments of `shape`. */
db_id db_apply(db_algebra *algebra, const db_term *shape, const db_id *args);
/* Whether two variables differ in every solution. */
bool db_are_distinct(const db_algebra *algebra, uint32_t left, uint32_t right);
/* Sets `normal` for each term of `graph` that is `wanted` (all, for NULL) or lies below one. The
 * caller has set it for the variables, and DB_NONE spreads upwards. Stops at `work_limit`. */
void db_normalise(db_algebra *algebra, const db_graph *graph, bool *wanted, db_id *normal,
                  uint64_t work_limit);

/* sums.c. A sum is begun with db_sum_begin on the builder. */
void db_add_term(db_algebra *algebra, int64_t factor, db_id term);
db_id db_end_sum(db_algebra *algebra, uint32_t mark);
db_id db_scale(db_algebra *algebra, int64_t factor, db_id term, int64_t offset);
db_id db_minus(db_algebra *algebra, db_id left, db_id right);
/* A term as factor * core + offset, where the core of a sum is as a test would have it. */
typedef struct {
  db_id core;
  int64_t factor, offset;
} db_multiple;
db_multiple db_as_multiple(db_algebra *algebra, db_id term);

/* truths.c */
db_id db_test_in(db_algebra *algebra, db_id term, db_set set);
db_id db_test_range(db_algebra *algebra, db_id term, db_range range);
db_id db_negation(db_algebra *algebra, db_id truth);
/* That a truth holds, as a statement about the term that it tests. */
db_membership db_statement_of(db_algebra *algebra, db_id truth);
/* A minimum or maximum, begun with db_args_begin. Of no truths at all, it is true or false. */
db_id db_end_extremum(db_algebra *algebra, uint32_t mark, db_operator op);
db_id db_extremum_of(db_algebra *algebra, db_operator op, db_id left, db_id right);

/* lookups.c */
/* The variable, if the term is a function of one with few values; else DB_NONE. */
uint32_t db_tabulated_variable(const db_algebra *algebra, db_id term);
/* Such a term, or a constant, at a value of that variable. */
int64_t db_value_at(const db_algebra *algebra, db_id term, int64_t value);
/* The function of a variable with these values, which start at its least. */
db_id db_from_table(db_algebra *algebra, uint32_t variable, const int64_t *values);
/* numbers[index - first], where an index outside counts as the nearest one inside. */
db_id db_lookup(db_algebra *algebra, db_id index, int64_t first, const int64_t *numbers,
                uint32_t count);
/* Whether the term can take the value, as far as its range or domain tells. */
bool db_may_take(const db_algebra *algebra, db_id term, int64_t value);
/* Whether a term is a lookup by two others: the cell of (a, b) is at (a - least of a) * width of b
 * + b - least of b. */
bool db_is_pair_lookup(const db_algebra *algebra, const db_term *term);

#endif
