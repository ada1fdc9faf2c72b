#include "explain/explain.h"

#include "emit/minizinc/terms.h"
#include "explain/findings/selection.h"
#include "explain/wording/prose.h"

/* By variable of the graph: whether some nogood mentions it. */
static bool *find_covered(db_pool *pool, const db_result *result) {
  const db_nogoods *kept = result->kept;
  bool *covered = DB_NEW(pool, bool, result->graph->variables.size);
  for (uint32_t length = 1; length <= kept->longest; length++) {
    for (uint32_t index = 0; index < kept->levels[length].count; index++) {
      const uint32_t *nogood = db_nogood_at(&kept->levels[length], index);
      for (uint32_t i = 0; i < length; i++)
        covered[kept->literals->variable[nogood[i]]] = true;
    }
  }
  return covered;
}

static const char **mapping_texts(db_pool *pool, const db_result *result) {
  const db_findings *mapped = &result->mapped;
  const char **texts = DB_NEW(pool, const char *, mapped->constraints.size);
  db_term_printer printer =
      mapped->constraints.size ? db_term_printer_new(pool, result) : (db_term_printer){0};
  for (uint32_t i = 0; i < mapped->constraints.size; i++)
    texts[i] = db_constraint_text(&printer, &mapped->constraints.at[i]);
  return texts;
}

db_explanation *db_explain(db_pool *pool, const db_result *result, db_data *const *data,
                           uint32_t count) {
  const db_graph *graph = result->graph;
  db_trials *trials = db_trials_new(pool, graph);
  result = db_select_for_explaining(pool, result);
  db_explanation *explanation = DB_NEW(pool, db_explanation, 1);
  explanation->pool = pool;
  explanation->result = result;
  explanation->mapping_texts = mapping_texts(pool, result);
  explanation->sources = db_sources_new(pool, result);
  explanation->forms = db_forms_new(pool, result);
  explanation->ranking = db_ranking_new(pool, explanation->forms);

  const db_examples *examples = db_examples_find(pool, explanation->forms);
  explanation->families = db_families_find(pool, explanation->ranking, examples, trials);
  db_drop_mapped_items(pool, explanation->forms, &explanation->families);
  for (uint32_t i = 0; i < explanation->families.size; i++)
    db_give_reason(pool, &explanation->families.at[i], examples, explanation->sources, trials);

  if (count)
    explanation->rules = db_find_rules(pool, data, count);
  db_measure_rules(pool, &explanation->rules, explanation->forms, &explanation->families);

  const bool *covered = find_covered(pool, result);
  for (uint32_t i = 0; i < graph->variables.size; i++) {
    explanation->variables += db_variable_name(result->names, graph->variables.at[i].flat) != NULL;
    explanation->covered += covered[i];
  }
  explanation->blockers = db_blockers_find(pool, result, covered, explanation->sources, trials);
  return explanation;
}
