/* The rules for people: at the top of the text, or as a MiniZinc file. */
#include "explain/wording/prose.h"
#include "explain/wording/text.h"

#include <string.h>

/* The title starts with the number of them. */
static const char *share_of(db_pool *pool, uint32_t part, uint32_t all, const char *title) {
  if (part == all)
    return db_format(pool, "%s %s", all > 2 ? "all" : "the",
                     all > 1 ? title : title + strlen("1 "));
  return db_format(pool, "%s of the %s", db_grouped(pool, part), title);
}

const char *db_coverage_text(const db_explanation *explanation, const db_rule *rule) {
  db_pool *pool = explanation->pool;
  const db_findings *mapped = &explanation->result->mapped;
  db_words parts = {0};
  uint32_t said[2] = {0}, all[2] = {0}; /* of symmetries, and of exchanges */
  for (uint32_t i = 0; i < mapped->findings.size; i++) {
    db_finding finding = mapped->findings.at[i];
    bool exchange = db_is_exchange(finding.kind);
    said[exchange] += exchange ? rule->of_finding[i] : rule->of_finding[i] == finding.count;
    all[exchange] += exchange ? finding.count : 1;
  }
  for (uint32_t i = 0; i < explanation->families.size; i++) {
    const db_family *family = &explanation->families.at[i];
    if (rule->of_family[i])
      DB_PUSH(
          pool, parts,
          share_of(pool, rule->of_family[i], db_item_count(family), db_family_title(pool, family)));
  }
  if (said[0])
    DB_PUSH(pool, parts,
            share_of(pool, said[0], all[0],
                     db_format(pool, "%u symmetr%s", all[0], all[0] == 1 ? "y" : "ies")));
  if (said[1])
    DB_PUSH(pool, parts, share_of(pool, said[1], all[1], db_counted(pool, all[1], "exchange")));
  return parts.size ? db_listed(pool, parts) : NULL;
}

static const char *comment_on(const db_explanation *explanation, const db_rule *rule,
                              db_rule_text text) {
  db_pool *pool = explanation->pool;
  const char *coverage = db_coverage_text(explanation, rule);
  return db_format(pool, "%s%s%s", text.idea,
                   coverage ? db_format(pool, " It covers %s.", coverage) : "",
                   rule->borrowed  ? " Only the other data suggests it."
                   : rule->refined ? " The other data changed its condition."
                                   : "");
}

static const char *standing_of(const db_explanation *explanation) {
  db_pool *pool = explanation->pool;
  const db_rules *rules = &explanation->rules;
  const char *others =
      rules->other_data
          ? db_format(pool, " and %s", db_counted(pool, rules->other_data, "other file"))
          : "";
  const char *refuted =
      rules->refuted
          ? db_format(pool, " %s%s could not be proved for the other data.",
                      db_counted(pool, rules->refuted, "rule"), rules->list.size ? " more" : "")
          : "";
  if (!rules->list.size)
    return db_format(pool, "No rule over the parameters was found for this data%s.%s", others,
                     refuted);
  return db_format(pool, "%s, proved for this data%s, and a conjecture for any other.%s",
                   db_counted(pool, rules->list.size, "rule"), others, refuted);
}

static bool is_included_before(const db_explanation *explanation, uint32_t index,
                               const char *file) {
  for (uint32_t i = 0; i < index; i++)
    if (db_same_text(db_text_of_rule(explanation->pool, &explanation->rules.list.at[i]).include,
                     file))
      return true;
  return false;
}

static void put_constraint(db_pool *pool, db_page *page, db_rule_text text, unsigned indent) {
  unsigned hanging = indent + DB_CONTINUED - DB_INDENT;
  const char *whole = db_format(pool, "constraint %s;", db_rule_expression(pool, text));
  if (!text.head || indent + strlen(whole) <= DB_PAGE_WIDTH) {
    db_page_put(page, indent, hanging, whole);
    return;
  }
  if (text.premise)
    db_page_put(page, indent, hanging, db_format(pool, "constraint %s ->", text.premise));
  db_page_put(page, text.premise ? indent + DB_INDENT : indent, hanging,
              db_format(pool, "%s%s(", text.premise ? "" : "constraint ", text.head));
  db_page_put(page, indent + DB_INDENT, hanging, db_format(pool, "%s);", text.statement));
}

uint64_t db_lines_of_rule(db_pool *pool, const db_rule *rule) {
  db_page page = {NULL, 0};
  put_constraint(pool, &page, db_text_of_rule(pool, rule), 0);
  return page.lines;
}

static void put_rule(db_page *page, const db_explanation *explanation, uint32_t index,
                     db_rule_text text, unsigned indent) {
  if (text.include && !is_included_before(explanation, index, text.include))
    db_page_put(page, indent, indent,
                db_format(explanation->pool, "include \"%s\";", text.include));
  put_constraint(explanation->pool, page, text, indent);
}

void db_report_rules(db_report *report) {
  const db_explanation *explanation = report->explanation;
  const db_rules *rules = &explanation->rules;
  if (rules->list.size || rules->refuted)
    DB_PARAGRAPH(report, "%s", standing_of(explanation));
  uint32_t shown = db_shown(report, rules->list.size, report->rules);
  for (uint32_t i = 0; i < shown; i++) {
    db_rule_text text = db_text_of_rule(explanation->pool, &rules->list.at[i]);
    put_rule(&report->page, explanation, i, text, DB_INDENT);
    db_page_comment(&report->page, DB_INDENT, comment_on(explanation, &rules->list.at[i], text));
  }
  if (shown < rules->list.size)
    DB_LINE(report, DB_INDENT, DB_INDENT, "... and %u more.", rules->list.size - shown);
}

void db_write_rules(db_sink *sink, const db_explanation *explanation) {
  const db_rules *rules = &explanation->rules;
  db_page page = {sink, 0};
  db_page_comment(&page, 0, standing_of(explanation));
  if (rules->list.size)
    db_page_comment(&page, 0,
                    db_format(explanation->pool,
                              "Where they are proved, any or all of them keep %s. Nothing here "
                              "checks the data. Do not mix them with the constraints of another "
                              "run, which may break a tie the other way.",
                              db_what_is_kept(explanation->result)));
  for (uint32_t i = 0; i < rules->list.size; i++) {
    db_rule_text text = db_text_of_rule(explanation->pool, &rules->list.at[i]);
    db_put(sink, "\n");
    db_page_comment(&page, 0, comment_on(explanation, &rules->list.at[i], text));
    put_rule(&page, explanation, i, text, 0);
  }
}
