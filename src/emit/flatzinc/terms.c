/* Defines the terms below some truths, arguments first, as far as the model has no variables for
 * them. Each definition is total: an index is first brought inside its array. */
#include "emit/emit.h"
#include "emit/flatzinc/encoder.h"

static bool has_variable(const db_encoder *encoder, db_id id) {
  return encoder->integer_of[id] != DB_NONE || encoder->literal_of[id].variable != DB_NONE;
}

static db_flat_literal literal_of(db_encoder *encoder, db_id truth) {
  db_term term = db_get(encoder->algebra, truth);
  if (encoder->literal_of[truth].variable == DB_NONE)
    encoder->literal_of[truth] =
        db_is_view(&term) && encoder->literal_of[*term.args].variable != DB_NONE
            ? db_negated_if(*term.numbers < 0, encoder->literal_of[*term.args])
            : db_test_literal(encoder, db_plain_test_of(encoder->pool, encoder->algebra, truth));
  return encoder->literal_of[truth];
}

/* Begins a clause with the arguments of an "or", or with the negated ones of an "and". */
static uint32_t clause_of(db_encoder *encoder, const db_term *connective) {
  uint32_t mark = encoder->clause.size;
  for (uint32_t i = 0; i < connective->arity; i++)
    db_add_literal(
        encoder, db_negated_if(connective->op == DB_MIN, literal_of(encoder, connective->args[i])));
  return mark;
}

/* The index from 1, brought inside an array of `count` entries. */
static fz_expr index_of(db_encoder *encoder, const db_term *term, uint32_t count) {
  db_range range = db_add(db_bounds(encoder->algebra, term->args[0]), db_point(1 - term->constant));
  uint32_t before = encoder->held.size;
  fz_expr index = db_shifted(encoder, term->args[0], 1 - term->constant);
  db_new_constraint *last =
      encoder->held.size > before ? &encoder->held.at[encoder->held.size - 1] : NULL;
  if (last && last->call.count == 3 && last->call.args->count <= 3) /* as MiniZinc does */
    last->annotation = "domain";
  if (range.lo < 1) {
    range = db_higher(range, db_point(1));
    index = db_define_flat(encoder, FZ_INT, range,
                           DB_CALL("int_max", index, db_integer_argument(1), DB_RESULT));
  }
  if (range.hi > count)
    index = db_define_flat(encoder, FZ_INT, (db_range){db_min(range.lo, count), count},
                           DB_CALL("int_min", index, db_integer_argument(count), DB_RESULT));
  return index;
}

static fz_expr define_entry(db_encoder *encoder, const db_term *term) {
  bool lookup = term->op == DB_LOOKUP;
  uint32_t count = lookup ? term->number_count : term->arity - 1;
  fz_expr *entries = db_take(encoder->pool, count, sizeof *entries);
  for (uint32_t i = 0; i < count; i++)
    entries[i] =
        lookup ? db_integer_argument(term->numbers[i]) : db_integer_of(encoder, term->args[i + 1]);
  fz_expr index = index_of(encoder, term, count);
  return db_define_flat(encoder, FZ_INT, term->range,
                        DB_CALL(lookup ? "array_int_element" : "array_var_int_element", index,
                                db_array_argument(entries, count), DB_RESULT));
}

/* Two arguments at a time, which every solver takes. */
static fz_expr define_fold(db_encoder *encoder, db_term term) {
  static const char *const names[DB_OPERATOR_COUNT] = {
      [DB_MIN] = "int_min", [DB_MAX] = "int_max", [DB_PRODUCT] = "int_times"};
  if (!names[term.op])
    db_fail_to_write(encoder->pool, encoder->result, term.op);
  fz_expr result = db_integer_of(encoder, term.args[0]);
  uint32_t arity = term.arity;
  for (term.arity = 2; term.arity <= arity; term.arity++) {
    fz_expr next = db_integer_of(encoder, term.args[term.arity - 1]);
    result = db_define_flat(encoder, FZ_INT,
                            db_derive_range(encoder->algebra->builder->graph->terms.at, &term),
                            DB_CALL(names[term.op], result, next, DB_RESULT));
  }
  return result;
}

/* Its arguments are defined. A sum gets a variable only if something asks for one. */
static void define_term(db_encoder *encoder, db_id id) {
  db_term term = db_get(encoder->algebra, id);
  if (term.op == DB_MEMBER)
    literal_of(encoder, id);
  else if (db_is_connective(encoder->algebra, id))
    encoder->literal_of[id] =
        db_negated_if(term.op == DB_MIN, db_end_disjunction(encoder, clause_of(encoder, &term)));
  else if (term.op == DB_LOOKUP || term.op == DB_ELEMENT)
    encoder->integer_of[id] = define_entry(encoder, &term).variable;
  else if (term.op != DB_SUM && term.op != DB_CONSTANT)
    encoder->integer_of[id] = define_fold(encoder, term).variable;
  for (uint32_t i = 0; term.op == DB_SUM && i < term.arity; i++)
    if (db_get(encoder->algebra, term.args[i]).op == DB_SUM)
      db_integer_of(encoder, term.args[i]);
}

static bool is_clause(const db_encoder *encoder, db_id truth) {
  return db_get(encoder->algebra, truth).op == DB_MAX && db_is_connective(encoder->algebra, truth);
}

static void post_truth(db_encoder *encoder, db_id truth) {
  db_term term = db_get(encoder->algebra, truth);
  if (is_clause(encoder, truth)) {
    db_post_clause(encoder, clause_of(encoder, &term));
  } else if (!db_post_bounds(encoder, db_plain_test_of(encoder->pool, encoder->algebra, truth))) {
    db_add_literal(encoder, literal_of(encoder, truth));
    db_post_clause(encoder, 0);
  }
}

/* Whether a term needs nothing below it. An integer will not do for a test, which may be wanted as
 * a literal, and a test of a view is one of what lies below it. */
static bool is_at_hand(db_encoder *encoder, db_id id) {
  db_term term = db_get(encoder->algebra, id);
  if (term.op != DB_MEMBER)
    return has_variable(encoder, id) && !db_is_view(&term);
  db_plain_test test = db_plain_test_of(encoder->pool, encoder->algebra, id);
  bool negated;
  if (test.set.count == 1 &&
      db_find_test(encoder, test.subject, *test.set.ranges, &negated)->literal.variable != DB_NONE)
    literal_of(encoder, id);
  return encoder->literal_of[id].variable != DB_NONE;
}

void db_post_truths(db_encoder *encoder, const db_indices *truths) {
  bool *needed = DB_NEW(encoder->pool, bool, encoder->term_count);
  for (uint32_t i = 0; i < truths->size; i++) {
    db_id truth = truths->at[i];
    db_term term = db_get(encoder->algebra, truth);
    db_plain_test test = db_plain_test_of(encoder->pool, encoder->algebra, truth);
    if (is_clause(encoder, truth))
      for (uint32_t k = 0; k < term.arity; k++)
        needed[term.args[k]] = true;
    else
      needed[db_is_bound(encoder, test) ? test.subject : truth] = true;
  }
  for (db_id id = encoder->term_count; id-- > 0;) {
    db_term term = db_get(encoder->algebra, id);
    needed[id] = needed[id] && !is_at_hand(encoder, id);
    for (uint32_t i = 0; needed[id] && i < term.arity; i++)
      needed[term.args[i]] = true;
  }
  for (db_id id = 0; id < encoder->term_count; id++)
    if (needed[id] && !has_variable(encoder, id))
      define_term(encoder, id);
  for (uint32_t i = 0; i < truths->size; i++)
    post_truth(encoder, truths->at[i]);
}
