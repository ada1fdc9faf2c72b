/* Finds the pairs of variables whose nogoods forbid every x - y beyond some bound. */
#include "find/reduction/merge.h"

enum { MAX_CELLS_PER_NOGOOD = 64 };

/* The nogoods on two variables. */
typedef struct {
  const db_level *pairs;
  const uint32_t *indices;
  uint32_t count;
  uint32_t x, y;
} scope;

static const uint32_t *nogood_in(const scope *group, uint32_t i) {
  return db_nogood_at(group->pairs, group->indices[i]);
}

/* The differences x - y of the pairs of values that are still allowed. */
static db_range allowed_differences(const db_merger *merger, const scope *group) {
  const db_literals *literals = merger->literals;
  uint32_t first_x = literals->first[group->x], first_y = literals->first[group->y];
  uint32_t height = db_value_count(literals, group->x), width = db_value_count(literals, group->y);
  bool *forbidden = DB_NEW(merger->scratch, bool, (size_t)height *width);
  for (uint32_t i = 0; i < group->count; i++)
    forbidden[(nogood_in(group, i)[0] - first_x) * width + nogood_in(group, i)[1] - first_y] = true;
  db_range allowed = {DB_INFINITY, -DB_INFINITY};
  for (uint32_t a = 0; a < height; a++)
    for (uint32_t b = 0; b < width && !merger->removed[first_x + a]; b++)
      if (!forbidden[a * width + b] && !merger->removed[first_y + b])
        allowed =
            db_hull(allowed, db_point(literals->value[first_x + a] - literals->value[first_y + b]));
  db_release(forbidden);
  return allowed;
}

/* Worth it only if the nogoods beyond the bound would not fit into one clause. */
static void add_comparison(db_merger *merger, const scope *group, int sign, int64_t bound,
                           bool *covered) {
  const int64_t *value = merger->literals->value;
  const uint32_t *first = NULL;
  bool other_x = false, other_y = false;
  for (int mark = 0; mark < 2 && (!mark || (other_x && other_y)); mark++)
    for (uint32_t i = 0; i < group->count; i++) {
      const uint32_t *nogood = nogood_in(group, i);
      if (sign * (value[nogood[0]] - value[nogood[1]]) <= bound)
        continue;
      first = first ? first : nogood;
      other_x |= nogood[0] != first[0];
      other_y |= nogood[1] != first[1];
      covered[group->indices[i]] = mark;
    }
  const db_variable *variables = merger->graph->variables.at;
  uint32_t x = variables[group->x].flat, y = variables[group->y].flat;
  if (other_x && other_y)
    DB_PUSH(merger->pool, merger->result->comparisons,
            (db_comparison){sign > 0 ? x : y, sign > 0 ? y : x, bound});
}

static bool is_integer(const db_merger *merger, uint32_t variable) {
  return merger->model->variables.at[merger->graph->variables.at[variable].flat].type == FZ_INT;
}

static void compare(db_merger *merger, const scope *group, bool *covered) {
  uint64_t cells = (uint64_t)db_value_count(merger->literals, group->x) *
                   db_value_count(merger->literals, group->y);
  if (group->count < 3 || cells > (uint64_t)group->count * MAX_CELLS_PER_NOGOOD ||
      !is_integer(merger, group->x) || !is_integer(merger, group->y))
    return;
  db_range allowed = allowed_differences(merger, group);
  /* The difference of two numbers that a 32-bit solver reads can be one that it does not. */
  if (db_is_empty(allowed) || !db_within(allowed, (db_range){1 - INT32_MAX, INT32_MAX - 1}))
    return;
  add_comparison(merger, group, 1, allowed.hi, covered);
  add_comparison(merger, group, -1, -allowed.lo, covered);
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
  for (uint32_t i = 0; i < pairs->count;) {
    const uint32_t *first = db_nogood_at(pairs, order[i]);
    scope group = {pairs, order + i, 0, owner[first[0]], owner[first[1]]};
    for (; i < pairs->count && owner[db_nogood_at(pairs, order[i])[0]] == group.x &&
           owner[db_nogood_at(pairs, order[i])[1]] == group.y;
         i++)
      group.count++;
    compare(merger, &group, covered);
  }
}
