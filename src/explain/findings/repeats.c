/* This comes after the ranking, which needs a symmetry's links to see what they imply. */
#include "explain/findings/families.h"
#include "find/reduction/reduce.h"

static db_family without_repeats(db_pool *pool, const db_family *family, const bool *repeats) {
  db_family rest = *family;
  rest.members = rest.starts = (db_indices){0};
  for (uint32_t i = 0; i < db_item_count(family); i++) {
    db_item item = db_item_at(family, i);
    bool repeat = true;
    for (uint32_t k = 0; k < item.count; k++)
      repeat &= repeats[item.constraints[k]];
    if (!repeat && family->starts.size)
      DB_PUSH(pool, rest.starts, rest.members.size);
    for (uint32_t k = 0; !repeat && k < item.count; k++)
      DB_PUSH(pool, rest.members, item.constraints[k]);
  }
  if (family->starts.size)
    DB_PUSH(pool, rest.starts, rest.members.size);
  return rest;
}

void db_drop_mapped_items(db_pool *pool, const db_forms *forms, db_families *families) {
  if (!forms->result->mapped.constraints.size || !families->size)
    return;
  const bool *repeats = db_find_covered(pool, forms->constraints, forms->result);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < families->size; i++) {
    db_family rest = without_repeats(pool, &families->at[i], repeats);
    if (rest.members.size)
      families->at[kept++] = rest;
  }
  families->size = kept;
}
