#include "explain/wording/prose.h"
#include "explain/wording/text.h"

enum { GROUPS_SHOWN = 3 };

/* Many variables go by their arrays: "30 elements of start". */
static const char *variables_text(db_report *report, db_indices variables) {
  const db_names *names = report->explanation->result->names;
  db_pool *pool = report->pool;
  bool one_by_one = report->full || variables.size <= GROUPS_SHOWN;
  uint32_t *members = DB_NEW(pool, uint32_t, one_by_one ? 0 : db_family_count(names));
  for (uint32_t i = 0; !one_by_one && i < variables.size; i++)
    if (db_variable_family(names, variables.at[i]) != DB_NONE)
      members[db_variable_family(names, variables.at[i])]++;
  db_words words = {0};
  uint32_t named = 0;
  for (uint32_t i = 0; i < variables.size && (one_by_one || words.size < GROUPS_SHOWN); i++) {
    uint32_t family = one_by_one ? DB_NONE : db_variable_family(names, variables.at[i]);
    uint32_t count = family == DB_NONE ? 1 : members[family];
    if (count == 1)
      DB_PUSH(pool, words, db_variable_name(names, variables.at[i]));
    else if (count)
      DB_PUSH(pool, words,
              db_format(pool, "%s of %s", db_counted(pool, count, "element"),
                        db_family_name(names, family)));
    named += count;
    if (family != DB_NONE)
      members[family] = 0;
  }
  if (named < variables.size)
    DB_PUSH(pool, words, db_counted(pool, variables.size - named, "other"));
  report->cut |= !one_by_one;
  return db_listed(pool, words);
}

static const char *accusation(db_report *report, const db_blocker *blocker) {
  db_pool *pool = report->pool;
  const db_source *source = &report->explanation->sources->list.at[blocker->source];
  const char *variables = variables_text(report, blocker->variables);
  if (blocker->source == DB_OBJECTIVE_SOURCE)
    return db_format(pool, "The objective can go either way for %s", variables);
  const char *place = source->line ? db_format(pool, "%s:%u: ", source->file, source->line) : "";
  if (source->opaque)
    return db_format(pool, "%sdombreak has no rule for %s, which pins %s", place, source->call,
                     variables);
  if (source->bounds_of)
    return db_format(pool, "%sthe bounds of %s block %s", place, source->bounds_of, variables);
  return db_format(pool, "%s%s blocks %s", place, source->call ? source->call : "this constraint",
                   variables);
}

static void put_blocker(db_report *report, const db_blocker *blocker) {
  db_pool *pool = report->pool;
  const char *alone = !blocker->alone ? ""
                      : blocker->alone == blocker->variables.size
                          ? ", and nothing else is in the way"
                          : db_format(pool, ", and for %s nothing else is in the way",
                                      db_grouped(pool, blocker->alone));
  DB_LINE(report, DB_INDENT, DB_CONTINUED, "%s%s.", accusation(report, blocker), alone);
}

void db_report_blockers(db_report *report) {
  const db_blockers *blockers = &report->explanation->blockers;
  db_pool *pool = report->pool;
  const char *sample =
      blockers->tried < blockers->candidates
          ? db_format(pool, ", in a sample of %s", db_grouped(pool, blockers->tried))
          : "";
  if (blockers->list.size)
    DB_PARAGRAPH(report, "%s %s in no nogood. What stops a change to one alone%s:",
                 db_counted(pool, blockers->candidates, "variable"),
                 blockers->candidates == 1 ? "is" : "are", sample);
  uint32_t shown = db_shown(report, blockers->list.size, report->blockers);
  for (uint32_t i = 0; i < shown; i++)
    put_blocker(report, &blockers->list.at[i]);
  if (blockers->too_wide.size)
    DB_PARAGRAPH(report, "Too many values to search: %s.",
                 variables_text(report, blockers->too_wide));
  if (blockers->nameless)
    DB_PARAGRAPH(report,
                 "No nogood can mention a variable that is local or made "
                 "by a decomposition. This model has %s.",
                 db_grouped(pool, blockers->nameless));
}
