/* Reads the enums and the declarations of a model, from its naming constraints or else from its
 * output annotations. A declaration is kept only if its index sets fit its length, so each position
 * has exactly one list of indices: in array[1..2, 0..2], position 4 is [2,1]. One that is malformed
 * is left out, which only costs names. A variable may stand in several declarations. Each gives a
 * true name, so their ranking only picks the most natural. */
#include "core/names/declared.h"

/* Takes the next entry off a list, or gives NULL. */
static const char *next_entry(db_pool *pool, const char **list) {
  const char *start = *list, *end = strchr(start, '\n');
  if (!end)
    return NULL;
  *list = end + 1;
  return db_format(pool, "%.*s", (int)(end - start), start);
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

static void read_enum(db_names *names, const fz_constraint *constraint) {
  const fz_expr *strings = strings_of(constraint, "dombreak_enum", 2);
  if (!strings || constraint->call.args[2].count != 2)
    return;
  enumeration type = {.name = strings[0].text, .size = constraint->call.args[2].items[0].integer};
  const char *list = strings[1].text;
  for (const char *member; (member = next_entry(names->pool, &list));)
    db_add_member(names->pool, &type, member, constraint->call.args[2].items[1].integer);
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
    db_hash_add(names->pool, &outputs, db_hash_name(model->outputs.at[i].name), i);
  for (uint32_t i = 0; i < names->families.size; i++) {
    family *entry = &names->families.at[i];
    db_probe probe = db_hash_probe(db_hash_name(entry->prefix));
    uint32_t output = db_hash_next(&outputs, &probe);
    while (output != DB_NONE && strcmp(model->outputs.at[output].name, entry->prefix) != 0)
      output = db_hash_next(&outputs, &probe);
    entry->merit = 2 * (output != DB_NONE) + looks_declared(model, entry);
  }
  db_release(outputs.slots);
  db_sort(names->families.at, names->families.size, sizeof(family), compare_families);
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

db_names *db_names_read(db_pool *pool, const fz_model *model) {
  db_names *names = DB_NEW(pool, db_names, 1);
  *names = (db_names){.pool = pool,
                      .model = model,
                      .name = DB_NEW(pool, const char *, model->variables.size),
                      .family = db_new_nones(pool, model->variables.size),
                      .position = DB_NEW(pool, uint32_t, model->variables.size),
                      .by_name = DB_NEW(pool, name_index, 1),
                      .draft = db_draft_new(pool)};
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
  db_name_variables(names, naming.size != 0);
  return names;
}
