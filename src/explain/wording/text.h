/* The parts of the explanation for people. */
#ifndef DB_EXPLAIN_WORDING_TEXT_H
#define DB_EXPLAIN_WORDING_TEXT_H

#include "explain/wording/page.h"
#include "explain/wording/writers.h"

enum { DB_INDENT = 2, DB_CONTINUED = 6 };

/* How much is shown of a family. With no items, it is only named. */
typedef struct {
  uint32_t items;
  bool chain;
} db_extent;

typedef struct {
  const db_explanation *explanation;
  db_page page;
  bool full;          /* show all, whatever the next three say */
  db_extent *extents; /* by family */
  uint32_t titles;    /* of the families without items */
  uint32_t blockers;
  uint32_t findings, mapping_items; /* symmetries and kinds of exchange, and constraints of each */
  bool cut;                         /* something was left out */
} db_report;

static inline uint32_t db_shown(db_report *report, uint32_t count, uint32_t limit) {
  if (report->full || count <= limit)
    return count;
  report->cut = true;
  return limit;
}

void db_report_mappings(db_report *report);
void db_report_families(db_report *report);
void db_report_blockers(db_report *report);

#endif
