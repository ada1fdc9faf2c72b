#include "explain/findings/selection.h"

#include "find/reduction/reduce.h"

#include <string.h>

static bool is_wide(const db_literals *literals, const uint32_t *pair) {
  return db_value_count(literals, literals->variable[pair[0]]) > 2 ||
         db_value_count(literals, literals->variable[pair[1]]) > 2;
}

/* Adds the pairs that are wide, or those that are not. Only counts if `into` has no room yet. */
static void add_pairs(db_level *into, const db_nogoods *from, bool wide) {
  const db_level *pairs = &from->levels[2];
  for (uint32_t i = 0; i < pairs->count; i++) {
    if (is_wide(from->literals, db_nogood_at(pairs, i)) != wide)
      continue;
    if (into->literals)
      memcpy(db_nogood_at(into, into->count), db_nogood_at(pairs, i), 4 * sizeof(uint32_t));
    into->count++;
  }
}

/* Nogoods merge only over variables with more than two values. */
static bool can_merge(const db_nogoods *nogoods, uint32_t variables) {
  for (uint32_t variable = 0; nogoods->longest && variable < variables; variable++)
    if (db_value_count(nogoods->literals, variable) > 2)
      return true;
  return false;
}

const db_result *db_select_for_explaining(db_pool *pool, const db_result *result) {
  db_result *selection = db_copy(pool, result, 1, sizeof *result);
  db_nogoods *nogoods = db_copy(pool, result->kept, 1, sizeof *nogoods);
  selection->kept = nogoods;
  if (nogoods->longest >= 2) {
    db_level pairs = {.length = 2};
    add_pairs(&pairs, result->kept, false);
    add_pairs(&pairs, result->found, true);
    if (pairs.count > nogoods->levels[2].count) {
      nogoods->levels[2] = (db_level){2, 0, db_alloc(pool, pairs.count, 4 * sizeof(uint32_t))};
      add_pairs(&nogoods->levels[2], result->kept, false);
      add_pairs(&nogoods->levels[2], result->found, true);
    }
  }
  if (!nogoods->longest)
    return selection;
  db_constraints *constraints =
      db_constraints_new(pool, result->graph, result->model, nogoods,
                         can_merge(nogoods, result->graph->variables.size));
  db_spell_out_labels(pool, selection, constraints);
  db_resolve_clauses(pool, selection, constraints);
  selection->constraints = constraints;
  return selection;
}
