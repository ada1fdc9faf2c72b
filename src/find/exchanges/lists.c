/* Exchanges within lists that may be padded with a blank, such as the jobs of each machine. A list
 * is a row or column of an array in which every other value occurs at most once. An entry is one
 * integer, or a truth for each thing along the array's last index. */
#include "find/exchanges/selection.h"

enum { MIN_VALUES = 4, SPARE = 2 };

typedef struct {
  db_indices variables; /* entry by entry */
  uint32_t length, width;
  int64_t blank;
} padded_list;

/* How many of the model's counts allow at most one of several truths, among them this one. */
static uint32_t count_exclusions(const db_selection *selection, db_id truth) {
  const db_normal_model *model = selection->image->model;
  uint32_t exclusions = 0;
  if (truth < model->size)
    DB_EACH(user, model->users, truth) {
      db_term count = db_get(selection->algebra, *user);
      exclusions += count.op == DB_SUM && count.arity > 2 && model->required[*user].count &&
                    db_set_hull(model->required[*user]).hi == 1;
    }
  return exclusions;
}

/* The one value that may be repeated, or DB_UNKNOWN. A truth excludes both the other things at its
 * place and the other places of its thing. */
static int64_t blank_of(db_selection *selection, uint32_t variable) {
  db_algebra *algebra = selection->algebra;
  db_set domain = db_domain(algebra, variable);
  int64_t blank = DB_UNKNOWN;
  if (db_is_truth(algebra, variable))
    return count_exclusions(selection, variable) == 2 ? 0 : blank;
  if (db_set_size(domain) < MIN_VALUES || !db_is_movable(selection->image, variable))
    return blank;
  for (const db_range *range = domain.ranges; range < domain.ranges + domain.count; range++)
    for (int64_t value = range->lo; value <= range->hi; value++) {
      if (count_exclusions(selection, db_test_range(algebra, variable, db_point(value))))
        continue;
      if (blank != DB_UNKNOWN)
        return DB_UNKNOWN;
      blank = value;
    }
  return blank;
}

static uint32_t beside(const db_selection *selection, uint32_t variable, uint32_t along, int step) {
  const db_graph *graph = selection->image->model->graph;
  uint32_t flat =
      db_variable_beside(selection->image->names, graph->variables.at[variable].flat, along, step);
  return flat == DB_NONE ? DB_NONE : graph->variable_of_flat[flat];
}

/* The list that starts at a variable, which the caller releases. Its length is 0 if none does. */
static padded_list list_at(db_selection *selection, uint32_t first, uint32_t along) {
  bool truths = db_is_truth(selection->algebra, first);
  padded_list list = {.length = 0};
  if (beside(selection, first, along + truths, -1) != DB_NONE ||
      (truths && beside(selection, first, 0, -1) != DB_NONE) ||
      (list.blank = blank_of(selection, first)) == DB_UNKNOWN)
    return list;
  for (uint32_t entry = first; entry != DB_NONE;
       entry = beside(selection, entry, along + truths, 1)) {
    for (uint32_t next = entry; next != DB_NONE;
         next = truths ? beside(selection, next, 0, 1) : DB_NONE)
      DB_PUSH(selection->pool, list.variables, next);
    list.width = list.length ? list.width : list.variables.size;
    if (list.variables.size != (list.length + 1) * list.width)
      break;
    list.length++;
  }
  return list;
}

/* The entry at `from` goes to `to`, and those between close up. All that comes later in the list
 * may change with it. Only a blank goes further than one place. */
static bool rotate(db_selection *selection, const padded_list *list, uint32_t from, uint32_t to) {
  db_assignments moves = {0};
  DB_VECTOR(db_premise) blanks = {0};
  for (uint32_t k = 0; k < list->width; k++) {
    const uint32_t *at = list->variables.at + k;
    size_t width = list->width;
    DB_PUSH(selection->pool, moves, db_copy_of(at[to * width], at[from * width]));
    for (uint32_t place = from, next; place != to; place = next) {
      next = place < to ? place + 1 : place - 1;
      DB_PUSH(selection->pool, moves, db_copy_of(at[place * width], at[next * width]));
    }
    if (from > to + 1 || to > from + 1)
      DB_PUSH(selection->pool, blanks,
              (db_premise){at[from * width], DB_NONE, db_point(list->blank)});
  }
  db_allowance allowance = {list->length + SPARE, 2 * list->length + SPARE, .unconditional = true};
  bool kept =
      db_propose(selection, allowance, (db_mapping){moves.at, moves.size, blanks.at, blanks.size});
  db_release(moves.at);
  db_release(blanks.at);
  return kept;
}

/* False if the first two entries give nothing. Blanks go to the end that ties prefer. */
static bool try_list(db_selection *selection, const padded_list *list) {
  if (list->length < 2 || !rotate(selection, list, 0, 1))
    return false;
  uint32_t first = *list->variables.at;
  bool high = selection->image->model->graph->variables.at[first].prefers_high;
  db_range values = db_bounds(selection->algebra, first);
  uint32_t end = list->blank == (high ? values.hi : values.lo) ? 0 : list->length - 1;
  for (uint32_t i = 0; i < list->length && db_may_propose(selection); i++) {
    if (i > 1)
      rotate(selection, list, i - 1, i);
    if (i > end + 1 || end > i + 1)
      rotate(selection, list, i, end);
  }
  return true;
}

/* The lists run along the last index that is left, or else along the one before. */
void db_propose_lists(db_selection *selection) {
  uint32_t variables = selection->image->model->graph->variables.size, found = 0;
  for (uint32_t along = 0; along < 2 && !found; along++)
    for (uint32_t v = 0; v < variables && db_may_propose(selection); v++) {
      padded_list list = list_at(selection, v, along);
      found += try_list(selection, &list);
      db_release(list.variables.at);
    }
}
