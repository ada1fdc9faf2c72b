/* Nogoods with their witnesses, by length. "x = 0, y = 1" with the witness "x = 1, y = 0" claims
 * that this change turns each solution with the former into an earlier solution. */
#ifndef DB_CORE_CONSTRAINTS_NOGOODS_H
#define DB_CORE_CONSTRAINTS_NOGOODS_H

#include "core/rules/change.h"

/* The assignments "variable = value" that a nogood may contain, numbered variable by variable. */
typedef struct {
  uint32_t count;
  uint32_t *first;    /* by variable, and one more; a variable that takes no part has none */
  uint32_t *variable; /* by literal */
  int64_t *value;     /* by literal, ascending within a variable */
  bool *frozen;       /* by variable: it can only be context */
  bool truncated;     /* a variable was left out for the size of its domain or of the model */
} db_literals;

static inline uint32_t db_value_count(const db_literals *literals, uint32_t variable) {
  return literals->first[variable + 1] - literals->first[variable];
}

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

/* A copy without the nogoods that are marked. */
db_level db_level_without(db_pool *pool, const db_level *level, const bool *dropped);

#endif
