#include "random/draft.h"

#include <string.h>

fz_expr array_of(draft *draft, const fz_expr *items, uint32_t count) {
  return (fz_expr){FZ_ARRAY, count, .items = db_copy(draft->pool, items, count, sizeof *items)};
}

fz_expr new_variable(draft *draft, fz_kind type, bool introduced) {
  static const db_range truth = {0, 1};
  uint32_t index = draft->model.variables.size;
  if (index == MAX_VARIABLES)
    db_fail(draft->pool, DOMBREAK_NO_MEMORY, "a random model has too many variables");
  fz_variable variable = {.name = db_format(draft->pool, "%c%u", introduced ? 't' : 'x', index),
                          .type = type,
                          .introduced = introduced,
                          .bounded = type == FZ_BOOL,
                          .domain = {&truth, 1}};
  DB_PUSH(draft->pool, draft->model.variables, variable);
  draft->used[index] = false;
  return variable_at(index);
}

fz_expr new_free_variable(draft *draft, fz_kind type, db_set domain) {
  fz_expr made = new_variable(draft, type, false);
  draft->model.variables.at[made.variable].bounded = true;
  draft->model.variables.at[made.variable].domain = domain;
  for (uint32_t s = 0; s < SAMPLES; s++) {
    db_range range = domain.ranges[below(draft->dice, domain.count)];
    draft->samples[s][made.variable] = between(draft->dice, range.lo, range.hi);
  }
  return made;
}

const int64_t *some_sample(draft *draft) {
  uint32_t s = below(draft->dice, SAMPLES);
  while (!(draft->alive >> s & 1))
    s = (s + 1) % SAMPLES;
  return draft->samples[s];
}

db_range sampled_range(const draft *draft, fz_expr scalar) {
  db_range range = {INT64_MAX, INT64_MIN};
  for (uint32_t s = 0; s < SAMPLES; s++)
    range = db_hull(range, db_point(value_of(&scalar, draft->samples[s])));
  return range;
}

static bool commit(draft *draft, fz_call call, uint32_t defines, uint32_t alive) {
  if (!alive)
    return false;
  draft->alive = alive;
  call.args = db_copy(draft->pool, call.args, call.count, sizeof(fz_expr));
  DB_PUSH(draft->pool, draft->model.constraints, (fz_constraint){.call = call, .defines = defines});
  return true;
}

static uint32_t survivors(const draft *draft, reading reading, const fz_call *call) {
  uint32_t alive = draft->alive;
  for (uint32_t s = 0; s < SAMPLES; s++)
    if ((alive >> s & 1) && holds(reading, call, draft->samples[s]) != YES)
      alive &= ~(1U << s);
  return alive;
}

bool require(draft *draft, const char *name, const fz_expr *args, uint32_t count) {
  fz_call call = {name, args, count};
  return commit(draft, call, DB_NONE, survivors(draft, read_call(name, count), &call));
}

/* Absent, loose, as tight as the samples, tighter, or with holes. One live sample always fits. */
static void draw_domain(draft *draft, uint32_t index, bool narrow) {
  fz_variable *variable = &draft->model.variables.at[index];
  dice *dice = draft->dice;
  db_range range = sampled_range(draft, variable_at(index));
  if (variable->type != FZ_INT || !db_is_finite(range) || chance(dice, narrow ? 10 : 25))
    return;
  int64_t kept = some_sample(draft)[index], room = narrow ? 2 : 30;
  range.lo -= chance(dice, 70) ? room : chance(dice, 80) ? 0 : (range.lo - kept) / 2;
  range.hi += chance(dice, 70) ? room : chance(dice, 80) ? 0 : (kept - range.hi) / 2;
  db_set domain = db_set_of_range(draft->pool, range);
  int64_t hole = kept + between(dice, -2, 2);
  if (range.hi - range.lo < 30 && hole != kept && chance(dice, 30)) {
    db_set holes = db_set_of_range(draft->pool, db_point(hole));
    domain = db_set_meet(draft->pool, domain, db_set_complement(draft->pool, holes));
  }
  variable->bounded = true;
  variable->domain = domain;
  for (uint32_t s = 0; s < SAMPLES; s++)
    if (!in_set(domain, draft->samples[s][index]))
      draft->alive &= ~(1U << s);
}

bool define(draft *draft, const char *name, const fz_expr *args, uint32_t count) {
  fz_call call = {name, args, count};
  reading meant = read_call(name, count);
  reading exact = meant.form == IMPLIED ? read_as(meant.predicate, REIFIED) : meant;
  const fz_expr *result = &args[exact.result];
  uint32_t alive = draft->alive, width = item_count(result);
  for (uint32_t s = 0; s < SAMPLES; s++) {
    int64_t values[MAX_ITEMS];
    bool defined = compute(exact, &call, draft->samples[s], values) == YES;
    alive &= ~((uint32_t)!defined << s);
    for (uint32_t i = 0; i < width; i++)
      draft->samples[s][item_at(result, i)->variable] = defined ? values[i] : 0;
  }
  if (!commit(draft, call, result->kind == FZ_VARIABLE ? result->variable : DB_NONE, alive))
    return false;
  for (uint32_t i = 0; i < width; i++)
    draw_domain(draft, item_at(result, i)->variable, chance(draft->dice, 30));
  return true;
}

fz_expr define_last(draft *draft, fz_kind type, const char *name, fz_expr *args, uint32_t count) {
  args[count - 1] = new_variable(draft, type, true);
  if (define(draft, name, args, count))
    return args[count - 1];
  draft->model.variables.size--;
  return (fz_expr){.kind = type};
}

fz_expr define_sum(draft *draft, const char *predicate, fz_expr weights, fz_expr items,
                   int64_t sign, int64_t divisor) {
  fz_expr made = new_variable(draft, FZ_INT, true), factors[MAX_ITEMS], terms[MAX_ITEMS];
  uint32_t count = items.count, place = below(draft->dice, count + 1);
  int64_t constant = chance(draft->dice, 25) ? between(draft->dice, -3, 3) : 0;
  for (uint32_t s = 0; s < SAMPLES; s++) {
    wide sum = -constant;
    for (uint32_t i = 0; i < count; i++)
      sum += (wide)weights.items[i].integer * value_of(&items.items[i], draft->samples[s]);
    draft->samples[s][made.variable] = (int64_t)(sum / divisor);
  }
  for (uint32_t i = 0; i <= count; i++) {
    factors[i] = integer(sign * (i == place ? -divisor : weights.items[i - (i > place)].integer));
    terms[i] = i == place ? made : items.items[i - (i > place)];
  }
  if (!REQUIRE(draft, predicate, array_of(draft, factors, count + 1),
               array_of(draft, terms, count + 1), integer(sign * constant))) {
    draft->model.variables.size--;
    return integer(0);
  }
  bool equation = strcmp(predicate, "int_lin_eq") == 0;
  if (equation)
    draft->model.constraints.at[draft->model.constraints.size - 1].defines = made.variable;
  draw_domain(draft, made.variable, !equation || chance(draft->dice, 30));
  return made;
}
