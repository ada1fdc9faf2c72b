/* For every literal and every pair of literals, the bit set of those that complete a nogood. Where
 * literals are few and nogoods of length 3 many, that is faster than looking stems up. */
#ifndef DB_FIND_SEARCH_STORE_STEM_MATRIX_H
#define DB_FIND_SEARCH_STORE_STEM_MATRIX_H

#include "core/constraints/nogoods.h"

typedef struct {
  uint32_t literal_count, width; /* in words */
  uint64_t *bits;                /* by stem, `width` each */
  uint8_t *used;                 /* by stem: how many of its words are not 0 */
} db_stem_matrix;

/* Of the nogoods of lengths 2 and 3. NULL if it would be large, or mostly empty. */
const db_stem_matrix *db_stem_matrix_new(db_pool *pool, const db_nogoods *known);

/* The stem of one literal has it twice. */
static inline size_t db_stem_place(const db_stem_matrix *matrix, uint32_t a, uint32_t b) {
  size_t low = a < b ? a : b, high = a < b ? b : a;
  return low * matrix->literal_count - low * (low + 1) / 2 + high;
}

#endif
