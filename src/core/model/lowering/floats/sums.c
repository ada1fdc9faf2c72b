/* Linear sums of floats, as a term and a rest that add up to the sum exactly. Limbs are linear, so
 * those of the term are the weighted sums of the operands' limbs. A factor such as 0.5 is made
 * whole by a shift of the entire sum: 0.5 * x + y is held as x + 2 * y, with the shift 1. An addend
 * that cannot be stated exactly goes to the rest, which keeps it from changing and costs nothing
 * else. */
#include "core/model/lowering/floats/values.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum { MAX_SHIFT = 12, MAX_MULTIPLIER = 1 << 24 };

typedef struct {
  db_floats *floats;
  db_float_value value;
  db_items factors[DB_LIMBS], terms[DB_LIMBS];
  int64_t constants[DB_LIMBS];
  db_items high_bits, low_bits, tokens; /* the factors and the terms of the rest */
  bool rest_is_token;                   /* its last factor was 1 */
} summer;

static int64_t saturated_sum(int64_t a, int64_t b) {
  return db_max(-DB_INFINITY, db_min(DB_INFINITY, a + b));
}

void db_note_value(const db_float_value *value) {
  value->scale->size = fmax(value->scale->size, value->size);
  value->scale->noise = db_max(value->scale->noise, value->noise);
}

/* Equal integers on different scales are different floats, so the scale is among the arguments. */
void db_tie(db_floats *floats, const char *name, const db_float_value *on_scale_of,
            const fz_expr *args, uint32_t count) {
  const db_float_scale *scale = on_scale_of ? on_scale_of->scale : NULL;
  db_restater *restater = floats->restater;
  db_items all = {0};
  for (uint32_t i = 0; i < count; i++)
    DB_PUSH(restater->scratch, all, args[i]);
  if (scale) {
    fz_expr about[] = {fz_real(scale->factor), fz_integer(scale->bits), fz_integer(scale->unit),
                       fz_integer(scale->form), fz_integer(on_scale_of->shift)};
    for (size_t i = 0; i < DB_COUNT(about); i++)
      DB_PUSH(restater->scratch, all, about[i]);
  }
  db_state(restater, name, all.at, all.size)->opacity = FZ_OPAQUE_TUPLES;
  db_release(all.at);
}

fz_expr db_float_token(db_floats *floats, fz_expr item) {
  if (item.kind != FZ_VARIABLE) {
    fz_expr token = db_add_token(floats->restater);
    db_tie(floats, "dombreak constant", NULL, DB_LIST(token, fz_real(db_real_of(&item))));
    return token;
  }
  db_float_value *value = &floats->values[item.variable];
  if (value->token == DB_NONE) {
    fz_expr token = db_add_token(floats->restater);
    fz_expr rest = value->rest == DB_NONE ? fz_truth(false) : fz_reference(value->rest);
    db_tie(floats, "dombreak float", value, DB_LIST(token, value->limbs[0], value->limbs[1], rest));
    value->token = token.variable;
  }
  return fz_reference(value->token);
}

static void add_to_rest(summer *sum, double factor, fz_expr token, db_reals bounds) {
  db_pool *pool = sum->floats->restater->scratch;
  uint64_t bits;
  memcpy(&bits, &factor, sizeof bits);
  DB_PUSH(pool, sum->high_bits, fz_integer((int64_t)(bits >> 32)));
  DB_PUSH(pool, sum->low_bits, fz_integer((int64_t)(bits & UINT32_MAX)));
  DB_PUSH(pool, sum->tokens, token);
  sum->rest_is_token = factor == 1;
  sum->value.rest_bounds = db_add_multiple(sum->value.rest_bounds, factor, bounds);
}

static void add_limb(summer *sum, int limb, int64_t factor, fz_expr term) {
  db_pool *pool = sum->floats->restater->scratch;
  if (term.kind != FZ_VARIABLE) {
    sum->constants[limb] =
        saturated_sum(sum->constants[limb], db_saturated_product(factor, term.integer));
  } else if (factor) {
    DB_PUSH(pool, sum->factors[limb], fz_integer(factor));
    DB_PUSH(pool, sum->terms[limb], term);
  }
}

/* A number times an integer in `range`. */
static bool add_number(summer *sum, double number, fz_expr integer, db_range range) {
  db_float_value *value = &sum->value;
  db_scaled scaled;
  if (!db_scale_number(sum->floats->restater->scratch, value->scale, number, &scaled))
    return false;
  assert(value->shift >= 0 && value->shift <= MAX_SHIFT);
  int64_t power = (int64_t)1 << value->shift;
  int64_t most = db_saturated_product(power, db_max(1, db_max(range.hi, -range.lo)));
  for (int limb = 0; limb < DB_LIMBS; limb++)
    add_limb(sum, limb, db_saturated_product(scaled.limbs[limb], power), integer);
  value->range = db_add(value->range,
                        db_multiply(db_point(db_saturated_product(scaled.limbs[0], power)), range));
  value->bounds =
      db_add_multiple(value->bounds, number, (db_reals){(double)range.lo, (double)range.hi});
  value->size += fabs(number) * (double)most;
  value->noise = saturated_sum(value->noise, db_saturated_product(scaled.noise, most));
  return true;
}

static void add_constant(summer *sum, double factor, double constant) {
  double product = factor * constant;
  bool exact = constant == 0 || (product != 0 && fma(factor, constant, -product) == 0);
  if (!exact || !add_number(sum, product, fz_integer(1), db_point(1)))
    add_to_rest(sum, factor, db_float_token(sum->floats, fz_real(constant)),
                (db_reals){constant, constant});
}

/* The shift at which a term on the same scale has a whole multiplier, or more than MAX_SHIFT. */
static int shift_for(double factor, const db_float_value *term) {
  return fabs(factor) > MAX_MULTIPLIER ? MAX_SHIFT + 1 : term->shift + db_fraction_bits(factor);
}

static bool add_multiple(summer *sum, double factor, const db_float_value *term) {
  db_float_value *value = &sum->value;
  if (term->scale != value->scale || shift_for(factor, term) > value->shift)
    return false;
  int64_t multiplier = (int64_t)ldexp(factor, value->shift - term->shift);
  assert((double)multiplier == ldexp(factor, value->shift - term->shift));
  for (int limb = 0; limb < DB_LIMBS; limb++)
    add_limb(sum, limb, multiplier, term->limbs[limb]);
  value->range = db_add(value->range, db_multiply(db_point(multiplier), term->range));
  value->bounds = db_add_multiple(value->bounds, factor, term->bounds);
  value->size += fabs((double)multiplier) * term->size;
  value->noise = saturated_sum(value->noise,
                               db_saturated_product(db_max(multiplier, -multiplier), term->noise));
  return true;
}

static void add_variable(summer *sum, double factor, fz_expr item) {
  db_floats *floats = sum->floats;
  const db_float_value *term = &floats->values[item.variable];
  bool added = !term->scale || (term->scale == &floats->wholes
                                    ? add_number(sum, factor, term->limbs[0], term->range)
                                    : add_multiple(sum, factor, term));
  if (!added) {
    const fz_variable *declared = &floats->restater->model->variables.at[item.variable];
    db_reals bounds = {declared->least, declared->greatest};
    add_to_rest(sum, factor, db_float_token(floats, item), bounds);
  } else if (term->rest != DB_NONE) {
    add_to_rest(sum, factor, fz_reference(term->rest), term->rest_bounds);
  }
}

static fz_expr end_limb(summer *sum, int limb) {
  db_restater *restater = sum->floats->restater;
  db_items *factors = &sum->factors[limb], *terms = &sum->terms[limb];
  fz_expr result = fz_integer(sum->constants[limb]);
  if (terms->size == 1 && factors->at[0].integer == 1 && !result.integer) {
    result = terms->at[0];
  } else if (terms->size) {
    result = db_add_internal(restater, FZ_INT);
    add_limb(sum, limb, -1, result);
    DB_DEFINE(restater, result, "int_lin_eq", db_close_array(restater, factors),
              db_close_array(restater, terms), fz_integer(-sum->constants[limb]));
  }
  db_release(factors->at);
  db_release(terms->at);
  return result;
}

static uint32_t end_rest(summer *sum) {
  db_restater *restater = sum->floats->restater;
  if (!sum->tokens.size)
    return DB_NONE;
  fz_expr high = db_close_array(restater, &sum->high_bits);
  fz_expr low = db_close_array(restater, &sum->low_bits);
  fz_expr tokens = db_close_array(restater, &sum->tokens);
  if (tokens.count == 1 && sum->rest_is_token)
    return tokens.items[0].variable;
  fz_expr rest = db_add_token(restater);
  db_tie(sum->floats, "dombreak sum", NULL, DB_LIST(high, low, tokens, rest));
  return rest.variable;
}

db_float_value db_float_value_of(db_floats *floats, db_float_scale *scale, db_float_sum terms) {
  summer sum = {floats, .value = {scale, .shift = terms.shift, .token = DB_NONE}};
  for (uint32_t i = 0; i < terms.count; i++) {
    uint32_t variable = fz_variable_in(terms.operands[i]);
    if (variable == DB_NONE || scale == &floats->wholes || floats->values[variable].scale != scale)
      continue;
    int shift = shift_for(terms.factors[i], &floats->values[variable]);
    sum.value.shift = shift <= MAX_SHIFT && shift > sum.value.shift ? shift : sum.value.shift;
  }
  for (uint32_t i = 0; i < terms.count; i++)
    if (terms.factors[i] != 0 && terms.operands[i].kind == FZ_VARIABLE)
      add_variable(&sum, terms.factors[i], terms.operands[i]);
    else if (terms.factors[i] != 0)
      add_constant(&sum, terms.factors[i], db_real_of(&terms.operands[i]));
  add_constant(&sum, 1, terms.constant);
  for (int limb = 0; limb < DB_LIMBS; limb++)
    sum.value.limbs[limb] = end_limb(&sum, limb);
  sum.value.rest = end_rest(&sum);
  db_note_value(&sum.value);
  return sum.value;
}
