/* What a symmetry permutes: the variables as they were declared, and then the labels of each value
 * group. A permutation lists the points that it moves, as (from, to) by ascending `from`. */
#ifndef DB_FIND_SYMMETRY_POINTS_H
#define DB_FIND_SYMMETRY_POINTS_H

#include "certify/mappings.h"

typedef struct {
  db_certifier *certifier;
  db_image *image;
  const db_value_groups *groups;
  uint32_t variables, count;
  uint32_t *variable_at, *point_of; /* by point, and by variable */
  uint32_t *group_at;               /* by label */
} db_points;

db_points db_points_new(db_certifier *certifier);

static inline int64_t db_label_at(const db_points *points, uint32_t point) {
  return points->groups->values.at[point - points->variables];
}

/* Whether the permutation is a symmetry. Either way its mapping, in `pool`, becomes the image's. */
bool db_verify_permutation(const db_points *points, db_pool *pool, db_pairs permutation);
/* Its constraint, in `pool`, which has a seal only if it is one. */
db_fact db_certify_permutation(const db_points *points, db_pool *pool, db_pairs permutation);
/* The permutation that exchanges two tuples of points. The caller releases it. */
db_pairs db_transposition(db_pool *pool, const uint32_t *first, const uint32_t *second,
                          uint32_t width);
/* Whether the labels of these points are interchangeable all by themselves. */
bool db_verify_labels(const db_points *points, const uint32_t *labels, uint32_t count);

#endif
