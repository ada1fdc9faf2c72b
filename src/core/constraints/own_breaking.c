/* Reads precedences, lex orders and comparisons as claims about decision variables. The claims of
 * a constraint must together imply it: increasing([a, b, c]) gives a <= b and b <= c. What cannot
 * be read so, such as an order of two sums, is never set aside. */
#include "core/constraints/own_breaking.h"
#include "core/model/predicates/predicates.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_CLAIMED = 1000 * 1000 }; /* variables, over all precedences */

/* Whether it is x <= y for two of the modeller's variables that look alike, which it then gives. */
static bool is_comparison(const fz_model *model, const db_reading *reading,
                          const fz_expr *sides[2]) {
  int variant = reading->predicate->variant;
  if (reading->predicate->form != DB_LINEAR || (variant != DB_LE && variant != DB_GE) ||
      db_linear_size(reading) != 3)
    return false;
  db_linear_part a = db_linear_part_at(reading, 0), b = db_linear_part_at(reading, 1),
                 rest = db_linear_part_at(reading, 2);
  if (a.item->kind != FZ_VARIABLE || b.item->kind != FZ_VARIABLE || !a.factor ||
      a.factor != -b.factor ||
      (rest.item ? rest.item->kind == FZ_VARIABLE || rest.item->integer : rest.factor))
    return false;
  bool ascending = (a.factor > 0) == (variant == DB_LE);
  sides[!ascending] = a.item;
  sides[ascending] = b.item;
  const fz_variable *x = &model->variables.at[a.item->variable],
                    *y = &model->variables.at[b.item->variable];
  return !x->introduced && !y->introduced && x->bounded && y->bounded &&
         db_set_equal(x->domain, y->domain);
}

static bool is_precedence(const db_predicate *predicate) {
  return predicate->build == db_build_precede || predicate->build == db_build_precede_chain ||
         predicate->build == db_build_precede_naturals;
}

bool *db_list_own_breaking(db_pool *pool, const fz_model *model) {
  db_pool *scratch = db_pool_child(pool);
  const db_reading *readings = db_read_constraints(scratch, model);
  bool *listed = NULL;
  for (uint32_t c = 0; c < model->constraints.size; c++) {
    const db_predicate *predicate = readings[c].predicate;
    const fz_expr *sides[2];
    if (!predicate || readings[c].truth)
      continue;
    bool sorted = predicate->build == db_build_chain && !strcmp(predicate->signature, "V") &&
                  (predicate->variant == DB_LE || predicate->variant == DB_GE);
    bool lex = predicate->build == db_build_lex && !strcmp(predicate->signature, "VV") &&
               readings[c].args[0].count == readings[c].args[1].count;
    if (sorted || lex || is_precedence(predicate) || is_comparison(model, &readings[c], sides)) {
      listed = listed ? listed : DB_NEW(pool, bool, model->constraints.size);
      listed[c] = true;
    }
  }
  db_pool_free(scratch);
  return listed;
}

typedef struct {
  db_pool *pool;
  const db_normal_model *model;
  db_id *term_of; /* by FlatZinc variable */
  db_claims claims;
  uint32_t constraint;
  uint64_t size;
} reader;

static db_id term_of(const reader *state, const fz_expr *item) {
  return item->kind == FZ_VARIABLE ? state->term_of[item->variable]
                                   : db_number(state->model->algebra, item->integer);
}

/* A pair that is equal once the earlier ones are says nothing. */
static bool add_lex(reader *state, const fz_expr *left, const fz_expr *right, uint32_t count,
                    bool strict) {
  db_indices lefts = {0}, rights = {0};
  for (uint32_t i = 0; i < count; i++) {
    db_id x = term_of(state, &left[i]), y = term_of(state, &right[i]);
    bool idle = x == y;
    for (uint32_t k = 0; k < lefts.size && !idle; k++)
      idle = lefts.at[k] == y && rights.at[k] == x;
    if (idle)
      continue;
    if (x >= state->model->graph->variables.size || y >= state->model->graph->variables.size ||
        (state->size += lefts.size / 16) > MAX_CLAIMED)
      return false;
    DB_PUSH(state->pool, lefts, x);
    DB_PUSH(state->pool, rights, y);
  }
  if (lefts.size)
    DB_PUSH(state->pool, state->claims,
            (db_claim){state->constraint,
                       {DB_BY_LEX, DB_NONE, lefts.at, rights.at, .length = lefts.size},
                       strict});
  return lefts.size || !strict;
}

/* That a term has a value, as "variable = value". The variable is DB_NONE if it cannot have it. */
static bool read_equality(db_algebra *algebra, db_id term, int64_t value, uint32_t *variable,
                          int64_t *own) {
  db_id truth = db_test_range(algebra, term, db_point(value));
  *variable = DB_NONE;
  if (db_get(algebra, truth).op == DB_CONSTANT)
    return db_is_number(algebra, truth, 0);
  db_membership statement = db_statement_of(algebra, truth);
  *variable = statement.term;
  *own = statement.set.ranges[0].lo;
  return db_get(algebra, statement.term).op == DB_VARIABLE && db_set_size(statement.set) == 1;
}

/* Libraries state a chain of values over lookups of the variables, so those are seen through. */
static bool add_precedence(reader *state, const fz_expr *array, int64_t earlier, int64_t later) {
  db_indices variables = {0};
  int64_t *values = db_take(state->pool, 2, sizeof *values);
  if ((state->size += array->count) > MAX_CLAIMED || earlier == later)
    return false;
  DB_EACH_ITEM(item, array) {
    uint32_t first, second;
    int64_t own[2] = {0};
    if (!read_equality(state->model->algebra, term_of(state, item), earlier, &first, own) ||
        !read_equality(state->model->algebra, term_of(state, item), later, &second, own + 1) ||
        first != second ||
        (first != DB_NONE && variables.size && memcmp(own, values, sizeof own) != 0))
      return false;
    if (first == DB_NONE)
      continue;
    memcpy(values, own, sizeof own);
    DB_PUSH(state->pool, variables, first);
  }
  if (variables.size)
    DB_PUSH(state->pool, state->claims,
            (db_claim){state->constraint,
                       {DB_BY_PRECEDENCE, DB_NONE, variables.at, .length = variables.size,
                        .values = values, .value_count = 2},
                       false});
  return true;
}

static bool add_precedences(reader *state, const db_reading *reading) {
  const fz_expr *array = db_argument(reading, 'V'), *chain = db_argument(reading, 'I'),
                *pair = db_argument(reading, 'i');
  if (pair)
    return add_precedence(state, array, pair[0].integer, pair[1].integer);
  int64_t count = chain ? chain->count : 0;
  DB_EACH_ITEM(item, array) {
    count =
        chain ? count : db_max(count, db_bounds(state->model->algebra, term_of(state, item)).hi);
  }
  bool read = count <= MAX_CLAIMED;
  for (int64_t i = 1; read && i < count; i++)
    read = chain
               ? add_precedence(state, array, chain->items[i - 1].integer, chain->items[i].integer)
               : add_precedence(state, array, i, i + 1);
  return read;
}

static bool add_claims(reader *state, const db_reading *reading) {
  const db_predicate *predicate = reading->predicate;
  const fz_expr *args = reading->args, *sides[2];
  if (is_precedence(predicate))
    return add_precedences(state, reading);
  if (predicate->build == db_build_lex)
    return add_lex(state, args[0].items, args[1].items, args[0].count, predicate->variant == DB_LT);
  if (predicate->build != db_build_chain)
    return is_comparison(state->model->flat, reading, sides) &&
           add_lex(state, sides[0], sides[1], 1, false);
  bool read = true, falling = predicate->variant == DB_GE;
  for (uint32_t i = 1; read && i < args[0].count; i++)
    read = add_lex(state, &args[0].items[i - !falling], &args[0].items[i - falling], 1, false);
  return read;
}

db_claims db_read_claims(db_pool *pool, const db_normal_model *model, bool *aside) {
  db_pool *scratch = db_pool_child(pool);
  const db_reading *readings = db_read_constraints(scratch, model->flat);
  reader state = {pool, model, db_new_nones(scratch, model->flat->variables.size), .size = 0};
  for (uint32_t g = 0; g < model->graph->globals.size; g++) {
    const db_global *global = &model->graph->globals.at[g];
    if (global->kind != DB_SET_ASIDE)
      continue;
    const fz_call *call = &model->flat->constraints.at[global->constraint].call;
    const db_id *next = model->set_aside_terms + global->first_term;
    for (uint32_t i = 0; i < call->count; i++)
      DB_EACH_ITEM(item, &call->args[i]) {
        if (item->kind == FZ_VARIABLE)
          state.term_of[item->variable] = *next++;
      }
    uint32_t before = state.claims.size;
    state.constraint = global->constraint;
    if (!add_claims(&state, &readings[global->constraint])) {
      aside[global->constraint] = false;
      state.claims.size = before;
    }
  }
  db_pool_free(scratch);
  return state.claims;
}

static bool starts_alike(const uint32_t *a, const uint32_t *b, uint32_t count) {
  return !memcmp(a, b, count * sizeof *a);
}

/* A precedence holds for any two of its values, and for any first few of its variables. A lex order
 * holds for any first few positions, and a strict one decides every longer one. */
bool db_implies_claim(const db_mapping_constraint *ground, bool strict, const db_claim *claim) {
  const db_mapping_constraint *says = &claim->says;
  if (ground->form != says->form)
    return false;
  if (says->form == DB_BY_PRECEDENCE) {
    uint32_t matched = 0;
    for (uint32_t i = 0; i < ground->value_count && matched < 2; i++)
      matched += ground->values[i] == says->values[matched];
    return matched == 2 && says->length <= ground->length &&
           starts_alike(ground->left, says->left, says->length);
  }
  bool decides = strict && ground->length <= says->length;
  uint32_t length = decides ? ground->length : says->length;
  return (decides || (!claim->strict && length <= ground->length)) &&
         starts_alike(ground->left, says->left, length) &&
         starts_alike(ground->right, says->right, length);
}

uint32_t db_count_set_aside(const fz_model *model, const bool *aside) {
  uint32_t total = 0;
  for (uint32_t i = 0; aside && i < model->constraints.size; i++)
    total += aside[i];
  return total;
}
