/* Makes the terms and conditions of a graph. */
#ifndef DB_CORE_TERMS_BUILDER_H
#define DB_CORE_TERMS_BUILDER_H

#include "base/hash.h"
#include "core/terms/operators.h"

typedef struct {
  db_id term;
  int64_t factor;
} db_addend;

typedef struct {
  db_id term;
  db_set set;
} db_membership;

typedef struct {
  db_pool *pool, *scratch; /* for the graph, and for the time of building */
  db_graph *graph;
  db_origin origin; /* of the conditions being added */
  bool in_global;   /* they stand for one of the graph's globals, or for its objective */
  db_hash shared;
  DB_VECTOR(db_addend) addends; /* a stack, so that sums can be built inside each other */
  db_indices args;              /* likewise */
  db_integers numbers;
  DB_VECTOR(db_membership) pending;
  DB_VECTOR(db_set) split; /* by term: a requirement that was passed on to its arguments */
} db_builder;

db_builder *db_builder_new(db_pool *pool);

static inline const db_term *db_term_at(const db_builder *builder, db_id id) {
  return &builder->graph->terms.at[id];
}
static inline db_range db_range_of(const db_builder *builder, db_id id) {
  return db_term_at(builder, id)->range;
}

/* An offset or a mirror image of one term. */
static inline bool db_is_view(const db_term *term) {
  return term->op == DB_SUM && term->arity == 1 &&
         (term->numbers[0] == 1 || term->numbers[0] == -1);
}

db_id db_constant(db_builder *builder, int64_t value);
db_id db_new_variable(db_builder *builder, db_variable variable);

/* A sum is begun, added to, and ended with the mark that its beginning gave. */
static inline uint32_t db_sum_begin(const db_builder *builder) {
  return builder->addends.size;
}
void db_sum_add(db_builder *builder, int64_t factor, db_id term);
/* Adds `term` as it is, even if it is a view. */
void db_sum_add_whole(db_builder *builder, int64_t factor, db_id term);
/* Adds the addends of `term` if it is a sum, so that they can cancel. */
void db_sum_add_inside(db_builder *builder, int64_t factor, db_id term);
db_id db_sum_end(db_builder *builder, uint32_t mark);
db_id db_affine(db_builder *builder, int64_t factor, db_id term, int64_t offset);
db_id db_difference(db_builder *builder, db_id left, db_id right);

/* Likewise for any other operator. `shape` gives op, and constant and numbers if it has them;
 * the numbers are copied. */
static inline uint32_t db_args_begin(const db_builder *builder) {
  return builder->args.size;
}
void db_args_add(db_builder *builder, db_id term);
db_id db_args_end(db_builder *builder, uint32_t mark, db_term shape);
/* All three at once, for `shape.arity` arguments. */
db_id db_make_term(db_builder *builder, db_term shape, const db_id *args);
db_id db_binary(db_builder *builder, db_operator op, db_id left, db_id right);

db_id db_choice(db_builder *builder, db_id test, db_id if_true, db_id if_false);

/* The same statement, with views and negations taken off its term. */
db_membership db_canonical(db_builder *builder, db_membership statement);
db_id db_member(db_builder *builder, db_id term, db_set set);
db_id db_between(db_builder *builder, db_id term, db_range range);
db_id db_not(db_builder *builder, db_id boolean);

/* conditions.c */
void db_require(db_builder *builder, db_id term, db_set set);
void db_require_between(db_builder *builder, db_id term, db_range range);
/* `ways` are DB_MAY_RISE and DB_MAY_FALL: what a move must not do to the term. */
void db_forbid_change(db_builder *builder, db_id term, unsigned ways);
/* A set that is not empty, made unbounded where it reaches an end of a term's range. That changes
 * nothing while the term stays in that range. */
db_set db_opened(db_pool *pool, db_set set, db_range range);

/* finish.c: narrows ranges by the conditions, drops what is idle, and frees the builder. */
db_graph *db_finish_graph(db_builder *builder);

#endif
