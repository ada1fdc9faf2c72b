/* The literals that may not join a growing scope: those of its own variables, and those that would
 * complete a known nogood. */
#ifndef DB_FIND_SEARCH_STORE_BLOCKED_H
#define DB_FIND_SEARCH_STORE_BLOCKED_H

#include "core/constraints/nogoods.h"
#include "find/search/store/keys.h"

/* stem_matrix.c: for every literal and every pair of literals, the bit set of those that complete a
 * nogood. Where literals are few and nogoods of length 3 many, that is faster than looking stems
 * up. */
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

/* One word of a sparse bit set. */
typedef struct {
  uint32_t index;
  uint64_t bits;
} db_word;

/* For each known nogood less one literal, the literals that complete it. */
typedef struct {
  db_key_set stems;
  uint32_t *first; /* by place in `stems`, and one more */
  DB_VECTOR(db_word) words;
  uint32_t longest_stem;
  const db_stem_matrix *matrix; /* if not NULL, it has all stems but the empty one */
} db_completions;

/* From the nogoods that are shorter than `length`. */
db_completions *db_completions_new(db_pool *pool, const db_nogoods *known, uint32_t length);

typedef struct {
  uint64_t key;
  uint32_t size;
} db_subset;

typedef struct {
  db_pool *pool;
  const db_completions *completions;
  const db_literals *literals;
  uint64_t *bits; /* with a matrix, the top of a stack that has a bit set for each depth */
  uint32_t scope[DB_MAX_LENGTH], depth; /* only with a matrix, which needs neither vector below */
  DB_VECTOR(db_word) undo;
  DB_VECTOR(db_subset) subsets; /* of the scope, as far as they are short enough to be stems */
} db_blocked;

typedef struct {
  uint32_t undo, subsets, depth;
} db_blocked_mark;

/* Starts with the nogoods of length 1. */
db_blocked db_blocked_new(db_pool *pool, const db_completions *completions,
                          const db_literals *literals);
void db_blocked_push(db_blocked *blocked, uint32_t literal, uint64_t *work);
/* Starts loading what a push of the literal will read. */
void db_blocked_prefetch(const db_blocked *blocked, uint32_t literal);
void db_blocked_pop(db_blocked *blocked, db_blocked_mark mark);

/* To pop back to. */
static inline db_blocked_mark db_blocked_here(const db_blocked *blocked) {
  return (db_blocked_mark){blocked->undo.size, blocked->subsets.size, blocked->depth};
}

static inline bool db_is_blocked(const db_blocked *blocked, uint32_t literal) {
  return blocked->bits[literal / 64] >> literal % 64 & 1;
}

#endif
