/* The encoder's variables: those that the model has for a term, and new ones. */
#include "emit/flatzinc/encoder.h"

#include "core/model/lowering/lowered.h"

#include <assert.h>
#include <string.h>

fz_expr db_new_flat_variable(db_encoder *encoder, db_new_item item) {
  assert(encoder->pass != DB_WRITING && (item.type == FZ_INT || !encoder->linear));
  DB_PUSH(encoder->pool, encoder->variables, item);
  return db_variable_argument(encoder->result->model->variables.size + encoder->variables.size - 1);
}

void db_hold(db_encoder *encoder, fz_call call, uint32_t defines) {
  assert(encoder->pass != DB_WRITING);
  fz_expr *args = db_copy(encoder->pool, call.args, call.count, sizeof *args);
  for (fz_expr *next = args; next < args + call.count; next++)
    if (next->kind == FZ_ARRAY)
      next->items = db_copy(encoder->pool, next->items, next->count, sizeof *next);
  call.args = args;
  DB_PUSH(encoder->pool, encoder->held, (db_new_constraint){call, defines, NULL});
}

fz_expr db_define_flat(db_encoder *encoder, fz_kind type, db_range range, fz_call call) {
  fz_expr result = db_new_flat_variable(encoder, (db_new_item){type, range, true});
  ((fz_expr *)call.args)[call.count - 1] = result;
  db_hold(encoder, call, result.variable);
  return result;
}

void db_post(db_encoder *encoder, fz_call call) {
  if (encoder->pass == DB_HOLDING)
    db_hold(encoder, call, DB_NONE);
  else if (encoder->pass == DB_WRITING)
    db_put_constraint_item(encoder->writer, call, DB_NONE, NULL);
}

uint32_t *db_entry_for(db_encoder *encoder, db_indices *table, uint32_t boolean) {
  while (table->size <= boolean)
    DB_PUSH(encoder->pool, *table, DB_NONE);
  return &table->at[boolean];
}

/* "At least c" is kept as the negation of "at most c - 1", and a bound on a variable goes down to
 * one of its values. */
db_range_test *db_find_test(db_encoder *encoder, db_id subject, db_range range, bool *negated) {
  *negated = range.hi >= DB_INFINITY;
  range = *negated ? (db_range){-DB_INFINITY, range.lo - 1} : range;
  if (subject < encoder->result->graph->variables.size && range.lo <= -DB_INFINITY) {
    db_set domain = db_domain(encoder->algebra, subject);
    uint32_t above = db_set_seek(domain, range.hi);
    if (above && !db_set_has(domain, range.hi))
      range.hi = domain.ranges[above - 1].hi;
  }
  uint64_t hash = db_mix(db_mix(subject, (uint64_t)range.lo), (uint64_t)range.hi);
  db_probe probe = db_hash_probe(hash);
  for (uint32_t i; (i = db_hash_next(&encoder->by_test, &probe)) < encoder->tests.size;)
    if (encoder->tests.at[i].subject == subject && db_same(encoder->tests.at[i].range, range))
      return &encoder->tests.at[i];
  db_hash_add(encoder->pool, &encoder->by_test, hash, encoder->tests.size);
  DB_PUSH(encoder->pool, encoder->tests, (db_range_test){subject, range, {DB_NONE, false}});
  return &encoder->tests.at[encoder->tests.size - 1];
}

/* The literal is true exactly when the test is. */
static void note_test(db_encoder *encoder, db_plain_test test, db_flat_literal literal) {
  bool negated;
  if (test.set.count != 1)
    return;
  db_range_test *known = db_find_test(encoder, test.subject, *test.set.ranges, &negated);
  if (known->literal.variable == DB_NONE)
    known->literal = db_negated_if(negated != test.negated, literal);
}

static void note_boolean(db_encoder *encoder, db_id truth, uint32_t flat) {
  db_flat_literal literal = {flat, false};
  if (encoder->literal_of[truth].variable == DB_NONE)
    encoder->literal_of[truth] = literal;
  if (truth < encoder->result->graph->variables.size &&
      encoder->result->graph->variables.at[truth].flat == flat)
    return;
  db_plain_test test = db_plain_test_of(encoder->pool, encoder->algebra, truth);
  if (test.set.count == 1 && db_is_truth(encoder->algebra, test.subject) &&
      encoder->literal_of[test.subject].variable == DB_NONE)
    encoder->literal_of[test.subject] =
        db_negated_if(db_set_has(test.set, 1) == test.negated, literal);
  note_test(encoder, test, literal);
}

/* The decision variables come first, so that each stands for itself. */
static void note_variables(db_encoder *encoder) {
  const db_result *result = encoder->result;
  const db_id *terms = db_terms_of_variables(result);
  for (int decisions = 1; decisions >= 0; decisions--)
    for (uint32_t flat = 0; flat < result->model->variables.size; flat++) {
      db_id id = terms[flat];
      if (id == DB_NONE || db_get(encoder->algebra, id).op == DB_CONSTANT ||
          decisions != (result->graph->variable_of_flat[flat] != DB_NONE))
        continue;
      fz_kind type = result->model->variables.at[flat].type;
      if (type == FZ_BOOL && db_is_truth(encoder->algebra, id))
        note_boolean(encoder, id, flat);
      else if (type == FZ_INT && encoder->integer_of[id] == DB_NONE)
        encoder->integer_of[id] = flat;
    }
  for (db_id id = 0; id < encoder->term_count; id++) {
    db_flat_literal literal = encoder->literal_of[id];
    if (encoder->integer_of[id] != DB_NONE && literal.variable != DB_NONE && !literal.negated)
      *db_entry_for(encoder, &encoder->integer_for, literal.variable) = encoder->integer_of[id];
  }
}

static void note_reified(db_encoder *encoder, fz_expr boolean, fz_expr integer,
                         db_relation relation, fz_expr constant, bool negated) {
  const db_result *result = encoder->result;
  if (boolean.kind != FZ_VARIABLE || integer.kind != FZ_VARIABLE || constant.kind != FZ_INT ||
      result->model->variables.at[boolean.variable].type != FZ_BOOL ||
      result->model->variables.at[integer.variable].type != FZ_INT ||
      result->graph->variable_of_flat[integer.variable] == DB_NONE ||
      !db_is_finite(db_point(constant.integer)))
    return;
  db_membership statement = {
      result->graph->variable_of_flat[integer.variable],
      db_atom_values(encoder->pool, &(db_atom){.relation = relation, .value = constant.integer})};
  note_test(encoder, db_plain_test_for(encoder->pool, encoder->algebra, statement),
            (db_flat_literal){boolean.variable, negated});
}

/* Nogoods need only tests of variables, which can be found without reading all definitions. The
 * Boolean of an _imp may be false while its test holds, so only full reifications count. */
static void note_reifications(db_encoder *encoder) {
  static const struct {
    const char *name;
    db_relation variable_first, constant_first;
    bool negated;
  } reified[] = {{"int_eq_reif", DB_EQUAL, DB_EQUAL, false},
                 {"int_ne_reif", DB_EQUAL, DB_EQUAL, true},
                 {"int_le_reif", DB_AT_MOST, DB_AT_LEAST, false},
                 {"int_lt_reif", DB_AT_LEAST, DB_AT_MOST, true}};
  const fz_model *model = db_as_read(encoder->result->model);
  for (uint32_t i = 0; i < model->constraints.size; i++) {
    const fz_call *call = &model->constraints.at[i].call;
    const fz_expr *args = call->args;
    if (call->count == 2 && !strcmp(call->name, "bool2int"))
      note_reified(encoder, args[0], args[1], DB_AT_LEAST, db_integer_argument(1), false);
    for (size_t k = 0; call->count == 3 && k < DB_COUNT(reified); k++)
      if (!strcmp(call->name, reified[k].name)) {
        note_reified(encoder, args[2], args[0], reified[k].variable_first, args[1],
                     reified[k].negated);
        note_reified(encoder, args[2], args[1], reified[k].constant_first, args[0],
                     reified[k].negated);
      }
  }
}

db_encoder *db_encoder_new(db_pool *pool, const db_result *result, const db_traits *traits,
                           db_algebra *algebra, bool linear) {
  db_terms_of_variables(result); /* which may make terms */
  uint32_t count = db_term_count(algebra);
  db_encoder *encoder = DB_NEW(pool, db_encoder, 1);
  *encoder = (db_encoder){pool,
                          result,
                          traits,
                          linear,
                          algebra,
                          DB_HOLDING,
                          .term_count = count,
                          .integer_of = db_new_nones(pool, count),
                          .literal_of = DB_NEW(pool, db_flat_literal, count)};
  for (db_id id = 0; id < count; id++)
    encoder->literal_of[id].variable = DB_NONE;
  note_variables(encoder);
  if (result->constraints->clause_count && !linear)
    note_reifications(encoder);
  return encoder;
}
