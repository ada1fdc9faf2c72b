/* Arithmetic, connectives and array access, restated exactly. Booleans are 0 and 1, so "and" is a
 * minimum and "or" a maximum. Terms are total, so a partial function becomes a total one and a
 * condition that rules out the arguments on which the two differ: z = x div y also requires y != 0,
 * and z = a[i] that i is an index of a. Where solvers disagree on the meaning, there is no rule. */
#include "core/model/predicates/rules.h"

#include <assert.h>

static db_id arg_term(db_translator *translator, const db_reading *reading, uint32_t index) {
  return db_term_of(translator, &reading->args[index]);
}

/* `neutral` stands in for no arguments at all. */
static db_id end_fold(db_builder *builder, uint32_t mark, db_operator op, int64_t neutral) {
  if (builder->args.size == mark)
    return db_constant(builder, neutral);
  return db_args_end(builder, mark, (db_term){.op = op});
}

db_id db_build_fold(db_translator *translator, const db_reading *reading) {
  const char *signature = reading->predicate->signature;
  db_operator op = (db_operator)reading->predicate->variant;
  uint32_t mark = db_args_begin(translator->builder);
  for (uint32_t i = 0; signature[i]; i++)
    if (signature[i] != 'r')
      db_add_items(translator, &reading->args[i]);
  return end_fold(translator->builder, mark, op, op != DB_MAX);
}

bool db_post_extremum(db_translator *translator, const db_reading *reading) {
  if (!reading->args[1].count)
    return false;
  db_define_or_equate(translator, &reading->args[0], db_build_fold(translator, reading));
  return true;
}

db_id db_build_clause(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  uint32_t mark = db_args_begin(builder);
  db_add_items(translator, &reading->args[0]);
  DB_EACH_ITEM(item, &reading->args[1]) {
    db_args_add(builder, db_not(builder, db_term_of(translator, item)));
  }
  return end_fold(builder, mark, DB_MAX, 0);
}

db_id db_build_parity(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  uint32_t mark = db_sum_begin(builder), odd_count = reading->args[0].count / 2 + 1;
  DB_EACH_ITEM(item, &reading->args[0]) {
    db_sum_add(builder, 1, db_term_of(translator, item));
  }
  db_range *odd = db_take(translator->scratch, odd_count, sizeof *odd);
  for (uint32_t i = 0; i < odd_count; i++)
    odd[i] = db_point(2 * (int64_t)i + 1);
  return db_member(builder, db_sum_end(builder, mark), (db_set){odd, odd_count});
}

db_id db_build_set_in(db_translator *translator, const db_reading *reading) {
  return db_member(translator->builder, arg_term(translator, reading, 0), fz_set(reading->args[1]));
}

/* The 0 adds nothing to max(x, -x) but its lower bound. */
db_id db_build_abs(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  db_id value = arg_term(translator, reading, 0);
  uint32_t mark = db_args_begin(builder);
  db_args_add(builder, value);
  db_args_add(builder, db_affine(builder, -1, value, 0));
  db_args_add(builder, db_constant(builder, 0));
  return db_args_end(builder, mark, (db_term){.op = DB_MAX});
}

db_id db_build_if_then_else(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  const fz_expr *tests = reading->args[0].items, *values = reading->args[1].items;
  uint32_t last = reading->args[0].count - 1;
  assert(tests[last].kind == FZ_BOOL && tests[last].integer);
  db_id result = db_term_of(translator, &values[last]);
  for (uint32_t i = last; i-- > 0;)
    result = db_choice(builder, db_term_of(translator, &tests[i]),
                       db_term_of(translator, &values[i]), result);
  return result;
}

bool db_post_division(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  db_id dividend = arg_term(translator, reading, 0), divisor = arg_term(translator, reading, 1);
  db_require_between(builder, db_between(builder, divisor, db_point(0)), db_point(0));
  db_define_or_equate(
      translator, &reading->args[2],
      db_binary(builder, (db_operator)reading->predicate->variant, dividend, divisor));
  return true;
}

bool db_post_power(db_translator *translator, const db_reading *reading) {
  /* Solvers disagree on negative exponents. */
  if (db_possible_range(translator, &reading->args[1]).lo < 0)
    return false;
  db_define_or_equate(translator, &reading->args[2],
                      db_binary(translator->builder, DB_POWER, arg_term(translator, reading, 0),
                                arg_term(translator, reading, 1)));
  return true;
}

static db_id entry_at(db_translator *translator, const fz_expr *array, db_id index, int64_t first) {
  db_builder *builder = translator->builder;
  db_require_between(builder, index, (db_range){first, first + array->count - 1});
  bool constant = true;
  DB_EACH_ITEM(item, array) {
    constant &= item->kind != FZ_VARIABLE;
  }
  uint32_t mark = db_args_begin(builder);
  db_args_add(builder, index);
  if (constant)
    return db_args_end(builder, mark,
                       (db_term){.op = DB_LOOKUP,
                                 .numbers = db_numbers_of(translator, array),
                                 .number_count = array->count,
                                 .constant = first});
  db_add_items(translator, array);
  return db_args_end(builder, mark, (db_term){.op = DB_ELEMENT, .constant = first});
}

/* The first index is 1, unless an integer or the index set gives it. */
bool db_post_element(db_translator *translator, const db_reading *reading) {
  const fz_expr *array = db_argument(reading, 'V'), *offset = db_argument(reading, 'i'),
                *indices = db_argument(reading, 's');
  if (!array->count || (indices && db_is_empty(db_index_range(indices, array->count))))
    return false;
  int64_t first = indices ? indices->ranges[0].lo : offset ? offset->integer : 1;
  db_id index = db_term_of(translator, db_argument(reading, 'v'));
  db_define_or_equate(translator, db_argument(reading, 'r'),
                      entry_at(translator, array, index, first));
  return true;
}

/* From two index sets, or from two first indices followed by two sizes. */
static db_range axis_of(const db_reading *reading, uint32_t axis) {
  const fz_expr *indices = db_nth_argument(reading, 's', axis);
  if (indices)
    return indices->count == 1 ? indices->ranges[0] : (db_range){1, 0};
  int64_t first = db_nth_argument(reading, 'i', axis)->integer;
  return (db_range){first, first + db_nth_argument(reading, 'i', 2 + axis)->integer - 1};
}

bool db_post_element2d(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  const fz_expr *array = db_argument(reading, 'V');
  db_range rows = axis_of(reading, 0), columns = axis_of(reading, 1);
  int64_t width = columns.hi - columns.lo + 1;
  if (db_is_empty(rows) || db_is_empty(columns) ||
      db_saturated_product(rows.hi - rows.lo + 1, width) != array->count)
    return false;
  db_id row = db_term_of(translator, db_nth_argument(reading, 'v', 0));
  db_id column = db_term_of(translator, db_nth_argument(reading, 'v', 1));
  db_require_between(builder, row, rows);
  db_require_between(builder, column, columns);
  uint32_t mark = db_sum_begin(builder);
  db_sum_add(builder, width, db_affine(builder, 1, row, -rows.lo));
  db_sum_add(builder, 1, db_affine(builder, 1, column, -columns.lo));
  db_define_or_equate(translator, db_argument(reading, 'r'),
                      entry_at(translator, array, db_sum_end(builder, mark), 0));
  return true;
}

/* The first place of the extremum lies as far from the first index as there are prefixes that miss
 * it. A second integer is a factor for the entries: 1, or -1 to find the minimum. */
bool db_post_arg_extremum(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  const fz_expr *array = db_argument(reading, 'V'), *factor = db_nth_argument(reading, 'i', 1);
  if (!array->count || (factor && factor->integer != 1 && factor->integer != -1) ||
      !db_reserve_terms(translator, 3 * (uint64_t)array->count))
    return false;
  db_operator op =
      factor && factor->integer < 0 ? DB_MIN : (db_operator)reading->predicate->variant;
  uint32_t mark = db_args_begin(builder);
  db_add_items(translator, array);
  db_id extremum = db_args_end(builder, mark, (db_term){.op = op});
  db_id so_far = db_term_of(translator, &array->items[0]);
  mark = db_sum_begin(builder);
  db_sum_add(builder, 1, db_term_of(translator, db_argument(reading, 'i')));
  for (uint32_t i = 1; i < array->count; i++) {
    db_sum_add(builder, 1, db_compare(builder, so_far, op == DB_MAX ? DB_LT : DB_GT, extremum));
    so_far = db_binary(builder, op, so_far, db_term_of(translator, &array->items[i]));
  }
  db_define_or_equate(translator, db_argument(reading, 'r'), db_sum_end(builder, mark));
  return true;
}
