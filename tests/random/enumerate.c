/* A variable that a constraint determines is computed rather than guessed. That only saves time:
 * every constraint is still tested, as soon as its variables have values. */
#include "random/enumerate.h"

#include <string.h>

/* An unbounded variable is tried from -WINDOW to WINDOW. */
enum { WINDOW = 12, FAR = 1 << 30 };

typedef struct {
  uint32_t variable;
  uint32_t source; /* the constraint that determines it, or DB_NONE */
} stage;

typedef struct {
  db_pool *pool;
  const fz_model *model;
  reading *readings;
  uint32_t *depth_of; /* by variable: 1 + its stage, or 0 */
  uint32_t *open;     /* by constraint: its occurrences of variables without a stage */
  db_lists uses;      /* by variable: a constraint for each occurrence */
  stage *stages;
  uint32_t planned;
  db_lists tests; /* by depth */
  int64_t *values;
  uint32_t nodes_left;
  bool out_of_reach;
  solutions *found;
} enumeration;

static bool is_open(const enumeration *walk, const fz_expr *item) {
  return item->kind == FZ_VARIABLE && !walk->depth_of[item->variable];
}

static bool is_equation(const fz_call *call) {
  return strcmp(call->name, "int_lin_eq") == 0;
}

/* Such an equation is solved for its last operand only. */
static bool is_float_equation(const fz_call *call) {
  return strcmp(call->name, "float_lin_eq") == 0 && call->args[1].count &&
         call->args[0].items[call->args[0].count - 1].real == -1;
}

static const fz_expr *last_operand(const fz_call *equation) {
  return &equation->args[1].items[equation->args[1].count - 1];
}

static wide coefficient_of(const fz_call *equation, uint32_t variable) {
  wide sum = 0;
  for (uint32_t i = 0; i < equation->args[1].count; i++) {
    const fz_expr *item = &equation->args[1].items[i];
    if (item->kind == FZ_VARIABLE && item->variable == variable)
      sum += equation->args[0].items[i].integer;
  }
  return sum;
}

/* A variable that the constraint determines from those with a stage, or DB_NONE. */
static uint32_t determined_by(const enumeration *walk, uint32_t c) {
  const fz_call *call = &walk->model->constraints.at[c].call;
  uint32_t result = walk->readings[c].result, variable = DB_NONE, open = 0;
  bool equation = result == DB_NONE;
  if (walk->open[c] == 1 && is_float_equation(call))
    return is_open(walk, last_operand(call)) ? last_operand(call)->variable : DB_NONE;
  if (!walk->open[c] || (equation && !is_equation(call)))
    return DB_NONE;
  const fz_expr *argument = &call->args[equation ? 1 : result];
  for (uint32_t i = 0; i < item_count(argument); i++) {
    const fz_expr *item = item_at(argument, i);
    if (is_open(walk, item) && (!equation || variable == DB_NONE || variable == item->variable)) {
      variable = item->variable;
      open++;
    }
  }
  return open == walk->open[c] && (!equation || coefficient_of(call, variable)) ? variable
                                                                                : DB_NONE;
}

static db_set candidates(const fz_variable *variable) {
  static const db_range masks = {0, 7}, window = {-WINDOW, WINDOW};
  static const db_range halves[] = {{0, 0}, {FLOAT_ONE / 2, FLOAT_ONE / 2}, {FLOAT_ONE, FLOAT_ONE}};
  if (variable->type == FZ_SET)
    return (db_set){&masks, 1};
  if (variable->type == FZ_FLOAT) /* a sample, which no move changes */
    return (db_set){halves, DB_COUNT(halves)};
  return variable->bounded ? variable->domain : (db_set){&window, 1};
}

static bool is_unbounded(const fz_variable *variable) {
  return variable->type == FZ_INT && !variable->bounded;
}

static bool is_in_domain(const fz_variable *variable, int64_t value) {
  if (variable->type == FZ_SET)
    return !(value & ~mask_of(variable->domain));
  if (variable->type == FZ_FLOAT) /* the bounds are multiples of the last place, or far away */
    return (variable->least < -100 || (int64_t)(variable->least * (double)FLOAT_ONE) <= value) &&
           (variable->greatest > 100 || (int64_t)(variable->greatest * (double)FLOAT_ONE) >= value);
  return !variable->bounded || in_set(variable->domain, value);
}

static stage next_stage(const enumeration *walk) {
  for (uint32_t c = 0; c < walk->model->constraints.size; c++) {
    uint32_t variable = determined_by(walk, c);
    if (variable != DB_NONE)
      return (stage){variable, c};
  }
  stage best = {DB_NONE, DB_NONE};
  uint64_t least = UINT64_MAX;
  for (uint32_t v = 0; v < walk->model->variables.size; v++) {
    const fz_variable *variable = &walk->model->variables.at[v];
    uint64_t size = db_set_size(candidates(variable));
    uint64_t cost = (size < 99 ? size : 99) + UINT64_C(100) * variable->introduced +
                    UINT64_C(200) * is_unbounded(variable);
    if (!walk->depth_of[v] && cost < least) {
      best.variable = v;
      least = cost;
    }
  }
  return best;
}

static void read_constraints(enumeration *walk) {
  db_pairs uses = {0};
  for (uint32_t c = 0; c < walk->model->constraints.size; c++) {
    const fz_call *call = &walk->model->constraints.at[c].call;
    walk->readings[c] = read_call(call->name, call->count);
    if (!walk->readings[c].predicate)
      db_fail(walk->pool, DOMBREAK_BAD_INPUT, "the tester has no meaning for %s/%u", call->name,
              call->count);
    for (const fz_expr *argument = call->args; argument < call->args + call->count; argument++)
      for (uint32_t i = 0; i < item_count(argument); i++)
        if (item_at(argument, i)->kind == FZ_VARIABLE) {
          DB_PUSH(walk->pool, uses, (db_pair){item_at(argument, i)->variable, c});
          walk->open[c]++;
        }
  }
  walk->uses = db_lists_from(walk->pool, &uses, walk->model->variables.size);
}

static bool is_windowed(const enumeration *walk, stage at) {
  const fz_variable *variable = &walk->model->variables.at[at.variable];
  return at.source == DB_NONE && is_unbounded(variable);
}

/* The library might guess the other variable instead, and then sees another window. */
static bool window_determines(const enumeration *walk, stage at) {
  DB_EACH(c, walk->uses, at.variable) {
    for (uint32_t s = 0; s < walk->planned; s++)
      if (walk->stages[s].source == *c)
        return true;
  }
  return false;
}

static void plan(enumeration *walk) {
  db_pairs tests = {0};
  for (uint32_t c = 0; c < walk->model->constraints.size; c++)
    if (!walk->open[c])
      DB_PUSH(walk->pool, tests, (db_pair){0, c});
  while (walk->planned < walk->model->variables.size) {
    stage next = walk->stages[walk->planned] = next_stage(walk);
    walk->depth_of[next.variable] = ++walk->planned;
    DB_EACH(c, walk->uses, next.variable) {
      if (--walk->open[*c] == 0)
        DB_PUSH(walk->pool, tests, (db_pair){walk->planned, *c});
    }
  }
  walk->tests = db_lists_from(walk->pool, &tests, walk->planned + 1);
  for (const stage *at = walk->stages; at < walk->stages + walk->planned; at++)
    walk->out_of_reach |=
        (is_windowed(walk, *at) && window_determines(walk, *at)) ||
        (at->source == DB_NONE && walk->model->variables.at[at->variable].introduced &&
         walk->model->variables.at[at->variable].type == FZ_FLOAT);
}

static answer solve_equation(const fz_call *call, uint32_t variable, int64_t *values) {
  wide rest = value_of(&call->args[2], values);
  values[variable] = 0;
  for (uint32_t i = 0; i < call->args[1].count; i++)
    rest -= (wide)call->args[0].items[i].integer * value_of(&call->args[1].items[i], values);
  wide coefficient = coefficient_of(call, variable);
  if (!coefficient)
    return NO;
  rest /= coefficient;
  values[variable] = (int64_t)rest;
  return rest == values[variable] ? YES : TOO_LARGE;
}

static answer solve_float_equation(const fz_call *call, int64_t *values) {
  wide sum = -(wide)value_of(&call->args[2], values) * FLOAT_ONE;
  for (uint32_t i = 0; i + 1 < call->args[1].count; i++)
    sum +=
        (wide)value_of(&call->args[0].items[i], values) * value_of(&call->args[1].items[i], values);
  int64_t value = values[last_operand(call)->variable] = (int64_t)(sum / FLOAT_ONE);
  return (wide)value * FLOAT_ONE == sum ? YES : TOO_LARGE;
}

static answer determine(enumeration *walk, stage at) {
  const fz_call *call = &walk->model->constraints.at[at.source].call;
  reading reading = walk->readings[at.source];
  if (is_float_equation(call))
    return solve_float_equation(call, walk->values);
  if (reading.result == DB_NONE)
    return solve_equation(call, at.variable, walk->values);
  int64_t results[MAX_ITEMS];
  answer defined = compute(reading, call, walk->values, results);
  const fz_expr *argument = &call->args[reading.result];
  for (uint32_t i = 0; defined == YES && i < item_count(argument); i++)
    if (item_at(argument, i)->kind == FZ_VARIABLE && item_at(argument, i)->variable == at.variable)
      walk->values[at.variable] = results[i];
  return defined;
}

static bool is_yes(enumeration *walk, answer answer) {
  walk->out_of_reach |= answer == TOO_LARGE;
  return answer == YES;
}

static bool passes_tests(enumeration *walk, uint32_t depth) {
  walk->out_of_reach |= walk->nodes_left-- == 0;
  DB_EACH(c, walk->tests, depth) {
    if (!is_yes(walk,
                holds(walk->readings[*c], &walk->model->constraints.at[*c].call, walk->values)))
      return false;
  }
  return true;
}

/* Whether an unbounded variable has a bound, and none outside the window. */
static bool window_shows_bounds(enumeration *walk, uint32_t depth) {
  static const int64_t probes[] = {-WINDOW, -FAR, WINDOW, FAR};
  bool passes[DB_COUNT(probes)];
  for (size_t i = 0; i < DB_COUNT(probes); i++) {
    walk->values[walk->stages[depth].variable] = probes[i];
    passes[i] = passes_tests(walk, depth + 1);
  }
  return passes[0] == passes[1] && passes[2] == passes[3] && passes[0] != passes[2];
}

/* NOLINTNEXTLINE(misc-no-recursion): one level for each variable of a small model */
static void descend(enumeration *walk, uint32_t depth) {
  if (!passes_tests(walk, depth))
    return;
  if (depth == walk->planned) {
    db_integers *rows = &walk->found->rows;
    DB_RESERVE(walk->pool, *rows, rows->size + depth);
    memcpy(rows->at + rows->size, walk->values, depth * sizeof(int64_t));
    rows->size += depth;
    walk->found->count++;
    return;
  }
  stage at = walk->stages[depth];
  const fz_variable *variable = &walk->model->variables.at[at.variable];
  int64_t *value = &walk->values[at.variable];
  if (at.source != DB_NONE) {
    if (is_yes(walk, determine(walk, at)) && is_in_domain(variable, *value))
      descend(walk, depth + 1);
    return;
  }
  db_set set = candidates(variable);
  if (is_windowed(walk, at) && !window_shows_bounds(walk, depth))
    walk->out_of_reach = true;
  for (uint32_t r = 0; r < set.count; r++)
    for (wide next = set.ranges[r].lo; next <= set.ranges[r].hi && !walk->out_of_reach; next++) {
      *value = (int64_t)next;
      if (is_in_domain(variable, *value))
        descend(walk, depth + 1);
    }
}

bool enumerate(db_pool *pool, const fz_model *model, uint32_t node_limit, solutions *found) {
  uint32_t width = model->variables.size;
  *found = (solutions){.width = width};
  enumeration walk = {.pool = pool,
                      .model = model,
                      .readings = DB_NEW(pool, reading, model->constraints.size),
                      .depth_of = DB_NEW(pool, uint32_t, width),
                      .open = DB_NEW(pool, uint32_t, model->constraints.size),
                      .stages = DB_NEW(pool, stage, width),
                      .values = DB_NEW(pool, int64_t, width),
                      .nodes_left = node_limit,
                      .found = found};
  read_constraints(&walk);
  plan(&walk);
  descend(&walk, 0);
  return !walk.out_of_reach;
}
