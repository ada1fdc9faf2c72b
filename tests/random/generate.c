#include "random/generate.h"

#include <string.h>

static db_set draw_base_domain(draft *draft, int64_t size) {
  int64_t values[8], next = draft->first;
  if (chance(draft->dice, 20))
    next += between(draft->dice, -2, 1);
  if (draft->huge && chance(draft->dice, 10))
    next += (int64_t)1 << between(draft->dice, 28, 62);
  for (int64_t i = 0; i < size; i++) {
    values[i] = next;
    next += chance(draft->dice, 8) ? 2 : 1;
  }
  return db_set_of_values(draft->pool, values, (size_t)size);
}

static void add_base_variables(draft *draft) {
  dice *dice = draft->dice;
  uint32_t booleans = chance(dice, 25) ? 100 : chance(dice, 50) ? 0 : 30;
  int64_t usual = between(dice, 2, 4), space = 1, limit = chance(dice, 75) ? 30 : 100;
  while (space < limit && (draft->base_count < 2 || chance(dice, 92))) {
    int64_t size = chance(dice, 75) ? usual : between(dice, 1, 5);
    if (chance(dice, booleans)) {
      size = 2;
      new_free_variable(draft, FZ_BOOL, db_set_of_range(draft->pool, (db_range){0, 1}));
    } else {
      new_free_variable(draft, FZ_INT, draw_base_domain(draft, size));
    }
    space *= size > 1 ? size : 2;
    draft->base_count++;
  }
}

/* Half of the samples are one cycle, and the others any permutation. */
static void add_permutation(draft *draft) {
  uint32_t size = draft->base_count = chance(draft->dice, 70) ? 4 : chance(draft->dice, 50) ? 3 : 5;
  db_range values = {draft->first, draft->first + size - 1 + chance(draft->dice, 10)};
  for (uint32_t v = 0; v < size; v++)
    new_free_variable(draft, FZ_INT, db_set_of_range(draft->pool, values));
  for (uint32_t s = 0; s < SAMPLES; s++)
    for (uint32_t v = 0; v < size; v++) {
      uint32_t other = below(draft->dice, v + s % 2);
      draft->samples[s][v] = draft->samples[s][other];
      draft->samples[s][other] = draft->first + v;
    }
}

static void add_disequalities(draft *draft) {
  fz_expr difference = array_of(draft, (fz_expr[]){integer(1), integer(-1)}, 2);
  uint32_t missing = chance(draft->dice, 70) ? 0 : 20;
  for (uint32_t j = 0; j < draft->base_count; j++)
    for (uint32_t i = 0; i < j; i++) {
      fz_expr pair[] = {variable_at(i), variable_at(j)};
      if (chance(draft->dice, missing))
        continue;
      if (chance(draft->dice, 50))
        require(draft, "int_ne", pair, 2);
      else
        REQUIRE(draft, "int_lin_ne", difference, array_of(draft, pair, 2),
                integer(chance(draft->dice, missing)));
    }
}

/* One whose signature has `letter`, if that is not 0. */
static void add_from(draft *draft, const predicates *table, char letter) {
  const predicate *row;
  do
    row = &table->at[below(draft->dice, table->count)];
  while (letter ? !strchr(row->signature, letter) : strchr(row->signature, 'P') != NULL);
  for (int attempt = 0; attempt < 3 && !draw_constraint(draft, row); attempt++)
    continue;
}

static fz_expr draw_operands(draft *draft, uint32_t count) {
  fz_expr items[MAX_ITEMS];
  for (uint32_t i = 0; i < count; i++)
    items[i] = draw_operand(draft, FZ_INT);
  return array_of(draft, items, count);
}

static fz_expr add_sum(draft *draft, const char *predicate, uint32_t count, int64_t sign) {
  fz_expr items = draw_operands(draft, count);
  return define_sum(draft, predicate, draw_coefficients(draft, count), items, sign,
                    chance(draft->dice, 88) ? 1 : between(draft->dice, 2, 3));
}

/* A variable that is only held above (`sign` 1) or below (-1) some others, as a makespan is. */
static fz_expr add_bounded(draft *draft, uint32_t count, int64_t sign) {
  fz_expr more = draw_operands(draft, below(draft->dice, 3));
  fz_expr bounded = add_sum(draft, "int_lin_le", count, sign);
  for (uint32_t i = 0; i < more.count; i++) {
    fz_expr pair[] = {sign > 0 ? more.items[i] : bounded, sign > 0 ? bounded : more.items[i]};
    require(draft, chance(draft->dice, 80) ? "int_le" : "int_lt", pair, 2);
  }
  return bounded;
}

/* The clause that `result` equals `value` if `test` has that `truth`, or one that nearly says so.
 */
static void add_case(draft *draft, fz_expr result, fz_expr value, fz_expr test, bool truth) {
  const char *form = chance(draft->dice, 50)   ? "int_eq_reif"
                     : chance(draft->dice, 90) ? "int_eq_imp"
                                               : "int_le_reif";
  fz_expr literals[3] = {chance(draft->dice, 50) ? DEFINE(draft, FZ_BOOL, form, result, value)
                                                 : DEFINE(draft, FZ_BOOL, form, value, result)};
  uint32_t count = 1;
  if (literals[0].kind == FZ_VARIABLE)
    draft->used[literals[0].variable] = true;
  if (chance(draft->dice, 8))
    literals[count++] = draw_operand(draft, FZ_BOOL);
  if (!truth)
    literals[count++] = test;
  REQUIRE(draft, "bool_clause", array_of(draft, literals, count), array_of(draft, &test, truth));
}

/* If-then-else, as solver libraries decompose it. */
static void add_cases(draft *draft) {
  fz_expr test = draw_operand(draft, FZ_BOOL), values = draw_operands(draft, 2);
  db_range range =
      db_hull(sampled_range(draft, values.items[0]), sampled_range(draft, values.items[1]));
  if (!db_within(range, (db_range){-8, 8}))
    return;
  range.hi += below(draft->dice, 2);
  fz_expr result = new_free_variable(draft, FZ_INT, db_set_of_range(draft->pool, range));
  draft->model.variables.at[result.variable].introduced = chance(draft->dice, 85);
  for (uint32_t s = 0; s < SAMPLES; s++)
    draft->samples[s][result.variable] =
        value_of(&values.items[value_of(&test, draft->samples[s])], draft->samples[s]);
  add_case(draft, result, values.items[1], test, true);
  add_case(draft, result, values.items[0],
           chance(draft->dice, 90) ? test : draw_operand(draft, FZ_BOOL), chance(draft->dice, 5));
}

/* A reified clause, as solver libraries decompose it, or with a piece missing or turned round. */
static void add_gate(draft *draft) {
  fz_expr literals[4];
  uint32_t count = 2 + below(draft->dice, 2), positive = below(draft->dice, count + 1);
  for (uint32_t i = 0; i < count; i++)
    literals[i] = draw_operand(draft, FZ_BOOL);
  fz_expr output = literals[count] = new_variable(draft, FZ_BOOL, true);
  for (uint32_t s = 0; s < SAMPLES; s++) {
    bool any = false;
    for (uint32_t i = 0; i < count; i++)
      any |= value_of(&literals[i], draft->samples[s]) == (i < positive);
    draft->samples[s][output.variable] = any;
  }
  REQUIRE(draft, "bool_clause", array_of(draft, literals, positive),
          array_of(draft, literals + positive, count + 1 - positive));
  for (uint32_t i = 0; i < count; i++) {
    fz_expr pair[] = {output, literals[i]};
    uint32_t split = (i < positive) != chance(draft->dice, 5) ? 1 : 2;
    if (split == 2 && chance(draft->dice, 50))
      REQUIRE(draft, "array_bool_or", array_of(draft, pair, 2), ((fz_expr){FZ_BOOL, .integer = 1}));
    else if (chance(draft->dice, 92))
      REQUIRE(draft, "bool_clause", array_of(draft, pair, split),
              array_of(draft, pair + split, 2 - split));
  }
}

static void add_anything(draft *draft) {
  static const char *const common[] = {"int_max", "int_min", "int_times", "array_var_int_element",
                                       "array_int_element"};
  dice *dice = draft->dice;
  uint32_t kind = below(dice, 100), count = 1 + below(dice, 3);
  int64_t sign = chance(dice, 50) ? 1 : -1;
  if (kind < 4)
    add_cases(draft);
  else if (kind < 7)
    add_gate(draft);
  else if (kind < 45)
    add_from(draft, chance(draft->dice, 15) ? &indexed_predicates : &builtin_predicates, 0);
  else if (kind < 68)
    add_from(draft, &global_predicates, 0);
  else if (kind < 78)
    draw_constraint(draft, read_call(common[below(dice, DB_COUNT(common))], 3).predicate);
  else if (kind < 88)
    draw_constraint(draft, read_call("int_lin_le", 3).predicate);
  else if (kind < 97)
    add_sum(draft, "int_lin_eq", count, sign);
  else
    add_bounded(draft, count, sign);
}

static fz_expr draw_objective(draft *draft, fz_goal goal) {
  dice *dice = draft->dice;
  uint32_t count = 1 + below(dice, draft->base_count + 1), kind = below(dice, 100);
  int64_t sign = goal == FZ_MINIMIZE ? 1 : -1;
  if (goal == FZ_SATISFY)
    return integer(0);
  if (kind < 15)
    return draw_operand(draft, FZ_INT);
  if (kind < 27)
    return add_bounded(draft, 1 + below(dice, 3), chance(dice, 90) ? sign : -sign);
  return add_sum(draft, "int_lin_eq", count, chance(dice, 50) ? 1 : -1);
}

void generate_small(draft *draft) {
  dice *dice = draft->dice;
  draft->first = chance(dice, 45) ? 1 : chance(dice, 60) ? 0 : between(dice, -3, -1);
  draft->huge = chance(dice, 6);
  draft->positive = chance(dice, 50);
  if (chance(dice, 10)) {
    add_permutation(draft);
    if (chance(dice, 30))
      add_disequalities(draft);
    else
      add_from(draft, &global_predicates, 'P');
  } else {
    add_base_variables(draft);
  }
  for (int64_t left = between(dice, 1, chance(dice, 70) ? 3 : 7); left > 0; left--)
    add_anything(draft);
  fz_goal goal = chance(dice, 12) ? FZ_SATISFY : chance(dice, 50) ? FZ_MINIMIZE : FZ_MAXIMIZE;
  finish_model(draft, draw_objective(draft, goal), goal);
}

static fz_expr annotation(draft *draft, const char *name, const fz_expr *args, uint32_t count) {
  fz_call call = {name, db_copy(draft->pool, args, count, sizeof *args), count};
  return (fz_expr){.kind = FZ_CALL, .call = db_copy(draft->pool, &call, 1, sizeof call)};
}

static fz_expr draw_search(draft *draft, fz_kind type) {
  static const char *const choices[] = {"indomain_min", "indomain_max", "indomain_reverse_split",
                                        "indomain_median"};
  fz_expr items[MAX_ITEMS];
  uint32_t count = 0;
  for (uint32_t left = draft->base_count + 1; left > 0; left--) {
    uint32_t v = below(draft->dice,
                       chance(draft->dice, 80) ? draft->base_count : draft->model.variables.size);
    if (draft->model.variables.at[v].type == type)
      items[count++] = variable_at(v);
  }
  fz_expr args[] = {
      array_of(draft, items, count),
      annotation(draft, chance(draft->dice, 70) ? "input_order" : "first_fail", NULL, 0),
      annotation(draft, choices[below(draft->dice, DB_COUNT(choices))], NULL, 0),
      annotation(draft, "complete", NULL, 0)};
  return annotation(draft, type == FZ_INT ? "int_search" : "bool_search", args, DB_COUNT(args));
}

/* Missing, or on any variable of the constraint (which makes cycles and doubles), or a stranger. */
static uint32_t draw_wrong_mark(draft *draft, const fz_call *call) {
  const fz_expr *argument = &call->args[below(draft->dice, call->count)];
  if (chance(draft->dice, 15))
    return below(draft->dice, draft->model.variables.size);
  if (chance(draft->dice, 40) || !item_count(argument))
    return DB_NONE;
  const fz_expr *item = item_at(argument, below(draft->dice, item_count(argument)));
  return item->kind == FZ_VARIABLE ? item->variable : DB_NONE;
}

void finish_model(draft *draft, fz_expr objective, fz_goal goal) {
  dice *dice = draft->dice;
  fz_model *model = &draft->model;
  model->goal = goal;
  model->objective = objective;
  if (chance(dice, 50)) {
    fz_expr parts[] = {draw_search(draft, FZ_INT), draw_search(draft, FZ_BOOL)};
    fz_expr both = array_of(draft, parts, 2);
    fz_expr search = chance(dice, 50) ? parts[0] : annotation(draft, "seq_search", &both, 1);
    model->search = (fz_annotations){db_copy(draft->pool, &search, 1, sizeof search), 1};
  }
  uint32_t wrong = chance(dice, 70) ? 0 : 50, shuffled = chance(dice, 50);
  for (uint32_t c = 0; c < model->constraints.size; c++) {
    fz_constraint constraint = model->constraints.at[c];
    if (chance(dice, wrong))
      constraint.defines = draw_wrong_mark(draft, &constraint.call);
    uint32_t other = shuffled ? below(dice, c + 1) : c;
    model->constraints.at[c] = model->constraints.at[other];
    model->constraints.at[other] = constraint;
  }
}
