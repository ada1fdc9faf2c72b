/* The model in the algebra's normal form, as mappings see it. */
#ifndef DB_CORE_ALGEBRA_NORMAL_MODEL_H
#define DB_CORE_ALGEBRA_NORMAL_MODEL_H

#include "core/algebra/algebra.h"
#include "core/order/order.h"

/* A global. Two with one shape and the same terms are the same constraint. */
typedef struct {
  db_global_kind kind;
  uint32_t shape;         /* stands for its name and for all arguments that are not listed */
  uint32_t tuples, width; /* the first terms are tuples, whose sequence means nothing */
  uint32_t count;
  const db_id *terms;
} db_whole;

/* A circuit whose fixed links join routes, each from a known start to a known end. */
typedef struct {
  db_id circuit;
  uint32_t links;
  uint32_t *end_of; /* by node that starts a route; else DB_NONE */
} db_tour;

typedef struct {
  db_algebra *algebra;
  const db_graph *graph;
  const fz_model *flat;
  uint32_t size;    /* the model's terms are among the algebra's first so many */
  bool *live;       /* by term: it is one of them */
  db_set *required; /* by term: its values in solutions, unbounded beyond its range; or empty */
  db_id objective, key;
  DB_VECTOR(db_whole) globals;
  db_hash by_content; /* of the globals */
  DB_VECTOR(db_tour) tours;
  db_lists users; /* by term */
  db_lists globals_of;
  db_id *set_aside_terms;    /* as the graph's `global_terms`, but only for those set aside */
  const db_id *term_of_flat; /* kept by db_terms_of_variables; NULL until then */
} db_normal_model;

/* NULL if it takes more work than that. The keys of `order` are summed, or it has at most one. */
db_normal_model *db_normal_model_new(db_pool *pool, const fz_model *flat, const db_graph *graph,
                                     const db_order *order, uint64_t work_limit);

/* Whether a term is a difference of which the model only ever asks if it is 0. */
bool db_is_equation(const db_normal_model *model, db_id id);

/* The term that the model requires another to equal, or DB_NONE. */
db_id db_required_equal(const db_normal_model *model, db_id id);

/* by_position.c. `normal` is by term of the graph. */
db_id db_objective_by_position(db_algebra *algebra, const db_graph *graph, const db_id *normal);

/* tours.c */
void db_read_tours(db_normal_model *model);
const db_tour *db_tour_of(const db_normal_model *model, db_id circuit);
/* Whether these arguments differ only in the links, and are a circuit in every solution. */
bool db_only_relinks(const db_algebra *algebra, const db_tour *tour, const db_id *successors);

/* globals.c. Those that are better said by conditions add their truths to `conditions`. */
void db_add_globals(db_normal_model *model, const db_id *normal, db_indices *conditions);
/* Sorts the tuples among `terms`, which are laid out as those of `global`. */
void db_sort_tuples(db_algebra *algebra, const db_whole *global, db_id *terms);
/* Whether the model has that global with those sorted terms. */
bool db_has_global(const db_normal_model *model, const db_whole *global, const db_id *terms);

#endif
