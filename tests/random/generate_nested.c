/* Models whose objective nests extrema, sums and comparisons, over variables that counts tie
 * together. They reach the search's refutations by addends, and its implied and balanced rows. */
#include "random/generate.h"

typedef struct {
  draft *draft;
  fz_expr items;
  uint32_t values;
  fz_expr costs[MAX_ITEMS];
  uint32_t cost_count;
} plan;

static void add_cost(plan *model, fz_expr cost) {
  model->costs[model->cost_count++] = cost;
}

static fz_expr some_item(const plan *model) {
  return model->items.items[below(model->draft->dice, model->items.count)];
}

static fz_expr as_number(draft *draft, fz_expr truth) {
  return DEFINE(draft, FZ_INT, "bool2int", truth);
}

static fz_expr extremum_of(draft *draft, bool maximum, fz_expr items) {
  fz_expr args[] = {new_variable(draft, FZ_INT, true), items};
  define(draft, maximum ? "array_int_maximum" : "array_int_minimum", args, DB_COUNT(args));
  return args[0];
}

/* What lies between the first and the last of some items pays, as a waiting actor does. */
static void add_span(plan *model) {
  draft *draft = model->draft;
  fz_expr members[MAX_ITEMS];
  uint32_t count = (uint32_t)between(draft->dice, 2, 4);
  for (uint32_t i = 0; i < count; i++)
    members[i] = some_item(model);
  fz_expr first = extremum_of(draft, false, array_of(draft, members, count));
  fz_expr last = extremum_of(draft, true, array_of(draft, members, count));
  for (uint32_t i = 0; i < model->items.count; i++) {
    fz_expr item = model->items.items[i];
    fz_expr sides[] = {DEFINE(draft, FZ_BOOL, "int_lt_reif", first, item),
                       DEFINE(draft, FZ_BOOL, "int_lt_reif", item, last)};
    add_cost(model, as_number(draft, DEFINE(draft, FZ_BOOL, "array_bool_and",
                                            array_of(draft, sides, DB_COUNT(sides)))));
  }
}

static fz_expr draw_loads(const plan *model) {
  draft *draft = model->draft;
  fz_expr loads = new_results(draft, model->values);
  fz_expr args[] = {loads, model->items, draw_numbers(draft, model->items.count, 2, 3),
                    integer(draft->first)};
  define(draft, "gecode_bin_packing_load", args, DB_COUNT(args));
  return loads;
}

/* Each item weighs differently on each value, so that all loads can fall at once. */
static fz_expr draw_unrelated_loads(const plan *model) {
  draft *draft = model->draft;
  fz_expr loads[MAX_ITEMS], shares[MAX_ITEMS];
  for (uint32_t v = 0; v < model->values; v++) {
    for (uint32_t i = 0; i < model->items.count; i++)
      shares[i] = as_number(draft, DEFINE(draft, FZ_BOOL, "int_eq_reif", model->items.items[i],
                                          integer(draft->first + v)));
    loads[v] = define_sum(draft, "int_lin_eq", draw_numbers(draft, model->items.count, 2, 4),
                          array_of(draft, shares, model->items.count), 1, 1);
  }
  return array_of(draft, loads, model->values);
}

static void add_other_cost(plan *model) {
  draft *draft = model->draft;
  switch (below(draft->dice, 4)) {
  case 0:
    add_cost(model, extremum_of(draft, chance(draft->dice, 50), draw_loads(model)));
    break;
  case 1:
    add_cost(model, as_number(draft, DEFINE(draft, FZ_BOOL, "int_le_reif", integer(1),
                                            draw_loads(model).items[0])));
    break;
  case 2:
    add_cost(model, DEFINE(draft, FZ_INT, "gecode_int_element", some_item(model),
                           integer(draft->first), draw_numbers(draft, model->values, 0, 3)));
    break;
  default:
    add_cost(model, as_number(draft, DEFINE(draft, FZ_BOOL, "int_eq_reif", some_item(model),
                                            some_item(model))));
  }
}

static void add_counts(const plan *model) {
  draft *draft = model->draft;
  fz_expr cover[MAX_ITEMS];
  for (uint32_t v = 0; v < model->values; v++)
    cover[v] = integer(draft->first + v);
  int64_t share = (model->items.count + model->values - 1) / model->values;
  REQUIRE(draft, "fzn_global_cardinality_low_up", model->items,
          array_of(draft, cover, model->values),
          draw_numbers(draft, model->values, 0, chance(draft->dice, 30)),
          draw_numbers(draft, model->values, share, share + chance(draft->dice, 30)));
}

/* The samples become rotations, since few random ones would survive. */
static void add_permutation(const plan *model) {
  draft *draft = model->draft;
  for (uint32_t sample = 0; sample < SAMPLES; sample++)
    for (uint32_t i = 0; i < model->items.count; i++)
      draft->samples[sample][model->items.items[i].variable] =
          draft->first + (sample + i) % model->values;
  REQUIRE(draft, "fzn_all_different_int", model->items);
}

void generate_nested_costs(draft *draft) {
  dice *dice = draft->dice;
  bool spans = chance(dice, 50);
  plan model = {draft, .values = (uint32_t)between(dice, spans ? 3 : 2, spans ? 7 : 3)};
  fz_expr items[MAX_ITEMS];
  draft->first = below(dice, 2);
  draft->base_count = model.values > 4 ? model.values : (uint32_t)between(dice, 5, spans ? 6 : 16);
  db_set domain =
      db_set_of_range(draft->pool, (db_range){draft->first, draft->first + model.values - 1});
  for (uint32_t i = 0; i < draft->base_count; i++)
    items[i] = new_free_variable(draft, FZ_INT, domain);
  model.items = array_of(draft, items, draft->base_count);
  if (model.values > 4)
    add_permutation(&model);
  else if (chance(dice, 80))
    add_counts(&model);
  if (!spans && chance(dice, 40)) {
    bool maximum = chance(dice, 50);
    fz_expr loads = chance(dice, 50) ? draw_loads(&model) : draw_unrelated_loads(&model);
    finish_model(draft, extremum_of(draft, maximum, loads), maximum ? FZ_MINIMIZE : FZ_MAXIMIZE);
    return;
  }
  for (int64_t left = spans ? between(dice, 4, 7) : 0; left > 0; left--)
    add_span(&model);
  for (int64_t left = spans ? between(dice, 0, 1) : between(dice, 3, 6); left > 0; left--)
    add_other_cost(&model);
  fz_expr weights = draw_numbers(draft, model.cost_count, chance(dice, 70) ? 1 : -2, 4);
  fz_expr costs = array_of(draft, model.costs, model.cost_count);
  finish_model(draft, define_sum(draft, "int_lin_eq", weights, costs, 1, 1),
               chance(dice, 75) ? FZ_MINIMIZE : FZ_MAXIMIZE);
}
