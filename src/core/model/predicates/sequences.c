/* Constraints on the order within arrays, by which models break their symmetries. Each is restated
 * as a term that is 1 exactly if it holds, so it can be reified. increasing([x, y, z]) is "x <= y
 * and y <= z". A precedence goes along the array with what has been seen so far:
 * seq_precede_chain([x, y]) is "x <= 1 and y <= max(0, x) + 1". */
#include "core/model/predicates/rules.h"

static db_id end_conjunction(db_builder *builder, uint32_t mark) {
  db_args_add(builder, db_constant(builder, 1));
  return db_args_end(builder, mark, (db_term){.op = DB_MIN});
}

/* A flag asks for the strict order. */
static db_comparator comparator_of(const db_reading *reading) {
  return db_flag_is_set(reading) ? DB_LT : (db_comparator)reading->predicate->variant;
}

db_id db_build_chain(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  const fz_expr *array = &reading->args[0];
  uint32_t mark = db_args_begin(builder);
  for (uint32_t i = 1; i < array->count; i++)
    db_args_add(builder,
                db_compare(builder, db_term_of(translator, &array->items[i - 1]),
                           comparator_of(reading), db_term_of(translator, &array->items[i])));
  return end_conjunction(builder, mark);
}

/* From position i on, x is below y exactly if x[i] < y[i] + (the same holds from i + 1 on). */
db_id db_build_lex(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  const fz_expr *x = &reading->args[0], *y = &reading->args[1];
  bool tail = x->count != y->count ? x->count < y->count : comparator_of(reading) == DB_LE;
  db_id below = db_constant(builder, tail);
  for (uint32_t i = x->count < y->count ? x->count : y->count; i-- > 0;) {
    uint32_t mark = db_sum_begin(builder);
    db_sum_add(builder, 1, db_term_of(translator, &x->items[i]));
    db_sum_add(builder, -1, db_term_of(translator, &y->items[i]));
    db_sum_add(builder, -1, below);
    below = db_compare(builder, db_sum_end(builder, mark), DB_LT, db_constant(builder, 0));
  }
  return below;
}

/* Adds the conjuncts: wherever `later` stands, `earlier` has been seen. */
static void add_precedence(db_translator *translator, const fz_expr *array, int64_t earlier,
                           int64_t later) {
  db_builder *builder = translator->builder;
  db_id seen = db_constant(builder, 0);
  DB_EACH_ITEM(item, array) {
    db_id term = db_term_of(translator, item);
    db_args_add(builder,
                db_compare(builder, db_between(builder, term, db_point(later)), DB_LE, seen));
    seen = db_binary(builder, DB_MAX, seen, db_between(builder, term, db_point(earlier)));
  }
}

db_id db_build_precede(db_translator *translator, const db_reading *reading) {
  const fz_expr *values = db_argument(reading, 'i');
  uint32_t mark = db_args_begin(translator->builder);
  add_precedence(translator, db_argument(reading, 'V'), values[0].integer, values[1].integer);
  return end_conjunction(translator->builder, mark);
}

db_id db_build_precede_chain(db_translator *translator, const db_reading *reading) {
  const fz_expr *values = &reading->args[0];
  uint32_t mark = db_args_begin(translator->builder);
  for (uint32_t i = 1; i < values->count; i++)
    add_precedence(translator, &reading->args[1], values->items[i - 1].integer,
                   values->items[i].integer);
  return end_conjunction(translator->builder, mark);
}

db_id db_build_precede_naturals(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  uint32_t mark = db_args_begin(builder);
  db_id greatest = db_constant(builder, 0);
  DB_EACH_ITEM(item, &reading->args[0]) {
    db_id term = db_term_of(translator, item);
    db_args_add(builder, db_compare(builder, term, DB_LE, db_affine(builder, 1, greatest, 1)));
    greatest = db_binary(builder, DB_MAX, greatest, term);
  }
  return end_conjunction(builder, mark);
}
