/* Exchanges within lists that are padded with a blank: the rows or columns of an array in which
 * every other value occurs at most once, such as the jobs of each machine. */
#include "find/exchanges/selection.h"

enum { MIN_VALUES = 4, SPARE = 2 };

static bool occurs_once(db_selection *selection, uint32_t variable, int64_t value) {
  const db_normal_model *model = selection->image->model;
  db_id test = db_test_range(selection->algebra, variable, db_point(value));
  if (test < model->size)
    DB_EACH(user, model->users, test) {
      db_term count = db_get(selection->algebra, *user);
      if (count.op == DB_SUM && count.arity > 2 && model->required[*user].count &&
          db_set_hull(model->required[*user]).hi == 1)
        return true;
    }
  return false;
}

/* The one value that may be repeated, or DB_UNKNOWN. */
static int64_t blank_of(db_selection *selection, uint32_t variable) {
  db_set domain = db_domain(selection->algebra, variable);
  int64_t blank = DB_UNKNOWN;
  if (db_set_size(domain) < MIN_VALUES || !db_is_movable(selection->image, variable))
    return blank;
  for (const db_range *range = domain.ranges; range < domain.ranges + domain.count; range++)
    for (int64_t value = range->lo; value <= range->hi; value++) {
      if (occurs_once(selection, variable, value))
        continue;
      if (blank != DB_UNKNOWN)
        return DB_UNKNOWN;
      blank = value;
    }
  return blank;
}

static uint32_t beside(const db_selection *selection, uint32_t variable, uint32_t dimension,
                       int step) {
  const db_graph *graph = selection->image->model->graph;
  uint32_t flat = db_variable_beside(selection->image->names, graph->variables.at[variable].flat,
                                     dimension, step);
  return flat == DB_NONE ? DB_NONE : graph->variable_of_flat[flat];
}

/* The entry at `from` goes to `to`, and those between close up. All that comes later in the list
 * may change with it. */
static bool rotate(db_selection *selection, db_indices list, uint32_t from, uint32_t to,
                   const db_premise *premise) {
  db_assignments moves = {0};
  DB_PUSH(selection->pool, moves, db_copy_of(list.at[to], list.at[from]));
  for (uint32_t next; from != to; from = next) {
    next = from < to ? from + 1 : from - 1;
    DB_PUSH(selection->pool, moves, db_copy_of(list.at[from], list.at[next]));
  }
  db_allowance allowance = {list.size + SPARE, 2 * list.size + SPARE, .unconditional = true};
  bool kept = db_propose(selection, allowance,
                         (db_mapping){moves.at, moves.size, premise, premise != NULL});
  db_release(moves.at);
  return kept;
}

/* The list that starts at a variable. False if its first two entries give nothing. */
static bool try_list(db_selection *selection, uint32_t first, uint32_t dimension, int64_t blank) {
  db_indices list = {0};
  for (uint32_t next = first; next != DB_NONE; next = beside(selection, next, dimension, 1))
    DB_PUSH(selection->pool, list, next);
  bool useful = list.size > 1 && rotate(selection, list, 0, 1, NULL);
  for (uint32_t i = 0; useful && i < list.size && db_may_propose(selection); i++) {
    db_premise is_blank = {list.at[i], DB_NONE, db_point(blank)};
    bool high = selection->image->model->graph->variables.at[first].prefers_high;
    db_range values = db_bounds(selection->algebra, list.at[i]);
    uint32_t end = blank == (high ? values.hi : values.lo) ? 0 : list.size - 1; /* as ties go */
    if (i > 1)
      rotate(selection, list, i - 1, i, NULL);
    if (i > end + 1 || end > i + 1)
      rotate(selection, list, i, end, &is_blank);
  }
  db_release(list.at);
  return useful;
}

/* The lists run along the last index of their array, or else along the one before. */
void db_propose_lists(db_selection *selection) {
  uint32_t variables = selection->image->model->graph->variables.size, found = 0;
  for (uint32_t dimension = 0; dimension < 2 && !found; dimension++)
    for (uint32_t v = 0; v < variables && db_may_propose(selection); v++) {
      int64_t blank =
          beside(selection, v, dimension, -1) == DB_NONE ? blank_of(selection, v) : DB_UNKNOWN;
      found += blank != DB_UNKNOWN && try_list(selection, v, dimension, blank);
    }
}
