/* Integers as decimal text, for the places where snprintf is the bottleneck. */
#ifndef DB_BASE_DIGITS_H
#define DB_BASE_DIGITS_H

#include <stddef.h>
#include <stdint.h>

enum { DB_MAX_DIGITS = 20 };

/* Fills the end of `digits`, without a terminator, and returns where the number starts. */
static inline size_t db_digits(char digits[DB_MAX_DIGITS], int64_t value) {
  size_t first = DB_MAX_DIGITS;
  uint64_t rest = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
  do
    digits[--first] = (char)('0' + rest % 10);
  while (rest /= 10);
  if (value < 0)
    digits[--first] = '-';
  return first;
}

#endif
