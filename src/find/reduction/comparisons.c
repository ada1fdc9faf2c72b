/* Finds the pairs of variables whose nogoods forbid every x - y beyond some bound. */
#include "find/reduction/merger.h"

enum { MAX_CELLS_PER_NOGOOD = 64 };

/* The nogoods on two variables, as a matrix of their values. */
typedef struct {
  uint32_t x, y;
  uint32_t height, width;
  const int64_t *x_values, *y_values;
  uint32_t *nogood; /* by cell, or DB_NONE */
} matrix;

/* The differences x - y of the pairs of values that are still allowed. */
static db_range allowed_differences(const db_merger *merger, const matrix *cells) {
  const bool *x_removed = merger->removed + merger->literals->first[cells->x];
  const bool *y_removed = merger->removed + merger->literals->first[cells->y];
  db_range allowed = {DB_INFINITY, -DB_INFINITY};
  for (uint32_t a = 0; a < cells->height; a++)
    for (uint32_t b = 0; b < cells->width && !x_removed[a]; b++)
      if (cells->nogood[a * cells->width + b] == DB_NONE && !y_removed[b])
        allowed = db_hull(allowed, db_point(cells->x_values[a] - cells->y_values[b]));
  return allowed;
}

/* Worth it only if the nogoods beyond the bound would not fit into one clause. */
static void add_comparison(db_merger *merger, const matrix *cells, int sign, int64_t bound,
                           bool *covered) {
  db_constraints *result = merger->result;
  uint32_t first = result->cited.size;
  db_range rows = {DB_INFINITY, -DB_INFINITY}, columns = rows;
  for (uint32_t a = 0; a < cells->height; a++)
    for (uint32_t b = 0; b < cells->width; b++) {
      uint32_t nogood = cells->nogood[a * cells->width + b];
      if (nogood == DB_NONE || sign * (cells->x_values[a] - cells->y_values[b]) <= bound)
        continue;
      DB_PUSH(merger->pool, result->cited, nogood);
      rows = db_hull(rows, db_point(a));
      columns = db_hull(columns, db_point(b));
    }
  if (rows.lo >= rows.hi || columns.lo >= columns.hi) {
    result->cited.size = first;
    return;
  }
  for (uint32_t i = first; i < result->cited.size; i++)
    covered[result->cited.at[i]] = true;
  const db_variable *variables = merger->graph->variables.at;
  uint32_t x = variables[cells->x].flat, y = variables[cells->y].flat;
  DB_PUSH(merger->pool, result->comparisons,
          (db_comparison){sign > 0 ? x : y, sign > 0 ? y : x, bound});
  DB_PUSH(merger->pool, result->comparison_reasons,
          (db_reason){2, first, result->cited.size - first});
}

static bool is_integer(const db_merger *merger, uint32_t variable) {
  return merger->model->variables.at[merger->graph->variables.at[variable].flat].type == FZ_INT;
}

/* The nogoods at these places have one scope. */
static void compare(db_merger *merger, const db_level *pairs, const uint32_t *places,
                    uint32_t count, bool *covered) {
  const db_literals *literals = merger->literals;
  uint32_t x = literals->variable[db_nogood_at(pairs, *places)[0]];
  uint32_t y = literals->variable[db_nogood_at(pairs, *places)[1]];
  uint32_t height = db_value_count(literals, x), width = db_value_count(literals, y);
  if (count < 3 || (uint64_t)height * width > (uint64_t)count * MAX_CELLS_PER_NOGOOD ||
      !is_integer(merger, x) || !is_integer(merger, y))
    return;
  matrix cells = {x,
                  y,
                  height,
                  width,
                  literals->value + literals->first[x],
                  literals->value + literals->first[y],
                  db_new_nones(merger->scratch, (size_t)height * width)};
  for (uint32_t i = 0; i < count; i++) {
    const uint32_t *pair = db_nogood_at(pairs, places[i]);
    cells.nogood[(pair[0] - literals->first[x]) * width + pair[1] - literals->first[y]] = places[i];
  }
  db_range allowed = allowed_differences(merger, &cells);
  /* The difference of two numbers that a 32-bit solver reads can be one that it does not. */
  if (!db_is_empty(allowed) && db_within(allowed, (db_range){1 - INT32_MAX, INT32_MAX - 1})) {
    add_comparison(merger, &cells, 1, allowed.hi, covered);
    add_comparison(merger, &cells, -1, -allowed.lo, covered);
  }
  db_release(cells.nogood);
}

/* The pairs by their first variable and then their second. Two stable passes do it. */
static const uint32_t *sort_by_scope(db_merger *merger, const db_level *pairs) {
  uint32_t *order = NULL;
  for (uint32_t position = 2; position-- > 0;) {
    db_pairs keyed = {0};
    DB_RESERVE(merger->scratch, keyed, pairs->count);
    for (uint32_t i = 0; i < pairs->count; i++) {
      uint32_t n = order ? order[i] : i;
      keyed.at[keyed.size++] =
          (db_pair){merger->literals->variable[db_nogood_at(pairs, n)[position]], n};
    }
    db_release(order);
    order = db_lists_from(merger->scratch, &keyed, merger->graph->variables.size).items;
  }
  return order;
}

void db_find_comparisons(db_merger *merger, const db_level *pairs, bool *covered) {
  const uint32_t *order = sort_by_scope(merger, pairs), *owner = merger->literals->variable;
  for (uint32_t first = 0, end = 0; first < pairs->count; first = end) {
    const uint32_t *scope = db_nogood_at(pairs, order[first]);
    while (end < pairs->count && owner[db_nogood_at(pairs, order[end])[0]] == owner[scope[0]] &&
           owner[db_nogood_at(pairs, order[end])[1]] == owner[scope[1]])
      end++;
    compare(merger, pairs, order + first, end - first, covered);
  }
}
