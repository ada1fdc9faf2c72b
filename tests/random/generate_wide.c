/* Models that reach the search's paths for large domains and for long rows. */
#include "random/generate.h"

fz_expr draw_numbers(draft *draft, uint32_t count, int64_t lo, int64_t hi) {
  fz_expr items[MAX_ITEMS];
  for (uint32_t i = 0; i < count; i++)
    items[i] = integer(between(draft->dice, lo, hi));
  return array_of(draft, items, count);
}

fz_expr new_results(draft *draft, uint32_t count) {
  fz_expr items[MAX_ITEMS];
  for (uint32_t i = 0; i < count; i++)
    items[i] = new_variable(draft, FZ_INT, true);
  return array_of(draft, items, count);
}

typedef struct {
  fz_expr at[MAX_ITEMS];
  uint32_t size;
} costs;

static void add_cost(costs *list, fz_expr cost) {
  if (list->size + 1 < MAX_ITEMS)
    list->at[list->size++] = cost;
}

/* Each bin's load has a cost, as the waste of a slab does. */
static void add_packing(draft *draft, fz_expr bins, uint32_t values, costs *list) {
  fz_expr loads = new_results(draft, values);
  fz_expr args[] = {loads, bins, draw_numbers(draft, bins.count, 1, 2), integer(draft->first)};
  define(draft, "gecode_bin_packing_load", args, DB_COUNT(args));
  fz_expr waste = draw_numbers(draft, 2 * bins.count + 1, 0, 3);
  for (uint32_t b = 0; b < values; b++) {
    fz_expr cost = DEFINE(draft, FZ_INT, "gecode_int_element", loads.items[b], integer(0), waste);
    add_cost(list, cost);
  }
}

/* For each value, whether some of the variables take it, as colours on a slab. */
static void add_uses(draft *draft, fz_expr items, uint32_t values, costs *list) {
  uint32_t skipped = below(draft->dice, items.count + 1);
  for (uint32_t v = 0; v < values; v++) {
    fz_expr takes[MAX_ITEMS];
    uint32_t count = 0;
    for (uint32_t i = 0; i < items.count; i++)
      if (i != skipped)
        takes[count++] =
            DEFINE(draft, FZ_BOOL, "int_eq_reif", items.items[i], integer(draft->first + v));
    fz_expr used = DEFINE(draft, FZ_BOOL, "array_bool_or", array_of(draft, takes, count));
    add_cost(list, DEFINE(draft, FZ_INT, "bool2int", used));
  }
}

static void add_structure(draft *draft, fz_expr items, uint32_t values, costs *list) {
  fz_expr cover[MAX_ITEMS];
  for (uint32_t v = 0; v < values; v++)
    cover[v] = integer(draft->first + v);
  switch (below(draft->dice, 8)) {
  case 0:
    add_packing(draft, items, values, list);
    break;
  case 1:
    add_uses(draft, items, values, list);
    break;
  case 2:
    REQUIRE(draft, draft->first ? "fzn_all_different_int" : "fzn_alldifferent_except_0", items);
    break;
  case 3:
    REQUIRE(draft, "fzn_global_cardinality_low_up", items, array_of(draft, cover, values),
            draw_numbers(draft, values, 0, 0), draw_numbers(draft, values, 1, 2));
    break;
  case 4:
    add_cost(list, DEFINE(draft, FZ_INT, "int_max", items.items[0], items.items[1]));
    break;
  case 5:
    for (uint32_t i = 0; i < items.count; i++) {
      fz_expr prices = draw_numbers(draft, values, 0, 3);
      add_cost(list, DEFINE(draft, FZ_INT, "gecode_int_element", items.items[i],
                            integer(draft->first), prices));
    }
    break;
  case 6:
    draw_constraint(draft,
                    read_call(chance(draft->dice, 50) ? "int_lin_le" : "int_lin_eq", 3).predicate);
    break;
  default:
    draw_constraint(draft, &builtin_predicates.at[below(draft->dice, builtin_predicates.count)]);
  }
}

void generate_wide_domains(draft *draft) {
  dice *dice = draft->dice;
  uint32_t values = (uint32_t)between(dice, 6, chance(dice, 80) ? 9 : 20);
  fz_expr items[4];
  draft->first = below(dice, 2);
  draft->base_count = values > 7 || chance(dice, 70) ? 3 : 4;
  for (uint32_t i = 0; i < draft->base_count; i++) {
    db_range range = {draft->first, draft->first + values - 1 - (chance(dice, 20) ? 2 : 0)};
    items[i] = new_free_variable(draft, FZ_INT, db_set_of_range(draft->pool, range));
  }
  costs list = {.size = 0};
  for (int64_t left = between(dice, 1, 3); left > 0; left--)
    add_structure(draft, array_of(draft, items, draft->base_count), values, &list);
  if (chance(dice, 40))
    add_cost(&list, draw_operand(draft, FZ_INT));
  fz_expr weights = draw_numbers(draft, list.size, 1, chance(dice, 60) ? 1 : 3);
  fz_expr total =
      define_sum(draft, "int_lin_eq", weights, array_of(draft, list.at, list.size), 1, 1);
  finish_model(draft, total, chance(dice, 75) ? FZ_MINIMIZE : FZ_MAXIMIZE);
}

/* Weights up to `top`, times `scale`. */
static fz_expr draw_row(draft *draft, const fz_expr *from, uint32_t density, int64_t top,
                        fz_expr *weights) {
  static const int64_t scales[] = {1, 1, 1, 1, 1, 1, 1000, 1 << 24, (int64_t)1 << 40};
  int64_t scale = top > 1 ? scales[below(draft->dice, DB_COUNT(scales))] : 1;
  fz_expr items[MAX_ITEMS], numbers[MAX_ITEMS];
  uint32_t count = 0;
  for (uint32_t i = 0; i < draft->base_count; i++)
    if (chance(draft->dice, density)) {
      numbers[count] = integer(scale * between(draft->dice, draft->positive ? 1 : -top / 2, top));
      items[count++] = from[i];
    }
  *weights = array_of(draft, numbers, count);
  return array_of(draft, items, count);
}

static void add_row(draft *draft, const fz_expr *numbers, uint32_t density, int64_t top) {
  static const char *const senses[] = {"int_lin_le", "int_lin_le", "int_lin_ge", "int_lin_eq"};
  fz_expr weights, items = draw_row(draft, numbers, density, top, &weights);
  int64_t bound = 0;
  const int64_t *sample = some_sample(draft);
  for (uint32_t i = 0; i < items.count; i++)
    bound += weights.items[i].integer * value_of(&items.items[i], sample);
  REQUIRE(draft, senses[below(draft->dice, chance(draft->dice, 70) ? 2 : 4)], weights, items,
          integer(bound));
}

void generate_many_booleans(draft *draft) {
  dice *dice = draft->dice;
  uint32_t count = draft->base_count = (uint32_t)between(dice, 20, chance(dice, 60) ? 26 : 60);
  int64_t top = chance(dice, 50) ? 4 : 60;
  fz_expr truths[MAX_ITEMS], numbers[MAX_ITEMS], weights;
  draft->positive = chance(dice, 75);
  for (uint32_t i = 0; i < count; i++)
    truths[i] = new_free_variable(draft, FZ_BOOL, db_set_of_range(draft->pool, (db_range){0, 1}));
  for (uint32_t i = 0; i < count; i++) {
    numbers[i] = DEFINE(draft, FZ_INT, "bool2int", truths[i]);
    draft->model.variables.at[numbers[i].variable].bounded = false;
  }
  for (int64_t left = between(dice, 0, 3); left > 0; left--)
    add_row(draft, numbers, chance(dice, 70) ? 100 : 60, top);
  for (int64_t left = chance(dice, 40) ? 0 : between(dice, 1, count); left > 0; left--) {
    fz_expr some = draw_row(draft, truths, 6, 1, &weights);
    if (chance(dice, 50))
      add_row(draft, numbers, 10, chance(dice, 70) ? 1 : top);
    else if (chance(dice, 85))
      REQUIRE(draft, "bool_clause", some, draw_row(draft, truths, 6, 1, &weights));
    else
      numbers[below(dice, count)] =
          DEFINE(draft, FZ_INT, "bool2int", DEFINE(draft, FZ_BOOL, "array_bool_or", some));
  }
  fz_expr items = draw_row(draft, numbers, chance(dice, 80) ? 100 : 50, top, &weights);
  finish_model(draft, define_sum(draft, "int_lin_eq", weights, items, 1, 1),
               chance(dice, 70) ? FZ_MAXIMIZE : FZ_MINIMIZE);
}
