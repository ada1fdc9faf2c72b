#include "model/rewrite.h"

#include "model/builder.h"

/* Merging a chain of n sums takes n * n / 2 arguments, so it is rationed. */
enum { MERGED_PER_TERM = 8, MERGED_AT_LEAST = 1 << 21, ALWAYS_MERGED = 4 };

typedef struct {
  db_builder *builder;
  const db_graph *old;
  const db_bounds *bounds;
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

static db_id bound_from(rewriter *state, const db_condition *condition, db_id variable) {
  db_builder *builder = state->builder;
  const db_term *row = &state->old->terms.at[condition->term];
  db_range limits = db_set_hull(condition->allowed);
  uint32_t position = 0, mark = db_sum_begin(builder);
  while (row->args[position] != variable)
    position++;
  int64_t factor = row->numbers[position]; /* 1 or -1 */
  add_sum(state, row, -factor, variable);
  db_sum_add(builder, factor,
             db_constant(builder, limits.hi < DB_INFINITY ? limits.hi : limits.lo));
  return db_sum_end(builder, mark);
}

static db_id tightest_bound(rewriter *state, uint32_t index) {
  db_builder *builder = state->builder;
  const db_variable *variable = &state->old->variables.at[index];
  db_range domain = state->old->terms.at[variable->term].range;
  bool low = state->bounds->direction[index] < 0;
  uint32_t mark = db_args_begin(builder);
  DB_EACH(condition, state->bounds->rows, index) {
    db_args_add(builder, bound_from(state, &state->old->conditions.at[*condition], variable->term));
  }
  if (low ? domain.lo > -DB_INFINITY : domain.hi < DB_INFINITY)
    db_args_add(builder, db_constant(builder, low ? domain.lo : domain.hi));
  db_id bound = db_args_end(builder, mark, (db_term){.op = low ? DB_MAX : DB_MIN});
  builder->origin = (db_origin){DB_FROM_DOMAIN, variable->flat};
  db_require_between(builder, bound, domain);
  return bound;
}

static db_id rewrite_term(rewriter *state, const db_term *term) {
  db_builder *builder = state->builder;
  if (term->op == DB_CONSTANT)
    return db_constant(builder, term->constant);
  if (term->op == DB_VARIABLE)
    return tightest_bound(state, term->support);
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

db_graph *db_rewrite(db_pool *pool, const db_graph *graph, const db_bounds *bounds,
                     const uint32_t *sequence, const db_range *limits) {
  db_builder *builder = db_builder_new(pool);
  rewriter state = {builder, graph, bounds, db_new_nones(builder->scratch, graph->terms.size),
                    (uint64_t)graph->terms.size * MERGED_PER_TERM + MERGED_AT_LEAST};
  for (uint32_t i = 0; i < graph->variables.size; i++) {
    db_variable variable = graph->variables.at[sequence[i]];
    if (bounds->direction[sequence[i]])
      continue;
    variable.domain = db_set_meet(builder->scratch, allowed_values(&state, &variable),
                                  (db_set){&limits[sequence[i]], 1});
    state.image[variable.term] = db_new_variable(builder, variable);
  }
  for (uint32_t i = 0; i < graph->terms.size; i++) {
    db_id id = bounds->order[i];
    if (state.image[id] == DB_NONE)
      state.image[id] = rewrite_term(&state, &graph->terms.at[id]);
  }
  for (uint32_t c = 0; c < graph->conditions.size; c++) {
    const db_condition *condition = &graph->conditions.at[c];
    if (bounds->owner[c] != DB_NONE)
      continue;
    builder->origin = condition->origin;
    db_require(builder, state.image[condition->term], condition->allowed);
    if (condition->no_rise || condition->no_fall)
      db_forbid_change(builder, state.image[condition->term],
                       (condition->no_rise ? DB_MAY_RISE : 0U) |
                           (condition->no_fall ? DB_MAY_FALL : 0U));
  }
  builder->graph->objective = state.image[graph->objective];
  return db_settle(builder);
}
