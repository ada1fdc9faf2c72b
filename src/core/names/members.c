/* Which enum members MiniZinc can read back. It prints some that it cannot: a reserved word without
 * quotes, or any text that JSON data gave as a name. A member is used only if it parses here as
 * names and numbers in constructors, such as F(red,2). Any other goes by its number, as
 * to_enum(Colour,3), which means the same. So refusing too much is safe. */
#include "core/names/declared.h"

#include <ctype.h>
#include <inttypes.h>

enum { MINIZINC_2_10 = 30000 }; /* as mzn_compiler_version() counts */

/* Older MiniZinc prints a member of F(1..3) as F(1), but does not take that as input. */
static bool wraps_number(const char *member) {
  const char *inner = strrchr(member, '(');
  return inner && inner[1] && strchr("-0123456789", inner[1]);
}

/* `list` has a space before and after each word. */
static bool is_listed(const char *list, const char *word, size_t length) {
  for (const char *at = list; (at = strchr(at, ' ')) && at[1]; at++)
    if (!strncmp(at + 1, word, length) && at[1 + length] == ' ')
      return true;
  return false;
}

/* Words that MiniZinc reserves, but that some version prints without quotes. */
static bool is_reserved(const char *word, size_t length) {
  return *word == '_' ||
         is_listed(" any case default list op opt record tuple type variant_record ", word, length);
}

/* Between quotes, these still name the operator. */
static bool is_operator(const char *word, size_t length) {
  return strspn(word, "+-*/\\^<>=!.~") == length ||
         is_listed(
             " default diff div in intersect mod not subset superset symdiff union xor ~div ^-1 ",
             word, length);
}

/* The length of the identifier or number at `at`, or 0 if MiniZinc would not read it. */
static size_t name_length(const char *at) {
  size_t length = *at == '\'' || *at == '-';
  if (*at != '\'') {
    while (isalnum((unsigned char)at[length]) || at[length] == '_')
      length++;
    return is_reserved(at, length) ? 0 : length;
  }
  while ((unsigned char)at[length] >= ' ' && at[length] != '\'' && at[length] != '\\')
    length++;
  return at[length] == '\'' && !is_operator(at + 1, length - 1) ? length + 1 : 0;
}

/* JSON data can give a member any name, which MiniZinc then prints between quotes as it is. */
static bool is_readable(const char *member) {
  for (int depth = 0;; member++) {
    size_t length = name_length(member);
    for (member += length; *member == ')' && depth > 0; member++)
      depth--;
    if (!length || (*member != '(' && (*member != ',' || !depth)))
      return length && !*member && !depth;
    depth += *member == '(';
  }
}

void db_add_member(db_pool *pool, enumeration *type, const char *member, int64_t version) {
  bool parsed = version >= MINIZINC_2_10 || !wraps_number(member);
  DB_PUSH(pool, type->printed, parsed ? member : NULL);
  DB_PUSH(pool, type->members, parsed && is_readable(member) ? member : NULL);
}

const char *db_member_name(db_pool *pool, const enumeration *type, int64_t value) {
  if (!type || value < 1 || value > type->size)
    return NULL;
  if (value <= type->members.size && type->members.at[value - 1])
    return type->members.at[value - 1];
  return db_format(pool, "to_enum(%s,%" PRId64 ")", type->name, value);
}
