/* A mapping gives some decision variables new values, as functions of the old ones. Variables are
 * those of the graph. */
#ifndef DB_CORE_IMAGE_MAPPING_H
#define DB_CORE_IMAGE_MAPPING_H

#include "base/set.h"
#include "base/vector.h"

/* Any other value stays as it is. */
typedef struct {
  const int64_t *from, *to; /* `from` ascends */
  uint32_t count;
  bool one_to_one;
} db_renaming;

/* variable := renaming(factor * source + offset). A constant has the source DB_NONE, and the
 * renaming may be NULL. */
typedef struct {
  uint32_t variable, source;
  int64_t factor, offset;
  const db_renaming *renaming;
} db_assignment;
typedef DB_VECTOR(db_assignment) db_assignments;

/* variable - other lies in the range, or without `other` (DB_NONE) the variable itself does. No
 * variable is the first of two premises, or the first of one and the other of another. */
typedef struct {
  uint32_t variable, other;
  db_range range;
} db_premise;

typedef struct {
  const db_assignment *assignments; /* by ascending variable; all happen at once */
  uint32_t assignment_count;
  const db_premise *premises; /* where one fails, the mapping says nothing */
  uint32_t premise_count;
} db_mapping;

/* Both copy their arrays, which may come in any sequence. */
const db_renaming *db_renaming_new(db_pool *pool, const int64_t *from, const int64_t *to,
                                   uint32_t count);
db_mapping db_mapping_new(db_pool *pool, const db_assignment *assignments, uint32_t count,
                          const db_premise *premises, uint32_t premise_count);

/* These take NULL for the renaming that changes nothing. */
int64_t db_rename(const db_renaming *renaming, int64_t value);
bool db_same_renaming(const db_renaming *a, const db_renaming *b);
/* The values that a renaming takes into the set. */
db_set db_renamed_into(db_pool *pool, const db_renaming *renaming, db_set set);
/* The value that a one-to-one renaming turns into this one. */
int64_t db_rename_back(const db_renaming *renaming, int64_t value);

/* The assignment of a variable, or NULL. */
const db_assignment *db_assignment_of(const db_mapping *mapping, uint32_t variable);

static inline db_assignment db_copy_of(uint32_t variable, uint32_t source) {
  return (db_assignment){variable, source, 1, 0, NULL};
}
static inline db_assignment db_set_to(uint32_t variable, int64_t value) {
  return (db_assignment){variable, DB_NONE, 0, value, NULL};
}

#endif
