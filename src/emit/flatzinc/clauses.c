/* Clauses for constraint solvers, in builtins that all of them have. */
#include "emit/flatzinc/encoder.h"

enum { MOST_COPIES = 256 }; /* of one clause, when its sets are listed value by value */

static fz_expr operand_of(db_test test) {
  if (test.form == DB_TEST_IN)
    return (fz_expr){FZ_SET, test.values.count, .ranges = test.values.ranges};
  return db_integer_argument(test.value);
}

static bool is_boolean(const db_encoder *encoder, uint32_t variable) {
  return variable >= encoder->model->variables.size ||
         encoder->model->variables.at[variable].type == FZ_BOOL;
}

static const fz_variable *variable_of(const db_encoder *encoder, uint32_t atom) {
  return &encoder->model->variables.at[encoder->tests[atom].variable];
}

/* Returns false if no single builtin says it. */
static bool encode_unit(db_encoder *encoder, db_test test) {
  fz_expr variable = db_variable_argument(test.variable), operand = operand_of(test);
  if (test.form == DB_TEST_AT_MOST)
    db_emit(encoder, test.negated ? DB_CALL("int_lt", operand, variable)
                                  : DB_CALL("int_le", variable, operand));
  else if (test.form == DB_TEST_EQUAL)
    db_emit(encoder, DB_CALL(test.negated ? "int_ne" : "int_eq", variable, operand));
  else if (test.form == DB_TEST_IN && !test.negated && test.values.count == 1)
    db_emit(encoder, DB_CALL("set_in", variable, operand));
  else
    return false;
  return true;
}

static void add_literal(db_encoder *encoder, db_test test) {
  /* A test on a Boolean is "at most 0", so the Boolean indicates its negation. */
  db_indicator indicator = {.test.negated = true, .variable = test.variable};
  if (!is_boolean(encoder, test.variable))
    indicator = db_indicator_of(encoder, test);
  if (indicator.test.negated == test.negated)
    DB_PUSH(encoder->pool, encoder->first_array, db_variable_argument(indicator.variable));
  else
    DB_PUSH(encoder->pool, encoder->second_array, db_variable_argument(indicator.variable));
}

/* Of the literals that have been added. */
static void emit_clause(db_encoder *encoder, uint32_t defines) {
  fz_expr positive = db_array_argument(encoder->first_array.at, encoder->first_array.size);
  fz_expr negative = db_array_argument(encoder->second_array.at, encoder->second_array.size);
  encoder->first_array.size = encoder->second_array.size = 0;
  db_emit_definition(encoder, DB_CALL("bool_clause", positive, negative), defines);
}

static db_test range_test(db_encoder *encoder, uint32_t variable, db_range range) {
  db_atom atom = {variable, DB_IN, .values = db_set_of_range(encoder->pool, range)};
  return db_test_of_atom(encoder->pool, encoder->model, atom);
}

static void add_implication(db_encoder *encoder, db_test premise, db_test conclusion) {
  if (premise.form == DB_TEST_TRUE)
    return; /* a gap with no value of the domain in it */
  premise.negated = !premise.negated;
  add_literal(encoder, premise);
  add_literal(encoder, conclusion);
  emit_clause(encoder, DB_NONE);
}

/* Range by range, since the Chuffed inside MiniZinc 2.10 cannot read a set with holes. */
static void define_union(db_encoder *encoder, db_indicator indicator) {
  db_test in = indicator.test, out = in;
  out.negated = true;
  const db_range *ranges = in.values.ranges;
  for (uint32_t i = 0; i < in.values.count; i++) {
    add_implication(encoder, range_test(encoder, in.variable, ranges[i]), in);
    if (i)
      add_implication(
          encoder,
          range_test(encoder, in.variable, (db_range){ranges[i - 1].hi + 1, ranges[i].lo - 1}),
          out);
  }
  for (uint32_t i = 0; i < in.values.count; i++)
    add_literal(encoder, range_test(encoder, in.variable, ranges[i]));
  add_literal(encoder, out);
  emit_clause(encoder, indicator.variable);
}

void db_define_boolean(db_encoder *encoder, db_indicator indicator) {
  static const char *const predicates[] = {[DB_TEST_AT_MOST] = "int_le_reif",
                                           [DB_TEST_EQUAL] = "int_eq_reif",
                                           [DB_TEST_IN] = "set_in_reif"};
  db_test test = indicator.test;
  fz_expr subject = db_variable_argument(test.variable);
  fz_expr result = db_variable_argument(indicator.variable);
  encoder->first_array.size = encoder->second_array.size = 0;
  if (is_boolean(encoder, test.variable))
    db_emit_definition(encoder, DB_CALL("bool_not", subject, result), indicator.variable);
  else if (test.values.count > 1)
    define_union(encoder, indicator);
  else
    db_emit_definition(encoder, DB_CALL(predicates[test.form], subject, operand_of(test), result),
                       indicator.variable);
}

/* Gecode has leaner propagators for a clause whose literals all have one sign. */
static void make_positive(db_encoder *encoder) {
  for (uint32_t i = 0; i < encoder->second_array.size; i++) {
    db_test is_false = {DB_TEST_AT_MOST, .variable = encoder->second_array.at[i].variable};
    DB_PUSH(encoder->pool, encoder->first_array,
            db_variable_argument(db_indicator_of(encoder, is_false).variable));
  }
  encoder->second_array.size = 0;
}

static void encode_tests(db_encoder *encoder, const db_test *tests, uint32_t count) {
  encoder->first_array.size = encoder->second_array.size = 0;
  for (uint32_t i = 0; i < count; i++) {
    if (tests[i].form != DB_TEST_TRUE)
      add_literal(encoder, tests[i]);
    else if (!tests[i].negated)
      return;
  }
  if (encoder->complements && count > 2 && encoder->first_array.size)
    make_positive(encoder);
  if (encoder->first_array.size + encoder->second_array.size)
    emit_clause(encoder, DB_NONE);
  else
    db_emit(encoder, DB_CALL("bool_eq", {FZ_BOOL, .integer = 0}, {FZ_BOOL, .integer = 1}));
}

/* The values at which a test of a set fails, if there is room for the whole domain; else none. */
static uint32_t list_failures(const db_encoder *encoder, db_test test, uint32_t room,
                              int64_t *values) {
  if (test.form != DB_TEST_IN)
    return 0;
  db_set domain = encoder->model->variables.at[test.variable].domain;
  uint32_t count = 0;
  for (uint32_t i = 0; db_set_size(domain) <= room && i < domain.count; i++)
    for (int64_t step = 0; step <= domain.ranges[i].hi - domain.ranges[i].lo; step++)
      if (db_set_has(test.values, domain.ranges[i].lo + step) == test.negated)
        values[count++] = domain.ranges[i].lo + step;
  return count;
}

/* "x in S" is "x != v" for every other value v of the domain, so the clause is one for each. That
 * propagates as much, and several times faster than a Boolean for each set does. */
static void encode_by_value(db_encoder *encoder, db_test *tests, uint32_t count) {
  int64_t values[DB_MAX_LENGTH][MOST_COPIES];
  uint32_t sizes[DB_MAX_LENGTH], copies = 1;
  for (uint32_t i = 0; i < count; i++) {
    sizes[i] = list_failures(encoder, tests[i], MOST_COPIES / copies, values[i]);
    copies *= sizes[i] ? sizes[i] : 1;
  }
  for (uint32_t copy = 0; copy < copies; copy++) {
    for (uint32_t i = count, digits = copy; i-- > 0;)
      if (sizes[i]) {
        db_atom other = {tests[i].variable, DB_NOT_EQUAL, .value = values[i][digits % sizes[i]]};
        tests[i] = db_test_of_atom(encoder->pool, encoder->model, other);
        digits /= sizes[i];
      }
    encode_tests(encoder, tests, count);
  }
}

void db_encode_clause(db_encoder *encoder, const uint32_t *atoms, uint32_t count) {
  if (count == 1 && variable_of(encoder, atoms[0])->type == FZ_INT &&
      encode_unit(encoder, encoder->tests[atoms[0]]))
    return;
  if (count == 2 && db_is_own_indicator(variable_of(encoder, atoms[0])) &&
      db_is_own_indicator(variable_of(encoder, atoms[1]))) {
    db_encode_row(encoder, atoms, count);
    return;
  }
  db_test tests[DB_MAX_LENGTH];
  for (uint32_t i = 0; i < count; i++)
    tests[i] = encoder->tests[atoms[i]];
  encode_by_value(encoder, tests, count);
}
