#include "explain/wording/text.h"

#include <ctype.h>
#include <string.h>

static bool ends_connective(const char *end) {
  return !strncmp(end - 2, "/\\", 2) || !strncmp(end - 2, "\\/", 2) || !strncmp(end - 2, "->", 2);
}

/* How many bytes of the text go on a line with room for `width` characters. It ends after the last
 * of the outermost connectives, unless that leaves most of it empty. */
static size_t first_line(const char *text, size_t width) {
  size_t space = 0, connective = 0, end = 0;
  int depth = 0, least = 0;
  bool quoted = false, in_index = false;
  for (size_t shown = 0; text[end] && (shown <= width || !space); end++) {
    quoted ^= text[end] == '\'';
    depth += (text[end] == '(') - (text[end] == ')');
    if (text[end] == '[' || text[end] == ']')
      in_index = text[end] == '[' && end && isalnum((unsigned char)text[end - 1]);
    if (text[end] == ' ' && !quoted && !(in_index && space) && end > 1 && text[end - 1] != '=' &&
        text[end + 1] != '=') {
      space = end;
      if (ends_connective(text + end) && (depth <= least || connective < width / 4)) {
        connective = end;
        least = depth;
      }
    }
    shown += ((unsigned char)text[end] & 0xc0) != 0x80;
    if (!text[end + 1] && (shown <= width || !space))
      return end + 1;
  }
  return connective ? connective : space;
}

static void put_lines(db_page *page, unsigned indent, unsigned hanging, const char *mark,
                      const char *text) {
  static const char blanks[] = "                ";
  do {
    size_t length = first_line(text, DB_PAGE_WIDTH - indent - strlen(mark));
    if (page->sink) {
      db_put_bytes(page->sink, blanks, indent);
      db_put(page->sink, mark);
      db_put_bytes(page->sink, text, length);
      db_put(page->sink, "\n");
    }
    page->lines++;
    text += length + (text[length] == ' ');
    indent = hanging;
  } while (*text);
}

void db_page_put(db_page *page, unsigned indent, unsigned hanging, const char *text) {
  put_lines(page, indent, hanging, "", text);
}

void db_page_comment(db_page *page, unsigned indent, const char *text) {
  put_lines(page, indent, indent, "% ", text);
}
