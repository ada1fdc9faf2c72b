/* Solutions are compared on all variables of the model, so that a repeat shows, and so does the
 * loss of a solution in which a variable that is only bounded has slack. */
#include "random/mappings/checks.h"

#include <string.h>

static const char *show_solution(db_pool *pool, const fz_model *model, const int64_t *values) {
  const char *shown = "";
  for (uint32_t v = 0; v < model->variables.size; v++)
    if (*model->variables.at[v].name != 't')
      shown =
          db_format(pool, "%s %s=%lld", shown, model->variables.at[v].name, (long long)values[v]);
  return shown;
}

void check_flatzinc(db_pool *pool, const fz_model *model, const solutions *all, const bool *stays,
                    const fz_model *written, const solutions *left, bool exact) {
  size_t size = all->width * sizeof(int64_t);
  for (uint32_t v = 0; v < all->width; v++)
    if (strcmp(model->variables.at[v].name, written->variables.at[v].name) != 0)
      db_fail(pool, DOMBREAK_REFUTED, "written: %s has moved", model->variables.at[v].name);
  db_hash by_values = {0};
  for (uint32_t s = 0; s < all->count; s++)
    db_hash_add(pool, &by_values, db_mix_bytes(0, solution_at(all, s), size), s);
  bool *seen = DB_NEW(pool, bool, all->count);
  for (uint32_t s = 0; s < left->count; s++) {
    const int64_t *values = solution_at(left, s);
    db_probe probe = db_hash_probe(db_mix_bytes(0, values, size));
    uint32_t same;
    do
      same = db_hash_next(&by_values, &probe);
    while (same != DB_NONE && memcmp(solution_at(all, same), values, size) != 0);
    if (same == DB_NONE || seen[same] || (exact && !stays[same]))
      db_fail(pool, DOMBREAK_REFUTED, "written: the FlatZinc %s%s",
              same == DB_NONE ? "invents"
              : seen[same]    ? "repeats"
                              : "keeps",
              show_solution(pool, model, values));
    seen[same] = true;
  }
  for (uint32_t s = 0; s < all->count; s++)
    if (stays[s] && !seen[s])
      db_fail(pool, DOMBREAK_REFUTED, "written: the FlatZinc loses%s",
              show_solution(pool, model, solution_at(all, s)));
}
