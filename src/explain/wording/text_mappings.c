/* Symmetries and exchanges: each in a sentence, with its constraints. */
#include "emit/minizinc/sentences.h"
#include "explain/wording/prose.h"
#include "explain/wording/text.h"

#include <string.h>

enum { LONGEST_SHOWN = 3 * DB_PAGE_WIDTH };

/* A screen has no room for a long constraint. */
static void put_constraints(db_report *report, const db_finding *finding, bool needs_one) {
  const db_explanation *explanation = report->explanation;
  const char *const *texts = explanation->mapping_texts + finding->first;
  uint32_t wanted = db_shown(report, finding->count, report->mapping_items), shown = 0;
  size_t longest = SIZE_MAX;
  for (uint32_t i = 0; needs_one && i < finding->count; i++)
    longest = strlen(texts[i]) < longest ? strlen(texts[i]) : longest;
  longest = needs_one && longest > LONGEST_SHOWN ? longest : LONGEST_SHOWN;
  for (uint32_t i = 0; i < finding->count && shown < wanted; i++)
    if (report->full || strlen(texts[i]) <= longest) {
      DB_LINE(report, DB_INDENT, DB_CONTINUED, "constraint %s;", texts[i]);
      shown++;
    }
  report->cut |= shown < finding->count;
  if (shown && shown < finding->count)
    DB_LINE(report, DB_INDENT, DB_INDENT, "... and %s more.",
            db_grouped(explanation->pool, finding->count - shown));
}

void db_report_mappings(db_report *report) {
  const db_explanation *explanation = report->explanation;
  const db_result *result = explanation->result;
  db_pool *pool = explanation->pool;
  db_indices untold = {0};
  for (uint32_t i = 0; i < result->mapped.findings.size; i++)
    if (!db_is_told(report, explanation->rules.covers_finding, i)) {
      DB_PUSH(pool, untold, i);
      uint32_t place = untold.size - 1;
      for (; place &&
             explanation->finding_worth[untold.at[place - 1]] < explanation->finding_worth[i];
           place--)
        untold.at[place] = untold.at[place - 1];
      untold.at[place] = i;
    }
  uint32_t count = untold.size, shown = db_shown(report, count, report->findings);
  for (uint32_t i = 0; i < shown; i++) {
    const db_finding *finding = &result->mapped.findings.at[untold.at[i]];
    const char *kind =
        db_is_exchange(finding->kind) ? db_counted(pool, finding->count, "exchange") : "Symmetry";
    DB_PARAGRAPH(report, "%s: %s.", kind, db_finding_text(pool, result, finding));
    put_constraints(report, finding, report->long_item && !i);
  }
  if (shown < count)
    DB_PARAGRAPH(report, "%s %s of symmetry or exchange.", shown ? "... and" : "Also",
                 db_counted(pool, count - shown, shown ? "more kind" : "kind"));
}
