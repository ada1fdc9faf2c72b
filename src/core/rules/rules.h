/* One rule for each operator bounds what a move does to a term, from what it does to the
 * arguments. */
#ifndef DB_CORE_RULES_H
#define DB_CORE_RULES_H

#include "core/rules/change.h"
#include "core/terms/operators.h"

enum { DB_MAX_STRIDED_ARITY = 4 }; /* of a sum; as many as an array has dimensions */

/* What a rule can see. */
typedef struct {
  const db_term *terms;
  const uint32_t *slot; /* by term: its entry in `changes`, or 0 if the move says nothing of it */
  const db_change *changes;
  const db_term *term;
  const uint32_t *touched; /* the positions of the term's arguments that have a slot */
  uint32_t touched_count;
  int64_t *values; /* scratch, by term */
  uint8_t *marks;  /* scratch, by position */
  uint64_t work;   /* rules add what they do beyond one visit of each touched argument */
} db_scene;

/* Allocates the scratch space. */
db_scene db_scene_new(db_pool *pool, const db_graph *graph, const uint32_t *slot);

static inline db_change db_change_of(const db_scene *scene, db_id id) {
  uint32_t slot = scene->slot[id];
  return slot ? scene->changes[slot] : db_unchanged(scene->terms[id].range);
}

static inline db_change db_arg_change(const db_scene *scene, uint32_t position) {
  return db_change_of(scene, scene->term->args[position]);
}

/* The change that goes only in the given ways. */
static inline db_range db_delta_of_ways(unsigned ways) {
  return (db_range){ways & DB_MAY_FALL ? -DB_INFINITY : 0, ways & DB_MAY_RISE ? DB_INFINITY : 0};
}

db_change db_apply_rule(db_scene *scene);

typedef enum { DB_HOLDS, DB_MAY_FAIL, DB_IMPOSSIBLE } db_outcome;

/* Tests the term's condition, if it has one, and then narrows the change for the term's users. */
db_outcome db_conclude(const db_graph *graph, const db_term *term, db_change *change);

/* Whether the move may take a value from inside the set to outside it, or the other way. */
bool db_may_leave(db_set set, const db_change *change);
bool db_may_enter(db_set set, const db_change *change);

typedef db_change db_rule_fn(db_scene *scene);
db_rule_fn db_sum_rule, db_extremum_rule;                                       /* aggregates.c */
db_rule_fn db_product_rule, db_quotient_rule, db_remainder_rule, db_power_rule; /* arithmetic.c */
db_rule_fn db_lookup_rule, db_element_rule, db_position_rule;                   /* arrays.c */
db_rule_fn db_member_rule, db_table_rule;                                       /* relations.c */
db_rule_fn db_circuit_rule;                                                     /* circuit.c */

#endif
