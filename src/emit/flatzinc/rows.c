/* Linear inequalities and equations. A Boolean enters one through bool2int. Where a model may have
 * none, a test is a sum of thresholds: "x in a..b" is [x <= b] - [x <= a - 1]. */
#include "emit/flatzinc/encoder.h"

#include <assert.h>

static void add_summand(db_encoder *encoder, int64_t factor, uint32_t variable) {
  DB_PUSH(encoder->pool, encoder->row, (db_summand){variable, factor});
}

static void add_addend(db_encoder *encoder, int64_t factor, db_id id) {
  db_term term = db_get(encoder->algebra, id);
  db_flat_literal literal = encoder->literal_of[id];
  if (term.op == DB_CONSTANT || encoder->integer_of[id] != DB_NONE) {
    add_summand(encoder, term.op == DB_CONSTANT ? factor * term.constant : factor,
                encoder->integer_of[id]);
    return;
  }
  assert(literal.variable != DB_NONE);
  uint32_t *integer = db_entry_for(encoder, &encoder->integer_for, literal.variable);
  if (*integer == DB_NONE)
    *integer =
        db_define_flat(encoder, FZ_INT, (db_range){0, 1},
                       DB_CALL("bool2int", db_variable_argument(literal.variable), DB_RESULT))
            .variable;
  add_summand(encoder, literal.negated ? -factor : factor, *integer);
  add_summand(encoder, literal.negated ? factor : 0, DB_NONE);
}

void db_add_to_row(db_encoder *encoder, int64_t factor, db_id id) {
  db_term sum = db_get(encoder->algebra, id);
  if (sum.op != DB_SUM || encoder->integer_of[id] != DB_NONE ||
      encoder->literal_of[id].variable != DB_NONE) {
    add_addend(encoder, factor, id);
    return;
  }
  add_summand(encoder, factor * sum.constant, DB_NONE);
  for (uint32_t i = 0; i < sum.arity; i++)
    add_addend(encoder, factor * sum.numbers[i], sum.args[i]);
}

/* Each variable comes once, as MIP solvers demand. */
int64_t db_take_row(db_encoder *encoder, uint32_t mark) {
  db_summand *row = encoder->row.at + mark;
  uint32_t size = 0;
  int64_t constant = 0, sum = 0;
  for (uint32_t i = 0; i < encoder->row.size - mark; i++)
    if (row[i].variable == DB_NONE)
      constant += row[i].factor;
    else
      row[size++] = row[i];
  db_sort(row, size, sizeof *row, db_compare_indices);
  encoder->row.size = mark;
  encoder->arrays[0].size = encoder->arrays[1].size = 0;
  for (uint32_t i = 0; i < size; i++) {
    sum += row[i].factor;
    if (sum && (i + 1 == size || row[i + 1].variable != row[i].variable)) {
      DB_PUSH(encoder->pool, encoder->arrays[0], db_integer_argument(sum));
      DB_PUSH(encoder->pool, encoder->arrays[1], db_variable_argument(row[i].variable));
      sum = 0;
    }
  }
  return constant;
}

void db_post_row(db_encoder *encoder, uint32_t mark, int64_t most) {
  if (encoder->pass == DB_DEFINING) {
    encoder->row.size = mark;
    return;
  }
  most -= db_take_row(encoder, mark);
  const fz_expr *factors = encoder->arrays[0].at, *variables = encoder->arrays[1].at;
  uint32_t size = encoder->arrays[0].size;
  bool pair = size == 2 && !most && factors[0].integer == -factors[1].integer;
  if (pair && !encoder->linear)
    db_post(encoder,
            DB_CALL("int_le", variables[factors->integer < 0], variables[factors->integer > 0]));
  else if (size || most < 0)
    db_post(encoder, DB_CALL("int_lin_le", db_taken_array(encoder, 0), db_taken_array(encoder, 1),
                             db_integer_argument(most)));
}

bool db_post_bounds(db_encoder *encoder, db_plain_test test) {
  if (!db_is_bound(encoder, test))
    return false;
  for (int sign = 1; sign >= -1; sign -= 2) {
    int64_t most = db_facing(sign > 0, *test.set.ranges).hi;
    uint32_t mark = encoder->row.size;
    if (most >= DB_INFINITY)
      continue;
    db_add_to_row(encoder, sign, test.subject);
    db_post_row(encoder, mark, most);
  }
  return true;
}

fz_expr db_shifted(db_encoder *encoder, db_id term, int64_t offset) {
  uint32_t mark = encoder->row.size;
  db_add_to_row(encoder, 1, term);
  int64_t constant = offset + db_take_row(encoder, mark);
  if (db_is_one_variable(encoder) && !constant)
    return *encoder->arrays[1].at;
  db_range range = db_add(db_bounds(encoder->algebra, term), db_point(offset));
  fz_expr result = db_new_flat_variable(encoder, (db_new_item){FZ_INT, range, true});
  DB_PUSH(encoder->pool, encoder->arrays[0], db_integer_argument(-1));
  DB_PUSH(encoder->pool, encoder->arrays[1], result);
  db_hold(encoder,
          DB_CALL("int_lin_eq", db_taken_array(encoder, 0), db_taken_array(encoder, 1),
                  db_integer_argument(-constant)),
          result.variable);
  return result;
}

fz_expr db_integer_of(db_encoder *encoder, db_id id) {
  db_term term = db_get(encoder->algebra, id);
  if (term.op == DB_CONSTANT)
    return db_integer_argument(term.constant);
  if (encoder->integer_of[id] == DB_NONE)
    encoder->integer_of[id] = db_shifted(encoder, id, 0).variable;
  return db_variable_argument(encoder->integer_of[id]);
}

static void hold_pair(db_encoder *encoder, int64_t sign, fz_expr x, int64_t factor, fz_expr z,
                      int64_t most) {
  fz_expr factors[] = {db_integer_argument(sign), db_integer_argument(factor)},
          variables[] = {x, z};
  db_hold(encoder,
          DB_CALL("int_lin_le", db_array_argument(factors, 2), db_array_argument(variables, 2),
                  db_integer_argument(most)),
          DB_NONE);
}

/* With z = [x <= v]: x <= hi - (hi - v) z, and x >= v + 1 - (v + 1 - lo) z. */
static uint32_t threshold_of(db_encoder *encoder, db_id variable, int64_t most) {
  bool negated;
  db_range_test *test = db_find_test(encoder, variable, (db_range){-DB_INFINITY, most}, &negated);
  if (test->literal.variable != DB_NONE)
    return test->literal.variable;
  db_range all = db_bounds(encoder->algebra, variable);
  fz_expr x = db_integer_of(encoder, variable);
  fz_expr z = db_new_flat_variable(encoder, (db_new_item){FZ_INT, {0, 1}, false});
  int64_t v = test->range.hi;
  hold_pair(encoder, 1, x, all.hi - v, z, all.hi);
  hold_pair(encoder, -1, x, all.lo - v - 1, z, -v - 1);
  return test->literal.variable = z.variable;
}

/* A variable with two neighbouring values is its own threshold: [x <= lo] is hi - x. */
static void add_threshold(db_encoder *encoder, int64_t factor, db_id variable, int64_t most) {
  db_range all = db_bounds(encoder->algebra, variable);
  if (most < all.lo || most >= all.hi) {
    add_summand(encoder, most < all.lo ? 0 : factor, DB_NONE);
  } else if (all.hi - all.lo == 1) {
    add_summand(encoder, -factor, encoder->integer_of[variable]);
    add_summand(encoder, factor * all.hi, DB_NONE);
  } else {
    assert(encoder->linear);
    add_summand(encoder, factor, threshold_of(encoder, variable, most));
  }
}

void db_add_test_to_row(db_encoder *encoder, int64_t factor, db_plain_test test) {
  int64_t inside = test.negated ? -factor : factor;
  add_summand(encoder, test.negated ? factor : 0, DB_NONE);
  for (uint32_t i = 0; i < test.set.count; i++) {
    add_threshold(encoder, inside, test.subject, test.set.ranges[i].hi);
    add_threshold(encoder, -inside, test.subject, test.set.ranges[i].lo - 1);
  }
}
