/* The one order in which every move must descend: the objective, then the keys, then the
 * variables in the graph's order. The first optimum in it contains no nogood. */
#ifndef DB_CORE_ORDER_H
#define DB_CORE_ORDER_H

#include "core/rules/judge.h"

/* The left side of an inequality, or for fuller rows its negative: sign * term. The term is a tame
 * sum of terms of one variable each, so a move changes it by the same amount in every solution. */
typedef struct {
  db_id term;
  int sign;
} db_key;

typedef struct {
  DB_VECTOR(db_key) keys; /* by ascending condition */
  bool summed;            /* they count as one key, their sum, which is far from overflow */
} db_order;

db_order *db_order_new(db_pool *pool, const db_graph *graph);
/* The order for a graph with mappings. Its keys count as one sum, which symmetries leave alone
 * while they permute the inequalities. */
db_order *db_summed_order(db_pool *pool, const db_graph *graph);

/* Whether a term is a tame sum of terms of one variable each. */
bool db_is_separable(const db_graph *graph, db_id term);

/* For the move just judged, whose objective does not rise: whether keys and variables fall. */
bool db_wins_tie(const db_order *order, const db_graph *graph, const db_judge *judge,
                 const db_step *steps, uint32_t length);

#endif
