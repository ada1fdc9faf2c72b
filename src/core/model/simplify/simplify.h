/* Finds decision variables that conditions turn out to define, and rebuilds the graph without them.
 * A substitution promises that the graph keeps its optimum, and gains no solution, if each replaced
 * variable becomes its definition and the conditions that it owns are dropped. */
#ifndef DB_CORE_MODEL_SIMPLIFY_H
#define DB_CORE_MODEL_SIMPLIFY_H

#include "core/terms/operators.h"

typedef enum { DB_STAYS_FREE, DB_LOWER_BOUND, DB_UPPER_BOUND, DB_BY_CASES } db_replacement;

/* How willingly a variable is given up; a greater one wins a contest. */
typedef enum { DB_KEEP, DB_MAY_REPLACE, DB_PREFER_REPLACE } db_replaceable;

typedef struct {
  db_replacement *replacement; /* by variable */
  db_lists rows;               /* by variable: the conditions that define it */
  uint32_t *owner;             /* by condition: the variable that it defines, or DB_NONE */
  db_id *order; /* all terms, each after all that it depends on, definitions included */
} db_substitution;

/* substitution.c */
db_substitution db_substitution_new(db_pool *pool, const db_graph *graph);
/* Sets `order`. `needs` has pairs of a term and a variable whose definition uses it, and is
 * released. A variable that would depend on itself stays free. */
void db_order_substitution(db_pool *pool, const db_graph *graph, const db_replaceable *replaceable,
                           db_pairs *needs, db_substitution *substitution);

/* The first position of a term among the arguments, or DB_NONE. */
uint32_t db_position_in(const db_term *user, db_id argument);
/* Adds to `needs` the addends of a sum, except the first that is the variable. */
void db_need_other_addends(db_pool *pool, const db_graph *graph, const db_term *sum,
                           uint32_t variable, db_pairs *needs);

/* one_sided_bounds.c */
db_substitution db_find_one_sided_bounds(db_pool *pool, const db_graph *graph,
                                         const db_replaceable *replaceable);

/* if_then_else.c. Returns whether there is any. */
bool db_find_cases(db_pool *pool, const db_graph *graph, const db_replaceable *replaceable,
                   db_substitution *substitution);
/* The position in a clause of an equation that can be solved for the variable's term, or DB_NONE.
 */
uint32_t db_equation_in(const db_term *terms, const db_term *clause, db_id variable);

/* bounds_propagation.c: by variable, and never empty. */
db_range *db_propagate_bounds(db_pool *pool, const db_graph *graph);

/* rewrite.c: the variables of the result come in the order of `sequence`, which lists those of
 * `graph`, or in their old order for NULL. They keep the values within `limits`, which is by
 * variable. */
db_graph *db_rewrite(db_pool *pool, const db_graph *graph, const db_substitution *substitution,
                     const uint32_t *sequence, const db_range *limits);

#endif
