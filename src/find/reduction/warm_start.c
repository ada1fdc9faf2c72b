#include "find/reduction/reduce.h"

db_nogoods db_spare_warm_start(db_pool *pool, const db_warmth *start, const db_graph *graph,
                               const db_nogoods *nogoods, bool *may_clash) {
  db_pool *scratch = db_pool_child(pool);
  const db_literals *literals = nogoods->literals;
  db_nogoods kept = *nogoods;
  *may_clash = false;
  for (uint32_t length = 1; start && length <= nogoods->longest; length++) {
    const db_level *level = &nogoods->levels[length];
    bool *dropped = DB_NEW(scratch, bool, level->count);
    for (uint32_t n = 0; n < level->count; n++) {
      uint32_t agreeing = 0, open = 0;
      for (uint32_t i = 0; i < length; i++) {
        uint32_t literal = db_nogood_at(level, n)[i];
        db_warmth hint = start[graph->variables.at[literals->variable[literal]].flat];
        agreeing += hint.kind == DB_IN_VIEW ||
                    (hint.kind == DB_WARM && hint.value == literals->value[literal]);
        open += hint.kind == DB_COLD;
      }
      dropped[n] = agreeing == length;
      *may_clash |= open && agreeing + open == length;
    }
    kept.levels[length] = db_level_without(pool, level, dropped);
  }
  db_pool_free(scratch);
  return kept;
}

static bool spares(db_algebra *algebra, const db_graph *graph, const db_warmth *start,
                   db_id truth) {
  db_indices below = db_terms_below(algebra, truth);
  int64_t *values = db_resize(algebra->pool, NULL, db_term_count(algebra), sizeof *values);
  bool touched = false;
  for (uint32_t i = 0; i < below.size; i++) {
    db_term term = db_get(algebra, below.at[i]);
    const db_warmth *hint =
        term.op == DB_VARIABLE ? &start[graph->variables.at[term.support].flat] : NULL;
    touched |= hint && hint->kind != DB_COLD;
    values[below.at[i]] = !hint ? db_evaluate(&term, values)
                          : hint->kind == DB_WARM && db_is_finite(db_point(hint->value))
                              ? hint->value
                              : DB_UNKNOWN;
  }
  bool holds = !touched || values[truth] == 1;
  db_release(values);
  db_release(below.at);
  return holds;
}

db_findings db_spare_warm_start_from(db_pool *pool, const db_warmth *start,
                                     const db_normal_model *model, const db_findings *found) {
  db_findings kept = {0};
  if (!found->constraints.size)
    return kept;
  db_algebra *algebra = model->algebra;
  for (uint32_t f = 0; f < found->findings.size; f++) {
    db_finding finding = found->findings.at[f];
    for (uint32_t i = finding.first; i < finding.first + finding.count; i++)
      if (!start ||
          spares(algebra, model->graph, start, db_truth_of(algebra, &found->constraints.at[i])))
        DB_PUSH(pool, kept.constraints, found->constraints.at[i]);
    db_close_finding(pool, &kept, finding.kind, finding.members);
  }
  return kept;
}
