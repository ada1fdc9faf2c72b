/* Restates the constraints on floats over integers. Each float variable gets a value (values.h):
 * the exact term of its definition, with its declared bounds as constraints, or else a token that
 * no move changes. With y = 0.5 * int2float(n), y <= 2.0 becomes n <= 4. A constraint without an
 * exact form is kept opaque over tokens.
 *
 * How large the values get shows only in restating, so it is done in rounds. Each starts afresh,
 * and the one that stands is the first in which every scale held its values. */
#include "core/model/lowering/floats/values.h"

#include "core/names/names.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* Whole numbers up to this leave room for a factor. */
static const db_range modest = {-((int64_t)1 << 40), (int64_t)1 << 40};

typedef struct {
  db_floats floats;
  db_restater *restater;
  fz_model old; /* with the constraints to be restated */
  db_float_plan plan;
  db_float_scale *scales;
} lowering;

static db_float_value value_of_item(db_floats *floats, db_float_scale *scale, const fz_expr *item,
                                    int shift) {
  return db_float_value_of(floats, scale, (db_float_sum){(double[]){1}, item, 1, 0, shift});
}

static db_float_value blank_value(db_float_scale *scale) {
  return (db_float_value){scale, {fz_integer(0), fz_integer(0)}, .rest = DB_NONE, .token = DB_NONE};
}

static db_reals hull_of(db_reals a, db_reals b) {
  return (db_reals){fmin(a.lo, b.lo), fmax(a.hi, b.hi)};
}

static bool convert(db_floats *floats, fz_expr integer, db_float_value *result) {
  *result = blank_value(&floats->wholes);
  result->limbs[0] = integer;
  result->range = integer.kind == FZ_VARIABLE
                      ? db_set_hull(floats->restater->model->variables.at[integer.variable].domain)
                      : db_point(integer.integer);
  if (db_is_empty(result->range) || !db_within(result->range, modest))
    return false;
  result->bounds = (db_reals){(double)result->range.lo, (double)result->range.hi};
  result->size = (double)db_max(result->range.hi, -result->range.lo);
  return true;
}

/* One of the two must be a whole number. */
static bool multiply(db_floats *floats, db_float_scale *scale, const fz_expr *operands,
                     db_float_value *result) {
  bool first = floats->values[operands[0].variable].scale == &floats->wholes;
  const db_float_value *count = &floats->values[operands[!first].variable];
  if (count->scale != &floats->wholes || count->rest != DB_NONE)
    return false;
  *result = value_of_item(floats, scale, &operands[first], 0);
  if (result->rest != DB_NONE)
    return false;
  for (int limb = 0; limb < db_limb_count(scale); limb++)
    result->limbs[limb] =
        DB_DERIVE(floats->restater, FZ_INT, "int_times", result->limbs[limb], count->limbs[0]);
  int64_t most = db_max(1, db_max(count->range.hi, -count->range.lo));
  result->range = db_multiply(result->range, count->range);
  db_reals zero = {0, 0};
  result->bounds = hull_of(db_add_multiple(zero, (double)count->range.lo, result->bounds),
                           db_add_multiple(zero, (double)count->range.hi, result->bounds));
  result->size *= (double)most;
  result->noise = db_saturated_product(result->noise, most);
  return true;
}

static fz_expr select_limb(db_restater *restater, const db_float_reading *reading, fz_expr limbs) {
  if (reading->op == DB_FLOAT_ABS)
    return DB_DERIVE(restater, FZ_INT, "int_abs", limbs.items[0]);
  if (reading->op == DB_FLOAT_ENTRY)
    return DB_DERIVE(restater, FZ_INT, "array_var_int_element", *reading->selector, limbs);
  if (reading->op == DB_FLOAT_CHOICE)
    return DB_DERIVE(restater, FZ_INT, "fzn_if_then_else_var_int", *reading->selector, limbs);
  fz_expr result = db_add_internal(restater, FZ_INT);
  return DB_DEFINE(restater, result,
                   reading->op == DB_FLOAT_MIN ? "array_int_minimum" : "array_int_maximum", result,
                   limbs);
}

/* The result is one of the operands, or its negation. Only one limb can be ordered by itself. */
static bool select_operand(db_floats *floats, db_float_scale *scale,
                           const db_float_reading *reading, db_float_value *result) {
  db_restater *restater = floats->restater;
  if (scale->form == DB_SPLIT && !reading->selector)
    return false;
  *result = blank_value(scale);
  for (uint32_t i = 0; i < reading->count; i++) {
    uint32_t variable = fz_variable_in(reading->operands[i]);
    if (variable != DB_NONE && floats->values[variable].rest != DB_NONE)
      return false;
    if (variable != DB_NONE)
      result->shift = (int)db_max(result->shift, floats->values[variable].shift);
  }
  db_items limbs[DB_LIMBS] = {0};
  for (uint32_t i = 0; i < reading->count; i++) {
    db_float_value next = value_of_item(floats, scale, &reading->operands[i], result->shift);
    if (next.rest != DB_NONE)
      return false;
    assert(next.shift == result->shift); /* or their limbs could not be compared */
    for (int limb = 0; limb < db_limb_count(scale); limb++)
      DB_PUSH(restater->scratch, limbs[limb], next.limbs[limb]);
    result->range = i ? db_hull(result->range, next.range) : next.range;
    result->bounds = i ? hull_of(result->bounds, next.bounds) : next.bounds;
    result->size = fmax(result->size, next.size);
    result->noise = db_max(result->noise, next.noise);
  }
  if (reading->op == DB_FLOAT_ABS) {
    result->range = (db_range){0, db_max(result->range.hi, -result->range.lo)};
    result->bounds = (db_reals){0, fmax(result->bounds.hi, -result->bounds.lo)};
  }
  for (int limb = 0; limb < db_limb_count(scale); limb++)
    result->limbs[limb] = select_limb(restater, reading, db_close_array(restater, &limbs[limb]));
  return true;
}

static db_float_value solve_for(db_floats *floats, db_float_scale *scale,
                                const db_float_reading *reading) {
  double *factors = DB_NEW(floats->restater->scratch, double, reading->count);
  double own = reading->defined_factor;
  assert(fabs(own) == ldexp(1, ilogb(own))); /* a power of two, so dividing by it is exact */
  for (uint32_t i = 0; i < reading->count; i++)
    if (fz_variable_in(reading->operands[i]) != reading->defines)
      factors[i] = -reading->factors[i] / own;
  db_float_value value = db_float_value_of(
      floats, scale,
      (db_float_sum){factors, reading->operands, reading->count, reading->bound / own, 0});
  db_release(factors);
  return value;
}

/* The value of a function's result, or of the variable that an equation defines. */
static bool evaluate(db_floats *floats, db_float_scale *scale, const db_float_reading *reading,
                     db_float_value *result) {
  if (reading->op == DB_FLOAT_OF_INTEGER)
    return convert(floats, *reading->selector, result);
  if (reading->op == DB_FLOAT_LINEAR)
    *result = solve_for(floats, scale, reading);
  else if (!(reading->op == DB_FLOAT_PRODUCT ? multiply(floats, scale, reading->operands, result)
                                             : select_operand(floats, scale, reading, result)))
    return false;
  db_note_value(result);
  return scale != &floats->wholes ||
         (db_within(result->range, modest) && result->size <= (double)modest.hi);
}

static fz_expr token_of(void *user, fz_expr item) {
  db_floats *floats = user;
  return fz_is_variable_of(floats->restater->model, &item, FZ_FLOAT) ? db_float_token(floats, item)
                                                                     : item;
}

static void make_decision(lowering *state, uint32_t variable) {
  fz_variable declared = state->restater->model->variables.at[variable];
  fz_expr token = db_add_token(state->restater);
  db_float_value *value = &state->floats.values[variable];
  *value = blank_value(NULL);
  value->rest = value->token = token.variable;
  value->rest_bounds = (db_reals){declared.least, declared.greatest};
  db_tie(&state->floats, "dombreak bounds", NULL,
         DB_LIST(token, fz_real(declared.least + 0.0), fz_real(declared.greatest + 0.0)));
}

static db_float_scale *scale_of_constraint(const lowering *state, uint32_t constraint) {
  return &state->scales[state->plan.scale_of[state->old.variables.size + constraint]];
}

static void require_within(db_floats *floats, const db_float_value *value, db_reals bounds) {
  if (isfinite(bounds.lo))
    db_compare_float(floats, value, DB_GE, bounds.lo, DB_PLAIN);
  if (isfinite(bounds.hi))
    db_compare_float(floats, value, DB_LE, bounds.hi, DB_PLAIN);
}

static void take_step(lowering *state, db_pair step) {
  db_floats *floats = &state->floats;
  db_restater *restater = state->restater;
  fz_variable declared = restater->model->variables.at[step.key];
  fz_constraint declaration = {.call.name = "the bounds of a float",
                               .defines = DB_NONE,
                               .line = declared.line,
                               .annotations = declared.annotations};
  restater->source = step.item == DB_NONE ? declaration : state->old.constraints.at[step.item];
  db_float_value value;
  if (step.item != DB_NONE &&
      evaluate(floats,
               state->plan.integral[step.key] ? &floats->wholes
                                              : scale_of_constraint(state, step.item),
               &state->plan.readings[step.item], &value)) {
    floats->values[step.key] = value;
    restater->source = declaration;
    require_within(floats, &value, (db_reals){declared.least, declared.greatest});
  } else {
    make_decision(state, step.key);
    if (step.item != DB_NONE)
      db_keep_opaque(restater, token_of, floats);
  }
  restater->source = declaration;
  if (declared.has_gaps || restater->hints[step.key].pinned)
    db_pin(restater, step.key, db_float_token(floats, fz_reference(step.key)),
           declared.has_gaps ? declaration.call.name : "an annotation");
}

/* A function whose result is known already. Its value gets the place after the last variable. */
static bool equate_result(lowering *state, db_float_scale *scale, const db_float_reading *reading) {
  db_floats *floats = &state->floats;
  db_float_value value;
  if (!evaluate(floats, scale, reading, &value))
    return false;
  uint32_t spare = state->old.variables.size;
  floats->values[spare] = value;
  fz_expr sides[] = {fz_reference(spare), *reading->result};
  bool constant = reading->result->kind != FZ_VARIABLE;
  value = db_float_value_of(floats, scale,
                            (db_float_sum){(double[]){1, -1}, sides, constant ? 1 : 2, 0, 0});
  db_compare_float(floats, &value, DB_EQ, constant ? db_real_of(reading->result) : 0, DB_PLAIN);
  return true;
}

static void restate(lowering *state, uint32_t constraint) {
  db_floats *floats = &state->floats;
  db_restater *restater = state->restater;
  const db_float_reading *reading = &state->plan.readings[constraint];
  const fz_call *call = &state->old.constraints.at[constraint].call;
  restater->source = state->old.constraints.at[constraint];
  db_float_scale *scale = reading->op ? scale_of_constraint(state, constraint) : NULL;
  if (reading->op == DB_FLOAT_LINEAR) {
    db_float_value sum = db_float_value_of(
        floats, scale, (db_float_sum){reading->factors, reading->operands, reading->count, 0, 0});
    db_compare_float(floats, &sum, reading->comparator, reading->bound, reading->suffix);
  } else if (reading->op == DB_FLOAT_WITHIN) {
    db_float_value value = value_of_item(floats, scale, reading->operands, 0);
    require_within(floats, &value,
                   (db_reals){db_real_of(&call->args[1]), db_real_of(&call->args[2])});
  } else if (!db_mentions(restater->model, call, FZ_FLOAT) ||
             !strcmp(call->name, DB_NAME_PREDICATE)) {
    DB_PUSH(restater->pool, restater->model->constraints, restater->source);
  } else if (!scale || !equate_result(state, scale, reading)) {
    db_keep_opaque(restater, token_of, floats);
  }
}

static void run_round(lowering *state) {
  db_restater *restater = state->restater;
  fz_model *model = restater->model;
  model->variables.size = state->old.variables.size;
  model->lowering->added.size = model->variables.size - db_as_read(model)->variables.size;
  model->constraints.size = 0;
  restater->source = (fz_constraint){.call.name = "a float"};
  db_add_internal(restater, FZ_FLOAT); /* for equate_result */
  for (uint32_t i = 0; i < state->plan.steps.size; i++)
    take_step(state, state->plan.steps.at[i]);
  for (uint32_t c = 0; c < state->old.constraints.size; c++)
    if (state->plan.readings[c].defines == DB_NONE)
      restate(state, c);
  restater->source = (fz_constraint){.call.name = "the objective", .line = model->solve_line};
  if (model->goal != FZ_SATISFY && fz_is_variable_of(model, &state->old.objective, FZ_FLOAT))
    model->objective = db_float_objective(
        &state->floats, &state->floats.values[state->old.objective.variable], model->goal);
}

void db_lower_floats(db_restater *restater) {
  fz_model *model = restater->model;
  db_pool *scratch = restater->scratch;
  lowering state = {
      {restater, DB_NEW(scratch, db_float_value, model->variables.size + 1), DB_WHOLE_SCALE},
      restater,
      *model,
      .plan = db_plan_floats(scratch, model)};
  state.scales = DB_NEW(scratch, db_float_scale, state.plan.scale_count);
  for (uint32_t i = 0; i < state.plan.scale_count; i++)
    state.scales[i] = (db_float_scale){DB_SURVEYING, .factor = 1, .unit = 1};
  restater->scaled = true;
  memset(&model->constraints, 0, sizeof model->constraints);
  for (bool settled = false; !settled;) {
    run_round(&state);
    settled = true;
    for (uint32_t i = 0; i < state.plan.scale_count; i++)
      settled &= db_settle_scale(&state.scales[i]);
  }
  db_note_short_bounds(&state.floats, &state.plan);
  db_release(state.old.constraints.at);
}
