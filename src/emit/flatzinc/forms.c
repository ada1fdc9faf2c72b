/* Chooses, for each constraint of a mapping, the form that suits the solver. Leaving one out, or
 * keeping only a part of it, is always sound. */
#include "certify/neighbours.h"
#include "emit/flatzinc/terms.h"
#include "flatzinc/source.h"

#include <string.h>

enum { MAX_LEX_WEIGHT = 1024, MAX_DECOMPOSED_LEX = 40 };

/* New variables must fit the 32-bit solvers. */
static const db_range modest = {-(1 << 28), 1 << 28};

typedef struct {
  db_pool *pool;
  const db_result *result;
  db_algebra *algebra;
  db_flattener flattener;
} encoder;

static const fz_variable *declaration_of(const encoder *state, uint32_t variable) {
  return &state->result->model->variables.at[state->result->graph->variables.at[variable].flat];
}

/* FZ_INT or FZ_BOOL if all are different variables of that type, and else FZ_ARRAY. */
static fz_kind common_type(const encoder *state, const db_mapping_constraint *constraint) {
  uint32_t count = constraint->right ? 2 * constraint->length : constraint->length;
  uint32_t *all = db_take(state->pool, count, sizeof *all);
  for (uint32_t i = 0; i < count; i++)
    all[i] =
        i < constraint->length ? constraint->left[i] : constraint->right[i - constraint->length];
  db_sort(all, count, sizeof *all, db_compare_indices);
  for (uint32_t i = 1; i < count; i++)
    if (all[i] == all[i - 1] ||
        declaration_of(state, all[i])->type != declaration_of(state, all[0])->type)
      return FZ_ARRAY;
  return declaration_of(state, all[0])->type;
}

static bool is_native(const encoder *state, const db_mapping_constraint *constraint) {
  db_dialect dialect = state->result->dialect;
  if (constraint->form == DB_BY_LEX)
    return dialect == DB_GECODE && common_type(state, constraint) != FZ_ARRAY;
  return constraint->form == DB_BY_PRECEDENCE && (dialect == DB_GECODE || dialect == DB_CHUFFED) &&
         constraint->length > 1 && common_type(state, constraint) == FZ_INT;
}

static fz_expr array_of(const encoder *state, const uint32_t *variables, uint32_t count) {
  fz_expr *items = db_take(state->pool, count, sizeof *items);
  for (uint32_t i = 0; i < count; i++)
    items[i] = db_variable_argument(state->result->graph->variables.at[variables[i]].flat);
  return db_array_argument(items, count);
}

static void add_native(encoder *state, fz_call call, const char *parameters) {
  db_addition *addition = &state->flattener.addition;
  const fz_source *source = state->result->model->source;
  const char *start = db_format(state->pool, "predicate %s(", call.name);
  bool declared = false;
  for (uint32_t i = 0; i < addition->constraints.size && !declared; i++)
    declared = addition->constraints.at[i].call.name == call.name;
  if (!declared && (source->json || !strstr(source->text.bytes, start)))
    DB_PUSH(state->pool, addition->predicates, db_format(state->pool, "%s%s);", start, parameters));
  db_add_call(&state->flattener, call, DB_NONE);
}

/* Whether the chain is 1, 2, 3 and so on, up to the greatest value that can occur. */
static bool counts_up(const encoder *state, const db_mapping_constraint *chain) {
  bool counts = true;
  for (uint32_t i = 0; i < chain->value_count; i++)
    counts &= chain->values[i] == i + 1;
  for (uint32_t i = 0; i < chain->length; i++)
    counts &= db_within(db_set_hull(declaration_of(state, chain->left[i])->domain),
                        (db_range){0, chain->value_count});
  return counts;
}

static void post_native(encoder *state, const db_mapping_constraint *constraint) {
  fz_expr left = array_of(state, constraint->left, constraint->length);
  if (constraint->form == DB_BY_LEX) {
    bool booleans = declaration_of(state, *constraint->left)->type == FZ_BOOL;
    add_native(state,
               DB_CALL(booleans ? "gecode_array_bool_lq" : "gecode_array_int_lq", left,
                       array_of(state, constraint->right, constraint->length)),
               booleans ? "array [int] of var bool: x,array [int] of var bool: y"
                        : "array [int] of var int: x,array [int] of var int: y");
    return;
  }
  if (state->result->dialect == DB_CHUFFED && counts_up(state, constraint)) {
    add_native(state, DB_CALL("chuffed_seq_precede", left), "array [int] of var int: X");
    return;
  }
  for (uint32_t i = 1; i < constraint->value_count; i++) {
    fz_expr earlier = db_integer_argument(constraint->values[i - 1]),
            later = db_integer_argument(constraint->values[i]);
    if (state->result->dialect == DB_GECODE)
      add_native(state, DB_CALL("gecode_precede", left, earlier, later),
                 "array [int] of var int: x,int: s,int: t");
    else
      add_native(state, DB_CALL("chuffed_value_precede", earlier, later, left),
                 "int: s,int: t,array [int] of var int: x");
  }
}

/* The first few positions as one inequality, in which each outweighs all later ones. */
static db_id weighted_lex(db_algebra *algebra, const db_mapping_constraint *lex) {
  db_id sum = db_minus(algebra, *lex->left, *lex->right);
  int64_t weight = 1;
  for (uint32_t i = 1; i < lex->length; i++) {
    db_id next = db_minus(algebra, lex->left[i], lex->right[i]);
    int64_t base = 1 + db_max(db_bounds(algebra, next).hi, -db_bounds(algebra, next).lo);
    if ((weight = db_saturated_product(weight, base)) > MAX_LEX_WEIGHT)
      break;
    sum = db_minus(algebra, db_scale(algebra, base, sum, 0), db_scale(algebra, -1, next, 0));
  }
  return db_test_range(algebra, sum, (db_range){-DB_INFINITY, 0});
}

static bool has_modest_variables(const encoder *state, const db_mapping_constraint *constraint) {
  db_indices below = constraint->form == DB_BY_TERM
                         ? db_terms_below(state->algebra, constraint->truth)
                         : (db_indices){0};
  bool fits = true;
  for (uint32_t i = 0; i < below.size; i++) {
    db_term term = db_get(state->algebra, below.at[i]);
    fits &= term.op == DB_VARIABLE || term.op == DB_SUM ? db_within(db_point(term.constant), modest)
                                                        : db_within(term.range, modest);
  }
  for (uint32_t i = 0; constraint->form == DB_BY_PRECEDENCE && i < constraint->length; i++)
    fits &= db_within(db_bounds(state->algebra, constraint->left[i]), modest);
  db_release(below.at);
  return fits;
}

/* A clause is that some truth holds, and so that their sum is positive. */
static db_id as_inequality(db_algebra *algebra, db_id truth) {
  db_term any = db_get(algebra, truth);
  if (any.op != DB_MAX || !db_is_connective(algebra, truth))
    return truth;
  uint32_t mark = db_sum_begin(algebra->builder);
  for (uint32_t i = 0; i < any.arity; i++)
    db_add_term(algebra, 1, any.args[i]);
  return db_between(algebra->builder, db_end_sum(algebra, mark), (db_range){1, DB_INFINITY});
}

static void add_parts(encoder *state, db_indices *truths, db_id truth, bool inequalities) {
  db_term all = db_get(state->algebra, truth);
  bool split = all.op == DB_MIN && db_is_connective(state->algebra, truth);
  for (uint32_t i = 0; i < (split ? all.arity : 1); i++) {
    db_id part = split ? all.args[i] : truth;
    part = inequalities ? as_inequality(state->algebra, part) : part;
    if (db_get(state->algebra, part).op != DB_CONSTANT)
      DB_PUSH(state->pool, *truths, part);
  }
}

/* Whether a truth is one row over variables that the model has, or with `integers` over those. */
static bool is_one_row(encoder *state, db_id truth, bool integers) {
  const db_flattener *known = &state->flattener;
  db_plain_test test = db_plain_test_of(state->pool, state->algebra, truth);
  db_term sum = db_get(state->algebra, test.subject);
  bool row = test.set.count == 1 && !test.negated &&
             !(integers && known->literal_of[test.subject].variable != DB_NONE);
  for (uint32_t i = 0; row && i < (sum.op == DB_SUM ? sum.arity : 1); i++) {
    db_id addend = sum.op == DB_SUM ? sum.args[i] : test.subject;
    row = known->integer_of[addend] != DB_NONE ||
          (!integers && known->literal_of[addend].variable != DB_NONE);
  }
  return row;
}

/* Of the first `count` constraints. */
static db_addition encode(db_pool *pool, const db_result *result, uint32_t count,
                          uint32_t first_variable, bool linear) {
  const db_findings *mapped = &result->mapped;
  encoder state = {pool, result, result->mappings->model->algebra, .flattener = {0}};
  bool mip = linear || result->dialect == DB_MIP;
  db_indices truths = {0}, rows = {0}, natives = {0};
  for (uint32_t i = 0; i < count; i++) {
    db_mapping_constraint next = mapped->constraints.at[i];
    if (!has_modest_variables(&state, &next))
      continue;
    if (!linear && is_native(&state, &next)) {
      DB_PUSH(pool, natives, i);
    } else if (mip && next.form == DB_BY_LEX) {
      add_parts(&state, &rows, weighted_lex(state.algebra, &next), true);
    } else {
      bool as_rows = linear || (mip && next.form == DB_BY_TERM);
      next.length = next.form == DB_BY_LEX && next.length > MAX_DECOMPOSED_LEX ? MAX_DECOMPOSED_LEX
                                                                               : next.length;
      add_parts(&state, as_rows ? &rows : &truths, db_truth_of(state.algebra, &next), as_rows);
    }
  }
  const db_id *terms = db_terms_of_variables(pool, result);
  db_shorten_neighbour_clauses(pool, state.algebra, terms, result->model->variables.size, &truths);
  state.flattener = db_flattener_new(pool, result, terms, first_variable);
  for (uint32_t i = 0; i < natives.size; i++)
    post_native(&state, &mapped->constraints.at[natives.at[i]]);
  for (uint32_t i = 0; i < rows.size; i++)
    if (is_one_row(&state, rows.at[i], linear))
      DB_PUSH(pool, truths, rows.at[i]);
  db_post_truths(&state.flattener, &truths);
  return state.flattener.addition;
}

/* Whether each predicate is one that the model has, or that nogoods are written with. */
static bool is_familiar(db_pool *pool, const fz_model *model, const db_addition *addition) {
  static const char *const basics[] = {"bool_clause", "int_lin_le", "int_eq_reif", "int_le_reif"};
  DB_VECTOR(const char *) known = {0};
  for (size_t i = 0; i < DB_COUNT(basics); i++)
    DB_PUSH(pool, known, basics[i]);
  for (uint32_t i = 0; i < addition->constraints.size; i++) {
    const char *name = addition->constraints.at[i].call.name;
    bool found = false;
    for (uint32_t k = 0; k < known.size && !found; k++)
      found = !strcmp(known.at[k], name);
    for (uint32_t c = 0; c < model->constraints.size && !found; c++)
      if ((found = !strcmp(model->constraints.at[c].call.name, name)))
        DB_PUSH(pool, known, name);
    if (!found)
      return false;
  }
  return true;
}

db_addition db_encode_mappings(db_pool *pool, const db_result *result, uint32_t first_variable,
                               bool linear) {
  const db_findings *mapped = &result->mapped;
  uint32_t all = mapped->constraints.size, symmetries = 0;
  if (!all)
    return (db_addition){0};
  db_addition addition = encode(pool, result, all, first_variable, linear);
  if (result->dialect != DB_SUBSET || linear || is_familiar(pool, result->model, &addition))
    return addition;
  for (uint32_t i = 0; i < mapped->findings.size && !db_is_exchange(mapped->findings.at[i].kind);
       i++)
    symmetries += mapped->findings.at[i].count;
  addition = encode(pool, result, symmetries, first_variable, false);
  return symmetries && is_familiar(pool, result->model, &addition)
             ? addition
             : encode(pool, result, all, first_variable, true);
}
