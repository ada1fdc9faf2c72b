/* Booleans for tests and for disjunctions, in builtins that all constraint solvers have. Each is
 * fully reified, so it is true exactly when what it stands for is. */
#include "emit/flatzinc/encoder.h"

#include <assert.h>

static db_flat_literal define_literal(db_encoder *encoder, fz_call call) {
  return (db_flat_literal){db_define_flat(encoder, FZ_BOOL, (db_range){0, 1}, call).variable,
                           false};
}

void db_add_literal(db_encoder *encoder, db_flat_literal literal) {
  assert(literal.variable != DB_NONE);
  DB_PUSH(encoder->pool, encoder->clause, literal);
}

/* Puts the positive and the negative literals into `arrays`. */
static void take_clause(db_encoder *encoder, uint32_t mark) {
  encoder->arrays[0].size = encoder->arrays[1].size = 0;
  for (uint32_t i = mark; i < encoder->clause.size; i++)
    DB_PUSH(encoder->pool, encoder->arrays[encoder->clause.at[i].negated],
            db_variable_argument(encoder->clause.at[i].variable));
  encoder->clause.size = mark;
}

void db_post_clause(db_encoder *encoder, uint32_t mark) {
  bool empty = encoder->clause.size == mark;
  take_clause(encoder, mark);
  if (empty)
    db_post(encoder, DB_CALL("bool_eq", {FZ_BOOL, .integer = 0}, {FZ_BOOL, .integer = 1}));
  else
    db_post(encoder,
            DB_CALL("bool_clause", db_taken_array(encoder, 0), db_taken_array(encoder, 1)));
}

static void hold_clause(db_encoder *encoder, uint32_t mark, uint32_t defines) {
  take_clause(encoder, mark);
  db_hold(encoder, DB_CALL("bool_clause", db_taken_array(encoder, 0), db_taken_array(encoder, 1)),
          defines);
}

db_flat_literal db_end_disjunction(db_encoder *encoder, uint32_t mark) {
  uint32_t end = encoder->clause.size, negative = 0;
  assert(end > mark);
  if (end == mark + 1)
    return encoder->clause.at[--encoder->clause.size];
  for (uint32_t i = mark; i < end; i++)
    negative += encoder->clause.at[i].negated;
  if ((!negative || negative == end - mark) && !encoder->traits->subset) {
    take_clause(encoder, mark);
    return db_negated_if(
        negative,
        define_literal(encoder, DB_CALL(negative ? "array_bool_and" : "array_bool_or",
                                        db_taken_array(encoder, negative > 0), DB_RESULT)));
  }
  db_flat_literal any = {
      db_new_flat_variable(encoder, (db_new_item){FZ_BOOL, {0, 1}, true}).variable, false};
  for (uint32_t i = mark; i < end; i++) {
    db_add_literal(encoder, db_negated_if(true, encoder->clause.at[i]));
    db_add_literal(encoder, any);
    hold_clause(encoder, end, DB_NONE);
  }
  db_add_literal(encoder, db_negated_if(true, any));
  hold_clause(encoder, mark, any.variable);
  return any;
}

/* The range is bounded above. */
static db_flat_literal define_test(db_encoder *encoder, db_id subject, db_range range) {
  bool point = db_is_point(range);
  if (db_is_finite(range) && !point) {
    fz_expr set = {FZ_SET, 1, .ranges = db_copy(encoder->pool, &range, 1, sizeof range)};
    return define_literal(encoder,
                          DB_CALL("set_in_reif", db_integer_of(encoder, subject), set, DB_RESULT));
  }
  uint32_t mark = encoder->row.size;
  db_add_to_row(encoder, 1, subject);
  fz_expr bound = db_integer_argument(range.hi - db_take_row(encoder, mark));
  if (db_is_one_variable(encoder))
    return define_literal(encoder, DB_CALL(point ? "int_eq_reif" : "int_le_reif",
                                           *encoder->arrays[1].at, bound, DB_RESULT));
  return define_literal(encoder, DB_CALL(point ? "int_lin_eq_reif" : "int_lin_le_reif",
                                         db_taken_array(encoder, 0), db_taken_array(encoder, 1),
                                         bound, DB_RESULT));
}

/* Range by range, since the Chuffed inside MiniZinc 2.10 cannot read a set with holes. */
db_flat_literal db_test_literal(db_encoder *encoder, db_plain_test test) {
  db_flat_literal own = encoder->literal_of[test.subject];
  if (own.variable != DB_NONE)
    return db_negated_if(db_set_has(test.set, 1) == test.negated, own);
  uint32_t mark = encoder->clause.size;
  for (uint32_t i = 0; i < test.set.count; i++) {
    bool negated;
    db_range_test *known = db_find_test(encoder, test.subject, test.set.ranges[i], &negated);
    if (known->literal.variable == DB_NONE)
      known->literal = define_test(encoder, test.subject, known->range);
    db_add_literal(encoder, db_negated_if(negated, known->literal));
  }
  return db_negated_if(test.negated, db_end_disjunction(encoder, mark));
}
