/* Text that is wrapped to the width of a terminal, and counts its lines. */
#ifndef DB_EXPLAIN_WORDING_PAGE_H
#define DB_EXPLAIN_WORDING_PAGE_H

#include "base/sink.h"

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
/* After an empty line. */
void db_page_paragraph(db_page *page, const char *text);

#endif
