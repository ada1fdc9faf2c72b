/* Keeps each known FlatZinc variable equal to its term in every solution. A variable is either a
 * decision, with its domain, or is defined once, and its domain then becomes a condition: if z in
 * 0..5 is defined as x + y, then x + y must lie in 0..5. A second definition becomes an equation. A
 * variable whose bounds are too large for terms is a decision that may not change, so it stays
 * within them. */
#include "core/model/predicates/translator.h"

#include <assert.h>

db_id db_term_of(db_translator *translator, const fz_expr *item) {
  assert(item->kind == FZ_VARIABLE ? !db_is_unknown(translator, item)
                                   : item->kind == FZ_INT || item->kind == FZ_BOOL);
  if (item->kind == FZ_VARIABLE)
    return translator->term_of[item->variable];
  return db_constant(translator->builder, item->integer);
}

void db_add_items(db_translator *translator, const fz_expr *arg) {
  DB_EACH_ITEM(item, arg) {
    db_args_add(translator->builder, db_term_of(translator, item));
  }
}

const int64_t *db_numbers_of(db_translator *translator, const fz_expr *array) {
  db_integers *numbers = &translator->builder->numbers;
  DB_RESERVE(translator->scratch, *numbers, array->count);
  for (uint32_t i = 0; i < array->count; i++)
    numbers->at[i] = array->items[i].integer;
  return numbers->at;
}

bool db_reserve_terms(db_translator *translator, uint64_t terms) {
  if (terms > translator->expansion_left)
    return false;
  translator->expansion_left -= terms;
  return true;
}

static bool has_representable_domain(const fz_variable *variable) {
  return variable->bounded && db_is_representable(db_set_hull(variable->domain));
}

db_set db_possible_values(db_translator *translator, const fz_expr *item) {
  db_range range = db_range_of(translator->builder, db_term_of(translator, item));
  const fz_variable *variable =
      item->kind == FZ_VARIABLE ? &translator->model->variables.at[item->variable] : NULL;
  db_set set = db_set_of_range(translator->scratch, range);
  return variable && has_representable_domain(variable)
             ? db_set_meet(translator->scratch, variable->domain, set)
             : set;
}

db_range db_possible_range(db_translator *translator, const fz_expr *arg) {
  db_range hull = {DB_INFINITY, -DB_INFINITY};
  DB_EACH_ITEM(item, arg) {
    hull = db_hull(hull, db_set_hull(db_possible_values(translator, item)));
  }
  return hull;
}

static void make_known(db_translator *translator, uint32_t variable, db_id term) {
  assert(translator->term_of[variable] == DB_NONE);
  translator->term_of[variable] = term;
  DB_PUSH(translator->scratch, translator->newly_known, variable);
}

void db_make_decision(db_translator *translator, uint32_t variable) {
  const fz_variable *declared = &translator->model->variables.at[variable];
  db_builder *builder = translator->builder;
  db_set domain = has_representable_domain(declared)
                      ? declared->domain
                      : db_set_of_range(translator->scratch, DB_EVERYTHING);
  db_id term = db_new_variable(builder, (db_variable){.flat = variable, .domain = domain});
  make_known(translator, variable, term);
  if (declared->bounded && !has_representable_domain(declared)) {
    /* Its bounds cannot be represented, so it must keep its value. */
    db_origin outer = builder->origin;
    builder->origin = (db_origin){DB_FROM_DOMAIN, variable};
    db_forbid_change(builder, term, DB_MAY_DO_BOTH);
    builder->origin = outer;
  }
}

void db_define_or_equate(db_translator *translator, const fz_expr *item, db_id term) {
  db_builder *builder = translator->builder;
  const fz_variable *declared =
      db_is_unknown(translator, item) ? &translator->model->variables.at[item->variable] : NULL;
  if (declared && declared->bounded && !has_representable_domain(declared)) {
    db_make_decision(translator, item->variable);
    declared = NULL;
  }
  if (!declared) {
    db_require_between(builder, db_difference(builder, term, db_term_of(translator, item)),
                       db_point(0));
    return;
  }
  make_known(translator, item->variable, term);
  if (declared->bounded) { /* the domain of a defined variable is a constraint */
    db_origin outer = builder->origin;
    builder->origin = (db_origin){DB_FROM_DOMAIN, item->variable};
    db_require(builder, term, declared->domain);
    builder->origin = outer;
  }
}

/* The values that compare so with `bound`. */
static db_set compared_with(db_builder *builder, db_comparator comparator, int64_t bound) {
  db_range range = db_point(bound);
  if (comparator == DB_LE || comparator == DB_LT)
    range = (db_range){-DB_INFINITY, bound - (comparator == DB_LT)};
  if (comparator == DB_GE || comparator == DB_GT)
    range = (db_range){bound + (comparator == DB_GT), DB_INFINITY};
  db_set set = db_set_of_range(builder->scratch, range);
  return comparator == DB_NE ? db_set_complement(builder->scratch, set) : set;
}

/* The sum's constant goes to the other side even if the sum is unbounded. */
db_membership db_compare_with_zero(db_builder *builder, db_id term, db_comparator comparator) {
  const db_term *sum = db_term_at(builder, term);
  int64_t constant = sum->op == DB_SUM ? sum->constant : 0;
  if (constant) {
    uint32_t mark = db_sum_begin(builder);
    for (uint32_t i = 0; i < sum->arity; i++)
      DB_PUSH(builder->scratch, builder->addends, (db_addend){sum->args[i], sum->numbers[i]});
    term = db_sum_end(builder, mark);
  }
  return (db_membership){term, compared_with(builder, comparator, -constant)};
}

db_id db_compare(db_builder *builder, db_id left, db_comparator comparator, db_id right) {
  db_membership statement =
      db_compare_with_zero(builder, db_difference(builder, left, right), comparator);
  return db_member(builder, statement.term, statement.set);
}
