#include "explain/wording/prose.h"
#include "explain/wording/text.h"

enum { LINKS_SHOWN = 4 };

static void put_item(db_report *report, db_text *buffer, db_item item) {
  db_pool *pool = report->pool;
  uint32_t links = item.count;
  if (!item.is_difference)
    item.count = db_shown(report, links, LINKS_SHOWN);
  buffer->size = 0;
  db_append(pool, buffer, "constraint ");
  db_append_item(report->explanation->forms, buffer, item);
  db_append(pool, buffer, ";");
  db_page_put(&report->page, DB_INDENT, DB_CONTINUED, db_text_of(*buffer));
  if (item.count < links)
    DB_LINE(report, DB_CONTINUED, DB_CONTINUED, "%% and %s",
            db_counted(pool, links - item.count, "more link"));
}

static void put_family(db_report *report, const db_family *family, db_extent extent, bool told) {
  db_pool *pool = report->pool;
  db_text buffer = {0};
  uint32_t count = db_item_count(family), shown = db_shown(report, count, extent.items);
  DB_PARAGRAPH(report, "%s%s%s:", db_family_title(pool, family), told ? " from the rules" : "",
               shown < count ? ", such as" : "");
  /* Neighbours are much alike, so a sample is spread out. Of classes, the largest say most. */
  uint64_t spread = family->kind == DB_INTERCHANGEABLE ? shown : count;
  for (uint32_t i = 0; i < shown; i++) {
    put_item(report, &buffer, db_item_at(family, (uint32_t)(i * spread / shown)));
    if (!i && family->reason)
      db_page_put(&report->page, 2 * DB_INDENT, 2 * DB_INDENT, family->reason);
  }
  if (family->chain.size > 1 && db_shown(report, 1, extent.chain)) {
    DB_LINE(report, DB_INDENT, DB_INDENT, "The longest chain has %u links:", family->chain.size);
    put_item(report, &buffer, (db_item){family->chain.at, family->chain.size, false});
  }
  db_release(buffer.at);
}

void db_report_families(db_report *report) {
  const db_families *families = &report->explanation->families;
  db_pool *pool = report->pool;
  db_words titles = {0};
  uint64_t others = 0;
  for (uint32_t i = 0; i < families->size; i++) {
    const db_family *family = &families->at[i];
    bool told = db_is_told(report, report->explanation->rules.covers_family, i);
    if (told && !report->extents[i].items)
      continue;
    if (db_shown(report, 1, report->extents[i].items))
      put_family(report, family, report->extents[i], told);
    else if (titles.size < report->titles)
      DB_PUSH(pool, titles, db_family_title(pool, family));
    else
      others += db_item_count(family);
  }
  if (others)
    DB_PUSH(pool, titles, db_counted(pool, others, "other constraint"));
  if (titles.size)
    DB_PARAGRAPH(report, "Also %s.", db_listed(pool, titles));
}
