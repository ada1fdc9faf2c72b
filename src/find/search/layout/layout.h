/* The conditions as the search sees them. One side of a bound on a separable sum is a row, and is
 * judged by adding up numbers. Every other condition is nested, and is judged by the rules. */
#ifndef DB_FIND_SEARCH_LAYOUT_H
#define DB_FIND_SEARCH_LAYOUT_H

#include "core/order/order.h"
#include "find/search/layout/leaves.h"

#define DB_NEVER INT64_MAX

/* An upper limit on a sum. A move keeps it if the sum does not rise, or if the new values lie
 * `need` or more below their greatest. The old ones can lie at most `room` above their least. */
typedef struct {
  int64_t need, room;
  int64_t max_effect; /* the most by which one variable can move it */
  int in_key;         /* its factor in a key of the order, or 0 */
} db_row;

/* A row that the model does not state: a sum below an extremum that may not move outwards. It holds
 * at the lengths at which the extremum follows the sum. */
typedef struct {
  db_id extremum, sum;
} db_implied_row;

typedef struct {
  uint32_t row;
  int64_t factor;
} db_row_use;

typedef struct {
  db_id user;
  uint32_t position;
} db_edge;

/* Groups are the sets of variables that can affect something: the rows first, then the nested
 * conditions, then the nested addends of the objective. */
typedef struct {
  const db_graph *graph;
  const db_literals *literals;
  const db_leaves *leaves;
  DB_VECTOR(db_row) rows;            /* the keys among them come in the order's sequence */
  bool keys_summed;                  /* as in the order */
  uint32_t objective_row;            /* or DB_NONE */
  DB_VECTOR(db_implied_row) implied; /* the last rows */
  DB_VECTOR(db_row_use) row_uses;
  db_lists row_uses_of; /* by term */

  bool *is_nested;      /* by term: the rules are applied to it */
  uint32_t *first_edge; /* by term, and one more */
  db_edge *edges;       /* to nested users */
  uint32_t *group_of;   /* by term: the group of its nested condition, or DB_NONE */
  uint64_t *bits_above; /* by term: the nested conditions at or above it */
  int64_t *max_effect;  /* by term: for a nested sum, as for a row */
  uint32_t first_part;  /* the group of the objective's first nested addend */
  uint32_t group_count;
  uint32_t split_objective; /* the objective's group if those addends stand in for it */
  db_lists groups_above;    /* by variable: its groups that are no rows */
  db_lists runs;            /* by group: where each run of its variables starts and ends */
  bool *searched;           /* by variable: it has literals, and its groups are known */
  bool truncated;
} db_layout;

db_layout *db_layout_new(db_pool *pool, const db_graph *graph, const db_order *order,
                         const db_literals *literals);

/* groups.c: fills in `bits_above` and all after it. */
void db_find_groups(db_pool *pool, db_layout *layout);

/* Whether `length` variables could settle a bound that is `need` away, whatever the rest is. */
static inline bool db_within_reach(int64_t need, int64_t max_effect, uint32_t length) {
  return need <= db_saturated_product(max_effect, length);
}

/* Whether a move that raises the row can keep it all the same. The variable that rises does not
 * end at its least, and so gives less than its `max_effect`. */
static inline bool db_can_settle(const db_row *row, uint32_t length) {
  return row->need < db_saturated_product(row->max_effect, length);
}

static inline uint64_t db_group_bit(uint32_t group) {
  return (uint64_t)1 << group % 64;
}

#endif
