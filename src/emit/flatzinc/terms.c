#include "emit/flatzinc/terms.h"

typedef DB_VECTOR(fz_expr) items;

/* factors . variables + constant */
typedef struct {
  items factors, variables;
  int64_t constant;
} linear_form;

static const db_flat_literal no_literal = {DB_NONE, false};

static db_flat_literal negation(db_flat_literal literal, bool negate) {
  return (db_flat_literal){literal.variable, literal.negated != negate};
}

static fz_expr array_of(items list) {
  return db_array_argument(list.at, list.size);
}

void db_add_call(db_flattener *state, fz_call call, uint32_t defines) {
  call.args = db_copy(state->pool, call.args, call.count, sizeof(fz_expr));
  DB_PUSH(state->pool, state->addition.constraints, (db_new_constraint){call, defines, NULL});
}

static fz_expr new_variable(db_flattener *state, fz_kind type, db_range range) {
  DB_PUSH(state->pool, state->addition.variables, (db_new_item){type, range, true});
  return db_variable_argument(state->first_variable + state->addition.variables.size - 1);
}

/* The call's last argument is a placeholder for the new variable. */
static fz_expr define(db_flattener *state, fz_kind type, db_range range, fz_call call) {
  fz_expr result = ((fz_expr *)call.args)[call.count - 1] = new_variable(state, type, range);
  db_add_call(state, call, result.variable);
  return result;
}

static db_flat_literal define_literal(db_flattener *state, fz_call call) {
  return (db_flat_literal){define(state, FZ_BOOL, (db_range){0, 1}, call).variable, false};
}

#define RESULT db_integer_argument(0)

static uint32_t *integer_for(db_flattener *state, uint32_t boolean) {
  while (state->integer_for.size <= boolean)
    DB_PUSH(state->pool, state->integer_for, DB_NONE);
  return &state->integer_for.at[boolean];
}

/* Of a term that has a variable of either type. */
static void add_addend(db_flattener *state, linear_form *form, int64_t factor, db_id id) {
  uint32_t variable = state->integer_of[id];
  db_flat_literal literal = state->literal_of[id];
  if (db_get(state->algebra, id).op == DB_CONSTANT) {
    form->constant += factor * db_get(state->algebra, id).constant;
    return;
  }
  if (variable == DB_NONE) {
    if (*integer_for(state, literal.variable) == DB_NONE)
      *integer_for(state, literal.variable) =
          define(state, FZ_INT, (db_range){0, 1},
                 DB_CALL("bool2int", db_variable_argument(literal.variable), RESULT))
              .variable;
    variable = *integer_for(state, literal.variable);
    form->constant += literal.negated ? factor : 0;
    factor = literal.negated ? -factor : factor;
  }
  for (uint32_t i = 0; i < form->variables.size && form->variables.size < 64; i++)
    if (form->variables.at[i].variable == variable) {
      form->factors.at[i].integer += factor;
      return;
    }
  DB_PUSH(state->pool, form->factors, db_integer_argument(factor));
  DB_PUSH(state->pool, form->variables, db_variable_argument(variable));
}

static bool has_variable(const db_flattener *state, db_id id) {
  return state->integer_of[id] != DB_NONE || state->literal_of[id].variable != DB_NONE;
}

/* `sign` times a term, which is taken apart if it is a sum without a variable. */
static linear_form linear_form_of(db_flattener *state, db_id id, int64_t sign) {
  db_term sum = db_get(state->algebra, id);
  linear_form form = {.constant = 0};
  if (sum.op != DB_SUM || has_variable(state, id)) {
    add_addend(state, &form, sign, id);
    return form;
  }
  form.constant = sign * sum.constant;
  for (uint32_t i = 0; i < sum.arity; i++)
    add_addend(state, &form, sign * sum.numbers[i], sum.args[i]);
  return form;
}

static bool is_one_variable(linear_form form) {
  return form.variables.size == 1 && form.factors.at[0].integer == 1;
}

static fz_expr variable_for(db_flattener *state, linear_form form, db_range range) {
  if (form.variables.at && is_one_variable(form) && !form.constant)
    return form.variables.at[0];
  fz_expr result = new_variable(state, FZ_INT, range);
  DB_PUSH(state->pool, form.factors, db_integer_argument(-1));
  DB_PUSH(state->pool, form.variables, result);
  db_add_call(state,
              DB_CALL("int_lin_eq", array_of(form.factors), array_of(form.variables),
                      db_integer_argument(-form.constant)),
              result.variable);
  return result;
}

fz_expr db_integer_of(db_flattener *state, db_id id) {
  db_term term = db_get(state->algebra, id);
  if (term.op == DB_CONSTANT)
    return db_integer_argument(term.constant);
  if (state->integer_of[id] == DB_NONE)
    state->integer_of[id] = variable_for(state, linear_form_of(state, id, 1), term.range).variable;
  return db_variable_argument(state->integer_of[id]);
}

/* "At least c" is kept as the negation of "at most c - 1". */
static db_range_test *find_test(db_flattener *state, db_id subject, db_range range, bool *negated) {
  *negated = range.hi >= DB_INFINITY;
  range = *negated ? (db_range){-DB_INFINITY, range.lo - 1} : range;
  uint64_t hash = db_mix(db_mix(subject, (uint64_t)range.lo), (uint64_t)range.hi);
  db_probe probe = db_hash_probe(hash);
  for (uint32_t i; (i = db_hash_next(&state->by_test, &probe)) < state->tests.size;)
    if (state->tests.at[i].subject == subject && db_same(state->tests.at[i].range, range))
      return &state->tests.at[i];
  db_hash_add(state->pool, &state->by_test, hash, state->tests.size);
  DB_PUSH(state->pool, state->tests, (db_range_test){subject, range, no_literal});
  return &state->tests.at[state->tests.size - 1];
}

static db_flat_literal range_literal(db_flattener *state, db_id subject, db_range range) {
  bool negated;
  db_range_test *test = find_test(state, subject, range, &negated);
  range = test->range;
  if (test->literal.variable != DB_NONE)
    return negation(test->literal, negated);
  if (db_is_finite(range) && !db_is_point(range)) {
    fz_expr set = {FZ_SET, 1, .ranges = db_copy(state->pool, &range, 1, sizeof range)};
    return test->literal = define_literal(
               state, DB_CALL("set_in_reif", db_integer_of(state, subject), set, RESULT));
  }
  linear_form form = linear_form_of(state, subject, 1);
  fz_expr bound = db_integer_argument(range.hi - form.constant);
  test->literal = define_literal(
      state, is_one_variable(form)
                 ? DB_CALL(db_is_point(range) ? "int_eq_reif" : "int_le_reif", form.variables.at[0],
                           bound, RESULT)
                 : DB_CALL(db_is_point(range) ? "int_lin_eq_reif" : "int_lin_le_reif",
                           array_of(form.factors), array_of(form.variables), bound, RESULT));
  return negation(test->literal, negated);
}

typedef struct {
  items sides[2]; /* the positive and the negative literals */
} clause;

static void add_literal(db_flattener *state, clause *list, db_flat_literal literal) {
  DB_PUSH(state->pool, list->sides[literal.negated], db_variable_argument(literal.variable));
}

static void post_clause(db_flattener *state, clause list, uint32_t defines) {
  db_add_call(state, DB_CALL("bool_clause", array_of(list.sides[0]), array_of(list.sides[1])),
              defines);
}

static db_flat_literal any_of(db_flattener *state, clause list) {
  if (list.sides[0].size + list.sides[1].size == 1)
    return (db_flat_literal){list.sides[list.sides[1].size].at->variable, list.sides[1].size};
  if (!list.sides[1].size && !state->clauses_alone)
    return define_literal(state, DB_CALL("array_bool_or", array_of(list.sides[0]), RESULT));
  if (!list.sides[0].size && !state->clauses_alone)
    return negation(
        define_literal(state, DB_CALL("array_bool_and", array_of(list.sides[1]), RESULT)), true);
  db_flat_literal result = {new_variable(state, FZ_BOOL, (db_range){0, 1}).variable, false};
  for (int side = 0; side < 2; side++)
    for (uint32_t i = 0; i < list.sides[side].size; i++) {
      clause implies = {0};
      add_literal(state, &implies, (db_flat_literal){list.sides[side].at[i].variable, !side});
      add_literal(state, &implies, result);
      post_clause(state, implies, DB_NONE);
    }
  add_literal(state, &list, negation(result, true));
  post_clause(state, list, result.variable);
  return result;
}

/* Range by range, since the Chuffed inside MiniZinc 2.10 cannot read a set with holes. */
static db_flat_literal test_literal(db_flattener *state, db_plain_test test) {
  if (state->literal_of[test.subject].variable != DB_NONE)
    return negation(state->literal_of[test.subject], db_set_has(test.set, 1) == test.negated);
  clause ranges = {0};
  for (uint32_t i = 0; i < test.set.count; i++)
    add_literal(state, &ranges, range_literal(state, test.subject, test.set.ranges[i]));
  return negation(any_of(state, ranges), test.negated);
}

static db_flat_literal literal_of(db_flattener *state, db_id truth) {
  db_term term = db_get(state->algebra, truth);
  if (state->literal_of[truth].variable == DB_NONE)
    state->literal_of[truth] =
        db_is_view(&term) && state->literal_of[*term.args].variable != DB_NONE
            ? negation(state->literal_of[*term.args], *term.numbers < 0)
            : test_literal(state, db_plain_test_of(state->pool, state->algebra, truth));
  return state->literal_of[truth];
}

static clause clause_of(db_flattener *state, const db_term *connective) {
  clause list = {0};
  for (uint32_t i = 0; i < connective->arity; i++)
    add_literal(state, &list,
                negation(literal_of(state, connective->args[i]), connective->op == DB_MIN));
  return list;
}

/* The index from 1, brought inside an array of `count` entries. */
static fz_expr index_of(db_flattener *state, const db_term *term, uint32_t count) {
  db_range range = db_add(db_bounds(state->algebra, term->args[0]), db_point(1 - term->constant));
  linear_form form = linear_form_of(state, term->args[0], 1);
  form.constant += 1 - term->constant;
  uint32_t before = state->addition.variables.size;
  fz_expr index = variable_for(state, form, range);
  if (state->addition.variables.size > before && form.variables.size <= 2) /* as MiniZinc does */
    state->addition.constraints.at[state->addition.constraints.size - 1].annotation = "domain";
  if (range.lo < 1) {
    range = db_higher(range, db_point(1));
    index = define(state, FZ_INT, range, DB_CALL("int_max", index, db_integer_argument(1), RESULT));
  }
  if (range.hi > count)
    index = define(state, FZ_INT, (db_range){db_min(range.lo, count), count},
                   DB_CALL("int_min", index, db_integer_argument(count), RESULT));
  return index;
}

static fz_expr define_entry(db_flattener *state, const db_term *term) {
  items entries = {0};
  for (uint32_t i = 0; term->op == DB_LOOKUP && i < term->number_count; i++)
    DB_PUSH(state->pool, entries, db_integer_argument(term->numbers[i]));
  for (uint32_t i = 1; i < term->arity; i++)
    DB_PUSH(state->pool, entries, db_integer_of(state, term->args[i]));
  fz_expr index = index_of(state, term, entries.size);
  return define(state, FZ_INT, term->range,
                DB_CALL(term->op == DB_LOOKUP ? "array_int_element" : "array_var_int_element",
                        index, array_of(entries), RESULT));
}

/* Two arguments at a time, which every solver takes. */
static fz_expr define_fold(db_flattener *state, db_term term) {
  static const char *const names[] = {
      [DB_MIN] = "int_min", [DB_MAX] = "int_max", [DB_PRODUCT] = "int_times"};
  fz_expr result = db_integer_of(state, term.args[0]);
  uint32_t arity = term.arity;
  for (term.arity = 2; term.arity <= arity; term.arity++) {
    fz_expr next = db_integer_of(state, term.args[term.arity - 1]);
    result = define(state, FZ_INT, db_derive_range(state->algebra->builder->graph->terms.at, &term),
                    DB_CALL(names[term.op], result, next, RESULT));
  }
  return result;
}

/* Its arguments are defined. A sum gets a variable only if something asks for one. */
static void define_term(db_flattener *state, db_id id) {
  db_term term = db_get(state->algebra, id);
  if (term.op == DB_MEMBER)
    literal_of(state, id);
  else if (db_is_connective(state->algebra, id))
    state->literal_of[id] = negation(any_of(state, clause_of(state, &term)), term.op == DB_MIN);
  else if (term.op == DB_LOOKUP || term.op == DB_ELEMENT)
    state->integer_of[id] = define_entry(state, &term).variable;
  else if (term.op != DB_SUM && term.op != DB_CONSTANT)
    state->integer_of[id] = define_fold(state, term).variable;
  for (uint32_t i = 0; term.op == DB_SUM && i < term.arity; i++)
    if (db_get(state->algebra, term.args[i]).op == DB_SUM)
      db_integer_of(state, term.args[i]);
}

static void post_bound(db_flattener *state, db_id subject, int64_t sign, int64_t bound) {
  linear_form form = linear_form_of(state, subject, sign);
  db_add_call(state,
              DB_CALL("int_lin_le", array_of(form.factors), array_of(form.variables),
                      db_integer_argument(sign * bound - form.constant)),
              DB_NONE);
}

static bool is_clause(const db_flattener *state, db_id truth) {
  return db_get(state->algebra, truth).op == DB_MAX && db_is_connective(state->algebra, truth);
}

static bool is_bound(const db_flattener *state, db_plain_test test) {
  return test.set.count == 1 && !test.negated &&
         state->literal_of[test.subject].variable == DB_NONE;
}

static void post_truth(db_flattener *state, db_id truth) {
  db_term term = db_get(state->algebra, truth);
  db_plain_test test = db_plain_test_of(state->pool, state->algebra, truth);
  clause list = {0};
  if (is_clause(state, truth)) {
    post_clause(state, clause_of(state, &term), DB_NONE);
  } else if (is_bound(state, test)) {
    if (test.set.ranges->hi < DB_INFINITY)
      post_bound(state, test.subject, 1, test.set.ranges->hi);
    if (test.set.ranges->lo > -DB_INFINITY)
      post_bound(state, test.subject, -1, test.set.ranges->lo);
  } else {
    add_literal(state, &list, literal_of(state, truth));
    post_clause(state, list, DB_NONE);
  }
}

/* Whether a term needs nothing below it. An integer will not do for a test, which may be wanted as
 * a literal, and a test of a view is one of what lies below it. */
static bool is_at_hand(db_flattener *state, db_id id) {
  db_term term = db_get(state->algebra, id);
  if (term.op != DB_MEMBER)
    return has_variable(state, id) && !db_is_view(&term);
  db_plain_test test = db_plain_test_of(state->pool, state->algebra, id);
  bool negated;
  if (test.set.count == 1 &&
      find_test(state, test.subject, *test.set.ranges, &negated)->literal.variable != DB_NONE)
    literal_of(state, id);
  return state->literal_of[id].variable != DB_NONE;
}

void db_post_truths(db_flattener *state, const db_indices *truths) {
  bool *needed = DB_NEW(state->pool, bool, state->term_count);
  for (uint32_t i = 0; i < truths->size; i++) {
    db_id truth = truths->at[i];
    db_term term = db_get(state->algebra, truth);
    db_plain_test test = db_plain_test_of(state->pool, state->algebra, truth);
    if (is_clause(state, truth))
      for (uint32_t k = 0; k < term.arity; k++)
        needed[term.args[k]] = true;
    else
      needed[is_bound(state, test) ? test.subject : truth] = true;
  }
  for (db_id id = state->term_count; id-- > 0;) {
    db_term term = db_get(state->algebra, id);
    needed[id] = needed[id] && !is_at_hand(state, id);
    for (uint32_t i = 0; needed[id] && i < term.arity; i++)
      needed[term.args[i]] = true;
  }
  for (db_id id = 0; id < state->term_count; id++)
    if (needed[id] && !has_variable(state, id))
      define_term(state, id);
  for (uint32_t i = 0; i < truths->size; i++)
    post_truth(state, truths->at[i]);
}

static void note_boolean(db_flattener *state, db_id id, uint32_t flat) {
  db_flat_literal literal = {flat, false};
  db_plain_test test = db_plain_test_of(state->pool, state->algebra, id);
  bool negated;
  if (state->literal_of[id].variable == DB_NONE)
    state->literal_of[id] = literal;
  if (test.set.count != 1)
    return;
  if (db_is_truth(state->algebra, test.subject) &&
      state->literal_of[test.subject].variable == DB_NONE)
    state->literal_of[test.subject] = negation(literal, db_set_has(test.set, 1) == test.negated);
  db_range_test *known = find_test(state, test.subject, *test.set.ranges, &negated);
  if (known->literal.variable == DB_NONE)
    known->literal = negation(literal, negated != test.negated);
}

db_flattener db_flattener_new(db_pool *pool, const db_result *result, const db_id *terms,
                              uint32_t first_variable) {
  db_algebra *algebra = result->mappings->model->algebra;
  uint32_t count = db_term_count(algebra);
  db_flattener state = {pool,
                        result->model,
                        algebra,
                        .first_variable = first_variable,
                        .term_count = count,
                        .clauses_alone = result->dialect == DB_SUBSET,
                        .integer_of = db_new_nones(pool, count),
                        .literal_of = DB_NEW(pool, db_flat_literal, count)};
  for (db_id id = 0; id < count; id++)
    state.literal_of[id] = no_literal;
  for (int decisions = 1; decisions >= 0; decisions--)
    for (uint32_t flat = 0; flat < result->model->variables.size; flat++) {
      db_id id = terms[flat];
      if (id == DB_NONE || db_get(algebra, id).op == DB_CONSTANT ||
          decisions != (result->graph->variable_of_flat[flat] != DB_NONE))
        continue;
      if (result->model->variables.at[flat].type == FZ_BOOL && db_is_truth(algebra, id))
        note_boolean(&state, id, flat);
      else if (result->model->variables.at[flat].type == FZ_INT && state.integer_of[id] == DB_NONE)
        state.integer_of[id] = flat;
    }
  for (db_id id = 0; id < count; id++)
    if (state.integer_of[id] != DB_NONE && state.literal_of[id].variable != DB_NONE &&
        !state.literal_of[id].negated)
      *integer_for(&state, state.literal_of[id].variable) = state.integer_of[id];
  return state;
}
