/* The model as a coloured graph that its symmetries leave as it is, and colour refinement on it. */
#ifndef DB_FIND_SYMMETRY_STRUCTURE_H
#define DB_FIND_SYMMETRY_STRUCTURE_H

#include "find/symmetry/points.h"

typedef struct {
  uint32_t child, label;
} db_arc;

/* The first nodes are the points. Each other node comes after its children. */
typedef struct {
  db_pool *pool;
  uint32_t points;
  DB_VECTOR(uint64_t) colours;
  db_indices ends; /* by node: of its arcs */
  DB_VECTOR(db_arc) arcs;
  uint64_t *work;
  uint64_t *below, *above, *seen; /* for refinement */
} db_structure;

/* Stops early, with NULL, at that much of the algebra's work. */
db_structure *db_structure_new(db_pool *pool, const db_points *points, uint64_t work_limit);

/* refinement.c. Splits the colours of the points by their surroundings until that changes nothing,
 * or the work reaches its limit. Returns how many there are. */
uint32_t db_refine(db_structure *structure, uint64_t *colours, uint64_t work_limit);

#endif
