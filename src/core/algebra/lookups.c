/* Functions of one or two terms as tables. A table is filled by evaluating the function at each
 * value that its index can take, so it is the same function within the domains. A cell that cannot
 * occur holds the least of the others, so that equal functions have equal tables. A table on a
 * straight line is then written as a multiple, and one with two values as a test.
 *
 * For example, with x in 1..3, [7, 5, 3][4 - x] is 2x + 1, and [0, 4, 0][x] is 4 * [x = 2]. */
#include "core/algebra/algebra.h"

#include <assert.h>
#include <stdlib.h>

static uint64_t width_of(db_range range) {
  return (uint64_t)(range.hi - range.lo) + 1;
}

bool db_may_take(const db_algebra *algebra, db_id term, int64_t value) {
  const db_term *at = db_term_at(algebra->builder, term);
  return !db_is_finite(at->range) ||
         (at->op == DB_VARIABLE ? db_set_has(db_domain(algebra, at->support), value)
                                : db_within(db_point(value), at->range));
}

uint32_t db_tabulated_variable(const db_algebra *algebra, db_id term) {
  const db_term *at = db_term_at(algebra->builder, term);
  if (at->op == DB_SUM && at->arity == 1 && at->tame)
    at = db_term_at(algebra->builder, at->args[0]);
  if (at->op == DB_MEMBER || at->op == DB_LOOKUP)
    at = db_term_at(algebra->builder, at->args[0]);
  return at->op == DB_VARIABLE && width_of(at->range) <= DB_MAX_TABULATED ? at->support : DB_NONE;
}

int64_t db_value_at(const db_algebra *algebra, db_id term, int64_t value) {
  const db_term *outer = db_term_at(algebra->builder, term);
  const db_term *at = outer->op == DB_SUM ? db_term_at(algebra->builder, outer->args[0]) : outer;
  if (at->op == DB_CONSTANT)
    return at->constant;
  if (at->op == DB_MEMBER)
    value = db_set_has(at->set, value);
  else if (at->op == DB_LOOKUP)
    value = at->numbers[db_positions(at, db_point(value), at->number_count).lo];
  return at == outer ? value : outer->numbers[0] * value + outer->constant;
}

static db_id plain_lookup(db_algebra *algebra, db_id index, int64_t first, const int64_t *numbers,
                          uint32_t count) {
  db_term shape = {DB_LOOKUP, .arity = 1, .numbers = numbers, .number_count = count,
                   .constant = first};
  algebra->work += count;
  return db_make_term(algebra->builder, shape, &index);
}

/* Fills the cells that are DB_UNKNOWN, and gives the range of the others. */
static db_range fill_gaps(int64_t *cells, uint32_t count) {
  db_range range = {DB_INFINITY, -DB_INFINITY};
  for (uint32_t i = 0; i < count; i++)
    range = cells[i] == DB_UNKNOWN ? range : db_hull(range, db_point(cells[i]));
  for (uint32_t i = 0; i < count; i++)
    cells[i] = cells[i] == DB_UNKNOWN ? range.lo : cells[i];
  return range;
}

/* A table over the whole range of `index`, which it may change. */
static db_id simplest_form(db_algebra *algebra, db_id index, int64_t *cells) {
  db_range hull = db_bounds(algebra, index);
  uint32_t count = (uint32_t)width_of(hull), possible = 0;
  int64_t slope = count > 1 ? (cells[count - 1] - cells[0]) / (count - 1) : 0;
  bool linear = llabs(db_saturated_product(slope, db_max(llabs(hull.lo), 1))) <= DB_LARGE / 2 &&
                llabs(cells[0]) <= DB_LARGE / 2;
  for (uint32_t i = 0; i < count; i++) {
    if (!db_may_take(algebra, index, hull.lo + i))
      cells[i] = DB_UNKNOWN;
    possible += cells[i] != DB_UNKNOWN;
    linear &= cells[i] == DB_UNKNOWN || cells[i] == cells[0] + slope * i;
  }
  db_range range = fill_gaps(cells, count);
  algebra->work += 2 * (uint64_t)count;
  if (db_is_point(range))
    return db_number(algebra, range.lo);
  if (linear && (possible > 2 || db_is_truth(algebra, index))) {
    uint32_t mark = db_sum_begin(algebra->builder);
    db_add_term(algebra, slope, index);
    db_add_term(algebra, 1, db_number(algebra, cells[0] - slope * hull.lo));
    return db_sum_end(algebra->builder, mark);
  }
  uint32_t high = 0;
  for (uint32_t i = 0; i < count; i++)
    if ((cells[i] != range.lo && cells[i] != range.hi) || range.hi - range.lo > DB_LARGE)
      return plain_lookup(algebra, index, hull.lo, cells, count);
  for (uint32_t i = 0; i < count; i++)
    if (cells[i] == range.hi)
      cells[high++] = hull.lo + i;
  db_id test = db_member(algebra->builder, index, db_set_of_values(algebra->pool, cells, high));
  return db_affine(algebra->builder, range.hi - range.lo, test, range.lo);
}

db_id db_from_table(db_algebra *algebra, uint32_t variable, const int64_t *values) {
  assert(db_tabulated_variable(algebra, variable) == variable);
  int64_t cells[DB_MAX_TABULATED] = {0};
  for (uint64_t i = 0; i < width_of(db_bounds(algebra, variable)); i++)
    cells[i] = values[i];
  return simplest_form(algebra, variable, cells);
}

/* What an addend of an index is a function of. */
static db_id axis_of(const db_algebra *algebra, db_id addend) {
  uint32_t variable = db_tabulated_variable(algebra, addend);
  return variable != DB_NONE ? variable : addend;
}

/* What an addend adds at each value of its axis, or DB_UNKNOWN. */
static int64_t *shares_of(db_algebra *algebra, const db_term *sum, uint32_t position) {
  db_id addend = sum->args[position], axis = axis_of(algebra, addend);
  db_range range = db_bounds(algebra, axis);
  int64_t *shares = DB_NEW(algebra->pool, int64_t, width_of(range));
  for (int64_t value = range.lo; value <= range.hi; value++)
    shares[value - range.lo] =
        !db_may_take(algebra, axis, value)
            ? DB_UNKNOWN
            : sum->numbers[position] *
                  (axis == addend ? value : db_value_at(algebra, addend, value));
  return shares;
}

/* DB_NONE if the index is not the sum of two functions of small terms. */
static db_id pair_lookup(db_algebra *algebra, const db_term *lookup, db_id index) {
  db_builder *builder = algebra->builder;
  db_term sum = db_get(algebra, index);
  if (sum.op != DB_SUM || sum.arity != 2 || !sum.tame)
    return DB_NONE;
  uint32_t major = axis_of(algebra, sum.args[1]) < axis_of(algebra, sum.args[0]);
  db_id a = axis_of(algebra, sum.args[major]), b = axis_of(algebra, sum.args[!major]);
  uint64_t height = width_of(db_bounds(algebra, a)), width = width_of(db_bounds(algebra, b));
  if (a == b || height > DB_MAX_LOOKUP || width > DB_MAX_LOOKUP / height ||
      height * width > 16 * (uint64_t)lookup->number_count)
    return DB_NONE;
  int64_t *rows = shares_of(algebra, &sum, major), *columns = shares_of(algebra, &sum, !major);
  uint32_t count = (uint32_t)(height * width);
  int64_t *cells = DB_NEW(algebra->pool, int64_t, count), *cell = cells;
  for (uint64_t r = 0; r < height; r++)
    for (uint64_t c = 0; c < width; c++) {
      bool possible = rows[r] != DB_UNKNOWN && columns[c] != DB_UNKNOWN;
      db_range at = db_point(possible ? rows[r] + columns[c] + sum.constant : 0);
      *cell++ = possible ? lookup->numbers[db_positions(lookup, at, lookup->number_count).lo]
                         : DB_UNKNOWN;
    }
  fill_gaps(cells, count);
  uint32_t mark = db_sum_begin(builder);
  db_sum_add_whole(builder, (int64_t)width, a);
  db_sum_add_whole(builder, 1, b);
  db_id cell_index = db_sum_end(builder, mark);
  db_range places = db_bounds(algebra, cell_index);
  bool modest =
      db_get(algebra, cell_index).tame && db_within(places, (db_range){-DB_LARGE, DB_LARGE});
  db_id result = modest ? plain_lookup(algebra, cell_index, places.lo, cells, count) : DB_NONE;
  algebra->work += count;
  db_release(rows);
  db_release(columns);
  db_release(cells);
  return result;
}

bool db_is_pair_lookup(const db_algebra *algebra, const db_term *term) {
  const db_term *sum = term->op == DB_LOOKUP ? db_term_at(algebra->builder, term->args[0]) : NULL;
  return sum && sum->op == DB_SUM && sum->arity == 2 && sum->tame && !sum->constant &&
         sum->numbers[1] == 1 && term->constant == sum->range.lo &&
         (uint64_t)sum->numbers[0] == width_of(db_bounds(algebra, sum->args[1])) &&
         term->number_count == width_of(sum->range);
}

db_id db_lookup(db_algebra *algebra, db_id index, int64_t first, const int64_t *numbers,
                uint32_t count) {
  assert(count);
  db_term shape = {.op = DB_LOOKUP, .numbers = numbers, .number_count = count, .constant = first};
  db_id result = pair_lookup(algebra, &shape, index);
  if (result != DB_NONE)
    return result;
  /* The index as a function of what it is a multiple, a test or a lookup of. */
  db_term outer = db_get(algebra, index);
  db_id inner = outer.op == DB_SUM && outer.arity == 1 && outer.tame ? outer.args[0] : index;
  db_term step = db_get(algebra, inner);
  db_id base = step.op == DB_LOOKUP || (step.op == DB_MEMBER && step.support != DB_MANY)
                   ? step.args[0]
                   : inner;
  if (db_is_pair_lookup(algebra, &step) || width_of(db_bounds(algebra, base)) > DB_MAX_LOOKUP)
    base = inner;
  db_range range = db_bounds(algebra, base);
  if (!db_is_finite(range) ||
      width_of(range) > (uint64_t)db_min(DB_MAX_LOOKUP, 4 * (int64_t)count + DB_MAX_TABULATED))
    return plain_lookup(algebra, index, first, numbers, count);
  int64_t *cells = DB_NEW(algebra->pool, int64_t, width_of(range));
  for (int64_t value = range.lo; value <= range.hi; value++) {
    int64_t at = base == inner ? value : db_value_at(algebra, inner, value);
    at = inner == index ? at : outer.numbers[0] * at + outer.constant;
    cells[value - range.lo] = numbers[db_positions(&shape, db_point(at), count).lo];
  }
  result = simplest_form(algebra, base, cells);
  db_release(cells);
  return result;
}
