/* Nogoods with their witnesses, by length. */
#ifndef DB_CORE_CONSTRAINTS_NOGOODS_H
#define DB_CORE_CONSTRAINTS_NOGOODS_H

#include "find/search/layout/literals.h"

/* Each nogood is `length` forbidden literals, ascending, and then as many of its witness. */
typedef struct {
  uint32_t length, count;
  uint32_t *literals;
} db_level;

typedef struct {
  const db_literals *literals;
  uint32_t longest;
  db_level levels[DB_MAX_LENGTH + 1]; /* from 1 to `longest` */
  uint64_t
      unstored; /* more of length `longest`, which reduction drops and the search only counts */
} db_nogoods;

static inline uint32_t *db_nogood_at(const db_level *level, uint32_t index) {
  return level->literals + (size_t)index * 2 * level->length;
}

static inline void db_nogood_steps(const db_nogoods *nogoods, uint32_t length, uint32_t index,
                                   db_step *steps) {
  const db_literals *table = nogoods->literals;
  const uint32_t *nogood = db_nogood_at(&nogoods->levels[length], index);
  for (uint32_t i = 0; i < length; i++)
    steps[i] = (db_step){table->variable[nogood[i]], table->value[nogood[i]],
                         table->value[nogood[length + i]]};
}

/* With those that are not stored. */
static inline uint64_t db_nogood_count(const db_nogoods *nogoods) {
  uint64_t count = nogoods->unstored;
  for (uint32_t length = 1; length <= nogoods->longest; length++)
    count += nogoods->levels[length].count;
  return count;
}

#endif
