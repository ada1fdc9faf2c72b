/* Chooses what to plant, and adds the solve item. */
#include "random/mappings/sketch.h"

static const char *draw_search(sketch *model) {
  const char *variables[MAX_PLANTED];
  bool shuffled = chance(model->dice, 40);
  for (uint32_t i = 0; i < model->count; i++) {
    uint32_t other = shuffled ? below(model->dice, i + 1) : i;
    variables[i] = other < i ? variables[other] : NULL;
    variables[other] = model->x[i];
  }
  uint32_t count = chance(model->dice, 70) ? model->count : 1 + below(model->dice, model->count);
  return db_format(model->pool, " :: %s_search(%s,input_order,indomain_%s,complete)",
                   model->booleans ? "bool" : "int", list_of(model, variables, count),
                   chance(model->dice, 50) ? "max" : "min");
}

static const char *draw_warm_start(sketch *model) {
  const char *values[MAX_PLANTED];
  uint32_t count = model->count - chance(model->dice, 20);
  for (uint32_t i = 0; i < count; i++) {
    int64_t value = model->least + model->stride * below(model->dice, model->value_count);
    values[i] = !model->booleans ? numeral(model, value) : value ? "true" : "false";
  }
  return db_format(model->pool, " :: warm_start(%s,%s)", list_of(model, model->x, count),
                   list_of(model, values, count));
}

const char *planted_model(db_pool *pool, dice *dice) {
  sketch model = {pool, dice, {.pool = pool}, {.pool = pool}, .stride = 1};
  for (uint32_t i = 0; i < MAX_VALUES; i++)
    model.seen_through.value[i] = (uint8_t)i;
  for (uint32_t i = 0; i < MAX_PLANTED; i++)
    model.seen_through.variable[i] = (uint8_t)i;
  model.until_flaw = chance(dice, 25) ? 1 + below(dice, 20) : 0;
  const char *objective = chance(dice, 45) ? plant_symmetries(&model) : plant_exchanges(&model);
  const char *search = chance(dice, 50) ? draw_search(&model) : "";
  const char *warm_start = chance(dice, 8) ? draw_warm_start(&model) : "";
  const char *goal = !objective ? "satisfy" : chance(dice, 75) ? "minimize " : "maximize ";
  return db_format(pool, "%s%ssolve%s%s %s%s;\n", model.declarations.bytes.at,
                   model.constraints.bytes.at, search, warm_start, goal,
                   objective ? objective : "");
}
