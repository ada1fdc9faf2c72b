/* A reader of the nogood file that knows nothing of what was set aside takes each witness to be a
 * solution of the whole model. So only the nogoods whose moves are valid there are put before it.
 * With the model's own x <= y set aside, a move that raises x is not among them. */
#include "certify/file_parts.h"

#include "certify/moves.h"
#include "core/model/from_flatzinc.h"

/* Ties are decided as in the analysis, whose order the file states. */
static bool stands(const db_move_certifier *own, const db_move_certifier *whole,
                   const db_step *steps, uint32_t length) {
  db_step same[DB_MAX_LENGTH];
  for (uint32_t i = 0; i < length; i++) {
    uint32_t flat = own->graph->variables.at[steps[i].variable].flat;
    same[i] = (db_step){whole->graph->variable_of_flat[flat], steps[i].from, steps[i].to};
    if (same[i].variable == DB_NONE)
      return false;
  }
  db_ruling ruling = db_certify_move(whole, same, length);
  return ruling.kind == DB_VALID ||
         (ruling.kind == DB_MAY_TIE && db_passes_ties(own, steps, length));
}

db_nogoods db_standing_nogoods(db_pool *pool, const db_result *result, db_nogoods *others) {
  db_nogoods standing = *result->kept;
  *others = (db_nogoods){standing.literals, .longest = 0};
  if (!result->set_aside || !db_nogood_count(&standing))
    return standing;
  db_result without_order = {result->model, .graph = db_graph_from_flatzinc(pool, result->model)};
  db_move_certifier own = db_move_certifier_new(pool, result);
  db_move_certifier whole = db_move_certifier_new(pool, &without_order);
  db_step steps[DB_MAX_LENGTH];
  others->longest = standing.longest;
  for (uint32_t length = 1; length <= standing.longest; length++) {
    const db_level *level = &result->kept->levels[length];
    bool *stays = DB_NEW(pool, bool, level->count), *goes = DB_NEW(pool, bool, level->count);
    for (uint32_t n = 0; n < level->count; n++) {
      db_nogood_steps(result->kept, length, n, steps);
      stays[n] = stands(&own, &whole, steps, length);
      goes[n] = !stays[n];
    }
    standing.levels[length] = db_level_without(pool, level, goes);
    others->levels[length] = db_level_without(pool, level, stays);
  }
  return standing;
}
