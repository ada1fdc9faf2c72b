#include "base/sink.h"

#include "base/digits.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { BUFFER_SIZE = 1 << 16 };

struct db_sink {
  db_pool *pool;
  dombreak_sink_fn *write;
  void *user;
  size_t used;
  char buffer[BUFFER_SIZE];
};

db_sink *db_sink_new(db_pool *pool, dombreak_sink_fn *write, void *user) {
  db_sink *sink = DB_NEW(pool, db_sink, 1);
  sink->pool = pool;
  sink->write = write;
  sink->user = user;
  return sink;
}

static void deliver(db_sink *sink, const char *bytes, size_t size) {
  if (size && sink->write(sink->user, bytes, size))
    db_fail(sink->pool, DOMBREAK_STOPPED, "the output could not be written");
}

void db_flush(db_sink *sink) {
  deliver(sink, sink->buffer, sink->used);
  sink->used = 0;
}

void db_put_bytes(db_sink *sink, const char *bytes, size_t size) {
  if (size > BUFFER_SIZE - sink->used)
    db_flush(sink);
  if (size > BUFFER_SIZE) {
    deliver(sink, bytes, size);
  } else if (size) {
    memcpy(sink->buffer + sink->used, bytes, size);
    sink->used += size;
  }
}

void db_put(db_sink *sink, const char *text) {
  db_put_bytes(sink, text, strlen(text));
}

void db_put_integer(db_sink *sink, int64_t value) {
  char digits[DB_MAX_DIGITS];
  size_t first = db_digits(digits, value);
  db_put_bytes(sink, digits + first, sizeof digits - first);
}

void db_print(db_sink *sink, const char *format, ...) {
  size_t room = BUFFER_SIZE - sink->used;
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(sink->buffer + sink->used, room, format, arguments);
  va_end(arguments);
  if (length < 0)
    db_fail(sink->pool, DOMBREAK_NO_MEMORY, "out of memory");
  if ((size_t)length < room) {
    sink->used += (size_t)length;
    return;
  }
  char *text = DB_NEW(sink->pool, char, (size_t)length + 1);
  va_start(arguments, format);
  vsnprintf(text, (size_t)length + 1, format, arguments);
  va_end(arguments);
  db_put_bytes(sink, text, (size_t)length);
  db_release(text);
}

size_t db_utf8_length(const char *text) {
  const unsigned char *bytes = (const unsigned char *)text;
  if (*bytes < 0x80)
    return 1;
  if (*bytes < 0xc2 || *bytes > 0xf4)
    return 0;
  /* The second byte rules out overlong forms, surrogates, and what lies past U+10FFFF. */
  unsigned least = *bytes == 0xe0 ? 0xa0 : *bytes == 0xf0 ? 0x90 : 0x80;
  unsigned most = *bytes == 0xed ? 0x9f : *bytes == 0xf4 ? 0x8f : 0xbf;
  size_t length = *bytes < 0xe0 ? 2 : *bytes < 0xf0 ? 3 : 4;
  for (size_t i = 1; i < length; i++, least = 0x80, most = 0xbf)
    if (bytes[i] < least || bytes[i] > most)
      return 0;
  return length;
}

static size_t plain_length(const char *text) {
  size_t plain = 0;
  for (size_t next; (unsigned char)text[plain] >= ' ' && text[plain] != '"' &&
                    text[plain] != '\\' && (next = db_utf8_length(text + plain));)
    plain += next;
  return plain;
}

void db_put_json_string(db_sink *sink, const char *text) {
  db_put(sink, "\"");
  while (*text) {
    size_t plain = plain_length(text);
    db_put_bytes(sink, text, plain);
    text += plain;
    if (*text == '"' || *text == '\\')
      db_print(sink, "\\%c", *text++);
    else if (*text)
      db_print(sink, "\\u%04x", (unsigned char)*text++);
  }
  db_put(sink, "\"");
}

void db_put_json(db_sink *sink, const char *before, const char *text) {
  db_put(sink, before);
  if (text)
    db_put_json_string(sink, text);
  else
    db_put(sink, "null");
}
