/* The whole explanation for scripts. docs/explain.md lists the fields. */
#include "emit/minizinc/sentences.h"
#include "explain/wording/prose.h"
#include "explain/wording/text.h"

#include <inttypes.h>

static const char *truth(bool value) {
  return value ? "true" : "false";
}

static const char *item_text(const db_explanation *explanation, db_text *buffer, db_item item) {
  buffer->size = 0;
  db_append_item(explanation->forms, buffer, item);
  return item.count ? db_text_of(*buffer) : NULL;
}

static void put_family(db_sink *sink, const db_explanation *explanation, const db_family *family) {
  db_text buffer = {0};
  db_print(sink, "{\"kind\": \"%s\", \"length\": %u, \"count\": %u, ", db_kind_name(family->kind),
           family->length, db_item_count(family));
  if (family->kind == DB_EXCHANGE)
    db_print(sink, "\"taken\": %u, \"dropped\": %u, ", family->taken, family->dropped);
  db_put_json(sink, "\"title\": ", db_family_title(explanation->pool, family));
  db_put_json(sink, ",\n   \"example\": ", item_text(explanation, &buffer, db_item_at(family, 0)));
  db_put_json(sink, ",\n   \"reason\": ", family->reason);
  db_put_json(
      sink, ",\n   \"longest_chain\": ",
      item_text(explanation, &buffer, (db_item){family->chain.at, family->chain.size, false}));
  db_put(sink, ",\n   \"constraints\": [");
  for (uint32_t i = 0; i < db_item_count(family); i++)
    db_put_json(sink, i ? ",\n    " : "\n    ",
                item_text(explanation, &buffer, db_item_at(family, i)));
  db_put(sink, "]}");
}

static void put_variables(db_sink *sink, const db_names *names, db_indices variables) {
  db_put(sink, "[");
  for (uint32_t i = 0; i < variables.size; i++)
    db_put_json(sink, i ? ", " : "", db_variable_name(names, variables.at[i]));
  db_put(sink, "]");
}

static void put_blocker(db_sink *sink, const db_explanation *explanation,
                        const db_blocker *blocker) {
  const db_source *source = &explanation->sources->list.at[blocker->source];
  db_print(sink, "{\"kind\": \"%s\", ",
           blocker->source == DB_OBJECTIVE_SOURCE ? "objective"
           : source->bounds_of                    ? "domain"
                                                  : "constraint");
  if (blocker->source != DB_OBJECTIVE_SOURCE) {
    db_put_json(sink, "\"file\": ", source->file);
    db_put(sink, source->line ? db_format(explanation->pool, ", \"line\": %u, ", source->line)
                              : ", \"line\": null, ");
    db_put_json(sink, "\"name\": ", source->bounds_of ? source->bounds_of : source->call);
    db_put(sink, ", ");
  }
  db_print(sink, "\"opaque\": %s, \"alone\": %u,\n   \"variables\": ", truth(source->opaque),
           blocker->alone);
  put_variables(sink, explanation->result->names, blocker->variables);
  db_put(sink, "}");
}

static void put_finding(db_sink *sink, const db_explanation *explanation,
                        const db_finding *finding) {
  db_print(sink, "{\"kind\": \"%s\", \"exchange\": %s, ", db_finding_kind_name(finding->kind),
           truth(db_is_exchange(finding->kind)));
  db_put_json(sink,
              "\"title\": ", db_finding_text(explanation->pool, explanation->result, finding));
  db_put(sink, ",\n   \"constraints\": [");
  for (uint32_t i = 0; i < finding->count; i++)
    db_put_json(sink, i ? ",\n    " : "\n    ", explanation->mapping_texts[finding->first + i]);
  db_put(sink, "]}");
}

static void put_counts(db_sink *sink, const char *name, const uint32_t *counts, uint32_t size) {
  db_print(sink, ", \"%s\": [", name);
  for (uint32_t i = 0; i < size; i++)
    db_print(sink, "%s%u", i ? ", " : "", counts[i]);
  db_put(sink, "]");
}

static void put_rule(db_sink *sink, const db_explanation *explanation, const db_rule *rule) {
  db_rule_text text = db_text_of_rule(explanation->pool, rule);
  db_print(sink, "{\"kind\": \"%s\", \"refined\": %s, ", text.kind, truth(rule->refined));
  db_put_json(sink, "\"include\": ", text.include);
  db_put_json(sink, ",\n   \"constraint\": ", db_rule_expression(explanation->pool, text));
  db_put_json(sink, ",\n   \"covers\": ", db_coverage_text(explanation, rule));
  put_counts(sink, "of_families", rule->of_family, explanation->families.size);
  put_counts(sink, "of_mappings", rule->of_finding, explanation->result->mapped.findings.size);
  db_put(sink, "}");
}

static void put_near_miss(db_sink *sink, const db_explanation *explanation,
                          const db_near_miss *miss) {
  const db_variant *variant = &miss->variant;
  db_print(sink, "{\"kind\": \"%s\", \"cause\": \"%s\", ", db_finding_kind_name(miss->kind),
           (const char *[]){"constraint", "objective", "data"}[variant->kind]);
  db_put_json(sink, "\"title\": ", db_near_miss_text(explanation, miss));
  db_put(sink, ",\n   \"lines\": [");
  for (uint32_t i = 0; !variant->parameter && i < variant->count; i++) {
    db_put_json(sink, i ? ", {\"file\": " : "{\"file\": ", variant->items[i].file);
    db_print(sink, ", \"line\": %u}", variant->items[i].line);
  }
  db_put(sink, "], \"values\": [");
  for (uint32_t i = 0; variant->parameter && i < variant->count; i++)
    db_put_json(sink, i ? ", " : "", db_outlier_text(explanation, variant, i));
  db_put(sink, "]}");
}

static db_sink *next_entry(db_sink *sink, uint32_t index) {
  db_put(sink, index ? ",\n  " : "\n  ");
  return sink;
}

void db_write_explanation_json(db_sink *sink, const db_explanation *explanation) {
  const db_result *result = explanation->result;
  const db_blockers *blockers = &explanation->blockers;
  db_print(sink,
           "{\"version\": 1, \"complete\": %s, \"length\": %u, \"nogoods\": %" PRIu64 ",\n"
           " \"variables\": %u, \"covered\": %u, \"tried\": %u, \"nameless\": %u,\n \"too_wide\": ",
           truth(result->complete), result->found->longest, db_nogood_count(result->found),
           explanation->variables, explanation->covered, blockers->tried, blockers->nameless);
  put_variables(sink, result->names, blockers->too_wide);
  db_put(sink, ",\n \"rules\": [");
  for (uint32_t i = 0; i < explanation->rules.list.size; i++)
    put_rule(next_entry(sink, i), explanation, &explanation->rules.list.at[i]);
  db_put(sink, "],\n \"families\": [");
  for (uint32_t i = 0; i < explanation->families.size; i++)
    put_family(next_entry(sink, i), explanation, &explanation->families.at[i]);
  db_put(sink, "],\n \"mappings\": [");
  for (uint32_t i = 0; i < result->mapped.findings.size; i++)
    put_finding(next_entry(sink, i), explanation, &result->mapped.findings.at[i]);
  db_put(sink, "],\n \"near_misses\": [");
  for (uint32_t i = 0; i < explanation->near_misses.size; i++)
    put_near_miss(next_entry(sink, i), explanation, &explanation->near_misses.at[i]);
  db_put_json(sink, "],\n \"left_out\": ", db_omissions_text(explanation));
  db_put(sink, ",\n \"blockers\": [");
  for (uint32_t i = 0; i < blockers->list.size; i++)
    put_blocker(next_entry(sink, i), explanation, &blockers->list.at[i]);
  db_put(sink, "]}\n");
}
