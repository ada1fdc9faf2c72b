#include "explain/rules/shapes.h"

#include <string.h>

uint32_t db_variable_of_item(const db_result *result, const fz_expr *item) {
  return item->kind == FZ_VARIABLE ? result->graph->variable_of_flat[item->variable] : DB_NONE;
}

db_range db_range_of_item(const db_result *result, const fz_expr *item) {
  if (item->kind != FZ_VARIABLE)
    return db_point(item->integer);
  uint32_t variable = db_variable_of_item(result, item);
  if (variable != DB_NONE)
    return db_set_hull(result->graph->variables.at[variable].domain);
  const fz_variable *flat = &result->model->variables.at[item->variable];
  return flat->bounded ? db_set_hull(flat->domain) : DB_EVERYTHING;
}

static db_range range_of_array(const db_result *result, const db_declaration *array) {
  db_range all = db_range_of_item(result, array->items);
  for (uint32_t i = 1; i < array->count; i++)
    all = db_hull(all, db_range_of_item(result, &array->items[i]));
  return all;
}

bool db_is_boolean_array(const db_result *result, const db_declaration *array) {
  const fz_expr *item = array->items;
  return (item->kind == FZ_VARIABLE ? result->model->variables.at[item->variable].type
                                    : item->kind) == FZ_BOOL;
}

bool db_is_binary_array(const db_result *result, const db_declaration *array) {
  return !array->of.members && db_within(range_of_array(result, array), (db_range){0, 1});
}

static bool lists_members(const db_declaration *sets, db_index_set index) {
  DB_FOR(number, sets->numbers)
    if (!db_within(db_point(*number), db_members_of(index)))
      return false;
  return db_refers_to(sets, index) || (!sets->of.meaning && !sets->of.members && !index.members);
}

static bool is_table_of_values(db_frame *frame) {
  const db_declaration *table = frame->parameter;
  db_index_set of = frame->array->of;
  for (uint32_t axis = 0; table->dimensions == 2 && !table->of.members && axis < 2; axis++) {
    frame->values = table->index[!axis];
    if (db_same_index_set(table->index[axis], frame->index) && db_same_index_set(frame->values, of))
      return true;
  }
  return false;
}

static bool suits_parameter(db_frame *frame) {
  const db_declaration *parameter = frame->parameter;
  if (parameter && frame->shape.kind == DB_SHAPE_ROWS)
    return parameter->items && parameter != frame->array && parameter->dimensions == 1 &&
           frame->array->dimensions == 1 && db_same_index_set(parameter->index[0], frame->index) &&
           !parameter->absent && !parameter->of.members && !frame->array->of.members;
  if (!parameter || parameter->items)
    return false;
  if (frame->shape.kind == DB_SHAPE_CROSSED)
    return is_table_of_values(frame);
  if (parameter->dimensions != 1 || !db_same_index_set(parameter->index[0], frame->array->index[0]))
    return false;
  return frame->shape.kind == DB_SHAPE_UNOPPOSED
             ? parameter->is_set && lists_members(parameter, frame->index)
             : !parameter->is_set && !parameter->of.members;
}

bool db_frame_shape(db_frame *frame, db_shape shape, const db_data *data) {
  const db_declaration *array = db_declaration_named(data, shape.array);
  if (!array || !array->items || (array->absent && shape.kind != DB_SHAPE_PRECEDENCE))
    return false;
  *frame = (db_frame){.shape = shape, .data = data, .array = array, .index = array->index[0]};
  if (shape.parameter) {
    frame->parameter = db_declaration_named(data, shape.parameter);
    if (!suits_parameter(frame))
      return false;
  }
  switch (shape.kind) {
  case DB_SHAPE_ROWS:
    frame->index = array->index[shape.choice];
    return array->dimensions == 2 || shape.parameter;
  case DB_SHAPE_PRECEDENCE:
    frame->index = array->of;
    return array->of.size && array->dimensions &&
           (array->dimensions == 1 || (!shape.parameter && !array->absent));
  case DB_SHAPE_MIRROR:
    frame->values = db_is_binary_array(data->result, array) ? (db_index_set){.size = 2} : array->of;
    return array->dimensions == 1 && frame->values.size && !frame->values.members;
  default:
    return array->dimensions == 1;
  }
}

typedef struct {
  db_pool *pool;
  const db_data *data;
  const db_declaration *array;
  db_shapes shapes;
} listing;

static void offer(listing *list, db_shape_kind kind, const char *parameter, int choice) {
  const db_result *result = list->data->result;
  db_shape shape = {kind, list->array->name, parameter, choice};
  db_frame frame;
  if ((db_arity(kind) <= result->found->longest || (result->normal && db_arity(kind) <= 2)) &&
      db_frame_shape(&frame, shape, list->data))
    DB_PUSH(list->pool, list->shapes, shape);
}

static void offer_with_parameters(listing *list, db_shape_kind kind, int choice) {
  DB_FOR(declaration, list->data->declarations)
    offer(list, kind, declaration->name, choice);
}

static void offer_for_array(listing *list) {
  const db_result *result = list->data->result;
  if (db_is_binary_array(result, list->array)) {
    offer(list, DB_SHAPE_PREFERRED, NULL, 0);
    offer_with_parameters(list, DB_SHAPE_UNOPPOSED, 0);
    offer(list, DB_SHAPE_NOT_BOTH, NULL, 0);
    offer(list, DB_SHAPE_FIXED, NULL, 0);
    offer(list, DB_SHAPE_FIXED, NULL, 1);
    offer(list, DB_SHAPE_ONE_FOR_TWO, NULL, 0);
    offer(list, DB_SHAPE_TWO_FOR_ONE, NULL, 0);
  } else {
    if (!list->array->of.members && range_of_array(result, list->array).lo == 0)
      offer(list, DB_SHAPE_IMPLIED, NULL, 0);
    offer(list, DB_SHAPE_ASCENDING, NULL, 0);
    offer_with_parameters(list, DB_SHAPE_CROSSED, 0);
  }
  if (!result->mapped.findings.size)
    return;
  offer(list, DB_SHAPE_PRECEDENCE, NULL, 0);
  offer_with_parameters(list, DB_SHAPE_ROWS, 0);
  for (int choice = 0; choice < 2; choice++) {
    offer_with_parameters(list, DB_SHAPE_PRECEDENCE, 2 * choice - 1);
    offer(list, DB_SHAPE_ROWS, NULL, choice);
    offer(list, DB_SHAPE_MIRROR, NULL, choice);
  }
}

/* One that only lists variables of other arrays would have the same said twice. */
static bool has_own_decisions(const db_result *result, const db_declaration *array) {
  for (uint32_t i = 0; array->items && i < array->count; i++) {
    if (db_variable_of_item(result, &array->items[i]) == DB_NONE)
      continue;
    uint32_t family = db_variable_family(result->names, array->items[i].variable);
    if (family != DB_NONE && !strcmp(db_family_name(result->names, family), array->name))
      return true;
  }
  return false;
}

db_shapes db_list_shapes(db_pool *pool, const db_data *data) {
  listing list = {.pool = pool, .data = data};
  DB_FOR(declaration, data->declarations) {
    list.array = declaration;
    if (has_own_decisions(data->result, list.array))
      offer_for_array(&list);
  }
  return list.shapes;
}

bool db_is_tuple(const db_frame *frame, db_tuple tuple) {
  if (frame->shape.kind == DB_SHAPE_MIRROR)
    return tuple.i == 0;
  if (frame->shape.kind == DB_SHAPE_CROSSED)
    return tuple.i < tuple.j && tuple.a != tuple.b;
  return tuple.i != tuple.j && (tuple.k == DB_NONE || (tuple.j < tuple.k && tuple.i != tuple.k));
}

bool db_breaks_statement(const db_frame *frame, db_tuple tuple, const int64_t *values) {
  switch (frame->shape.kind) {
  case DB_SHAPE_FIXED:
    return values[0] != frame->shape.choice;
  case DB_SHAPE_PREFERRED:
  case DB_SHAPE_UNOPPOSED:
    return values[0] < values[1];
  case DB_SHAPE_ASCENDING:
    return values[0] > values[1];
  case DB_SHAPE_IMPLIED:
    return values[0] <= 0 && values[1] > 0;
  case DB_SHAPE_NOT_BOTH:
    return values[0] != 0 && values[1] != 0;
  case DB_SHAPE_CROSSED:
    return values[0] == frame->values.first + tuple.a && values[1] == frame->values.first + tuple.b;
  case DB_SHAPE_ONE_FOR_TWO:
    return values[0] != 1 && values[1] == 1 && values[2] == 1;
  case DB_SHAPE_TWO_FOR_ONE:
    return values[0] == 1 && values[1] != 1 && values[2] != 1;
  default:
    return false;
  }
}
