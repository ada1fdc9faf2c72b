#include "explain/findings/data.h"

#include "core/model/lowering/lowered.h"

#include <ctype.h>
#include <jansson.h>
#include <string.h>

/* Sums and differences of two such numbers cannot overflow. */
#define MOST (INT64_MAX / 4)

enum { MOST_EXPANSION = 50 * 1000 * 1000 };

static void release(void *root) {
  json_decref(root);
}

static const char *string_of(const json_t *object, const char *key) {
  return json_string_value(json_object_get(object, key));
}

static bool is_usable(const json_t *number) {
  return json_is_integer(number) && json_integer_value(number) >= -MOST &&
         json_integer_value(number) <= MOST;
}

static db_index_set read_index_set(const json_t *object) {
  const json_t *first = json_object_get(object, "first"), *size = json_object_get(object, "size");
  db_index_set set = {.text = string_of(object, "text"),
                      .meaning = string_of(object, "meaning"),
                      .members = string_of(object, "enum")};
  if (set.text && is_usable(first) && json_integer_value(size) > 0 &&
      json_integer_value(size) <= INT32_MAX) {
    set.first = json_integer_value(first);
    set.size = (uint32_t)json_integer_value(size);
  }
  return set;
}

static bool read_numbers(db_pool *pool, db_declaration *declaration, const json_t *list) {
  for (size_t i = 0; i < json_array_size(list); i++) {
    if (!is_usable(json_array_get(list, i)))
      return false;
    DB_PUSH(pool, declaration->numbers, json_integer_value(json_array_get(list, i)));
  }
  return json_is_array(list);
}

static bool read_values(db_pool *pool, db_declaration *declaration, const json_t *values) {
  if (json_array_size(values) != declaration->count)
    return false;
  declaration->is_set = json_is_array(json_array_get(values, 0));
  if (!declaration->is_set)
    return read_numbers(pool, declaration, values);
  DB_PUSH(pool, declaration->starts, 0);
  for (uint32_t i = 0; i < declaration->count; i++) {
    if (!read_numbers(pool, declaration, json_array_get(values, i)))
      return false;
    DB_PUSH(pool, declaration->starts, declaration->numbers.size);
  }
  return declaration->dimensions == 1;
}

static bool is_integer(const fz_model *model, const fz_expr *item) {
  fz_kind kind = item->kind == FZ_VARIABLE ? model->variables.at[item->variable].type : item->kind;
  return kind == FZ_INT || kind == FZ_BOOL;
}

/* Whether a naming constraint (see model/names.h) is about the whole of this array. */
static bool names_array(const fz_constraint *constraint, const db_declaration *array) {
  const fz_expr *args = constraint->call.args;
  if (constraint->call.count < 3 || args[1].kind != FZ_ARRAY || args[1].count != array->count ||
      args[2].kind != FZ_ARRAY || args[2].count != 2 * array->dimensions)
    return false;
  for (uint32_t i = 0; i < args[2].count; i++)
    if (args[2].items[i].kind != FZ_INT ||
        args[2].items[i].integer != (i % 2 ? array->index[i / 2].size : array->index[i / 2].first))
      return false;
  for (uint32_t i = 0; i < constraint->annotations.count; i++) {
    const fz_call *as = constraint->annotations.at[i].call;
    if (!strcmp(as->name, "dombreak_as") && as->count >= 3 && as->args[0].kind == FZ_STRING &&
        as->args[2].kind == FZ_STRING)
      return !strcmp(as->args[0].text, array->name) && !*as->args[2].text;
  }
  return false;
}

static fz_expr membership_of(const fz_model *model, const fz_expr *set, int64_t element) {
  db_elements all = db_elements_of(model, set);
  db_set universe = set->kind == FZ_SET ? fz_set(*set) : model->variables.at[set->variable].domain;
  if (set->kind == FZ_SET || !db_set_has(universe, element))
    return (fz_expr){FZ_BOOL, .integer = db_set_has(universe, element)};
  uint32_t flat = all.first;
  while (db_added_as(model, flat)->value != element)
    flat++;
  return (fz_expr){FZ_VARIABLE, .variable = flat};
}

static bool expand_sets(db_pool *pool, const fz_model *model, db_declaration *sets) {
  db_index_set universe = sets->of;
  if (!universe.size || sets->dimensions == DB_COUNT(sets->index) ||
      (uint64_t)sets->count * universe.size * universe.size > MOST_EXPANSION)
    return false;
  fz_expr *items = DB_NEW(pool, fz_expr, (size_t)sets->count * universe.size), *next = items;
  for (const fz_expr *set = sets->items; set < sets->items + sets->count; set++) {
    if (set->kind != FZ_SET && db_elements_of(model, set).first == DB_NONE)
      return false;
    for (uint32_t i = 0; i < universe.size; i++)
      *next++ = membership_of(model, set, universe.first + i);
  }
  sets->items = items;
  sets->count *= universe.size;
  sets->index[sets->dimensions++] = universe;
  sets->of = (db_index_set){0};
  return sets->is_set = true;
}

/* Each becomes the one variable that has its value or the number for <>. */
static bool merge_options(db_pool *pool, const db_result *result, db_declaration *array) {
  const fz_model *model = result->model;
  uint32_t *merged = db_new_nones(pool, model->variables.size);
  for (uint32_t flat = db_as_read(model)->variables.size; flat < model->variables.size; flat++)
    if (db_added_as(model, flat)->kind == DB_OPTION)
      merged[db_added_as(model, flat)->owner] = flat;
  fz_expr *items = db_copy(pool, array->items, array->count, sizeof *items);
  array->items = items;
  for (fz_expr *item = items; item < items + array->count; item++) {
    if (item->kind != FZ_VARIABLE || array->of.members)
      return false;
    item->variable = merged[item->variable] == DB_NONE ? item->variable : merged[item->variable];
    db_option_words words = db_option_words_for(result->names, item->variable, 0);
    const char *absent =
        db_format(pool, words.absent < 0 ? "(%lld)" : "%lld", (long long)words.absent);
    if (!words.variable || words.is_truth || (array->absent && strcmp(array->absent, absent) != 0))
      return false;
    array->absent = absent;
  }
  return true;
}

/* Unlike the names of variables, the naming constraint also has the elements that are fixed. */
static bool find_items(db_pool *pool, const db_result *result, const db_indices *naming,
                       db_declaration *array, bool sets) {
  const fz_model *model = result->model;
  const fz_call *call = NULL;
  for (uint32_t i = 0; i < naming->size && !call; i++)
    if (names_array(&model->constraints.at[naming->at[i]], array))
      call = &model->constraints.at[naming->at[i]].call;
  if (!call)
    return false;
  array->items = call->args[1].items;
  if (sets)
    return expand_sets(pool, model, array);
  for (uint32_t i = 0; i < array->count; i++)
    if (!is_integer(model, &array->items[i]))
      return false;
  return !db_named_presences(call) || merge_options(pool, result, array);
}

static void read_declaration(db_pool *pool, db_data *data, const db_indices *naming,
                             const json_t *object) {
  const json_t *index = json_object_get(object, "index");
  const json_t *values = json_object_get(object, "values");
  db_declaration next = {.name = string_of(object, "name"),
                         .dimensions = (uint32_t)json_array_size(index),
                         .of = read_index_set(json_object_get(object, "of")),
                         .ranks = json_is_true(json_object_get(object, "ranks")),
                         .derived = json_is_true(json_object_get(object, "derived"))};
  if (!next.name)
    db_fail(pool, DOMBREAK_BAD_INPUT, "the parameters: a declaration has no \"name\"");
  if (next.dimensions > DB_COUNT(next.index))
    return;
  uint64_t count = 1;
  for (uint32_t i = 0; i < next.dimensions; i++) {
    next.index[i] = read_index_set(json_array_get(index, i));
    count = (uint64_t)db_saturated_product((int64_t)count, next.index[i].size);
  }
  next.count = count <= INT32_MAX ? (uint32_t)count : 0;
  if (next.count && (values ? read_values(pool, &next, values)
                            : find_items(pool, data->result, naming, &next,
                                         json_is_true(json_object_get(object, "sets")))))
    DB_PUSH(pool, data->declarations, next);
}

db_data *db_data_read(db_pool *pool, const db_result *result, const char *json) {
  db_data *data = DB_MAKE(pool, db_data, .result = result);
  json_error_t error;
  json_t *root = json_loads(json, 0, &error);
  if (!root)
    db_fail(pool, DOMBREAK_BAD_INPUT, "the parameters, line %d: %s", error.line, error.text);
  db_pool_defer(pool, release, root);
  const json_t *declarations = json_object_get(root, "declarations");
  const json_t *names = json_object_get(root, "names");
  if (!json_is_array(declarations))
    db_fail(pool, DOMBREAK_BAD_INPUT, "the parameters have no list of \"declarations\"");
  db_indices naming = {0};
  for (uint32_t i = 0; i < result->model->constraints.size; i++)
    if (!strcmp(result->model->constraints.at[i].call.name, DB_NAME_PREDICATE))
      DB_PUSH(pool, naming, i);
  for (size_t i = 0; i < json_array_size(declarations); i++)
    read_declaration(pool, data, &naming, json_array_get(declarations, i));
  for (size_t i = 0; i < json_array_size(names); i++)
    if (json_is_string(json_array_get(names, i)))
      DB_PUSH(pool, data->names, json_string_value(json_array_get(names, i)));
  DB_FOR(declaration, data->declarations)
    DB_PUSH(pool, data->names, declaration->name);
  return data;
}

const db_declaration *db_declaration_named(const db_data *data, const char *name) {
  DB_FOR(declaration, data->declarations)
    if (!strcmp(declaration->name, name))
      return declaration;
  return NULL;
}

const char *db_entry_text(db_pool *pool, const db_declaration *array, db_words indices) {
  const char *element = array->is_set ? indices.at[--indices.size] : NULL, *text = array->name;
  if (indices.size)
    text = db_format(pool, "%s[%s]", text, db_join(pool, indices, ", ", ", "));
  return element         ? db_format(pool, "%s in %s", element, text)
         : array->absent ? db_format(pool, "%s default %s", text, array->absent)
                         : text;
}

static bool is_name(const char *text) {
  return text && !isdigit((unsigned char)*text) && !strpbrk(text, ".({ ");
}

/* Two sets with names of their own are different things, however they are defined. */
static bool are_named_apart(db_index_set a, db_index_set b) {
  return !a.members && is_name(a.text) && is_name(b.text) && !db_same_text(a.text, b.text);
}

bool db_same_index_set(db_index_set a, db_index_set b) {
  return a.size && a.size == b.size && a.first == b.first && db_same_text(a.members, b.members) &&
         !are_named_apart(a, b) && (!a.meaning || !b.meaning || db_same_text(a.meaning, b.meaning));
}

bool db_refers_to(const db_declaration *parameter, db_index_set set) {
  return db_same_text(parameter->of.members, set.members) && !are_named_apart(parameter->of, set) &&
         (set.members || (set.meaning && db_same_text(parameter->of.meaning, set.meaning)));
}
