/* This comes after the ranking, which needs a symmetry's links to see what they imply. */
#include "explain/findings/families.h"
#include "find/reduction/reduce.h"

#include <string.h>

static bool same_clause(db_lists a, uint32_t i, db_lists b, uint32_t k) {
  return db_list_size(a, i) == db_list_size(b, k) &&
         !memcmp(a.items + a.first[i], b.items + b.first[k], db_list_size(a, i) * sizeof *a.items);
}

/* By constraint. Those that are left of a copy keep their sequence. */
static const bool *find_repeats(db_pool *pool, const db_forms *forms) {
  const db_constraints *all = forms->constraints;
  db_constraints left = *all;
  left.comparisons.at =
      db_copy(pool, all->comparisons.at, all->comparisons.size, sizeof(db_comparison));
  left.clauses.first =
      db_copy(pool, all->clauses.first, (size_t)all->clause_count + 1, sizeof(uint32_t));
  left.clauses.items =
      db_copy(pool, all->clauses.items, all->clauses.first[all->clause_count], sizeof(uint32_t));
  db_drop_covered(pool, &left, forms->result->mappings, &forms->result->mapped);
  bool *repeats = DB_NEW(pool, bool, forms->count);
  for (uint32_t i = 0, k = 0; i < all->comparisons.size; i++) {
    db_comparison own = all->comparisons.at[i];
    repeats[i] = k == left.comparisons.size || left.comparisons.at[k].left != own.left ||
                 left.comparisons.at[k].right != own.right;
    k += !repeats[i];
  }
  for (uint32_t i = 0, k = 0; i < all->clause_count; i++) {
    bool kept = k < left.clause_count && same_clause(all->clauses, i, left.clauses, k);
    repeats[all->comparisons.size + i] = !kept;
    k += kept;
  }
  return repeats;
}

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
  const bool *repeats = find_repeats(pool, forms);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < families->size; i++) {
    db_family rest = without_repeats(pool, &families->at[i], repeats);
    if (rest.members.size)
      families->at[kept++] = rest;
  }
  families->size = kept;
}
