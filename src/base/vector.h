/* Growing arrays in a pool. A zeroed vector is empty. */
#ifndef DB_BASE_VECTOR_H
#define DB_BASE_VECTOR_H

#include "base/pool.h"

#define DB_VECTOR(type)                                                                            \
  struct {                                                                                         \
    type *at; /* NOLINT(bugprone-macro-parentheses): a type takes none */                          \
    uint32_t size, capacity;                                                                       \
  }

typedef DB_VECTOR(uint32_t) db_indices;
typedef DB_VECTOR(int64_t) db_integers;

void *db_vector_grow(db_pool *pool, void *items, uint32_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

#define DB_RESERVE(pool, vector, needed)                                                           \
  ((size_t)(needed) > (vector).capacity || !(vector).at                                            \
       ? (void)((vector).at = db_vector_grow(pool, (vector).at, &(vector).capacity, needed,        \
                                             sizeof(__typeof__(*(vector).at))))                    \
       : (void)0)

/* The value is computed first, so it may itself push to the vector. */
#define DB_PUSH(pool, vector, ...)                                                                 \
  do {                                                                                             \
    __typeof__(*(vector).at) pushed_ = (__VA_ARGS__);                                              \
    DB_RESERVE(pool, vector, (size_t)(vector).size + 1);                                           \
    (vector).at[(vector).size++] = pushed_;                                                        \
  } while (0)

#define DB_LAST(vector) ((vector).at[(vector).size - 1])
#define DB_SORT(vector, compare) db_sort((vector).at, (vector).size, sizeof *(vector).at, compare)

/* Runs the next statement with `item` pointing at each entry. The vector must not grow meanwhile.
 */
#define DB_FOR(item, vector)                                                                       \
  for (__typeof__(*(vector).at) *(item) = (vector).at;                                             \
       (item) && (item) < (vector).at + (vector).size; (item)++)

/* Lists by key, stored end to end: list k is items[first[k]] up to items[first[k + 1]]. */
typedef struct {
  uint32_t *first, *items;
} db_lists;

typedef struct {
  uint32_t key, item;
} db_pair;
typedef DB_VECTOR(db_pair) db_pairs;

/* Keeps the order of each key's items, and releases the pairs. */
db_lists db_lists_from(db_pool *pool, db_pairs *pairs, uint32_t key_count);

static inline uint32_t db_list_size(db_lists lists, uint32_t key) {
  return lists.first[key + 1] - lists.first[key];
}

/* Runs the next statement with `item` pointing at each entry of a list. */
#define DB_EACH(item, lists, key)                                                                  \
  for (const uint32_t *(item) = (lists).items + (lists).first[key],                                \
                      *item##_end = (lists).items + (lists).first[(key) + 1];                      \
       (item) < item##_end; (item)++)

/* An array of DB_NONE. */
uint32_t *db_new_nones(db_pool *pool, size_t count);
/* Like qsort, but an empty array may be NULL. */
void db_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));
int db_compare_indices(const void *left, const void *right);
int db_compare_integers(const void *left, const void *right);
int db_compare_pairs(const void *left, const void *right);

#define DB_COMPARE(left, right) (((left) > (right)) - ((left) < (right)))

#endif
