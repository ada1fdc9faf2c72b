#include "explain/wording/page.h"

#include <string.h>

static bool ends_connective(const char *end) {
  return !strncmp(end - 2, "/\\", 2) || !strncmp(end - 2, "\\/", 2) || !strncmp(end - 2, "->", 2);
}

/* How many bytes of the text go on a line with room for `width` characters. */
static size_t first_line(const char *text, size_t width) {
  size_t space = 0, connective = 0, end = 0;
  bool quoted = false;
  for (size_t shown = 0; text[end] && (shown <= width || !space); end++) {
    quoted ^= text[end] == '\'';
    if (text[end] == ' ' && !quoted && end > 1 && text[end - 1] != '=' && text[end + 1] != '=') {
      space = end;
      connective = ends_connective(text + end) ? end : connective;
    }
    shown += ((unsigned char)text[end] & 0xc0) != 0x80;
    if (!text[end + 1] && (shown <= width || !space))
      return end + 1;
  }
  return connective ? connective : space;
}

void db_page_put(db_page *page, unsigned indent, unsigned hanging, const char *text) {
  static const char blanks[] = "                ";
  do {
    size_t length = first_line(text, DB_PAGE_WIDTH - indent);
    if (page->sink) {
      db_put_bytes(page->sink, blanks, indent);
      db_put_bytes(page->sink, text, length);
      db_put(page->sink, "\n");
    }
    page->lines++;
    text += length + (text[length] == ' ');
    indent = hanging;
  } while (*text);
}

void db_page_paragraph(db_page *page, const char *text) {
  db_page_put(page, 0, 0, "");
  db_page_put(page, 0, 0, text);
}
