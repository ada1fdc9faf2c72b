/* Builds a graph anew, with replaced variables as their definitions. Each term's image has the
 * value of that term, and each condition is stated of its image, except those that a definition
 * meets by itself. The domain of a replaced variable becomes a condition. So m in 0..9 with m >= x
 * + 3 becomes max(x + 3, 0), which must be at most 9.
 *
 * Nested sums, extrema and products are merged, so that their arguments can cancel or be
 * aggregated. That waits for a finished graph, since merging blurs the ranges that prove most
 * domains. */
#include "core/model/simplify/simplify.h"

#include "core/terms/builder.h"

#include <assert.h>

/* Merging a chain of n sums takes n * n / 2 arguments, so it is rationed. */
enum { MERGED_PER_TERM = 8, MERGED_AT_LEAST = 1 << 21, ALWAYS_MERGED = 4 };

typedef struct {
  db_builder *builder;
  const db_graph *old;
  const db_substitution *substitution;
  db_id *image; /* by old term */
  uint64_t merges_left;
} rewriter;

static bool afford(rewriter *state, const db_term *merged) {
  uint64_t cost = merged->arity > ALWAYS_MERGED ? merged->arity : 0;
  if (cost > state->merges_left)
    return false;
  state->merges_left -= cost;
  return true;
}

static void add_merged(rewriter *state, int64_t factor, db_id id) {
  db_builder *builder = state->builder;
  db_term view = *db_term_at(builder, id);
  if (db_is_view(&view)) {
    db_sum_add(builder, factor, db_constant(builder, view.constant));
    factor *= view.numbers[0];
    id = view.args[0];
  }
  const db_term *term = db_term_at(builder, id);
  (term->op == DB_SUM && afford(state, term) ? db_sum_add_inside : db_sum_add)(builder, factor, id);
}

/* Adds `sign` times the sum, without the first addend that is `left_out`. */
static void add_sum(rewriter *state, const db_term *sum, int64_t sign, db_id left_out) {
  for (uint32_t i = 0; i < sum->arity; i++) {
    if (sum->args[i] == left_out)
      left_out = DB_NONE;
    else
      add_merged(state, sign * sum->numbers[i], state->image[sum->args[i]]);
  }
  if (sum->constant)
    db_sum_add(state->builder, sign, db_constant(state->builder, sum->constant));
}

static db_set allowed_values(const rewriter *state, const db_variable *variable) {
  uint32_t condition = state->old->terms.at[variable->term].condition;
  return condition == DB_NONE ? variable->domain
                              : db_set_meet(state->builder->scratch, variable->domain,
                                            state->old->conditions.at[condition].allowed);
}

/* The variable's value where `side`, which is the variable or has it as an addend with a factor of
 * 1 or -1, equals `total`. */
static db_id solve_for(rewriter *state, db_id variable, db_id side, int64_t total) {
  db_builder *builder = state->builder;
  if (side == variable)
    return db_constant(builder, total);
  const db_term *sum = &state->old->terms.at[side];
  int64_t factor = sum->numbers[db_position_in(sum, variable)];
  assert(factor == 1 || factor == -1); /* so it is its own inverse */
  uint32_t mark = db_sum_begin(builder);
  add_sum(state, sum, -factor, variable);
  db_sum_add(builder, factor, db_constant(builder, total));
  return db_sum_end(builder, mark);
}

static db_id bound_from(rewriter *state, const db_condition *condition, db_id variable) {
  db_range limits = db_set_hull(condition->allowed);
  assert(condition->allowed.count == 1 && (limits.lo > -DB_INFINITY) != (limits.hi < DB_INFINITY));
  return solve_for(state, variable, condition->term,
                   limits.hi < DB_INFINITY ? limits.hi : limits.lo);
}

/* Whether all else in the clause is false. */
static db_id case_applies(rewriter *state, const db_term *clause, uint32_t equation) {
  db_builder *builder = state->builder;
  uint32_t mark = db_args_begin(builder);
  db_args_add(builder, db_constant(builder, 1));
  for (uint32_t i = 0; i < clause->arity; i++)
    if (i != equation)
      db_args_add(builder, db_between(builder, state->image[clause->args[i]],
                                      db_point(clause->numbers[i] < 0)));
  return db_args_end(builder, mark, (db_term){.op = DB_MIN});
}

static db_id value_by_cases(rewriter *state, uint32_t index) {
  const db_term *terms = state->old->terms.at;
  db_id variable = state->old->variables.at[index].term, result = DB_NONE;
  db_lists rows = state->substitution->rows;
  for (uint32_t i = rows.first[index + 1]; i-- > rows.first[index];) {
    const db_term *clause = &terms[state->old->conditions.at[rows.items[i]].term];
    uint32_t position = db_equation_in(terms, clause, variable);
    const db_term *equation = &terms[clause->args[position]];
    db_id value = solve_for(state, variable, equation->args[0], equation->set.ranges[0].lo);
    result = result == DB_NONE
                 ? value
                 : db_choice(state->builder, case_applies(state, clause, position), value, result);
  }
  return result;
}

static db_id tightest_bound(rewriter *state, uint32_t index) {
  db_builder *builder = state->builder;
  const db_variable *variable = &state->old->variables.at[index];
  db_range domain = state->old->terms.at[variable->term].range;
  bool low = state->substitution->replacement[index] == DB_LOWER_BOUND;
  uint32_t mark = db_args_begin(builder);
  DB_EACH(condition, state->substitution->rows, index) {
    db_args_add(builder, bound_from(state, &state->old->conditions.at[*condition], variable->term));
  }
  if (low ? domain.lo > -DB_INFINITY : domain.hi < DB_INFINITY)
    db_args_add(builder, db_constant(builder, low ? domain.lo : domain.hi));
  return db_args_end(builder, mark, (db_term){.op = low ? DB_MAX : DB_MIN});
}

static db_id definition(rewriter *state, uint32_t index) {
  assert(state->substitution->replacement[index] != DB_STAYS_FREE &&
         db_list_size(state->substitution->rows, index));
  const db_variable *variable = &state->old->variables.at[index];
  db_id value =
      (state->substitution->replacement[index] == DB_BY_CASES ? value_by_cases
                                                              : tightest_bound)(state, index);
  state->builder->origin = (db_origin){DB_FROM_DOMAIN, variable->flat};
  db_require(state->builder, value, variable->domain);
  return value;
}

static db_id rewrite_term(rewriter *state, const db_term *term) {
  for (uint32_t i = 0; i < term->arity; i++)
    assert(state->image[term->args[i]] != DB_NONE);
  db_builder *builder = state->builder;
  if (term->op == DB_CONSTANT)
    return db_constant(builder, term->constant);
  if (term->op == DB_VARIABLE)
    return definition(state, term->support);
  if (term->op == DB_MEMBER)
    return db_member(builder, state->image[term->args[0]], term->set);
  /* A view stays one, and so keeps the range that a condition gives its argument. */
  if (db_is_view(term) && term != &state->old->terms.at[state->old->objective])
    return db_affine(builder, term->numbers[0], state->image[term->args[0]], term->constant);
  if (term->op == DB_SUM) {
    uint32_t mark = db_sum_begin(builder);
    add_sum(state, term, 1, DB_NONE);
    return db_sum_end(builder, mark);
  }
  bool associative = term->op == DB_MIN || term->op == DB_MAX || term->op == DB_PRODUCT;
  uint32_t mark = db_args_begin(builder);
  for (uint32_t i = 0; i < term->arity; i++) {
    const db_term *arg = db_term_at(builder, state->image[term->args[i]]);
    /* A shared argument is cheaper to judge once than inside each of its users. */
    if (associative && arg->op == term->op && db_list_size(state->old->users, term->args[i]) == 1 &&
        afford(state, arg))
      for (uint32_t k = 0; k < arg->arity; k++)
        db_args_add(builder, arg->args[k]);
    else
      db_args_add(builder, state->image[term->args[i]]);
  }
  return db_args_end(builder, mark, *term);
}

db_graph *db_rewrite(db_pool *pool, const db_graph *graph, const db_substitution *substitution,
                     const uint32_t *sequence, const db_range *limits) {
  db_builder *builder = db_builder_new(pool);
  rewriter state = {builder, graph, substitution, db_new_nones(builder->scratch, graph->terms.size),
                    (uint64_t)graph->terms.size * MERGED_PER_TERM + MERGED_AT_LEAST};
  for (uint32_t i = 0; i < graph->variables.size; i++) {
    uint32_t v = sequence ? sequence[i] : i;
    db_variable variable = graph->variables.at[v];
    if (substitution->replacement[v] != DB_STAYS_FREE)
      continue;
    variable.domain =
        db_set_meet(builder->scratch, allowed_values(&state, &variable), (db_set){&limits[v], 1});
    state.image[variable.term] = db_new_variable(builder, variable);
  }
  for (uint32_t i = 0; i < graph->terms.size; i++) {
    db_id id = substitution->order[i];
    if (state.image[id] == DB_NONE)
      state.image[id] = rewrite_term(&state, &graph->terms.at[id]);
  }
  for (uint32_t c = 0; c < graph->conditions.size; c++) {
    const db_condition *condition = &graph->conditions.at[c];
    if (substitution->owner[c] != DB_NONE) {
      assert(substitution->replacement[substitution->owner[c]] != DB_STAYS_FREE);
      assert(!condition->no_rise && !condition->no_fall); /* a definition cannot keep a ban */
      continue;
    }
    builder->origin = condition->origin;
    builder->in_global = !condition->own_bounds;
    db_require(builder, state.image[condition->term], condition->allowed);
    builder->in_global = !condition->own_bans;
    if (condition->no_rise || condition->no_fall)
      db_forbid_change(builder, state.image[condition->term],
                       (condition->no_rise ? DB_MAY_RISE : 0U) |
                           (condition->no_fall ? DB_MAY_FALL : 0U));
  }
  for (uint32_t i = 0; i < graph->global_terms.size; i++)
    DB_PUSH(pool, builder->graph->global_terms, state.image[graph->global_terms.at[i]]);
  builder->graph->objective = state.image[graph->objective];
  return db_finish_graph(builder);
}
