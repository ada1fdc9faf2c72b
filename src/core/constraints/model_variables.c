/* A constraint may say `load[2]` for the sum that the model defines it as, and x <= 4 for
 * x in {1, 3, 4} where x has no other value below 5. Both are the same in every solution. Only
 * exact definitions count, so they are read anew, without what the graph simplifies. */
#include "core/constraints/model_variables.h"

#include "core/model/from_flatzinc.h"
#include "core/model/lowering/lowered.h"

enum { MAX_WORK = 20 * 1000 * 1000 };

static const db_id *read_terms(const db_result *result) {
  db_algebra *algebra = result->normal->algebra;
  uint32_t count = result->model->variables.size;
  db_id *terms = db_copy(algebra->pool, result->graph->variable_of_flat, count, sizeof *terms);
  db_pool *scratch = db_pool_child(algebra->pool);
  db_definitions definitions = db_read_definitions(scratch, result->model);
  const db_graph *graph = definitions.graph;
  db_id *normal = db_new_nones(scratch, graph->terms.size);
  for (uint32_t v = 0; v < graph->variables.size; v++)
    normal[graph->variables.at[v].term] =
        result->graph->variable_of_flat[graph->variables.at[v].flat];
  db_normalise(algebra, graph, NULL, normal, algebra->work + MAX_WORK);
  for (uint32_t flat = 0; flat < count; flat++)
    if (terms[flat] == DB_NONE && definitions.term_of[flat] != DB_NONE &&
        !db_is_internal(result->model, flat))
      terms[flat] = normal[definitions.term_of[flat]];
  db_pool_free(scratch);
  return terms;
}

const db_id *db_terms_of_variables(const db_result *result) {
  bool exchanges = false;
  for (uint32_t i = 0; i < result->mapped.findings.size; i++)
    exchanges |= db_is_exchange(result->mapped.findings.at[i].kind);
  if (!exchanges) /* all else speaks of decision variables alone */
    return result->graph->variable_of_flat;
  if (!result->normal->term_of_flat)
    result->normal->term_of_flat = read_terms(result);
  return result->normal->term_of_flat;
}

/* Joins the ranges that only impossible values separate. */
static db_set closed_up(db_pool *pool, db_set set, db_set possible) {
  set = db_set_meet(pool, set, possible);
  db_range *ranges = db_take(pool, set.count, sizeof *ranges), hull = db_set_hull(possible);
  uint32_t count = 0;
  for (uint32_t i = 0; i < set.count; i++)
    if (count &&
        !db_set_touches(possible, (db_range){ranges[count - 1].hi + 1, set.ranges[i].lo - 1}))
      ranges[count - 1].hi = set.ranges[i].hi;
    else
      ranges[count++] = set.ranges[i];
  if (count && ranges[0].lo == hull.lo)
    ranges[0].lo = -DB_INFINITY;
  if (count && ranges[count - 1].hi == hull.hi)
    ranges[count - 1].hi = DB_INFINITY;
  return (db_set){ranges, count};
}

db_plain_test db_plain_test_for(db_pool *pool, const db_algebra *algebra, db_membership statement) {
  db_term subject = db_get(algebra, statement.term);
  db_set possible = subject.op == DB_VARIABLE ? db_domain(algebra, subject.support)
                                              : db_set_of_range(pool, subject.range);
  db_set own = closed_up(pool, statement.set, possible);
  db_set other = closed_up(pool, db_set_complement(pool, statement.set), possible);
  bool negated = other.count < own.count;
  return (db_plain_test){statement.term, negated ? other : own, negated};
}
