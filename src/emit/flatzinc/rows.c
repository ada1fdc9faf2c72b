/* Clauses as linear rows. The only indicators are those of "x <= v": any other test is a sum of
 * these, as "x in a..b" is [x <= b] - [x <= a - 1]. */
#include "emit/flatzinc/encoder.h"

/* Larger bounds make poor coefficients for a MIP solver, and overflow in 32-bit ones. */
static const db_range modest = {-(1 << 24), 1 << 24};

static bool is_modest(const fz_variable *variable) {
  return variable->type == FZ_INT && db_within(db_set_hull(variable->domain), modest);
}

bool db_is_own_indicator(const fz_variable *variable) {
  db_range hull = db_set_hull(variable->domain);
  return is_modest(variable) && hull.hi - hull.lo == 1;
}

static int compare_summands(const void *left, const void *right) {
  return DB_COMPARE(((const db_summand *)left)->variable, ((const db_summand *)right)->variable);
}

static void add_summand(db_encoder *encoder, int64_t coefficient, uint32_t variable) {
  DB_PUSH(encoder->pool, encoder->row, (db_summand){coefficient, variable});
}

/* Writes "row <= bound" with each variable once, as MIP solvers demand, and empties the row. */
static void emit_row(db_encoder *encoder, int64_t bound) {
  const db_summand *row = encoder->row.at;
  uint32_t size = encoder->row.size;
  encoder->row.size = encoder->first_array.size = encoder->second_array.size = 0;
  if (!encoder->writer)
    return;
  db_sort(encoder->row.at, size, sizeof *row, compare_summands);
  int64_t sum = 0;
  for (uint32_t i = 0; i < size; i++) {
    sum += row[i].coefficient;
    if (sum && (i + 1 == size || row[i + 1].variable != row[i].variable)) {
      DB_PUSH(encoder->pool, encoder->first_array, db_integer_argument(sum));
      DB_PUSH(encoder->pool, encoder->second_array, db_variable_argument(row[i].variable));
      sum = 0;
    }
  }
  const fz_expr *coefficients = encoder->first_array.at, *variables = encoder->second_array.at;
  size = encoder->first_array.size;
  if (!size && bound >= 0)
    return;
  if (!encoder->linear && size == 2 && !bound &&
      coefficients[0].integer == -coefficients[1].integer) {
    bool swapped = coefficients[0].integer < 0;
    db_emit(encoder, DB_CALL("int_le", variables[swapped], variables[!swapped]));
  } else {
    db_emit(encoder, DB_CALL("int_lin_le", db_array_argument(coefficients, size),
                             db_array_argument(variables, size), db_integer_argument(bound)));
  }
}

void db_encode_comparison(db_encoder *encoder, db_comparison comparison) {
  add_summand(encoder, 1, comparison.left);
  add_summand(encoder, -1, comparison.right);
  emit_row(encoder, comparison.offset);
}

/* With z = [x <= v]: x <= hi - (hi - v) z, and x >= v + 1 - (v + 1 - lo) z. */
void db_define_zero_one(db_encoder *encoder, db_indicator indicator) {
  db_test test = indicator.test;
  db_range hull = db_set_hull(encoder->model->variables.at[test.variable].domain);
  add_summand(encoder, 1, test.variable);
  add_summand(encoder, hull.hi - test.value, indicator.variable);
  emit_row(encoder, hull.hi);
  add_summand(encoder, -1, test.variable);
  add_summand(encoder, hull.lo - test.value - 1, indicator.variable);
  emit_row(encoder, -test.value - 1);
}

/* Adds sign * [variable <= value] to the row, but for a constant, which is returned. */
static int64_t add_threshold(db_encoder *encoder, int64_t sign, uint32_t variable, int64_t value) {
  db_atom atom = {variable, DB_AT_MOST, .value = value};
  db_test test = db_test_of_atom(encoder->pool, encoder->model, atom);
  if (test.form == DB_TEST_TRUE)
    return test.negated ? 0 : sign;
  if (db_is_own_indicator(&encoder->model->variables.at[variable])) {
    add_summand(encoder, -sign, variable);
    return sign * (test.value + 1);
  }
  add_summand(encoder, sign, db_indicator_of(encoder, test).variable);
  return 0;
}

/* Subtracts the test's truth value from the row, but for a constant, which is returned. */
static int64_t subtract_test(db_encoder *encoder, db_test test) {
  int64_t sign = test.negated ? 1 : -1, constant = -test.negated;
  if (test.form == DB_TEST_TRUE)
    return constant + sign;
  if (test.form == DB_TEST_AT_MOST)
    return constant + add_threshold(encoder, sign, test.variable, test.value);
  db_range point = db_point(test.value);
  db_set values = test.form == DB_TEST_IN ? test.values : (db_set){&point, 1};
  for (uint32_t i = 0; i < values.count; i++) {
    constant += add_threshold(encoder, sign, test.variable, values.ranges[i].hi);
    constant += add_threshold(encoder, -sign, test.variable, values.ranges[i].lo - 1);
  }
  return constant;
}

void db_encode_row(db_encoder *encoder, const uint32_t *atoms, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    if (!is_modest(&encoder->model->variables.at[encoder->tests[atoms[i]].variable]))
      return; /* leaving a nogood out is always sound */
  const db_test *unit = count == 1 ? &encoder->tests[atoms[0]] : NULL;
  if (unit && unit->form == DB_TEST_AT_MOST) {
    add_summand(encoder, unit->negated ? -1 : 1, unit->variable);
    emit_row(encoder, unit->negated ? -unit->value - 1 : unit->value);
    return;
  }
  int64_t constant = 0;
  for (uint32_t i = 0; i < count; i++)
    constant += subtract_test(encoder, encoder->tests[atoms[i]]);
  emit_row(encoder, -1 - constant);
}
