/* Chooses, for each constraint of a mapping, the form that suits the solver: its own predicate, an
 * inequality, or builtins. Each form is the constraint itself, or says it for the first few
 * positions. */
#include "emit/flatzinc/encoder.h"
#include "flatzinc/source.h"

#include <string.h>

enum { MAX_LEX_WEIGHT = 1024 };

static const db_traits dialects[] = {
    [DB_BUILTINS] = {.complements = true},
    [DB_GECODE] = {.int_lex = {"gecode_array_int_lq",
                               "array [int] of var int: x,array [int] of var int: y"},
                   .bool_lex = {"gecode_array_bool_lq",
                                "array [int] of var bool: x,array [int] of var bool: y"},
                   .precedence = {"gecode_precede", "array [int] of var int: x,int: s,int: t"},
                   .complements = true},
    [DB_CHUFFED] = {.precedence = {"chuffed_value_precede",
                                   "int: s,int: t,array [int] of var int: x"},
                    .values_first = true,
                    .counting = {"chuffed_seq_precede", "array [int] of var int: X"}},
    [DB_MIP] = {.complements = true, .inequalities = true},
    [DB_SUBSET] = {.complements = true, .subset = true},
    [DB_CP_SAT] = {.complements = true},
};

static const fz_variable *declaration_of(const db_result *result, uint32_t variable) {
  return &result->model->variables.at[result->graph->variables.at[variable].flat];
}

/* FZ_INT or FZ_BOOL if all are different variables of that type, and else FZ_ARRAY. */
static fz_kind common_type(db_pool *pool, const db_result *result,
                           const db_mapping_constraint *constraint) {
  uint32_t count = constraint->right ? 2 * constraint->length : constraint->length;
  uint32_t *all = db_take(pool, count, sizeof *all);
  for (uint32_t i = 0; i < count; i++)
    all[i] =
        i < constraint->length ? constraint->left[i] : constraint->right[i - constraint->length];
  db_sort(all, count, sizeof *all, db_compare_indices);
  for (uint32_t i = 1; i < count; i++)
    if (all[i] == all[i - 1] ||
        declaration_of(result, all[i])->type != declaration_of(result, all[0])->type)
      return FZ_ARRAY;
  return declaration_of(result, all[0])->type;
}

static bool is_native(db_pool *pool, const db_result *result,
                      const db_mapping_constraint *constraint) {
  const db_traits *traits = &dialects[result->dialect];
  if (constraint->form == DB_BY_LEX)
    return traits->int_lex.name && common_type(pool, result, constraint) != FZ_ARRAY;
  return constraint->form == DB_BY_PRECEDENCE && traits->precedence.name &&
         constraint->length > 1 && common_type(pool, result, constraint) == FZ_INT;
}

static fz_expr array_of(const db_encoder *encoder, const uint32_t *variables, uint32_t count) {
  fz_expr *items = db_take(encoder->pool, count, sizeof *items);
  for (uint32_t i = 0; i < count; i++)
    items[i] = db_variable_argument(encoder->result->graph->variables.at[variables[i]].flat);
  return db_array_argument(items, count);
}

static void add_native(db_encoder *encoder, db_native native, fz_call call) {
  const fz_source *source = encoder->result->model->source;
  const char *start = db_format(encoder->pool, "predicate %s(", native.name);
  bool declared = false;
  for (uint32_t i = encoder->held.size; i-- > 0 && !declared;)
    declared = encoder->held.at[i].call.name == native.name;
  if (!declared && (source->json || !strstr(source->text.bytes, start)))
    DB_PUSH(encoder->pool, encoder->predicates,
            db_format(encoder->pool, "%s%s);", start, native.parameters));
  db_post(encoder, (fz_call){native.name, call.args, call.count});
}

/* Whether the chain is 1, 2, 3 and so on, up to the greatest value that can occur. */
static bool counts_up(const db_result *result, const db_mapping_constraint *chain) {
  bool counts = true;
  for (uint32_t i = 0; i < chain->value_count; i++)
    counts &= chain->values[i] == i + 1;
  for (uint32_t i = 0; i < chain->length; i++)
    counts &= db_within(db_set_hull(declaration_of(result, chain->left[i])->domain),
                        (db_range){0, chain->value_count});
  return counts;
}

static void post_native(db_encoder *encoder, const db_mapping_constraint *constraint) {
  const db_traits *traits = encoder->traits;
  fz_expr left = array_of(encoder, constraint->left, constraint->length);
  if (constraint->form == DB_BY_LEX) {
    bool booleans = declaration_of(encoder->result, *constraint->left)->type == FZ_BOOL;
    add_native(encoder, booleans ? traits->bool_lex : traits->int_lex,
               DB_CALL(NULL, left, array_of(encoder, constraint->right, constraint->length)));
  } else if (traits->counting.name && counts_up(encoder->result, constraint)) {
    add_native(encoder, traits->counting, DB_CALL(NULL, left));
  } else {
    for (uint32_t i = 1; i < constraint->value_count; i++) {
      fz_expr earlier = db_integer_argument(constraint->values[i - 1]);
      fz_expr later = db_integer_argument(constraint->values[i]);
      add_native(encoder, traits->precedence,
                 traits->values_first ? DB_CALL(NULL, earlier, later, left)
                                      : DB_CALL(NULL, left, earlier, later));
    }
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

/* A test holds the constant of its sum. Only the bounds inside the sum's range are written. */
static bool has_modest_bounds(db_set set, db_range all) {
  for (const db_range *range = set.ranges; range < set.ranges + set.count; range++)
    if ((range->lo > all.lo && !db_within(db_point(range->lo), DB_MODEST)) ||
        (range->hi < all.hi && !db_within(db_point(range->hi), DB_MODEST)))
      return false;
  return true;
}

static bool has_modest_variables(db_algebra *algebra, const db_mapping_constraint *constraint) {
  db_indices below =
      constraint->form == DB_BY_TERM ? db_terms_below(algebra, constraint->truth) : (db_indices){0};
  bool fits = true;
  for (uint32_t i = 0; i < below.size; i++) {
    db_term term = db_get(algebra, below.at[i]);
    fits &= term.op == DB_VARIABLE || term.op == DB_SUM
                ? db_within(db_point(term.constant), DB_MODEST)
                : db_within(term.range, DB_MODEST);
    if (term.op == DB_MEMBER && db_get(algebra, term.args[0]).op == DB_SUM)
      fits &= has_modest_bounds(term.set, db_bounds(algebra, term.args[0]));
  }
  for (uint32_t i = 0; constraint->form == DB_BY_PRECEDENCE && i < constraint->length; i++)
    fits &= db_within(db_bounds(algebra, constraint->left[i]), DB_MODEST);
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

static void add_parts(db_pool *pool, db_algebra *algebra, db_indices *truths, db_id truth,
                      bool inequalities) {
  db_term all = db_get(algebra, truth);
  bool split = all.op == DB_MIN && db_is_connective(algebra, truth);
  for (uint32_t i = 0; i < (split ? all.arity : 1); i++) {
    db_id part = split ? all.args[i] : truth;
    part = inequalities ? as_inequality(algebra, part) : part;
    if (db_get(algebra, part).op != DB_CONSTANT)
      DB_PUSH(pool, *truths, part);
  }
}

/* Whether a truth is one row over variables that the model has, or with `integers` over those. */
static bool is_one_row(const db_encoder *encoder, db_id truth, bool integers) {
  db_plain_test test = db_plain_test_of(encoder->pool, encoder->algebra, truth);
  db_term sum = db_get(encoder->algebra, test.subject);
  bool row = test.set.count == 1 && !test.negated && (!integers || db_is_bound(encoder, test));
  for (uint32_t i = 0; row && i < (sum.op == DB_SUM ? sum.arity : 1); i++) {
    db_id addend = sum.op == DB_SUM ? sum.args[i] : test.subject;
    row = encoder->integer_of[addend] != DB_NONE ||
          (!integers && encoder->literal_of[addend].variable != DB_NONE);
  }
  return row;
}

/* Of the first `count` constraints. With `integers`, only inequalities over the model's own. */
static db_encoder *encode(db_pool *pool, const db_result *result, bool linear, uint32_t count,
                          bool integers) {
  const db_traits *traits = &dialects[result->dialect];
  db_algebra *algebra =
      result->normal ? result->normal->algebra : db_algebra_new(pool, result->graph);
  bool inequalities = integers || traits->inequalities;
  db_indices truths = {0}, rows = {0}, natives = {0};
  for (uint32_t i = 0; i < count; i++) {
    db_mapping_constraint next = result->mapped.constraints.at[i];
    if (!has_modest_variables(algebra, &next))
      continue;
    if (!integers && is_native(pool, result, &next)) {
      DB_PUSH(pool, natives, i);
    } else if (inequalities && next.form == DB_BY_LEX) {
      add_parts(pool, algebra, &rows, weighted_lex(algebra, &next), true);
    } else {
      bool as_rows = integers || (inequalities && next.form == DB_BY_TERM);
      if (next.form == DB_BY_LEX && next.length > DB_MAX_DECOMPOSED_LEX)
        next.length = DB_MAX_DECOMPOSED_LEX;
      add_parts(pool, algebra, as_rows ? &rows : &truths, db_truth_of(algebra, &next), as_rows);
    }
  }
  db_encoder *encoder = db_encoder_new(pool, result, traits, algebra, linear);
  for (uint32_t i = 0; i < natives.size; i++)
    post_native(encoder, &result->mapped.constraints.at[natives.at[i]]);
  for (uint32_t i = 0; i < rows.size; i++)
    if (is_one_row(encoder, rows.at[i], integers))
      DB_PUSH(pool, truths, rows.at[i]);
  if (truths.size)
    db_post_truths(encoder, &truths);
  return encoder;
}

/* Whether each predicate is one that the model has, or that nogoods are written with. */
static bool is_familiar(const db_encoder *encoder) {
  static const char *const basics[] = {"bool_clause", "int_le", "int_lin_le", "int_eq_reif",
                                       "int_le_reif"};
  const fz_model *model = encoder->result->model;
  DB_VECTOR(const char *) known = {0};
  for (size_t i = 0; i < DB_COUNT(basics); i++)
    DB_PUSH(encoder->pool, known, basics[i]);
  for (uint32_t i = 0; i < encoder->held.size; i++) {
    const char *name = encoder->held.at[i].call.name;
    bool found = false;
    for (uint32_t k = 0; k < known.size && !found; k++)
      found = !strcmp(known.at[k], name);
    for (uint32_t c = 0; c < model->constraints.size && !found; c++)
      if ((found = !strcmp(model->constraints.at[c].call.name, name)))
        DB_PUSH(encoder->pool, known, name);
    if (!found)
      return false;
  }
  return true;
}

db_encoder *db_encode_mappings(db_pool *pool, const db_result *result, bool linear) {
  const db_findings *mapped = &result->mapped;
  uint32_t all = mapped->constraints.size, symmetries = 0;
  db_encoder *encoder = encode(pool, result, linear, all, linear);
  if (!encoder->traits->subset || linear || is_familiar(encoder))
    return encoder;
  for (uint32_t i = 0; i < mapped->findings.size && !db_is_exchange(mapped->findings.at[i].kind);
       i++)
    symmetries += mapped->findings.at[i].count;
  encoder = symmetries ? encode(pool, result, false, symmetries, false) : NULL;
  return encoder && is_familiar(encoder) ? encoder : encode(pool, result, false, all, true);
}
