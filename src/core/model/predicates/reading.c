/* Finds the arguments of a constraint by the letters of its signature, so that one rule serves
 * every solver's order of arguments. It also gives each linear predicate as parts whose sum is
 * compared with 0: int_lin_le([2, 3], [x, y], 7) has the parts 2 * x, 3 * y and -1 * 7. It checks
 * nothing, since a reading exists only if the arguments fit the signature. */
#include "core/model/predicates/reading.h"

#include <assert.h>
#include <string.h>

const fz_expr *db_nth_argument(const db_reading *reading, char letter, uint32_t place) {
  const char *signature = reading->predicate->signature;
  for (uint32_t i = 0; signature[i]; i++)
    if (signature[i] == letter && place-- == 0)
      return &reading->args[i];
  return NULL;
}

db_range db_index_range(const fz_expr *set, uint32_t count) {
  bool fits = set->count == 1 && set->ranges[0].hi - set->ranges[0].lo + 1 == count;
  return fits ? set->ranges[0] : (db_range){1, 0};
}

uint32_t db_linear_size(const db_reading *reading) {
  const char *signature = reading->predicate->signature;
  if (signature[0] == 'v')
    return (uint32_t)strlen(signature) + 1;
  return reading->args[0].count + 1;
}

db_linear_part db_linear_part_at(const db_reading *reading, uint32_t index) {
  assert(reading->predicate->form == DB_LINEAR && index < db_linear_size(reading));
  const char *signature = reading->predicate->signature;
  const fz_expr *args = reading->args;
  if (signature[0] == 'v')
    return (db_linear_part){reading->predicate->factors[index],
                            signature[index] ? &args[index] : NULL};
  bool weighted = signature[0] == 'I';
  if (index == args[0].count)
    return (db_linear_part){-1, &args[1 + weighted]};
  return (db_linear_part){weighted ? args[0].items[index].integer : 1,
                          &args[weighted].items[index]};
}

db_suffix db_match_name(const char *name, const char *stems) {
  for (size_t length; (length = strcspn(stems, " ")); stems += length + (stems[length] == ' ')) {
    if (strncmp(name, stems, length) != 0)
      continue;
    if (!name[length])
      return DB_PLAIN;
    if (!strcmp(name + length, "_reif"))
      return DB_REIFIED;
    if (!strcmp(name + length, "_imp"))
      return DB_IMPLIED;
  }
  return DB_OTHER_NAME;
}
