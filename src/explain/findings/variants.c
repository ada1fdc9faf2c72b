#include "explain/findings/variants.h"

#include <stdlib.h>

enum { LEAST_TELLING = 3 };

static void add_outlier(db_variant *variant, uint32_t place, int64_t usual) {
  if (variant->count++ >= DB_MOST_CAUSES)
    return;
  variant->places[variant->count - 1] = place;
  variant->usual[variant->count - 1] = usual;
}

/* A list whose numbers are nearly all the same, or a table that is nearly symmetric. */
static db_variant evened(const db_declaration *array) {
  db_variant variant = {DB_WITH_EVEN_DATA, .parameter = array};
  const int64_t *numbers = array->numbers.at;
  uint32_t size = array->index[0].size;
  if (array->dimensions == 2 && db_same_index_set(array->index[0], array->index[1]) && size > 3)
    for (uint32_t i = 0; i < array->count; i++)
      if (i / size < i % size && numbers[i] != numbers[i % size * size + i / size])
        add_outlier(&variant, i, numbers[i % size * size + i / size]);
  if (array->dimensions != 1)
    return variant;
  int64_t usual = 0; /* the majority, if there is one */
  for (uint32_t i = 0, lead = 0; i < size; i++) {
    usual = lead ? usual : numbers[i];
    lead = numbers[i] == usual ? lead + 1 : lead - 1;
  }
  for (uint32_t i = 0; i < size; i++)
    if (numbers[i] != usual) {
      add_outlier(&variant, i, usual);
      variant.count += llabs(numbers[i]) < LEAST_TELLING ? DB_MOST_CAUSES : 0;
    }
  variant.count = 2 * variant.count < size ? variant.count : 0;
  return variant;
}

db_variants db_list_variants(db_pool *pool, db_variants flattened, const fz_model *model,
                             const db_data *data) {
  db_variants list = {0};
  DB_FOR(variant, flattened)
    DB_PUSH(pool, list, *variant);
  if (model->goal != FZ_SATISFY)
    DB_PUSH(pool, list, (db_variant){.kind = DB_WITHOUT_OBJECTIVE});
  for (uint32_t i = 0; data && i < data->declarations.size; i++) {
    const db_declaration *array = &data->declarations.at[i];
    if (array->items || array->is_set || array->ranks || array->of.members || array->derived)
      continue;
    db_variant next = evened(array);
    if (next.count && next.count <= DB_MOST_CAUSES)
      DB_PUSH(pool, list, next);
  }
  return list;
}

/* FlatZinc has lost the parameters, so a number of a list is known by its value alone. */
static int64_t even_number(const db_variant *variant, int64_t number) {
  for (uint32_t i = 0; variant->parameter->dimensions == 1 && i < variant->count; i++) {
    int64_t odd = variant->parameter->numbers.at[variant->places[i]];
    if (number == odd || number == -odd)
      return number == odd ? variant->usual[i] : -variant->usual[i];
  }
  return number;
}

static fz_expr even_argument(db_pool *pool, const db_variant *variant, fz_expr argument) {
  if (argument.kind == FZ_INT)
    argument.integer = even_number(variant, argument.integer);
  if (argument.kind != FZ_ARRAY)
    return argument;
  fz_expr *items = db_copy(pool, argument.items, argument.count, sizeof *items);
  bool whole = argument.count == variant->parameter->count;
  for (uint32_t i = 0; i < argument.count; i++) {
    whole =
        whole && items[i].kind == FZ_INT && items[i].integer == variant->parameter->numbers.at[i];
    if (items[i].kind == FZ_INT)
      items[i].integer = even_number(variant, items[i].integer);
  }
  for (uint32_t i = 0; whole && i < variant->count; i++)
    items[variant->places[i]].integer = variant->usual[i];
  argument.items = items;
  return argument;
}

static void even_out(db_pool *pool, fz_model *model, const db_variant *variant) {
  model->constraints.at =
      db_copy(pool, model->constraints.at, model->constraints.size, sizeof(fz_constraint));
  DB_FOR(constraint, model->constraints) {
    fz_call *call = &constraint->call;
    fz_expr *args = db_copy(pool, call->args, call->count, sizeof *args);
    for (uint32_t i = 0; i < call->count; i++)
      args[i] = even_argument(pool, variant, args[i]);
    call->args = args;
  }
  model->variables.at =
      db_copy(pool, model->variables.at, model->variables.size, sizeof(fz_variable));
  DB_FOR(variable, model->variables) {
    db_range range = db_set_hull(variable->domain);
    range.hi = even_number(variant, range.hi);
    if (variable->type == FZ_INT && variable->domain.count == 1 && range.lo < range.hi)
      variable->domain = db_set_of_range(pool, range);
  }
}

const fz_model *db_make_variant(db_pool *pool, const fz_model *model, const db_variant *variant) {
  if (variant->model)
    return variant->model;
  fz_model *copy = db_copy(pool, model, 1, sizeof *copy);
  if (variant->parameter) {
    even_out(pool, copy, variant);
  } else {
    copy->goal = FZ_SATISFY;
    copy->objective = (fz_expr){FZ_INT, .integer = 0};
  }
  return copy;
}
