/* MiniZinc rounds the bounds that it derives to the nearest, and so may cut off a sum's extreme:
 * 0.0..0.7 excludes 0.3 + 0.2 + 0.2. This lists each such bound with a wider one, for the writer of
 * FlatZinc, and with values that every assignment that it cuts off must have, for the proof that
 * none of them matters. Listing fewer values is safe, since it only makes that proof harder. The
 * constraints are left as they are. */
#include "core/model/lowering/floats/values.h"

#include <math.h>

/* A sum is within `error` of its extreme only if each whole operand is at its own, provided that
 * one step of the operand moves the sum by more. */
static db_extreme extreme_of(const db_floats *floats, const db_float_reading *sum, bool greatest,
                             double error) {
  db_extreme extreme = {0};
  if (!sum || sum->op != DB_FLOAT_LINEAR)
    return extreme;
  for (uint32_t i = 0; i < sum->count; i++) {
    uint32_t operand = fz_variable_in(sum->operands[i]);
    if (operand == DB_NONE || operand == sum->defines)
      continue;
    const db_float_value *value = &floats->values[operand];
    double factor = -sum->factors[i] / sum->defined_factor;
    if (value->scale != &floats->wholes || value->rest != DB_NONE || value->shift ||
        value->limbs[0].kind != FZ_VARIABLE || fabs(factor) <= 2 * error)
      continue;
    db_fixing fixing = {value->limbs[0].variable,
                        (factor > 0) == greatest ? value->range.hi : value->range.lo};
    DB_PUSH(floats->restater->pool, extreme, fixing);
  }
  return extreme;
}

/* No further than the slack that every move allows for. */
static void note_variable(const db_floats *floats, uint32_t variable,
                          const db_float_reading *definition) {
  db_pool *pool = floats->restater->pool;
  fz_model *model = floats->restater->model;
  const fz_variable *declared = &model->variables.at[variable];
  const db_float_value *value = &floats->values[variable];
  if (declared->type != FZ_FLOAT || declared->has_gaps || !value->scale || value->rest != DB_NONE ||
      !isfinite(declared->least) || !isfinite(declared->greatest))
    return;
  double error = ldexp(value->size, -value->shift - DB_ROUNDING_BITS);
  double below = declared->least - value->bounds.lo, above = value->bounds.hi - declared->greatest;
  db_widened wider = {variable, below > 0 && below <= error ? value->bounds.lo : declared->least,
                      above > 0 && above <= error ? value->bounds.hi : declared->greatest};
  if (wider.least != declared->least)
    DB_PUSH(pool, model->lowering->extremes, extreme_of(floats, definition, false, error));
  if (wider.greatest != declared->greatest)
    DB_PUSH(pool, model->lowering->extremes, extreme_of(floats, definition, true, error));
  if (wider.least != declared->least || wider.greatest != declared->greatest)
    DB_PUSH(pool, model->lowering->widened, wider);
}

void db_note_short_bounds(const db_floats *floats, const db_float_plan *plan) {
  const fz_model *model = floats->restater->model;
  uint32_t *definition = db_new_nones(floats->restater->scratch, model->variables.size);
  for (uint32_t i = 0; i < plan->steps.size; i++)
    definition[plan->steps.at[i].key] = plan->steps.at[i].item;
  for (uint32_t v = 0; v < db_as_read(model)->variables.size; v++)
    note_variable(floats, v, definition[v] == DB_NONE ? NULL : &plan->readings[definition[v]]);
}
