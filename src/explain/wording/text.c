/* The explanation for people: as much as fits on a screen, or all of it. */
#include "explain/wording/text.h"

#include "explain/wording/prose.h"

#include <math.h>

enum { SCREEN_LINES = 32, MOST_SHOWN = 8, LITTLE_WORTH = 2 /* bits */ };

const char *db_what_is_kept(const db_result *result) {
  return result->model->goal == FZ_SATISFY ? "it satisfiable"
         : result->all_optima              ? "every optimum"
                                           : "the optimum";
}

static void put_summary(db_report *report) {
  const db_explanation *explanation = report->explanation;
  const db_result *result = explanation->result;
  db_pool *pool = explanation->pool;
  uint64_t found = db_nogood_count(result->found);
  const char *file = explanation->sources->main_file;
  const char *variables = db_counted(pool, explanation->variables, "variable");
  if (found)
    variables = db_format(pool, "%s of %s", db_grouped(pool, explanation->covered), variables);
  DB_LINE(report, 0, 0, "%s%s%s up to length %u, on %s.", file ? file : "", file ? ": " : "",
          db_counted(pool, found, "nogood"), result->found->longest, variables);
  if (db_omissions_text(explanation))
    DB_LINE(report, 0, 0, "%s", db_omissions_text(explanation));
  if (found || result->mapped.findings.size || explanation->rules.list.size)
    DB_LINE(report, 0, 0, "With this data, adding all of the following keeps %s.",
            db_what_is_kept(result));
}

static double greatest(const double *worth, const bool *told, uint32_t count) {
  double most = 0;
  for (uint32_t i = 0; i < count; i++)
    most = told && told[i] ? most : fmax(most, worth[i]);
  return most;
}

/* Of the best finding, and of the best family; with `untold`, of those that no rule says. */
static double best_finding(const db_explanation *explanation, bool untold) {
  return greatest(explanation->finding_worth, untold ? explanation->rules.covers_finding : NULL,
                  explanation->result->mapped.findings.size);
}

static double best_family(const db_explanation *explanation, bool untold) {
  return greatest(explanation->family_worth, untold ? explanation->rules.covers_family : NULL,
                  explanation->families.size);
}

static bool found_little(const db_explanation *explanation) {
  double best = fmax(best_finding(explanation, false), best_family(explanation, false));
  return explanation->covered < explanation->variables &&
         (best < LITTLE_WORTH || (2 * (uint64_t)explanation->covered <= explanation->variables &&
                                  !explanation->result->mapped.findings.size));
}

/* What prunes most comes first, but a rule is worth twice as much, since it can be kept. */
static void put_sections(db_report *report) {
  const db_explanation *explanation = report->explanation;
  const db_rules *rules = &explanation->rules;
  struct {
    void (*put)(db_report *report);
    double worth;
  } sections[] = {
      {db_report_near_misses,
       explanation->near_misses.size ? 2 * explanation->near_misses.at->worth : 0},
      {db_report_rules,
       rules->list.size ? 2 * db_worth_of_rule(explanation, rules->list.at) + LITTLE_WORTH : 0},
      {db_report_mappings, best_finding(explanation, true)},
      {db_report_families, best_family(explanation, true)}};
  for (size_t done = 0; done < DB_COUNT(sections); done++) {
    size_t best = 0;
    for (size_t i = 1; i < DB_COUNT(sections); i++)
      best = sections[i].worth > sections[best].worth ? i : best;
    sections[best].put(report);
    sections[best].worth = -1;
  }
}

/* Gives the number of lines. */
static uint64_t write_report(db_sink *sink, db_report report) {
  report.page = (db_page){sink, 0};
  put_summary(&report);
  put_sections(&report);
  if (report.full || found_little(report.explanation))
    db_report_blockers(&report);
  if (report.cut)
    DB_PARAGRAPH(&report, "--full lists everything%s.",
                 report.explanation->sources->main_file ? "" : ", with source lines");
  return report.page.lines;
}

static bool fits(const db_report *report) {
  return write_report(NULL, *report) <= SCREEN_LINES;
}

static void grow(db_report *report, uint32_t *amount, uint32_t most) {
  while (*amount < most) {
    ++*amount;
    if (!fits(report)) {
      --*amount;
      return;
    }
  }
}

/* Whether an earlier family is a shorter one of the same kind, which says much the same. */
static bool is_repeat(const db_families *families, uint32_t index) {
  for (uint32_t i = 0; i < index; i++)
    if (families->at[i].kind == families->at[index].kind &&
        families->at[i].length < families->at[index].length)
      return true;
  return false;
}

static db_report new_report(const db_explanation *explanation, bool full) {
  return (db_report){explanation->pool, explanation, .full = full,
                     .extents = DB_NEW(explanation->pool, db_extent, explanation->families.size)};
}

/* Starts from next to nothing, and adds what teaches most for as long as it fits. */
void db_write_screen(db_sink *sink, const db_explanation *explanation) {
  const db_families *families = &explanation->families;
  db_report report = new_report(explanation, false);
  const bool *told = explanation->rules.covers_family;
  report.titles = report.blockers = 2;
  grow(&report, &report.rules, explanation->rules.list.size > 0);
  grow(&report, &report.near_misses, 1);
  grow(&report, &report.findings, 1);
  report.long_item = !report.rules && !families->size; /* there must be something to paste */
  grow(&report, &report.mapping_items, 1);
  report.mapping_items |= report.long_item;
  grow(&report, &report.rules, explanation->rules.list.size);
  grow(&report, &report.findings, 2);
  grow(&report, &report.near_misses, 2);
  for (uint32_t i = 0; i < families->size; i++) {
    if (is_repeat(families, i) || told[i])
      continue;
    grow(&report, &report.extents[i].items, 1);
    report.extents[i].chain = report.extents[i].items > 0;
    report.extents[i].chain &= fits(&report);
  }
  for (uint32_t i = 0; i < families->size; i++) /* an example shows why a rule holds */
    if (told[i] && families->at[i].reason)
      grow(&report, &report.extents[i].items, 1);
  for (uint32_t most = 2; most <= MOST_SHOWN; most++) {
    grow(&report, &report.findings, 2 * most);
    grow(&report, &report.mapping_items, most);
    grow(&report, &report.blockers, most);
    grow(&report, &report.near_misses, most < 3 ? most : 3);
    grow(&report, &report.titles, most);
    for (uint32_t i = 0; i < families->size; i++)
      if (report.extents[i].items && !told[i] && (families->at[i].length <= 2 || most == 2))
        grow(&report, &report.extents[i].items, most);
  }
  write_report(sink, report);
}

void db_write_full_text(db_sink *sink, const db_explanation *explanation) {
  write_report(sink, new_report(explanation, true));
}
