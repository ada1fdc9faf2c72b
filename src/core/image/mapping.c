/* Mappings and renamings as data. Assignments are kept by ascending variable and renamings by
 * ascending value, so that both can be searched. A renaming leaves all other values alone, so it is
 * one-to-one exactly if it permutes the values that it lists.
 *
 * For example, 1 -> 2, 2 -> 1 is one-to-one, and takes {2, 3} into {1, 3}. But 1 -> 2 alone is not,
 * as 2 also stays 2. */
#include "core/image/mapping.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

const db_renaming *db_renaming_new(db_pool *pool, const int64_t *from, const int64_t *to,
                                   uint32_t count) {
  db_range *pairs = DB_NEW(pool, db_range, count);
  for (uint32_t i = 0; i < count; i++)
    pairs[i] = (db_range){from[i], to[i]};
  db_sort(pairs, count, sizeof *pairs, db_compare_integers);
  int64_t *sources = db_take(pool, 2 * (size_t)count, sizeof *sources), *targets = sources + count;
  for (uint32_t i = 0; i < count; i++) {
    assert(!i || pairs[i - 1].lo < pairs[i].lo);
    sources[i] = pairs[i].lo;
    targets[i] = pairs[i].hi;
  }
  int64_t *sorted = memcpy(pairs, targets, count * sizeof *targets);
  db_sort(sorted, count, sizeof *sorted, db_compare_integers);
  db_renaming renaming = {sources, targets, count,
                          !memcmp(sorted, sources, count * sizeof *sorted)};
  db_release(pairs);
  return db_copy(pool, &renaming, 1, sizeof renaming);
}

db_mapping db_mapping_new(db_pool *pool, const db_assignment *assignments, uint32_t count,
                          const db_premise *premises, uint32_t premise_count) {
  db_assignment *sorted = db_copy(pool, assignments, count, sizeof *assignments);
  db_sort(sorted, count, sizeof *sorted, db_compare_indices);
  return (db_mapping){sorted, count, db_copy(pool, premises, premise_count, sizeof *premises),
                      premise_count};
}

int64_t db_rename(const db_renaming *renaming, int64_t value) {
  const int64_t *place =
      renaming ? bsearch(&value, renaming->from, renaming->count, sizeof value, db_compare_integers)
               : NULL;
  return place ? renaming->to[place - renaming->from] : value;
}

int64_t db_rename_back(const db_renaming *renaming, int64_t value) {
  assert(!renaming || renaming->one_to_one);
  for (uint32_t i = 0; renaming && i < renaming->count; i++)
    if (renaming->to[i] == value)
      return renaming->from[i];
  return value;
}

bool db_same_renaming(const db_renaming *a, const db_renaming *b) {
  return a == b ||
         (a && b && a->count == b->count && !memcmp(a->from, b->from, a->count * sizeof(int64_t)) &&
          !memcmp(a->to, b->to, a->count * sizeof(int64_t)));
}

static db_set without(db_pool *pool, db_set set, db_integers values) {
  return db_set_meet(pool, set,
                     db_set_complement(pool, db_set_of_values(pool, values.at, values.size)));
}

db_set db_renamed_into(db_pool *pool, const db_renaming *renaming, db_set set) {
  db_integers joining = {0}, leaving = {0};
  for (uint32_t i = 0; renaming && i < renaming->count; i++) {
    bool before = db_set_has(set, renaming->from[i]), after = db_set_has(set, renaming->to[i]);
    if (before && !after)
      DB_PUSH(pool, leaving, renaming->from[i]);
    else if (after && !before)
      DB_PUSH(pool, joining, renaming->from[i]);
  }
  if (leaving.size)
    set = without(pool, set, leaving);
  if (joining.size)
    set = db_set_complement(pool, without(pool, db_set_complement(pool, set), joining));
  db_release(joining.at);
  db_release(leaving.at);
  return set;
}

const db_assignment *db_assignment_of(const db_mapping *mapping, uint32_t variable) {
  return bsearch(&variable, mapping->assignments, mapping->assignment_count, sizeof(db_assignment),
                 db_compare_indices);
}
