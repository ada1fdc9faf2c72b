/* The parts of the explanation for people. */
#ifndef DB_EXPLAIN_WORDING_TEXT_H
#define DB_EXPLAIN_WORDING_TEXT_H

#include "explain/explain.h"

/* page.c: text that is wrapped to the width of a terminal, and counts its lines. */
enum { DB_PAGE_WIDTH = 80 };

typedef struct {
  db_sink *sink; /* NULL to count only */
  uint64_t lines;
} db_page;

/* Further lines are indented by `hanging`. A line never breaks within a quoted identifier, and
 * rather after a connective than within an atom. */
void db_page_put(db_page *page, unsigned indent, unsigned hanging, const char *text);
/* Each line starts with a percent sign. */
void db_page_comment(db_page *page, unsigned indent, const char *text);

enum { DB_INDENT = 2, DB_CONTINUED = 6 };

/* How much is shown of a family. With no items, it is only named. */
typedef struct {
  uint32_t items;
  bool chain;
} db_extent;

typedef struct {
  db_pool *pool;
  const db_explanation *explanation;
  db_page page;
  bool full;          /* show all, whatever the next three say */
  db_extent *extents; /* by family */
  uint32_t titles;    /* of the families without items */
  uint32_t rules, blockers, near_misses;
  bool long_item;                   /* one constraint of a mapping is shown however long it is */
  uint32_t findings, mapping_items; /* symmetries and kinds of exchange, and constraints of each */
  bool cut;                         /* something was left out */
} db_report;

/* Both take a format and its arguments. A paragraph comes after an empty line. */
#define DB_LINE(report, indent, hanging, ...)                                                      \
  db_page_put(&(report)->page, indent, hanging, db_format((report)->pool, __VA_ARGS__))
#define DB_PARAGRAPH(report, ...)                                                                  \
  (db_page_put(&(report)->page, 0, 0, ""), DB_LINE(report, 0, 0, __VA_ARGS__))

static inline uint32_t db_shown(db_report *report, uint32_t count, uint32_t limit) {
  if (report->full || count <= limit)
    return count;
  report->cut = true;
  return limit;
}

/* "the optimum", or what takes its place. */
const char *db_what_is_kept(const db_result *result);
/* "all 12 orderings between two variables and ...", or NULL if it says none of what was found. */
const char *db_coverage_text(const db_explanation *explanation, const db_rule *rule);

/* Whether the rules on the screen say all that a family or a finding does. */
static inline bool db_is_told(db_report *report, const bool *covered, uint32_t index) {
  bool told =
      !report->full && covered[index] && report->rules >= report->explanation->rules.list.size;
  report->cut |= told;
  return told;
}

/* text_hints.c. Sentences; the last is NULL if nothing was left out. */
const char *db_near_miss_text(const db_explanation *explanation, const db_near_miss *miss);
const char *db_outlier_text(const db_explanation *explanation, const db_variant *variant,
                            uint32_t i);
const char *db_omissions_text(const db_explanation *explanation);

void db_report_near_misses(db_report *report);
void db_report_rules(db_report *report);
void db_report_mappings(db_report *report);
void db_report_families(db_report *report);
void db_report_blockers(db_report *report);

#endif
