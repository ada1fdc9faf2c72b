/* A reader that knows nothing of what was set aside takes each witness to be a solution of the
 * whole model. So only the nogoods that the judge accepts there are put before it. */
#include "emit/json/json.h"

#include "core/model/from_flatzinc.h"
#include "find/reduction/reduce.h"

typedef struct {
  const db_result *result;
  const db_graph *whole;
  db_judge *judge, *whole_judge;
} sorter;

static bool stands(const sorter *state, const db_step *steps, uint32_t length) {
  const db_result *result = state->result;
  db_step same[DB_MAX_LENGTH];
  for (uint32_t i = 0; i < length; i++) {
    uint32_t flat = result->graph->variables.at[steps[i].variable].flat;
    same[i] = (db_step){state->whole->variable_of_flat[flat], steps[i].from, steps[i].to};
    if (same[i].variable == DB_NONE)
      return false;
    db_set domain = state->whole->variables.at[same[i].variable].domain;
    if (!db_set_has(domain, same[i].from) || !db_set_has(domain, same[i].to))
      return false;
  }
  db_verdict verdict = db_judge_move(state->whole_judge, same, length);
  if (verdict.impossible || verdict.failed_count || verdict.objective.hi > 0)
    return false;
  return verdict.objective.hi < 0 ||
         (!db_judge_move(state->judge, steps, length).impossible &&
          db_wins_tie(result->order, result->graph, state->judge, steps, length));
}

db_nogoods db_standing_nogoods(db_pool *pool, const db_result *result, db_nogoods *others) {
  db_nogoods standing = *result->kept;
  *others = (db_nogoods){standing.literals, .longest = 0};
  if (!result->mappings || !result->mappings->set_aside || !db_nogood_count(&standing))
    return standing;
  db_graph *whole = db_graph_from_flatzinc(pool, result->model);
  sorter state = {result, whole, db_judge_new(pool, result->graph), db_judge_new(pool, whole)};
  db_step steps[DB_MAX_LENGTH];
  others->longest = standing.longest;
  for (uint32_t length = 1; length <= standing.longest; length++) {
    const db_level *level = &result->kept->levels[length];
    bool *stays = DB_NEW(pool, bool, level->count), *goes = DB_NEW(pool, bool, level->count);
    for (uint32_t n = 0; n < level->count; n++) {
      db_nogood_steps(result->kept, length, n, steps);
      stays[n] = stands(&state, steps, length);
      goes[n] = !stays[n];
    }
    standing.levels[length] = db_level_without(pool, level, goes);
    others->levels[length] = db_level_without(pool, level, stays);
  }
  return standing;
}
