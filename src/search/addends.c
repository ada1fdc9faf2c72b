#include "search/addends.h"

#include "search/nogoods.h"

#include <stdlib.h>

enum { MIN_ADDENDS = 3, MAX_HARMS = 4 * 1000 * 1000, MAX_VISITS = 4 * 1000 * 1000 };

/* The direction in which any change of the sum fails its condition, or 0. */
static int64_t forbidden_direction(const db_layout *layout, db_id id, uint32_t length) {
  const db_term *sum = &layout->graph->terms.at[id];
  const db_condition *condition = &layout->graph->conditions.at[sum->condition];
  db_range limits = db_set_hull(condition->allowed);
  if (condition->no_rise || condition->no_fall)
    return condition->no_rise ? 1 : -1;
  if (condition->allowed.count > 1)
    return 0;
  if (limits.hi < DB_INFINITY &&
      !db_within_reach(sum->derived.hi - limits.hi, layout->sway[id], length))
    return 1;
  return -(limits.lo > -DB_INFINITY &&
           !db_within_reach(limits.lo - sum->derived.lo, layout->sway[id], length));
}

/* A maximum is at least any argument outside the scope, before and after. So it is sure to move
 * only if its greatest argument is in the scope, and no further than to the first that cannot be.
 */
static db_addend_gain gain_of(const db_term *terms, const db_term *term, uint32_t length) {
  db_addend_gain gain = {term->range.hi - term->range.lo, DB_NONE};
  uint32_t seen[DB_MAX_LENGTH], count = 0;
  for (uint32_t i = 0; (term->op == DB_MIN || term->op == DB_MAX) && i < term->arity; i++) {
    const db_term *first = &terms[term->args[0]], *arg = &terms[term->args[i]];
    if (arg->support == DB_MANY)
      break;
    gain.key = first->support;
    uint32_t k = 0;
    while (k < count && seen[k] != arg->support)
      k++;
    if (arg->support == DB_NONE || k == length) {
      gain.gain = db_min(gain.gain, term->op == DB_MAX ? first->range.hi - arg->range.hi
                                                       : arg->range.lo - first->range.lo);
      break;
    }
    seen[k] = arg->support;
    count += k == count;
  }
  return gain;
}

/* Lists (variable, position). False if that takes too long. */
static bool list_positions(db_pool *pool, const db_term *terms, const db_term *sum,
                           const db_graph *graph, db_pairs *pairs) {
  uint32_t *term_seen = db_new_nones(pool, graph->terms.size);
  uint32_t *variable_seen = db_new_nones(pool, graph->variables.size);
  db_indices stack = {0};
  uint64_t visits = 0;
  for (uint32_t position = 0; position < sum->arity && visits < MAX_VISITS; position++)
    for (db_id id = sum->args[position];; id = stack.at[--stack.size], visits++) {
      const db_term *term = &terms[id];
      if (term->support < DB_MANY && variable_seen[term->support] != position) {
        variable_seen[term->support] = position;
        DB_PUSH(pool, *pairs, (db_pair){term->support, position});
      } else if (term->support == DB_MANY && term_seen[id] != position) {
        term_seen[id] = position;
        for (uint32_t i = 0; i < term->arity; i++)
          DB_PUSH(pool, stack, term->args[i]);
      }
      if (!stack.size)
        break;
    }
  return visits < MAX_VISITS;
}

db_addends *db_addends_new(db_pool *pool, const db_layout *layout, uint32_t length,
                           const uint64_t *step_counts) {
  const db_graph *graph = layout->graph;
  const db_term *terms = graph->terms.at;
  db_addends result = {.layout = layout};
  for (db_id id = 0; id < graph->terms.size; id++)
    if (layout->group_of[id] != DB_NONE && terms[id].tame &&
        terms[id].arity >= (result.sum ? result.sum->arity : MIN_ADDENDS) &&
        forbidden_direction(layout, id, length)) {
      result.sum = &terms[id];
      result.sign = forbidden_direction(layout, id, length);
    }
  db_pairs pairs = {0};
  if (!result.sum || !list_positions(pool, terms, result.sum, graph, &pairs))
    return NULL;
  result.positions = db_lists_from(pool, &pairs, graph->variables.size);
  uint64_t steps = 0, harms = 0;
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    steps += step_counts[v];
    harms += step_counts[v] * db_list_size(result.positions, v);
  }
  if (harms > MAX_HARMS)
    return NULL;
  result.first_harm = DB_NEW(pool, uint32_t, steps);
  result.gains = DB_NEW(pool, db_addend_gain, result.sum->arity);
  for (uint32_t i = 0; i < result.sum->arity; i++) {
    result.gains[i] = gain_of(terms, &terms[result.sum->args[i]], length);
    result.gains[i].gain *= llabs(result.sum->numbers[i]);
  }
  DB_RESERVE(pool, result.harms, harms);
  return db_copy(pool, &result, 1, sizeof result);
}

static int64_t harm_of(const db_addends *addends, const db_trial *trial, uint32_t position) {
  int64_t factor = addends->sign * addends->sum->numbers[position];
  db_range delta = db_trial_delta(trial, addends->sum->args[position]);
  return factor * (factor > 0 ? delta.hi : delta.lo);
}

void db_addends_note(db_pool *pool, db_addends *addends, const db_trial *trial, uint32_t step,
                     uint32_t variable) {
  addends->first_harm[step] = addends->harms.size;
  DB_EACH(position, addends->positions, variable) {
    DB_PUSH(pool, addends->harms, trial ? harm_of(addends, trial, *position) : 0);
  }
}

db_addend_view db_addend_view_new(db_pool *pool, const db_addends *addends) {
  db_addend_view view = {0, DB_NEW(pool, int64_t, addends ? addends->sum->arity : 0)};
  for (uint32_t i = 0; addends && i < addends->sum->arity; i++)
    view.slack[i] = DB_NEVER;
  return view;
}

void db_addends_open(const db_addends *addends, db_addend_view *view, const db_trial *trial,
                     const uint32_t *scope, uint32_t size) {
  view->total = 0;
  for (uint32_t i = 0; i < size; i++)
    DB_EACH(position, addends->positions, scope[i]) {
      db_addend_gain gain = addends->gains[*position];
      if (view->slack[*position] == DB_NEVER) {
        int64_t harm = harm_of(addends, trial, *position);
        view->total += harm;
        view->slack[*position] = harm + (gain.key == DB_NONE ? gain.gain : 0);
      }
      view->slack[*position] += gain.key == scope[i] ? gain.gain : 0;
    }
}

void db_addends_assume(const db_addends *addends, db_addend_view *view, uint32_t step,
                       uint32_t variable) {
  const int64_t *harm = addends->harms.at + addends->first_harm[step];
  DB_EACH(position, addends->positions, variable) {
    int64_t *slack = &view->slack[*position], alone = *harm++;
    db_addend_gain gain = addends->gains[*position];
    int64_t own = gain.key == variable ? gain.gain : 0;
    view->total += *slack == DB_NEVER ? alone : -*slack - own;
    *slack = *slack == DB_NEVER ? alone + (gain.key == DB_NONE ? gain.gain : own) : 0;
  }
}

void db_addends_close(const db_addends *addends, db_addend_view *view, const uint32_t *scope,
                      uint32_t size) {
  for (uint32_t i = 0; i < size; i++)
    DB_EACH(position, addends->positions, scope[i]) {
      view->slack[*position] = DB_NEVER;
    }
}

bool db_addends_refute(const db_addends *addends, const db_addend_view *view, uint32_t step,
                       uint32_t variable) {
  const int64_t *harm = addends->harms.at + addends->first_harm[step];
  int64_t least = view->total;
  DB_EACH(position, addends->positions, variable) {
    int64_t slack = view->slack[*position], alone = *harm++;
    db_addend_gain gain = addends->gains[*position];
    least += slack == DB_NEVER ? alone : -slack - (gain.key == variable ? gain.gain : 0);
  }
  return least > 0;
}
