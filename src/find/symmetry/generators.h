/* The symmetries that were found, sorted by their structure. */
#ifndef DB_FIND_SYMMETRY_GENERATORS_H
#define DB_FIND_SYMMETRY_GENERATORS_H

#include "find/symmetry/points.h"

/* Rows of points, of which any two can be exchanged. With just two rows, which of two exchanged
 * points is in which row is not yet known. */
typedef struct {
  uint32_t width;
  db_indices points;       /* row by row */
  uint32_t seen, greatest; /* of the first `seen` points */
} db_class;

typedef struct {
  DB_VECTOR(db_class) classes;
  DB_VECTOR(db_pairs) others; /* permutations with a longer cycle, such as rotations */
} db_generators;

static inline uint32_t db_row_count(const db_class *class) {
  return class->points.size / class->width;
}
static inline uint32_t *db_row_at(const db_class *class, uint32_t row) {
  return class->points.at + (size_t)row * class->width;
}

/* detection.c. Past that much of the algebra's work it stops with what it has. */
db_generators db_find_generators(db_pool *pool, const db_points *points, uint64_t work_limit);

/* classes.c. Takes the permutation over. It may add a row to a class from `first_open` on. */
void db_add_generator(db_pool *pool, db_generators *found, uint32_t first_open, db_pairs moves);
/* Where a class lies within one row of another, the other rows have such a class too. */
void db_copy_nested_classes(db_pool *pool, db_generators *found, const db_points *points,
                            uint64_t work_limit);
/* The orbits under those generators that leave the `fixed` points alone, as a partition. */
uint32_t *db_find_orbits(db_pool *pool, const db_generators *found, const bool *fixed,
                         uint32_t point_count);
/* Where a permutation takes a point. */
uint32_t db_permuted(db_pairs moves, uint32_t point);

#endif
