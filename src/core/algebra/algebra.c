/* Makes terms in a normal form, so that two ways to write one function usually give one term. For
 * example, 2 * (x + y) - y and y + 2 * x get one id. Equal ids prove equal functions; different ids
 * prove nothing. Every step is an identity on all assignments within the domains, except that of
 * DB_POSITION, which is one wherever its conditions hold.
 *
 * - Sums, extrema and products are flat and sorted, and a clause is an extremum.
 * - A function of one variable with few values is its table: a test, a lookup or a multiple.
 * - A lookup by two terms has one layout, whichever way its index was written.
 * - A test on a sum has no constant, no common factor and a positive first factor. */
#include "core/algebra/algebra.h"

#include <assert.h>
#include <stdlib.h>

db_algebra *db_algebra_new(db_pool *pool, const db_graph *graph) {
  db_algebra *algebra = DB_NEW(pool, db_algebra, 1);
  *algebra = (db_algebra){db_builder_new(pool), pool, .work = 0};
  for (uint32_t v = 0; v < graph->variables.size; v++)
    db_new_variable(algebra->builder, graph->variables.at[v]);
  assert(algebra->builder->graph->variables.size == graph->variables.size); /* none was folded */
  db_pairs members = {0};
  for (uint32_t i = 0; i < graph->distinct.size; i++) {
    uint32_t variable = graph->variable_of_flat[graph->distinct.at[i].item];
    if (variable != DB_NONE)
      DB_PUSH(pool, members, (db_pair){variable, graph->distinct.at[i].key});
  }
  algebra->cliques = db_lists_from(pool, &members, graph->variables.size);
  return algebra;
}

bool db_are_distinct(const db_algebra *algebra, uint32_t left, uint32_t right) {
  db_lists cliques = algebra->cliques;
  uint32_t i = cliques.first[left], k = cliques.first[right];
  while (left != right && i < cliques.first[left + 1] && k < cliques.first[right + 1]) {
    if (cliques.items[i] == cliques.items[k])
      return true;
    if (cliques.items[i] < cliques.items[k])
      i++;
    else
      k++;
  }
  return false;
}

static uint32_t common_variable(const db_algebra *algebra, const db_id *args, uint32_t count) {
  uint32_t common = DB_NONE;
  for (uint32_t i = 0; i < count; i++) {
    if (db_get(algebra, args[i]).op == DB_CONSTANT)
      continue;
    uint32_t variable = db_tabulated_variable(algebra, args[i]);
    if (variable == DB_NONE || (common != DB_NONE && variable != common))
      return DB_NONE;
    common = variable;
  }
  return common;
}

/* DB_NONE unless all arguments depend on one variable with few values, and nothing overflows. */
static db_id tabulated(db_algebra *algebra, db_term shape, const db_id *args) {
  uint32_t variable = common_variable(algebra, args, shape.arity);
  if (variable == DB_NONE)
    return DB_NONE;
  db_range hull = db_bounds(algebra, variable);
  int64_t table[DB_MAX_TABULATED], *values = DB_NEW(algebra->pool, int64_t, shape.arity);
  bool modest = true;
  for (int64_t value = hull.lo; value <= hull.hi && modest; value++) {
    for (uint32_t i = 0; i < shape.arity; i++)
      values[i] = db_value_at(algebra, args[i], value);
    int64_t result = table[value - hull.lo] = db_evaluate_at(shape, values);
    modest = result >= -DB_LARGE && result <= DB_LARGE;
    algebra->work += shape.arity + shape.number_count;
  }
  db_release(values);
  return modest ? db_from_table(algebra, variable, table) : DB_NONE;
}

static db_id product(db_algebra *algebra, const db_term *shape, const db_id *args) {
  db_builder *builder = algebra->builder;
  uint32_t mark = db_args_begin(builder);
  int64_t factor = 1;
  bool truths = true;
  for (uint32_t i = 0; i < shape->arity; i++) {
    db_term arg = db_get(algebra, args[i]);
    if (arg.op == DB_CONSTANT && llabs(db_saturated_product(factor, arg.constant)) <= DB_LARGE) {
      factor *= arg.constant;
      continue;
    }
    truths &= db_is_truth(algebra, args[i]);
    db_operands factors = db_operands_of(algebra, DB_PRODUCT, &args[i]);
    for (uint32_t k = 0; k < factors.size; k++)
      db_args_add(builder, factors.at[k]);
  }
  db_id rest = truths                           ? db_end_extremum(algebra, mark, DB_MIN)
               : builder->args.size == mark + 1 ? builder->args.at[--builder->args.size]
                                                : db_args_end(builder, mark, *shape);
  return db_scale(algebra, factor, rest, 0);
}

/* max(c + x, c + y) is c + max(x, y), and max(c - x, c - y) is c - min(x, y). So a whole array that
 * is shifted or mirrored keeps its spans. DB_NONE for other arguments, and for truths. */
static db_id extremum_of_views(db_algebra *algebra, const db_term *shape, const db_id *args) {
  db_term first = db_get(algebra, *args);
  for (uint32_t i = 0; i < shape->arity; i++) {
    db_term view = db_get(algebra, args[i]);
    if (!db_is_view(&view) || !view.tame || view.constant != first.constant ||
        view.numbers[0] != first.numbers[0] || db_get(algebra, *view.args).op != DB_VARIABLE ||
        view.range.hi - view.range.lo < 2)
      return DB_NONE;
  }
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t i = 0; i < shape->arity; i++)
    db_args_add(algebra->builder, *db_get(algebra, args[i]).args);
  db_operator op = (shape->op == DB_MAX) == (first.numbers[0] > 0) ? DB_MAX : DB_MIN;
  return db_scale(algebra, first.numbers[0], db_end_extremum(algebra, mark, op), first.constant);
}

/* The entries become those at the index's own values, and one that it cannot take a constant. */
static db_id element(db_algebra *algebra, db_term shape, const db_id *args) {
  db_builder *builder = algebra->builder;
  db_term view = db_get(algebra, args[0]);
  bool shifted = db_is_view(&view) && view.tame && view.numbers[0] == 1;
  db_id index = shifted ? view.args[0] : args[0];
  db_range range = db_bounds(algebra, index);
  if (!db_is_finite(range) ||
      range.hi - range.lo >= db_min(DB_MAX_LOOKUP, 4 * (int64_t)shape.arity))
    return db_make_term(builder, shape, args);
  uint32_t count = (uint32_t)(range.hi - range.lo + 1);
  db_id *entries = DB_NEW(algebra->pool, db_id, count);
  int64_t *numbers = DB_NEW(algebra->pool, int64_t, count), least = DB_LARGE;
  bool constant = true;
  for (uint32_t i = 0; i < count; i++) {
    db_range at = db_point(range.lo + i + (shifted ? view.constant : 0));
    entries[i] = db_may_take(algebra, index, range.lo + i)
                     ? args[1 + db_positions(&shape, at, shape.arity - 1).lo]
                     : entries[0];
    numbers[i] = db_bounds(algebra, entries[i]).lo;
    constant &= db_get(algebra, entries[i]).op == DB_CONSTANT && llabs(numbers[i]) <= DB_LARGE;
    least = db_min(least, db_max(numbers[i], -DB_LARGE));
  }
  db_id result;
  if (constant) {
    result = db_lookup(algebra, index, range.lo, numbers, count);
  } else {
    uint32_t mark = db_args_begin(builder);
    db_args_add(builder, index);
    for (uint32_t i = 0; i < count; i++)
      db_args_add(builder, db_may_take(algebra, index, range.lo + i) ? entries[i]
                                                                     : db_number(algebra, least));
    result = db_args_end(builder, mark, (db_term){.op = DB_ELEMENT, .constant = range.lo});
  }
  db_release(entries);
  db_release(numbers);
  return result;
}

/* The same wherever the conditions make the position unique, as they do in any solution. */
static db_id position(db_algebra *algebra, const db_term *shape, const db_id *args) {
  uint32_t mark = db_sum_begin(algebra->builder);
  for (uint32_t i = 1; i < shape->arity; i++)
    db_add_term(algebra, i, db_test_range(algebra, args[i], db_point(shape->constant)));
  return db_end_sum(algebra, mark);
}

typedef struct {
  const int64_t *cells;
  uint32_t width;
} row;

static int by_cells(const void *left, const void *right) {
  const row *a = left, *b = right;
  for (uint32_t i = 0; i < a->width; i++)
    if (a->cells[i] != b->cells[i])
      return DB_COMPARE(a->cells[i], b->cells[i]);
  return 0;
}

/* Columns go by their terms. Constant columns go, and so do rows that cannot occur. */
static db_id table(db_algebra *algebra, const db_term *shape, const db_id *args) {
  db_pool *pool = db_pool_child(algebra->pool);
  db_pairs columns = {0};
  for (uint32_t i = 0; i < shape->arity; i++)
    if (db_get(algebra, args[i]).op != DB_CONSTANT)
      DB_PUSH(pool, columns, (db_pair){args[i], i});
  db_sort(columns.at, columns.size, sizeof(db_pair), db_compare_pairs);
  DB_VECTOR(row) rows = {0};
  for (uint32_t first = 0; first < shape->number_count; first += shape->arity) {
    bool possible = true;
    for (uint32_t i = 0; i < shape->arity && possible; i++)
      possible = db_may_take(algebra, args[i], shape->numbers[first + i]);
    if (!possible)
      continue;
    int64_t *cells = db_take(pool, columns.size, sizeof *cells);
    for (uint32_t i = 0; i < columns.size; i++)
      cells[i] = shape->numbers[first + columns.at[i].item];
    DB_PUSH(pool, rows, (row){cells, columns.size});
  }
  db_sort(rows.at, rows.size, sizeof(row), by_cells);
  db_integers numbers = {0};
  for (uint32_t r = 0; r < rows.size; r++)
    for (uint32_t i = 0; (!r || by_cells(rows.at + r - 1, rows.at + r)) && i < columns.size; i++)
      DB_PUSH(pool, numbers, rows.at[r].cells[i]);
  algebra->work += 4 * (uint64_t)shape->number_count;
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t i = 0; numbers.size && i < columns.size; i++)
    db_args_add(algebra->builder, columns.at[i].key);
  db_term sorted = {.op = DB_TABLE, .numbers = numbers.at, .number_count = numbers.size};
  db_id result = numbers.size ? db_args_end(algebra->builder, mark, sorted)
                              : db_number(algebra, rows.size > 0);
  db_pool_free(pool);
  return result;
}

db_id db_apply(db_algebra *algebra, const db_term *shape, const db_id *args) {
  assert(shape->op != DB_VARIABLE);
  db_builder *builder = algebra->builder;
  algebra->work += 4 + shape->arity;
  if (shape->op == DB_CONSTANT)
    return db_number(algebra, shape->constant);
  if (shape->op == DB_MEMBER)
    return db_test_in(algebra, args[0], shape->set);
  if (shape->op == DB_LOOKUP)
    return db_lookup(algebra, args[0], shape->constant, shape->numbers, shape->number_count);
  if (shape->op == DB_POSITION)
    return position(algebra, shape, args);
  if (shape->op == DB_SUM) {
    uint32_t mark = db_sum_begin(builder);
    for (uint32_t i = 0; i < shape->arity; i++)
      db_add_term(algebra, shape->numbers[i], args[i]);
    db_add_term(algebra, 1, db_number(algebra, shape->constant));
    return db_end_sum(algebra, mark);
  }
  db_id result = tabulated(algebra, *shape, args);
  if (result != DB_NONE)
    return result;
  if (shape->op == DB_MIN || shape->op == DB_MAX) {
    if (shape->arity > 1 && (result = extremum_of_views(algebra, shape, args)) != DB_NONE)
      return result;
    uint32_t mark = db_args_begin(builder);
    for (uint32_t i = 0; i < shape->arity; i++)
      db_args_add(builder, args[i]);
    return db_end_extremum(algebra, mark, shape->op);
  }
  return shape->op == DB_PRODUCT   ? product(algebra, shape, args)
         : shape->op == DB_ELEMENT ? element(algebra, *shape, args)
         : shape->op == DB_TABLE   ? table(algebra, shape, args)
                                   : db_make_term(builder, *shape, args);
}

void db_normalise(db_algebra *algebra, const db_graph *graph, bool *wanted, db_id *normal,
                  uint64_t work_limit) {
  for (db_id id = graph->terms.size; wanted && id-- > 0;)
    for (uint32_t i = 0; wanted[id] && i < graph->terms.at[id].arity; i++)
      wanted[graph->terms.at[id].args[i]] = true;
  db_indices args = {0};
  for (db_id id = 0; id < graph->terms.size && algebra->work < work_limit; id++) {
    const db_term *term = &graph->terms.at[id];
    if (term->op == DB_VARIABLE || (wanted && !wanted[id]))
      continue;
    DB_RESERVE(algebra->pool, args, term->arity);
    bool known = true;
    for (uint32_t i = 0; i < term->arity; i++)
      known &= (args.at[i] = normal[term->args[i]]) != DB_NONE;
    normal[id] = known ? db_apply(algebra, term, args.at) : DB_NONE;
  }
  db_release(args.at);
}
