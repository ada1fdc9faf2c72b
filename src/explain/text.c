/* The explanation for people: as much as fits on a screen, or all of it. */
#include "explain/explain.h"
#include "explain/page.h"
#include "explain/prose.h"

enum { SCREEN_LINES = 32, INDENT = 2, CONTINUED = 6, LINKS_SHOWN = 4, GROUPS_SHOWN = 3 };

/* How much is shown of each; DB_NONE is everything. */
typedef struct {
  uint32_t items, families, titles, blockers;
} extent;

typedef struct {
  const db_explanation *explanation;
  db_pool *pool;
  db_page page;
  extent shown;
  db_text buffer;
  bool cut; /* something was left out */
} writer;

static bool shows_all(const writer *out) {
  return out->shown.items == DB_NONE;
}

static uint32_t at_most(writer *out, uint32_t count, uint32_t limit) {
  out->cut |= count > limit;
  return count > limit ? limit : count;
}

static void put_paragraph(writer *out, const char *text) {
  db_page_put(&out->page, 0, 0, "");
  db_page_put(&out->page, 0, 0, text);
}

static void put_summary(writer *out) {
  const db_explanation *explanation = out->explanation;
  const db_result *result = explanation->result;
  db_pool *pool = out->pool;
  uint64_t found = db_nogood_count(result->found);
  const char *variables = db_counted(pool, explanation->variables, "decision variable");
  const char *summary =
      db_format(pool, "No nogood up to length %u among %s.", result->found->longest, variables);
  if (found)
    summary = db_format(pool,
                        "%s up to length %u, on %s of %s. The constraints below can be added "
                        "together for this data; they keep %s.",
                        db_counted(pool, found, "nogood"), result->found->longest,
                        db_grouped(pool, explanation->covered), variables,
                        result->model->goal == FZ_SATISFY ? "a solution, if there is one"
                        : result->all_optima              ? "every optimal solution"
                                                          : "an optimal solution");
  const char *file = explanation->sources->main_file;
  db_page_put(&out->page, 0, 0,
              db_format(pool, "%s%s%s%s", file ? file : "", file ? ": " : "", summary,
                        result->complete ? "" : " A limit cut the search short."));
}

static void put_constraint(writer *out, db_item item) {
  uint32_t links = at_most(out, item.count, shows_all(out) ? DB_NONE : LINKS_SHOWN);
  out->buffer.size = 0;
  db_append(out->pool, &out->buffer, "constraint ");
  db_append_constraints(out->explanation->phrasing, &out->buffer, item.constraints, links);
  db_append(out->pool, &out->buffer, ";");
  db_page_put(&out->page, INDENT, CONTINUED, db_text_of(out->buffer));
  if (links < item.count)
    db_page_put(
        &out->page, CONTINUED, CONTINUED,
        db_format(out->pool, "%% and %s", db_counted(out->pool, item.count - links, "more link")));
}

static void put_family(writer *out, const db_family *family) {
  uint32_t count = db_item_count(family), shown = at_most(out, count, out->shown.items);
  put_paragraph(out, db_format(out->pool, "%s%s:", db_family_title(out->pool, family),
                               shown < count ? ", such as" : ""));
  for (uint32_t i = 0; i < shown; i++) {
    put_constraint(out, db_item_at(family, i));
    if (!i && family->reason)
      db_page_put(&out->page, 2 * INDENT, 2 * INDENT, family->reason);
  }
  if (family->chain.size < 2 || out->shown.items < 2)
    return;
  db_page_put(&out->page, INDENT, INDENT,
              db_format(out->pool, "The longest chain has %u links:", family->chain.size));
  put_constraint(out, (db_item){family->chain.at, family->chain.size});
}

static void put_families(writer *out) {
  const db_families *families = &out->explanation->families;
  uint32_t detailed = at_most(out, families->size, out->shown.families);
  for (uint32_t i = 0; i < detailed; i++)
    put_family(out, &families->at[i]);
  if (detailed < families->size)
    put_paragraph(out, "Also:");
  uint64_t others = 0;
  for (uint32_t i = detailed; i < families->size; i++) {
    if (i - detailed < out->shown.titles)
      db_page_put(&out->page, INDENT, CONTINUED, db_family_title(out->pool, &families->at[i]));
    else
      others += db_item_count(&families->at[i]);
  }
  if (others)
    db_page_put(&out->page, INDENT, CONTINUED, db_counted(out->pool, others, "other constraint"));
}

/* Many variables go by their arrays: "start (30) and mode (12)". */
static const char *variables_text(writer *out, db_indices variables) {
  const db_names *names = out->explanation->result->names;
  db_pool *pool = out->pool;
  bool one_by_one = shows_all(out) || variables.size <= GROUPS_SHOWN;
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
  out->cut |= !one_by_one;
  return db_listed(pool, words);
}

static void put_blocker(writer *out, const db_blocker *blocker) {
  const db_source *source = &out->explanation->sources->list.at[blocker->source];
  db_pool *pool = out->pool;
  const char *variables = variables_text(out, blocker->variables);
  const char *what = source->bounds_of ? db_format(pool, "the domain of %s", source->bounds_of)
                     : source->call    ? source->call
                                       : "this constraint";
  const char *place = source->line ? db_format(pool, "%s:%u: ", source->file, source->line) : "";
  const char *text = db_format(pool, "%s%s blocks %s", place, what, variables);
  if (blocker->source == DB_OBJECTIVE_SOURCE)
    text = db_format(pool, "The objective can go either way for %s", variables);
  else if (blocker->opaque)
    text = db_format(pool, "%sdombreak has no rule for %s, which pins %s", place, what, variables);
  const char *alone = !blocker->alone ? ""
                      : blocker->alone == blocker->variables.size
                          ? "; nothing else is in the way"
                          : db_format(pool, "; for %s nothing else is in the way",
                                      db_grouped(pool, blocker->alone));
  db_page_put(&out->page, INDENT, CONTINUED, db_format(pool, "%s%s.", text, alone));
}

static void put_blockers(writer *out) {
  const db_explanation *explanation = out->explanation;
  const db_blockers *blockers = &explanation->blockers;
  db_pool *pool = out->pool;
  if (!shows_all(out) && 2 * (uint64_t)explanation->covered > explanation->variables)
    return;
  if (blockers->list.size)
    put_paragraph(
        out, db_format(pool, "%s in no nogood. What stops a change of one alone%s:",
                       db_format(pool, "%s %s", db_counted(pool, blockers->candidates, "variable"),
                                 blockers->candidates == 1 ? "is" : "are"),
                       blockers->tried < blockers->candidates
                           ? db_format(pool, " (%s were tried)", db_grouped(pool, blockers->tried))
                           : ""));
  uint32_t shown = at_most(out, blockers->list.size, out->shown.blockers);
  for (uint32_t i = 0; i < shown; i++)
    put_blocker(out, &blockers->list.at[i]);
  if (blockers->too_wide.size)
    put_paragraph(out, db_format(pool, "Too many values to search: %s.",
                                 variables_text(out, blockers->too_wide)));
  if (blockers->nameless)
    put_paragraph(out, db_format(pool,
                                 "No nogood can use variables that are local, optional or made by "
                                 "a decomposition; the model has %s.",
                                 db_grouped(pool, blockers->nameless)));
}

static uint64_t write_text(db_sink *sink, const db_explanation *explanation, extent shown) {
  writer out = {explanation, explanation->pool, {sink, 0}, shown, {0}, false};
  put_summary(&out);
  put_families(&out);
  put_blockers(&out);
  if (out.cut)
    put_paragraph(&out, explanation->sources->main_file
                            ? "--full lists everything."
                            : "--full lists everything, with source lines.");
  return out.page.lines;
}

void db_write_screen(db_sink *sink, const db_explanation *explanation) {
  static const extent attempts[] = {{12, 6, 4, 8}, {8, 6, 4, 8}, {5, 6, 4, 6}, {3, 6, 4, 5},
                                    {2, 6, 4, 4},  {1, 6, 4, 4}, {1, 5, 4, 4}, {1, 4, 4, 3},
                                    {1, 3, 4, 3},  {1, 2, 3, 3}, {1, 1, 2, 2}};
  size_t choice = 0;
  while (choice + 1 < DB_COUNT(attempts) &&
         write_text(NULL, explanation, attempts[choice]) > SCREEN_LINES)
    choice++;
  write_text(sink, explanation, attempts[choice]);
}

void db_write_full_text(db_sink *sink, const db_explanation *explanation) {
  write_text(sink, explanation, (extent){DB_NONE, DB_NONE, DB_NONE, DB_NONE});
}
