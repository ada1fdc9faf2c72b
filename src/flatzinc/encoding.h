/* Text files as people save them. Needs src/base only, so the program may use it too. */
#ifndef DB_FLATZINC_ENCODING_H
#define DB_FLATZINC_ENCODING_H

#include "base/pool.h"

#define DB_MAX_TEXT_SIZE ((size_t)2 << 30)
#define DB_TEXT_PADDING 16

/* Without a byte-order mark, and with no NUL but the DB_TEXT_PADDING that follow it. */
typedef struct {
  char *bytes;
  size_t size;
  bool recoded; /* the file had a byte-order mark, or was UTF-16 or UTF-32 */
} db_text;

/* Both turn UTF-16 and UTF-32 into UTF-8, and leave line ends and 8-bit text as they are. They fail
 * with DOMBREAK_BAD_INPUT on what is not text or is too large. The path may name a pipe. */
db_text db_text_from_file(db_pool *pool, const char *path);
db_text db_text_from_memory(db_pool *pool, const char *name, const void *bytes, size_t size);

/* Writes 1 to 4 bytes, and returns how many. */
size_t db_encode_utf8(char *out, uint32_t code_point);

static inline bool db_is_surrogate(uint32_t unit) {
  return unit >= 0xd800 && unit < 0xe000;
}

/* The code point of a UTF-16 pair, or DB_NONE if the units are no pair. */
static inline uint32_t db_join_surrogates(uint32_t high, uint32_t low) {
  if (high >> 10 != 0xd800 >> 10 || low >> 10 != 0xdc00 >> 10)
    return DB_NONE;
  return 0x10000 + ((high & 0x3ff) << 10 | (low & 0x3ff));
}

#endif
