/* What an atom means, and how nogoods and their constraints are left out. That is always sound:
 * the first optimum satisfies each of them, whichever others there are. */
#include "core/constraints/clauses.h"

#include <string.h>

bool db_atom_holds(const db_atom *atom, int64_t value) {
  switch (atom->relation) {
  case DB_EQUAL:
    return value == atom->value;
  case DB_NOT_EQUAL:
    return value != atom->value;
  case DB_AT_MOST:
    return value <= atom->value;
  case DB_AT_LEAST:
    return value >= atom->value;
  default:
    return db_set_has(atom->values, value);
  }
}

db_set db_atom_values(db_pool *pool, const db_atom *atom) {
  if (atom->relation == DB_IN)
    return atom->values;
  db_set values =
      db_set_of_range(pool, (db_range){atom->relation == DB_AT_MOST ? -DB_INFINITY : atom->value,
                                       atom->relation == DB_AT_LEAST ? DB_INFINITY : atom->value});
  return atom->relation == DB_NOT_EQUAL ? db_set_complement(pool, values) : values;
}

db_level db_level_without(db_pool *pool, const db_level *level, const bool *dropped) {
  size_t count = 0, size = 2 * sizeof(uint32_t) * level->length;
  for (uint32_t n = 0; n < level->count; n++)
    count += !dropped[n];
  db_level kept = {level->length, 0, db_alloc(pool, count, size)};
  for (uint32_t n = 0; n < level->count; n++)
    if (!dropped[n])
      memcpy(db_nogood_at(&kept, kept.count++), db_nogood_at(level, n), size);
  return kept;
}

static void drop_reasons(db_reasons *reasons, const bool *dropped) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < reasons->size; i++)
    if (!dropped[i])
      reasons->at[kept++] = reasons->at[i];
  reasons->size = kept;
}

void db_drop_constraints(db_constraints *list, const bool *clauses, const bool *comparisons) {
  uint32_t *starts = list->clauses.first, *atoms = list->clauses.items, kept = 0;
  for (uint32_t i = 0, first = 0, end; i < list->clause_count; i++, first = end) {
    end = starts[i + 1];
    if (clauses[i])
      continue;
    if (kept < i)
      memmove(atoms + starts[kept], atoms + first, (end - first) * sizeof *atoms);
    starts[kept + 1] = starts[kept] + end - first;
    kept++;
  }
  list->clause_count = kept;
  kept = 0;
  for (uint32_t i = 0; i < list->comparisons.size; i++)
    if (!comparisons[i])
      list->comparisons.at[kept++] = list->comparisons.at[i];
  list->comparisons.size = kept;
  drop_reasons(&list->clause_reasons, clauses);
  drop_reasons(&list->comparison_reasons, comparisons);
}
