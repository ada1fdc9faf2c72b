#include "core/names/names.h"

#include "base/digits.h"
#include "base/hash.h"
#include "base/sink.h"
#include "core/model/lowering/lowered.h"
#include "core/names/fields.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { MINIZINC_2_10 = 30000 }; /* as mzn_compiler_version() counts */

typedef struct {
  const char *name;
  int64_t size;
  DB_VECTOR(const char *) members; /* one that is missing goes by its number */
  DB_VECTOR(const char *) printed; /* the same, with those that MiniZinc prints but cannot read */
} enumeration;

typedef struct {
  int64_t first, size;
  const enumeration *type;
} dimension;

/* A declaration: its variables are called prefix[indices]suffix, or just prefix. */
typedef struct {
  const char *prefix, *suffix;
  const fz_expr *items;
  uint32_t count, dimension_count;
  const dimension *dimensions;
  const enumeration *type;
  int64_t serial;
  int merit;
  const fz_expr *presences; /* of optional variables, or NULL */
} family;

struct db_names {
  db_pool *pool;
  const fz_model *model;
  DB_VECTOR(enumeration) enums;
  DB_VECTOR(family) families;
  const char **name;          /* by variable */
  uint32_t *family;           /* by variable */
  uint32_t *position;         /* by variable, in its family */
  struct name_index *by_name; /* filled on first use */
};

typedef struct {
  const char *name;
  uint32_t variable;
} spelling;

typedef struct name_index {
  DB_VECTOR(spelling) spellings;
  db_hash table;
} name_index;

typedef DB_VECTOR(char) text;

static void append(db_pool *pool, text *out, const char *bytes, size_t size) {
  DB_RESERVE(pool, *out, out->size + size);
  memcpy(out->at + out->size, bytes, size);
  out->size += (uint32_t)size;
}

static void append_integer(db_pool *pool, text *out, int64_t value) {
  char digits[DB_MAX_DIGITS];
  size_t first = db_digits(digits, value);
  append(pool, out, digits + first, sizeof digits - first);
}

static uint64_t hash_of(const char *name) {
  return db_mix_bytes(0, name, strlen(name));
}

/* Takes the next entry off a list, or gives NULL. */
static const char *next_entry(db_pool *pool, const char **list) {
  const char *start = *list, *end = strchr(start, '\n');
  if (!end)
    return NULL;
  *list = end + 1;
  return db_format(pool, "%.*s", (int)(end - start), start);
}

static const char *member_name(db_pool *pool, const enumeration *type, int64_t value) {
  if (!type || value < 1 || value > type->size)
    return NULL;
  if (value <= type->members.size && type->members.at[value - 1])
    return type->members.at[value - 1];
  return db_format(pool, "to_enum(%s,%" PRId64 ")", type->name, value);
}

static const enumeration *enum_named(const db_names *names, const char *name) {
  for (uint32_t i = 0; name && *name && i < names->enums.size; i++)
    if (!strcmp(names->enums.at[i].name, name))
      return &names->enums.at[i];
  return NULL;
}

static bool all_of_kind(const fz_expr *items, uint32_t count, fz_kind kind) {
  for (uint32_t i = 0; i < count; i++)
    if (items[i].kind != kind)
      return false;
  return true;
}

const fz_expr *db_named_presences(const fz_call *call) {
  const fz_expr *args = call->args;
  return call->count == 4 && args[1].kind == FZ_ARRAY && args[3].kind == FZ_ARRAY &&
                 args[1].count == args[3].count && !strcmp(call->name, DB_NAME_PREDICATE)
             ? args[3].items
             : NULL;
}

/* The strings of a well-formed naming constraint's annotation, or NULL. */
static const fz_expr *strings_of(const fz_constraint *constraint, const char *name,
                                 uint32_t count) {
  const fz_expr *args = constraint->call.args;
  if ((constraint->call.count != 3 && !db_named_presences(&constraint->call)) ||
      args[0].kind != FZ_INT || args[1].kind != FZ_ARRAY || args[2].kind != FZ_ARRAY ||
      !all_of_kind(args[2].items, args[2].count, FZ_INT))
    return NULL;
  for (uint32_t i = 0; i < constraint->annotations.count; i++) {
    const fz_call *call = constraint->annotations.at[i].call;
    if (!strcmp(call->name, name) && call->count == count &&
        all_of_kind(call->args, count, FZ_STRING))
      return call->args;
  }
  return NULL;
}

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

static void read_enum(db_names *names, const fz_constraint *constraint) {
  const fz_expr *strings = strings_of(constraint, "dombreak_enum", 2);
  if (!strings || constraint->call.args[2].count != 2)
    return;
  enumeration type = {.name = strings[0].text, .size = constraint->call.args[2].items[0].integer};
  const char *list = strings[1].text;
  bool takes_numbers = constraint->call.args[2].items[1].integer >= MINIZINC_2_10;
  for (const char *member; (member = next_entry(names->pool, &list));) {
    bool parsed = takes_numbers || !wraps_number(member);
    DB_PUSH(names->pool, type.printed, parsed ? member : NULL);
    DB_PUSH(names->pool, type.members, parsed && is_readable(member) ? member : NULL);
  }
  if (type.members.size != type.size) /* a line break in a name has shifted the others */
    type.members.size = 0;
  DB_PUSH(names->pool, names->enums, type);
}

/* Leaves out a declaration whose index sets do not fit its length. */
static void add_family(db_names *names, family entry) {
  int64_t size = 1;
  for (uint32_t i = 0; i < entry.dimension_count; i++) {
    dimension indices = entry.dimensions[i];
    if (indices.size < 1 || indices.size > entry.count || indices.first > INT64_MAX - indices.size)
      return;
    size = db_saturated_product(size, indices.size);
  }
  if (size == entry.count)
    DB_PUSH(names->pool, names->families, entry);
}

static void read_family(db_names *names, const fz_constraint *constraint) {
  const fz_expr *strings = strings_of(constraint, "dombreak_as", 4), *args = constraint->call.args;
  if (!strings)
    return;
  uint32_t count = args[2].count / 2;
  dimension *dimensions = db_take(names->pool, count, sizeof *dimensions);
  const char *list = strings[1].text;
  for (size_t i = 0; i < count; i++)
    dimensions[i] = (dimension){args[2].items[2 * i].integer, args[2].items[2 * i + 1].integer,
                                enum_named(names, next_entry(names->pool, &list))};
  add_family(names, (family){strings[0].text, strings[2].text, args[1].items, args[1].count, count,
                             dimensions, enum_named(names, strings[3].text), args[0].integer, 0,
                             db_named_presences(&constraint->call)});
}

static void read_output(db_names *names, const fz_output *output) {
  bool array = output->value.kind == FZ_ARRAY;
  dimension *dimensions = db_take(names->pool, output->dimensions, sizeof *dimensions);
  for (uint32_t i = 0; i < output->dimensions; i++) {
    db_range set = output->index_sets[i];
    bool usable = db_is_finite(set) && !db_is_empty(set);
    dimensions[i] = (dimension){set.lo, usable ? set.hi - set.lo + 1 : 0, NULL};
  }
  add_family(names, (family){output->name, "", array ? output->value.items : &output->value,
                             array ? output->value.count : 1, output->dimensions, dimensions, NULL,
                             names->families.size, 0, NULL});
}

/* MiniZinc numbers the variables of a declaration in a row, and a scalar's keeps its name. */
static bool looks_declared(const fz_model *model, const family *entry) {
  int64_t last = -1;
  for (uint32_t i = 0; i < entry->count; i++) {
    if (entry->items[i].kind != FZ_VARIABLE)
      continue;
    if (entry->items[i].variable <= last)
      return false;
    last = entry->items[i].variable;
  }
  return entry->dimension_count ||
         (last >= 0 && !strcmp(model->variables.at[last].name, entry->prefix));
}

static int compare_families(const void *left, const void *right) {
  const family *a = left, *b = right;
  if (a->merit != b->merit)
    return DB_COMPARE(b->merit, a->merit);
  return a->serial != b->serial ? DB_COMPARE(a->serial, b->serial) : strcmp(a->prefix, b->prefix);
}

/* Puts those that declare variables before those that list them. MiniZinc computes the latter in
 * its output stage, so it marks the former for output. */
static void rank_families(db_names *names) {
  const fz_model *model = names->model;
  db_hash outputs = {0};
  for (uint32_t i = 0; i < model->outputs.size; i++)
    db_hash_add(names->pool, &outputs, hash_of(model->outputs.at[i].name), i);
  for (uint32_t i = 0; i < names->families.size; i++) {
    family *entry = &names->families.at[i];
    db_probe probe = db_hash_probe(hash_of(entry->prefix));
    uint32_t output = db_hash_next(&outputs, &probe);
    while (output != DB_NONE && strcmp(model->outputs.at[output].name, entry->prefix) != 0)
      output = db_hash_next(&outputs, &probe);
    entry->merit = 2 * (output != DB_NONE) + looks_declared(model, entry);
  }
  db_release(outputs.slots);
  db_sort(names->families.at, names->families.size, sizeof(family), compare_families);
}

static const char *spell(db_pool *pool, text *out, const family *entry, uint32_t position,
                         bool as_printed) {
  if (!entry->dimension_count)
    return entry->prefix;
  out->size = 0;
  append(pool, out, entry->prefix, strlen(entry->prefix));
  uint32_t stride = entry->count;
  for (uint32_t i = 0; i < entry->dimension_count; i++) {
    const dimension *indices = &entry->dimensions[i];
    stride /= (uint32_t)indices->size;
    int64_t index = indices->first + position / stride;
    position %= stride;
    append(pool, out, i ? "," : "[", 1);
    const char *member = member_name(pool, indices->type, index);
    if (as_printed && member && index <= indices->type->printed.size &&
        indices->type->printed.at[index - 1])
      member = indices->type->printed.at[index - 1];
    if (member)
      append(pool, out, member, strlen(member));
    else
      append_integer(pool, out, index);
  }
  append(pool, out, "]", 1);
  append(pool, out, entry->suffix, strlen(entry->suffix) + 1);
  return db_copy(pool, out->at, out->size, 1);
}

static bool is_variable(const fz_expr *item, uint32_t variable) {
  return item->kind == FZ_VARIABLE && item->variable == variable;
}

/* Only a variable that provably tells both the value and the presence stands for an optional one:
 * a merged one, or a value that is always present, or present unless it is 0. */
static void find_wholes(db_names *names) {
  const fz_model *model = names->model;
  uint32_t *merged = db_new_nones(names->pool, model->variables.size);
  uint32_t *nonzero = db_new_nones(names->pool, model->variables.size);
  for (uint32_t v = 0; v < model->variables.size; v++)
    if (db_added_as(model, v) && db_added_as(model, v)->kind == DB_OPTION)
      merged[db_added_as(model, v)->owner] = v;
  for (uint32_t c = 0; c < model->constraints.size; c++) {
    const fz_call *call = &model->constraints.at[c].call;
    if (call->count == 3 && call->args[0].kind == FZ_VARIABLE && call->args[1].kind == FZ_INT &&
        !call->args[1].integer && call->args[2].kind == FZ_VARIABLE &&
        !strcmp(call->name, "int_ne_reif"))
      nonzero[call->args[2].variable] = call->args[0].variable;
  }
  for (uint32_t f = 0; f < names->families.size; f++) {
    family *entry = &names->families.at[f];
    fz_expr *items = entry->presences ? DB_NEW(names->pool, fz_expr, entry->count) : NULL;
    for (uint32_t i = 0; items && i < entry->count; i++) {
      const fz_expr *presence = &entry->presences[i];
      uint32_t value = entry->items[i].kind == FZ_VARIABLE ? entry->items[i].variable : DB_NONE;
      if (value != DB_NONE && merged[value] != DB_NONE)
        value = is_variable(presence, db_added_as(model, merged[value])->presence) ? merged[value]
                                                                                   : DB_NONE;
      else if (value == DB_NONE || model->variables.at[value].type != FZ_INT ||
               !db_is_finite(db_set_hull(model->variables.at[value].domain)) ||
               (presence->kind == FZ_VARIABLE ? nonzero[presence->variable] != value
                                              : presence->kind != FZ_BOOL || !presence->integer))
        value = DB_NONE;
      if (value != DB_NONE)
        items[i] = (fz_expr){FZ_VARIABLE, .variable = value};
    }
    entry->items = items ? items : entry->items;
  }
  db_release(merged);
  db_release(nonzero);
}

static const family *family_of(const db_names *names, uint32_t variable) {
  return names->family[variable] == DB_NONE ? NULL : &names->families.at[names->family[variable]];
}

static int64_t absent_value(const db_names *names, uint32_t variable) {
  const db_added *merged = db_added_as(names->model, variable);
  db_set domain = names->model->variables.at[variable].domain;
  if (merged)
    return merged->value;
  bool present = family_of(names, variable)->presences[names->position[variable]].kind == FZ_BOOL;
  return present && db_set_has(domain, 0) ? db_set_hull(domain).lo - 1 : 0;
}

static bool is_optional_truth(const db_names *names, uint32_t variable) {
  const db_added *merged = db_added_as(names->model, variable);
  return merged && names->model->variables.at[merged->owner].type == FZ_BOOL;
}

/* MiniZinc turns an enum or a Boolean into an integer here. */
static const char *as_number(const db_names *names, uint32_t variable, const char *option) {
  int64_t absent = absent_value(names, variable);
  return db_format(names->pool, absent < 0 ? "%s default (%" PRId64 ")" : "%s default %" PRId64,
                   option, absent);
}

/* `out` is scratch space. */
static const char *spell_variable(const db_names *names, text *out, uint32_t variable,
                                  bool as_printed) {
  const family *entry = family_of(names, variable);
  const char *name = spell(names->pool, out, entry, names->position[variable], as_printed);
  return entry->presences ? as_number(names, variable, name) : name;
}

static void name_variables(db_names *names) {
  text buffer = {0};
  for (uint32_t f = 0; f < names->families.size; f++) {
    const family *entry = &names->families.at[f];
    for (uint32_t i = 0; i < entry->count; i++) {
      const fz_expr *item = &entry->items[i];
      if (item->kind != FZ_VARIABLE || names->name[item->variable])
        continue;
      names->position[item->variable] = i;
      names->family[item->variable] = f;
      names->name[item->variable] = spell_variable(names, &buffer, item->variable, false);
    }
  }
  db_release(buffer.at);
}

static void name_elements(db_names *names) {
  for (uint32_t v = 0; v < names->model->variables.size; v++) {
    const db_added *added = db_added_as(names->model, v);
    if (!db_is_set_element(names->model, v) || !names->name[added->owner])
      continue;
    const family *entry = family_of(names, added->owner);
    const char *member = member_name(names->pool, entry ? entry->type : NULL, added->value);
    member = member ? member : db_format(names->pool, "%" PRId64, added->value);
    names->name[v] = db_format(names->pool, "%s in %s", member, names->name[added->owner]);
    names->family[v] = names->family[added->owner];
  }
}

db_names *db_names_read(db_pool *pool, const fz_model *model) {
  db_names *names = DB_NEW(pool, db_names, 1);
  *names = (db_names){.pool = pool,
                      .model = model,
                      .name = DB_NEW(pool, const char *, model->variables.size),
                      .family = db_new_nones(pool, model->variables.size),
                      .position = DB_NEW(pool, uint32_t, model->variables.size),
                      .by_name = DB_NEW(pool, name_index, 1)};
  db_indices naming = {0};
  for (uint32_t i = 0; i < model->constraints.size; i++)
    if (!strcmp(model->constraints.at[i].call.name, DB_NAME_PREDICATE))
      DB_PUSH(pool, naming, i);
  for (uint32_t i = 0; i < naming.size; i++)
    read_enum(names, &model->constraints.at[naming.at[i]]);
  for (uint32_t i = 0; i < naming.size; i++)
    read_family(names, &model->constraints.at[naming.at[i]]);
  for (uint32_t i = 0; !naming.size && i < model->outputs.size; i++)
    read_output(names, &model->outputs.at[i]);
  rank_families(names);
  if (naming.size)
    find_wholes(names);
  name_variables(names);
  for (uint32_t i = 0; !naming.size && i < model->variables.size; i++)
    if (!names->name[i] && (!db_added_as(model, i) || db_added_as(model, i)->kind == DB_OPTION))
      names->name[i] = model->variables.at[i].name;
  if (!naming.size)
    db_join_fields(pool, model, names->family);
  name_elements(names);
  return names;
}

const char *db_variable_name(const db_names *names, uint32_t variable) {
  return names->name[variable];
}

/* The name as a reader of our JSON gets it: see db_put_json_string. */
static const char *as_utf8(db_pool *pool, text *out, const char *name) {
  out->size = 0;
  for (size_t length; *name; name += length ? length : 1) {
    unsigned char byte = (unsigned char)*name;
    length = db_utf8_length(name);
    if (length)
      append(pool, out, name, length);
    else
      append(pool, out, (char[]){(char)(0xc0 | byte >> 6), (char)(0x80 | (byte & 0x3f))}, 2);
  }
  append(pool, out, "", 1);
  return out->at;
}

static void add_spelling(const db_names *names, const char *name, uint32_t variable) {
  name_index *index = names->by_name;
  db_hash_add(names->pool, &index->table, hash_of(name), index->spellings.size);
  DB_PUSH(names->pool, index->spellings, (spelling){name, variable});
}

static bool has_unreadable_member(const db_names *names) {
  for (uint32_t e = 0; e < names->enums.size; e++) {
    const enumeration *type = &names->enums.at[e];
    for (uint32_t i = 0; i < type->printed.size; i++)
      if (type->printed.at[i] && (i >= type->members.size || !type->members.at[i]))
        return true;
  }
  return false;
}

/* Stored files may spell any member as MiniZinc prints it. */
static void index_names(const db_names *names) {
  db_pool *pool = names->pool;
  text buffer = {0};
  bool respell = has_unreadable_member(names);
  db_hash_reserve(pool, &names->by_name->table, names->model->variables.size);
  for (uint32_t i = 0; i < names->model->variables.size; i++) {
    const char *name = names->name[i];
    if (!name)
      continue;
    add_spelling(names, name, i);
    if (strcmp(as_utf8(pool, &buffer, name), name) != 0)
      add_spelling(names, db_copy(pool, buffer.at, buffer.size, 1), i);
    if (respell && names->family[i] != DB_NONE && !db_is_set_element(names->model, i))
      add_spelling(names, spell_variable(names, &buffer, i, true), i);
  }
  db_release(buffer.at);
}

uint32_t db_variable_named(const db_names *names, const char *name) {
  const name_index *index = names->by_name;
  if (!index->spellings.size)
    index_names(names);
  db_probe probe = db_hash_probe(hash_of(name));
  for (uint32_t found; (found = db_hash_next(&index->table, &probe)) != DB_NONE;)
    if (!strcmp(index->spellings.at[found].name, name))
      return index->spellings.at[found].variable;
  return DB_NONE;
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
  text buffer = {0};
  db_option_words words = {spell(names->pool, &buffer, entry, names->position[variable], false),
                           member_name(names->pool, entry->type, value),
                           absent_value(names, variable), is_optional_truth(names, variable)};
  db_release(buffer.at);
  if (value == words.absent)
    words.value = "<>";
  else if (words.is_truth)
    words.value = value ? "true" : "false";
  else if (!words.value)
    words.value = db_format(names->pool, "%" PRId64, value);
  return words;
}

const char *db_value_name(const db_names *names, uint32_t variable, int64_t value) {
  if (names->model->variables.at[variable].type == FZ_BOOL)
    return value ? "true" : "false";
  return member_name(names->pool, type_of(names, variable), value);
}

const char *db_variable_enum(const db_names *names, uint32_t variable) {
  const enumeration *type = type_of(names, variable);
  return type ? type->name : NULL;
}

uint32_t db_variable_family(const db_names *names, uint32_t variable) {
  return names->family[variable];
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
  uint32_t index = count ? names->family[*variables] : DB_NONE;
  const family *entry = index == DB_NONE ? NULL : &names->families.at[index];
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
      const char *at = member_name(pool, along.type, along.first + i);
      at = at ? at : db_format(pool, "%" PRId64, along.first + i);
      return db_format(pool, fixed ? "%s[.., %s]" : "%s[%s, ..]", entry->prefix, at);
    }
  }
  return NULL;
}
