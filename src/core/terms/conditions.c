/* Turns requirements into conditions on terms that are as close to the variables as they can be,
 * because a condition on a plain sum is the cheapest to search with. Each step replaces a
 * requirement by others that say the same within the domains, and one is dropped only if it always
 * holds, or if it never does and so leaves no optimum to lose.
 *
 * For example, max(x, y) <= 5 becomes x <= 5 and y <= 5, and `a or b` becomes a + b >= 1. */
#include "core/terms/builder.h"

#include <assert.h>

static db_condition *condition_of(db_builder *builder, db_id id) {
  db_graph *graph = builder->graph;
  if (graph->terms.at[id].condition == DB_NONE) {
    db_set anything = db_set_of_range(builder->scratch, DB_EVERYTHING);
    DB_PUSH(builder->pool, graph->conditions,
            (db_condition){.term = id, .allowed = anything, .origin = builder->origin});
    graph->terms.at[id].condition = graph->conditions.size - 1;
  }
  return &graph->conditions.at[graph->terms.at[id].condition];
}

void db_forbid_change(db_builder *builder, db_id term, unsigned ways) {
  if (db_term_at(builder, term)->op == DB_CONSTANT)
    return;
  db_condition *condition = condition_of(builder, term);
  if (!condition->no_rise && !condition->no_fall)
    condition->origin = builder->origin;
  condition->own_bans |= !builder->in_global;
  condition->no_rise |= (ways & DB_MAY_RISE) != 0;
  condition->no_fall |= (ways & DB_MAY_FALL) != 0;
}

static void narrow(db_builder *builder, db_membership statement) {
  db_condition *condition = condition_of(builder, statement.term);
  condition->own_bounds |= !builder->in_global;
  if (db_set_covers(statement.set, db_set_hull(condition->allowed)))
    return;
  db_set set = statement.set;
  set.ranges = db_copy(builder->scratch, set.ranges, set.count, sizeof(db_range));
  condition->allowed = db_set_meet(builder->scratch, condition->allowed, set);
  if (!condition->no_rise && !condition->no_fall)
    condition->origin = builder->origin;
}

static void later(db_builder *builder, db_id term, db_range range) {
  db_set set = db_set_of_range(builder->scratch, range);
  DB_PUSH(builder->scratch, builder->pending, (db_membership){term, set});
}

/* Shared terms would otherwise be split once for each path that leads to them. */
static bool first_split(db_builder *builder, db_id id, db_range bound) {
  while (builder->split.size <= id)
    DB_PUSH(builder->scratch, builder->split, (db_set){0});
  db_set *done = &builder->split.at[id];
  if (done->count && db_within(done->ranges[0], bound))
    return false;
  if (!builder->in_global) /* a repeat must still mark the conditions as the model's own */
    *done = db_set_of_range(builder->scratch, bound);
  return true;
}

/* A maximum is at most c exactly if each argument is, and a disjunction holds exactly if the sum
 * of its arguments is positive; minima mirror both. */
static bool split_extremum(db_builder *builder, db_membership statement) {
  db_term term = *db_term_at(builder, statement.term);
  if ((term.op != DB_MIN && term.op != DB_MAX) || statement.set.count != 1)
    return false;
  db_range wanted = statement.set.ranges[0];
  if (term.op == DB_MAX ? wanted.lo == term.range.lo : wanted.hi == term.range.hi) {
    db_range bound = term.op == DB_MAX ? (db_range){-DB_INFINITY, wanted.hi}
                                       : (db_range){wanted.lo, DB_INFINITY};
    if (first_split(builder, statement.term, bound))
      for (uint32_t i = 0; i < term.arity; i++)
        later(builder, term.args[i], bound);
    return true;
  }
  for (uint32_t i = 0; i < term.arity; i++)
    if (!db_within(db_range_of(builder, term.args[i]), (db_range){0, 1}))
      return false;
  uint32_t mark = db_sum_begin(builder);
  for (uint32_t i = 0; i < term.arity; i++)
    db_sum_add(builder, 1, term.args[i]);
  later(builder, db_sum_end(builder, mark),
        term.op == DB_MAX ? (db_range){1, DB_INFINITY} : (db_range){0, (int64_t)term.arity - 1});
  return true;
}

void db_require(db_builder *builder, db_id term, db_set set) {
  assert(!builder->pending.size);
  DB_PUSH(builder->scratch, builder->pending, (db_membership){term, set});
  while (builder->pending.size) {
    db_membership statement = db_canonical(builder, builder->pending.at[--builder->pending.size]);
    /* A requirement that can never hold leaves no solution, so any nogood is harmless. */
    if (!statement.set.count || db_set_covers(statement.set, db_range_of(builder, statement.term)))
      continue;
    if (!split_extremum(builder, statement))
      narrow(builder, statement);
  }
}

void db_require_between(db_builder *builder, db_id term, db_range range) {
  db_require(builder, term, (db_set){&range, !db_is_empty(range)});
}

db_set db_opened(db_pool *pool, db_set set, db_range range) {
  assert(set.count);
  db_range *ranges = db_copy(pool, set.ranges, set.count, sizeof *ranges);
  if (ranges[0].lo <= range.lo)
    ranges[0].lo = -DB_INFINITY;
  if (ranges[set.count - 1].hi >= range.hi)
    ranges[set.count - 1].hi = DB_INFINITY;
  return (db_set){ranges, set.count};
}
