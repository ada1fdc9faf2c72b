/* One indicator for each distinct statement about a variable. */
#include "emit/flatzinc/encoder.h"

#include "core/model/lowering/lowered.h"

#include <string.h>

/* The greatest member that is at most `value`; there is one. */
static int64_t member_up_to(db_set set, int64_t value) {
  uint32_t i = db_set_seek(set, value);
  return i < set.count && set.ranges[i].lo <= value ? value : set.ranges[i - 1].hi;
}

static db_test test_of_range(db_pool *pool, uint32_t variable, db_set domain, db_range range) {
  db_range hull = db_set_hull(domain);
  db_test test = {DB_TEST_TRUE, .variable = variable};
  if (db_is_empty(range) || !db_set_touches(domain, range)) {
    test.negated = true;
  } else if (!db_within(hull, range)) {
    test.form = DB_TEST_AT_MOST;
    test.negated = hull.hi <= range.hi;
    test.value = member_up_to(domain, test.negated ? range.lo - 1 : range.hi);
    if (!test.negated && hull.lo < range.lo) {
      bool single = member_up_to(domain, test.value - 1) < range.lo;
      test.form = single ? DB_TEST_EQUAL : DB_TEST_IN;
      if (!single)
        test.values = db_set_of_range(pool, range);
    }
  }
  return test;
}

db_test db_test_of_atom(db_pool *pool, const fz_model *model, db_atom atom) {
  db_set domain = model->variables.at[atom.variable].domain;
  db_range range = {atom.relation == DB_AT_MOST ? INT64_MIN : atom.value,
                    atom.relation == DB_AT_LEAST ? INT64_MAX : atom.value};
  if (atom.relation == DB_IN) {
    db_set values = db_set_meet(pool, atom.values, domain);
    range = db_set_hull(values);
    if (values.count > 1 &&
        db_set_size(db_set_meet(pool, domain, (db_set){&range, 1})) != db_set_size(values))
      return (db_test){DB_TEST_IN, .variable = atom.variable, .values = values};
  }
  db_test test = test_of_range(pool, atom.variable, domain, range);
  test.negated ^= atom.relation == DB_NOT_EQUAL;
  return test;
}

static uint64_t hash_of(db_test test) {
  return db_mix_bytes(db_mix(db_mix(test.form, test.variable), (uint64_t)test.value),
                      test.values.ranges, test.values.count * sizeof(db_range));
}

static bool same_values(db_set a, db_set b) {
  return a.count == b.count &&
         (!a.count || !memcmp(a.ranges, b.ranges, a.count * sizeof(db_range)));
}

static uint32_t find(const db_encoder *encoder, db_test test) {
  db_probe probe = db_hash_probe(hash_of(test));
  for (uint32_t i; (i = db_hash_next(&encoder->indicator_table, &probe)) != DB_NONE;) {
    const db_test *known = &encoder->indicators.at[i].test;
    if (known->form == test.form && known->variable == test.variable &&
        known->value == test.value && same_values(known->values, test.values))
      return i;
  }
  return DB_NONE;
}

static db_indicator add(db_encoder *encoder, db_indicator indicator) {
  db_hash_add(encoder->pool, &encoder->indicator_table, hash_of(indicator.test),
              encoder->indicators.size);
  DB_PUSH(encoder->pool, encoder->indicators, indicator);
  return indicator;
}

db_indicator db_indicator_of(db_encoder *encoder, db_test test) {
  uint32_t known = find(encoder, test);
  if (known != DB_NONE)
    return encoder->indicators.at[known];
  test.negated = false;
  return add(encoder, (db_indicator){test, encoder->next_variable++});
}

static bool is_variable_of(const fz_model *model, fz_expr argument, fz_kind type) {
  return argument.kind == FZ_VARIABLE && model->variables.at[argument.variable].type == type;
}

static void reuse(db_encoder *encoder, fz_expr boolean, fz_expr integer, db_relation relation,
                  fz_expr constant, bool negated) {
  if (!is_variable_of(encoder->model, boolean, FZ_BOOL) ||
      !is_variable_of(encoder->model, integer, FZ_INT) || constant.kind != FZ_INT)
    return;
  db_atom atom = {integer.variable, relation, .value = constant.integer};
  db_test test = db_test_of_atom(encoder->pool, encoder->model, atom);
  test.negated ^= negated;
  if (find(encoder, test) == DB_NONE)
    add(encoder, (db_indicator){test, boolean.variable});
}

void db_reuse_indicators(db_encoder *encoder) {
  /* Only full reifications: the Boolean of an _imp may be false while its test holds. */
  static const struct {
    const char *name;
    db_relation variable_first, constant_first;
    bool negated;
  } reified[] = {{"int_eq_reif", DB_EQUAL, DB_EQUAL, false},
                 {"int_ne_reif", DB_EQUAL, DB_EQUAL, true},
                 {"int_le_reif", DB_AT_MOST, DB_AT_LEAST, false},
                 {"int_lt_reif", DB_AT_LEAST, DB_AT_MOST, true}};
  const fz_model *model = db_as_read(encoder->model);
  for (uint32_t i = 0; i < model->constraints.size; i++) {
    const fz_call *call = &model->constraints.at[i].call;
    const fz_expr *args = call->args;
    if (call->count == 2 && !strcmp(call->name, "bool2int"))
      reuse(encoder, args[0], args[1], DB_AT_LEAST, db_integer_argument(1), false);
    for (size_t k = 0; call->count == 3 && k < DB_COUNT(reified); k++)
      if (!strcmp(call->name, reified[k].name)) {
        reuse(encoder, args[2], args[0], reified[k].variable_first, args[1], reified[k].negated);
        reuse(encoder, args[2], args[1], reified[k].constant_first, args[0], reified[k].negated);
      }
  }
}
