/* Spells each variable as MiniZinc text that has its value. The first family that holds it gives
 * the name, with the last index running fastest, as MiniZinc flattens arrays: "take[tent,0]". The
 * Boolean of a set's element is "3 in packed". An optional variable is "room[2] default 0", with
 * the number that stands for <> in that variable. An array or a slice is named only if it lists
 * exactly the variables asked for, in their sequence. */
#include "core/names/declared.h"

#include <assert.h>
#include <inttypes.h>

static const family *family_of(const db_names *names, uint32_t variable) {
  return names->family[variable] == DB_NONE ? NULL : &names->families.at[names->family[variable]];
}

/* The entry of its family that a variable is, as in "take[tent,0]". */
static const char *spell_entry(const db_names *names, uint32_t variable, bool as_printed) {
  const family *entry = family_of(names, variable);
  assert(entry && entry->items[names->position[variable]].variable == variable);
  if (!entry->dimension_count)
    return entry->prefix;
  db_take_text(names->draft); /* drops what a failed allocation may have left */
  db_sink *out = names->draft->sink;
  db_put(out, entry->prefix);
  uint32_t stride = entry->count, position = names->position[variable];
  for (uint32_t i = 0; i < entry->dimension_count; i++) {
    const dimension *indices = &entry->dimensions[i];
    stride /= (uint32_t)indices->size;
    int64_t index = indices->first + position / stride;
    position %= stride;
    db_put(out, i ? "," : "[");
    const char *member = db_member_name(names->pool, indices->type, index);
    if (as_printed && member && index <= indices->type->printed.size &&
        indices->type->printed.at[index - 1])
      member = indices->type->printed.at[index - 1];
    if (member)
      db_put(out, member);
    else
      db_put_integer(out, index);
  }
  assert(stride == 1); /* the index sets fit the length */
  db_put(out, "]");
  db_put(out, entry->suffix);
  const char *name = db_take_text(names->draft);
  return db_copy(names->pool, name, strlen(name) + 1, 1);
}

static const char *member_or_number(db_pool *pool, const enumeration *type, int64_t value) {
  const char *member = db_member_name(pool, type, value);
  return member ? member : db_format(pool, "%" PRId64, value);
}

static int64_t absent_value(const db_names *names, uint32_t variable) {
  const db_added *merged = db_added_as(names->model, variable);
  db_set domain = names->model->variables.at[variable].domain;
  assert(!merged || merged->kind == DB_OPTION);
  if (merged)
    return merged->value;
  bool present = family_of(names, variable)->presences[names->position[variable]].kind == FZ_BOOL;
  return present && db_set_has(domain, 0) ? db_set_hull(domain).lo - 1 : 0;
}

static bool is_optional_truth(const db_names *names, uint32_t variable) {
  const db_added *merged = db_added_as(names->model, variable);
  return merged && names->model->variables.at[merged->owner].type == FZ_BOOL;
}

const char *db_spell_variable(const db_names *names, uint32_t variable, bool as_printed) {
  const char *name = spell_entry(names, variable, as_printed);
  if (!family_of(names, variable)->presences)
    return name;
  /* MiniZinc turns an enum or a Boolean into an integer here. */
  int64_t absent = absent_value(names, variable);
  return db_format(names->pool, absent < 0 ? "%s default (%" PRId64 ")" : "%s default %" PRId64,
                   name, absent);
}

static void name_entries(db_names *names, uint32_t index) {
  const family *entry = &names->families.at[index];
  for (uint32_t i = 0; i < entry->count; i++) {
    const fz_expr *item = &entry->items[i];
    if (item->kind != FZ_VARIABLE || names->name[item->variable])
      continue;
    names->position[item->variable] = i;
    names->family[item->variable] = index;
    names->name[item->variable] = db_spell_variable(names, item->variable, false);
  }
}

static void name_elements(db_names *names) {
  for (uint32_t v = 0; v < names->model->variables.size; v++) {
    const db_added *added = db_added_as(names->model, v);
    if (!db_is_set_element(names->model, v) || !names->name[added->owner])
      continue;
    const family *entry = family_of(names, added->owner);
    const char *member = member_or_number(names->pool, entry ? entry->type : NULL, added->value);
    names->name[v] = db_format(names->pool, "%s in %s", member, names->name[added->owner]);
    names->family[v] = names->family[added->owner];
  }
}

void db_name_variables(db_names *names, bool has_naming) {
  const fz_model *model = names->model;
  for (uint32_t f = 0; f < names->families.size; f++)
    name_entries(names, f);
  for (uint32_t i = 0; !has_naming && i < model->variables.size; i++)
    if (!names->name[i] && (!db_added_as(model, i) || db_added_as(model, i)->kind == DB_OPTION))
      names->name[i] = model->variables.at[i].name;
  if (!has_naming)
    db_join_fields(names->pool, model, names->family);
  name_elements(names);
}

const char *db_variable_name(const db_names *names, uint32_t variable) {
  return names->name[variable];
}

static const enumeration *type_of(const db_names *names, uint32_t variable) {
  const family *entry = family_of(names, variable);
  return !entry || entry->presences || db_is_set_element(names->model, variable) ? NULL
                                                                                 : entry->type;
}

db_option_words db_option_words_for(const db_names *names, uint32_t variable, int64_t value) {
  const family *entry = family_of(names, variable);
  if (!entry || !entry->presences)
    return (db_option_words){0};
  db_option_words words = {spell_entry(names, variable, false),
                           member_or_number(names->pool, entry->type, value),
                           absent_value(names, variable), is_optional_truth(names, variable)};
  if (value == words.absent)
    words.value = "<>";
  else if (words.is_truth)
    words.value = value ? "true" : "false";
  return words;
}

const char *db_value_name(const db_names *names, uint32_t variable, int64_t value) {
  if (names->model->variables.at[variable].type == FZ_BOOL)
    return value ? "true" : "false";
  return db_member_name(names->pool, type_of(names, variable), value);
}

const char *db_member_of_enum(const db_names *names, const char *type, int64_t value) {
  DB_FOR(own, names->enums)
    if (!strcmp(own->name, type))
      return db_member_name(names->pool, own, value);
  return NULL;
}

const char *db_variable_enum(const db_names *names, uint32_t variable) {
  const enumeration *type = type_of(names, variable);
  return type ? type->name : NULL;
}

uint32_t db_variable_family(const db_names *names, uint32_t variable) {
  return names->family[variable];
}

uint32_t db_variable_beside(const db_names *names, uint32_t variable, uint32_t along, int step) {
  const family *entry = family_of(names, variable);
  if (!entry || along >= entry->dimension_count)
    return DB_NONE;
  const dimension *last = entry->dimensions + entry->dimension_count - 1;
  int64_t stride = 1, size = (last - along)->size;
  for (uint32_t i = 0; i < along; i++)
    stride *= (last - i)->size;
  int64_t index = names->position[variable] / stride % size + step;
  if (index < 0 || index >= size)
    return DB_NONE;
  int64_t position = names->position[variable] + step * stride;
  const fz_expr *item = &entry->items[position];
  bool own = item->kind == FZ_VARIABLE && family_of(names, item->variable) == entry &&
             names->position[item->variable] == position;
  return own ? item->variable : DB_NONE;
}

uint32_t db_family_count(const db_names *names) {
  return names->families.size;
}

const char *db_family_name(const db_names *names, uint32_t index) {
  const family *entry = &names->families.at[index];
  return *entry->suffix ? db_format(names->pool, "%s[]%s", entry->prefix, entry->suffix)
                        : entry->prefix;
}

static bool lists(const family *entry, size_t first, size_t stride, const uint32_t *variables,
                  uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    const fz_expr *item = &entry->items[first + i * stride];
    if (item->kind != FZ_VARIABLE || item->variable != variables[i])
      return false;
  }
  return true;
}

const char *db_array_name(db_pool *pool, const db_names *names, const uint32_t *variables,
                          uint32_t count) {
  const family *entry = count ? family_of(names, *variables) : NULL;
  if (!entry || *entry->suffix || !entry->dimension_count || entry->presences)
    return NULL;
  if (count == entry->count && lists(entry, 0, 1, variables, count))
    return entry->dimension_count == 1 ? entry->prefix
                                       : db_format(pool, "array1d(%s)", entry->prefix);
  for (uint32_t fixed = 0; entry->dimension_count == 2 && fixed < 2; fixed++) {
    dimension along = entry->dimensions[fixed];
    size_t width = (size_t)entry->dimensions[1].size;
    for (int64_t i = 0; entry->dimensions[!fixed].size == count && i < along.size; i++) {
      if (!lists(entry, fixed ? (size_t)i : (size_t)i * width, fixed ? width : 1, variables, count))
        continue;
      const char *at = member_or_number(pool, along.type, along.first + i);
      return db_format(pool, fixed ? "%s[.., %s]" : "%s[%s, ..]", entry->prefix, at);
    }
  }
  return NULL;
}
