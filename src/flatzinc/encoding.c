#include "flatzinc/encoding.h"

#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_READ = 1 << 16, BYTE_ORDER_MARK = 0xfeff };

typedef struct {
  size_t width; /* of a code unit, in bytes */
  bool big_endian;
} encoding;

size_t db_encode_utf8(char *out, uint32_t code_point) {
  static const uint32_t first_byte[] = {0, 0, 0xc0, 0xe0, 0xf0};
  size_t size = code_point < 0x80 ? 1 : code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
  for (size_t i = size - 1; i > 0; i--, code_point >>= 6)
    out[i] = (char)(0x80 | (code_point & 0x3f));
  out[0] = (char)(first_byte[size] | code_point);
  return size;
}

static uint32_t unit_at(const char *bytes, encoding form) {
  uint32_t unit = 0;
  for (size_t i = 0; i < form.width; i++)
    unit = unit << 8 | (unsigned char)bytes[form.big_endian ? i : form.width - 1 - i];
  return unit;
}

/* Our formats all start with ASCII, which gives a wide encoding away even without a mark. */
static encoding detect(const char *bytes, size_t size) {
  static const encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
  for (size_t i = 0; i < DB_COUNT(wide); i++) {
    uint32_t first = size >= wide[i].width ? unit_at(bytes, wide[i]) : 0;
    if (first == BYTE_ORDER_MARK || (first >= '\t' && first <= '~'))
      return wide[i];
  }
  return (encoding){1, false};
}

static unsigned line_after(const char *bytes, size_t size) {
  unsigned line = 1;
  for (size_t i = 0; i < size; i++)
    line += bytes[i] == '\n';
  return line;
}

static db_text narrow(db_pool *pool, const char *name, db_text wide, encoding form) {
  db_text text = {db_resize(pool, NULL, wide.size / 2 + 1, 3), 0, true};
  for (size_t at = 0; at < wide.size; at += form.width) {
    uint32_t code = wide.size - at >= form.width ? unit_at(wide.bytes + at, form) : DB_NONE;
    if (db_is_surrogate(code) && form.width == 2 && wide.size - at >= 4)
      code = db_join_surrogates(code, unit_at(wide.bytes + (at += 2), form));
    if (code > 0x10ffff || db_is_surrogate(code))
      db_fail(pool, DOMBREAK_BAD_INPUT, "%s:%u: damaged UTF-%zu text", name,
              line_after(text.bytes, text.size), 8 * form.width);
    text.size += db_encode_utf8(text.bytes + text.size, code);
  }
  db_release(wide.bytes);
  return text;
}

static void refuse_binary(db_pool *pool, const char *name, db_text text) {
  const char *nul = memchr(text.bytes, 0, text.size);
  if (nul)
    db_fail(pool, DOMBREAK_BAD_INPUT, "%s:%u: not a text file: %s", name,
            line_after(text.bytes, (size_t)(nul - text.bytes)),
            strncmp(text.bytes, "\x1f\x8b", 2) ? "it has a NUL byte" : "unpack it with gunzip");
}

static void refuse_large(db_pool *pool, const char *name, uint64_t size) {
  if (size > DB_MAX_TEXT_SIZE)
    db_fail(pool, DOMBREAK_BAD_INPUT, "%s: the file is larger than the limit of %zu GiB", name,
            DB_MAX_TEXT_SIZE >> 30);
}

/* Takes over the block. */
static db_text decode(db_pool *pool, const char *name, db_text text) {
  encoding form = detect(text.bytes, text.size);
  if (form.width > 1)
    text = narrow(pool, name, text, form);
  text.bytes = db_resize(pool, text.bytes, text.size + DB_TEXT_PADDING, 1);
  memset(text.bytes + text.size, 0, DB_TEXT_PADDING);
  size_t marks = 0;
  while (!strncmp(text.bytes + marks, "\xef\xbb\xbf", 3))
    marks += 3;
  if (marks) {
    text.size -= marks;
    text.recoded = true;
    memmove(text.bytes, text.bytes + marks, text.size + DB_TEXT_PADDING);
  }
  refuse_binary(pool, name, text);
  return text;
}

db_text db_text_from_memory(db_pool *pool, const char *name, const void *bytes, size_t size) {
  refuse_large(pool, name, size);
  db_text text = {db_resize(pool, NULL, size + DB_TEXT_PADDING, 1), size, false};
  if (size)
    memcpy(text.bytes, bytes, size);
  return decode(pool, name, text);
}

static _Noreturn void cannot_read(db_pool *pool, const char *path) {
  char cause[256] = "unknown error";
  DB_DESCRIBE_ERROR(errno, cause, sizeof cause);
  db_fail(pool, DOMBREAK_BAD_INPUT, "%s: cannot read the file: %s", path, cause);
}

static void close_file(void *descriptor) {
  if (*(int *)descriptor >= 0)
    close(*(int *)descriptor);
}

/* Fills the text up to `capacity`, and returns false if the file ends before that. */
static bool fill(db_pool *pool, const char *path, int file, db_text *text, size_t capacity) {
  text->bytes = db_resize(pool, text->bytes, capacity + DB_TEXT_PADDING, 1);
  db_ask_for_large_pages(text->bytes, capacity);
  while (text->size < capacity) {
    ssize_t count = read(file, text->bytes + text->size, DB_AT_ONCE(capacity - text->size));
    if (count == 0)
      return false;
    if (count > 0)
      text->size += (size_t)count;
    else if (errno != EINTR)
      cannot_read(pool, path);
  }
  return true;
}

db_text db_text_from_file(db_pool *pool, const char *path) {
  db_pool *while_open = db_pool_child(pool);
  int *file = DB_NEW(while_open, int, 1);
  *file = -1;
  db_pool_defer(while_open, close_file, file);
  *file = open(path, O_RDONLY | DB_OPEN_FLAGS);
  struct stat status;
  if (*file < 0 || fstat(*file, &status))
    cannot_read(pool, path);
  refuse_large(pool, path, (uint64_t)status.st_size);

  db_text text = {0};
  for (size_t capacity = FIRST_READ; fill(pool, path, *file, &text, capacity);) {
    refuse_large(pool, path, text.size);
    text.bytes[text.size] = 0;
    if (capacity == FIRST_READ && detect(text.bytes, text.size).width == 1)
      refuse_binary(pool, path, text); /* before taking in the rest */
    capacity = (size_t)status.st_size >= capacity ? (size_t)status.st_size + 1 : 2 * capacity;
    if (capacity > DB_MAX_TEXT_SIZE)
      capacity = DB_MAX_TEXT_SIZE + 1;
  }
  db_pool_free(while_open);
  return decode(pool, path, text);
}
