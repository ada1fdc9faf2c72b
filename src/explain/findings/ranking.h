/* The dominance order: a graph with an edge for each constraint "a <= b" or "a -> b". Its nodes
 * are variables, or statements such as "hall[2] > 0". */
#ifndef DB_EXPLAIN_FINDINGS_RANKING_H
#define DB_EXPLAIN_FINDINGS_RANKING_H

#include "explain/findings/forms.h"

typedef struct {
  uint32_t from, to; /* from <= to + offset, or from -> to */
  int64_t offset;    /* 0 or less */
  uint32_t constraint;
  bool compares;        /* the nodes are variables */
  bool interchangeable; /* set by db_families_find */
} db_edge;

typedef struct {
  const db_forms *forms;
  DB_VECTOR(const char *) nodes; /* as MiniZinc text */
  DB_VECTOR(db_edge) edges;      /* none that the others imply; paths come in their own order */
  bool *ranked;                  /* by constraint: it is an edge, or the edges imply it */
} db_ranking;

db_ranking *db_ranking_new(db_pool *pool, const db_forms *forms);

/* The constraints along a longest path of edges that do or do not compare variables. */
db_indices db_longest_chain(db_pool *pool, const db_ranking *ranking, bool compares);

#endif
