#include "explain/explain.h"

#include "emit/minizinc/terms.h"
#include "explain/findings/selection.h"
#include "explain/findings/worth.h"
#include "explain/wording/prose.h"

enum { MOST_LINES_OF_RULE = 8 };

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

/* With the names of the data where the rules have read those. */
static const char **mapping_texts(db_pool *pool, const db_result *result, db_setting *setting) {
  const db_findings *mapped = &result->mapped;
  const char **texts = DB_NEW(pool, const char *, mapped->constraints.size);
  db_term_printer printer =
      mapped->constraints.size ? db_term_printer_new(pool, result) : (db_term_printer){0};
  DB_FOR(finding, mapped->findings)
    for (uint32_t i = finding->first; i < finding->first + finding->count; i++) {
      const db_phrase *phrase = setting ? db_phrase_for(setting, finding->kind, i) : NULL;
      texts[i] = phrase ? db_phrase_text(setting, phrase)
                        : db_constraint_text(&printer, &mapped->constraints.at[i]);
    }
  return texts;
}

double db_worth_of_rule(const db_explanation *explanation, const db_rule *rule) {
  const db_findings *mapped = &explanation->result->mapped;
  double worth = 0;
  for (uint32_t i = 0; i < mapped->findings.size; i++)
    worth += explanation->finding_worth[i] * rule->of_finding[i] / mapped->findings.at[i].count;
  for (uint32_t i = 0; i < explanation->families.size; i++)
    worth += explanation->family_worth[i] * rule->of_family[i] /
             db_item_count(&explanation->families.at[i]);
  return worth;
}

/* One that is too long to read is no help. */
static void drop_long_rules(db_pool *pool, db_rules *rules) {
  uint32_t kept = 0;
  DB_FOR(rule, rules->list)
    if (db_lines_of_rule(pool, rule) <= MOST_LINES_OF_RULE)
      rules->list.at[kept++] = *rule;
  rules->list.size = kept;
}

static void sort_rules(db_explanation *explanation) {
  db_rule *list = explanation->rules.list.at;
  for (uint32_t i = 1; i < explanation->rules.list.size; i++)
    for (uint32_t k = i;
         k && db_worth_of_rule(explanation, &list[k]) > db_worth_of_rule(explanation, &list[k - 1]);
         k--) {
      db_rule better = list[k];
      list[k] = list[k - 1];
      list[k - 1] = better;
    }
}

db_explanation *db_explain(db_pool *pool, const db_result *result, db_explain_request request) {
  const db_graph *graph = result->graph;
  db_trials *trials = db_trials_new(pool, graph);
  result = db_select_for_explaining(pool, result);
  db_explanation *explanation = DB_NEW(pool, db_explanation, 1);
  explanation->pool = pool;
  explanation->result = result;
  explanation->sources = db_sources_new(pool, result);
  explanation->forms = db_forms_new(pool, result);
  explanation->ranking = db_ranking_new(pool, explanation->forms);

  const db_examples *examples = db_examples_find(pool, explanation->forms);
  explanation->families = db_families_find(pool, explanation->ranking, examples, trials);
  db_drop_mapped_items(pool, explanation->forms, &explanation->families);
  for (uint32_t i = 0; i < explanation->families.size; i++)
    db_give_reason(pool, &explanation->families.at[i], examples, explanation->sources, trials);

  if (request.count)
    explanation->rules = db_find_rules(pool, request.data, request.count);
  drop_long_rules(pool, &explanation->rules);
  explanation->mapping_texts = mapping_texts(pool, result, explanation->rules.setting);
  db_measure_rules(pool, &explanation->rules, explanation->forms, &explanation->families);
  explanation->finding_worth =
      db_worth_of_findings(pool, result->normal, result->names, &result->mapped);
  explanation->family_worth =
      db_worth_of_families(pool, explanation->forms, &explanation->families);
  sort_rules(explanation);
  explanation->omissions = request.omissions;
  if (request.near_misses)
    explanation->near_misses =
        db_find_near_misses(pool, result, request.flattened, request.count ? *request.data : NULL);

  const bool *covered = find_covered(pool, result);
  for (uint32_t i = 0; i < graph->variables.size; i++) {
    explanation->variables += db_variable_name(result->names, graph->variables.at[i].flat) != NULL;
    explanation->covered += covered[i];
  }
  explanation->blockers = db_blockers_find(pool, result, covered, explanation->sources, trials);
  return explanation;
}
