/* Restates the graph in the algebra's normal form, with the same solutions. Each condition becomes
 * a set of values that is required of one term, each domain the set of its variable, and each
 * global stands in place of the conditions that were made for it. A set is left unbounded where it
 * reaches the end of its term's range, which changes nothing while the variables keep their
 * domains.
 *
 * For example, 2x + 2y <= 7 and x + y != 1 together require x + y to be at most 0, or in 2..3. */
#include "core/algebra/normal_model.h"

#include <assert.h>

typedef DB_VECTOR(db_membership) statements;

/* A conjunction is taken apart, so that its parts can be met one by one. */
static void add_condition(db_algebra *algebra, db_id truth, statements *list) {
  if (db_get(algebra, truth).op == DB_CONSTANT)
    return;
  db_operands parts = db_operands_of(algebra, DB_MIN, &truth);
  db_set positive = db_set_of_range(algebra->pool, (db_range){1, DB_INFINITY});
  for (uint32_t i = 0; i < parts.size; i++)
    DB_PUSH(algebra->pool, *list,
            db_canonical(algebra->builder, (db_membership){parts.at[i], positive}));
}

static void note_requirements(db_normal_model *model, const statements *list) {
  db_algebra *algebra = model->algebra;
  for (uint32_t v = 0; v < model->graph->variables.size; v++)
    model->required[v] = db_domain(algebra, v);
  for (uint32_t i = 0; i < list->size; i++) {
    db_id term = list->at[i].term;
    db_set set = list->at[i].set, *required = &model->required[term];
    if (set.count && term >= model->graph->variables.size)
      set = db_opened(algebra->pool, set, db_bounds(algebra, term));
    set = required->count ? db_set_meet(algebra->pool, *required, set) : set;
    if (set.count) /* otherwise there is no solution to lose */
      *required =
          (db_set){db_copy(algebra->pool, set.ranges, set.count, sizeof(db_range)), set.count};
  }
}

static void link_users(db_normal_model *model) {
  db_pool *pool = model->algebra->pool;
  db_pairs uses = {0}, listed = {0};
  model->live[model->objective] = model->live[model->key] = true;
  for (uint32_t g = 0; g < model->globals.size; g++)
    for (uint32_t i = 0; i < model->globals.at[g].count; i++) {
      model->live[model->globals.at[g].terms[i]] = true;
      DB_PUSH(pool, listed, (db_pair){model->globals.at[g].terms[i], g});
    }
  for (db_id id = model->size; id-- > 0;) {
    const db_term *term = db_term_at(model->algebra->builder, id);
    model->live[id] |= model->required[id].count > 0;
    for (uint32_t i = 0; model->live[id] && i < term->arity; i++) {
      model->live[term->args[i]] = true;
      DB_PUSH(pool, uses, (db_pair){term->args[i], id});
    }
  }
  model->users = db_lists_from(pool, &uses, model->size);
  model->globals_of = db_lists_from(pool, &listed, model->size);
}

static bool *find_wanted(db_pool *pool, const db_graph *graph, const db_order *order) {
  bool *wanted = DB_NEW(pool, bool, graph->terms.size);
  wanted[graph->objective] = true;
  for (uint32_t c = 0; c < graph->conditions.size; c++)
    wanted[graph->conditions.at[c].term] |=
        graph->conditions.at[c].own_bounds || graph->conditions.at[c].own_bans;
  for (uint32_t i = 0; i < graph->global_terms.size; i++)
    wanted[graph->global_terms.at[i]] = true;
  for (uint32_t k = 0; k < order->keys.size; k++)
    wanted[order->keys.at[k].term] = true;
  return wanted;
}

db_normal_model *db_normal_model_new(db_pool *pool, const fz_model *flat, const db_graph *graph,
                                     const db_order *order, uint64_t work_limit) {
  assert(order->summed || order->keys.size <= 1);
  db_algebra *algebra = db_algebra_new(pool, graph);
  db_id *normal = db_new_nones(pool, graph->terms.size);
  for (uint32_t v = 0; v < graph->variables.size; v++)
    normal[graph->variables.at[v].term] = v;
  db_normalise(algebra, graph, find_wanted(pool, graph, order), normal, work_limit);
  statements list = {0};
  for (uint32_t c = 0; c < graph->conditions.size && algebra->work < work_limit; c++) {
    const db_condition *condition = &graph->conditions.at[c];
    if (condition->own_bounds)
      add_condition(algebra, db_test_in(algebra, normal[condition->term], condition->allowed),
                    &list);
  }
  if (algebra->work >= work_limit)
    return NULL;
  db_normal_model *model = DB_NEW(pool, db_normal_model, 1);
  *model = (db_normal_model){algebra, graph, flat,
                             .objective = db_objective_by_position(algebra, graph, normal)};
  uint32_t mark = db_sum_begin(algebra->builder);
  for (uint32_t k = 0; k < order->keys.size; k++)
    db_add_term(algebra, order->keys.at[k].sign, normal[order->keys.at[k].term]);
  model->key = db_end_sum(algebra, mark);
  db_indices spelt_out = {0};
  db_add_globals(model, normal, &spelt_out);
  for (uint32_t i = 0; i < spelt_out.size; i++)
    add_condition(algebra, spelt_out.at[i], &list);
  model->size = db_term_count(algebra);
  model->live = DB_NEW(pool, bool, model->size);
  model->required = DB_NEW(pool, db_set, model->size);
  note_requirements(model, &list);
  link_users(model);
  db_read_tours(model);
  db_release(spelt_out.at);
  db_release(list.at);
  db_release(normal);
  return model;
}

static bool only_tells_zero(db_set set, db_range range) {
  bool zero_alone = set.count == 1 && db_is_zero(db_meet(set.ranges[0], range));
  return zero_alone ||
         (!db_set_has(set, 0) && (range.lo >= 0 || db_set_covers(set, (db_range){range.lo, -1})) &&
          (range.hi <= 0 || db_set_covers(set, (db_range){1, range.hi})));
}

bool db_is_equation(const db_normal_model *model, db_id id) {
  const db_term *sum = db_term_at(model->algebra->builder, id);
  if (sum->op != DB_SUM || sum->arity != 2 || sum->constant || sum->numbers[0] != 1 ||
      sum->numbers[1] != -1 || sum->range.lo >= 0 || sum->range.hi <= 0 || id == model->objective ||
      id == model->key || db_list_size(model->globals_of, id))
    return false;
  DB_EACH(user, model->users, id) {
    db_term test = db_get(model->algebra, *user);
    if (test.op != DB_MEMBER || !only_tells_zero(test.set, sum->range))
      return false;
  }
  return !model->required[id].count || only_tells_zero(model->required[id], sum->range);
}

db_id db_required_equal(const db_normal_model *model, db_id id) {
  db_set own = model->required[id];
  db_range values = db_bounds(model->algebra, id);
  if (own.count && db_is_point(values = db_meet(values, db_set_hull(own))))
    return db_number(model->algebra, values.lo);
  DB_EACH(user, model->users, id) {
    db_set difference = model->required[*user];
    if (difference.count == 1 && db_is_zero(*difference.ranges) && db_is_equation(model, *user)) {
      const db_id *sides = db_get(model->algebra, *user).args;
      return sides[sides[0] == id];
    }
  }
  return DB_NONE;
}
