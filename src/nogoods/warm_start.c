#include "nogoods/reduce.h"

#include "model/annotations.h"

db_nogoods db_spare_warm_start(db_pool *pool, const fz_model *model, const db_graph *graph,
                               const db_nogoods *nogoods, bool *may_clash) {
  db_pool *scratch = db_pool_child(pool);
  const db_hint *hints = db_read_hints(scratch, model);
  const db_literals *literals = nogoods->literals;
  db_nogoods kept = *nogoods;
  bool any = false;
  for (uint32_t flat = 0; flat < model->variables.size; flat++)
    any |= hints[flat].warm;
  *may_clash = false;
  for (uint32_t length = 1; any && length <= nogoods->longest; length++) {
    const db_level *level = &nogoods->levels[length];
    bool *dropped = DB_NEW(scratch, bool, level->count);
    for (uint32_t n = 0; n < level->count; n++) {
      uint32_t agreeing = 0, open = 0;
      for (uint32_t i = 0; i < length; i++) {
        uint32_t literal = db_nogood_at(level, n)[i];
        const db_hint *hint = &hints[graph->variables.at[literals->variable[literal]].flat];
        agreeing += hint->warm && hint->warm_value == literals->value[literal];
        open += !hint->warm;
      }
      dropped[n] = agreeing == length;
      *may_clash |= open && agreeing + open == length;
    }
    kept.levels[length] = db_level_without(pool, level, dropped);
  }
  db_pool_free(scratch);
  return kept;
}
