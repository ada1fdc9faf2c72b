/* Floats become integers that no solver takes, beside unknowns that have no names. A sum of those
 * is its coarse part times a divisor, plus a residue whose range is known. So the coarse part is
 * within the sum's bounds, widened by that range: 1003x + 998y <= 1500 over 0..1 gives x + y <= 1.
 * That is weaker, and so is any "and" or "or" of such tests. */
#include "certify/mappings.h"

enum { MAX_COARSE = 1 << 22, MAX_DEPTH = 3 };

static int64_t nearest(int64_t number, int64_t divisor) {
  return db_floor_divide(number + divisor / 2, divisor);
}

static int64_t size_of(db_range range) {
  return db_max(range.hi, -range.lo);
}

/* Adds the coarse part of factor * term to the open sum, and returns the range of the residue. */
static db_range add_coarse(const db_image *image, int64_t factor, db_id id, int64_t divisor) {
  db_algebra *algebra = image->algebra;
  db_term term = db_get(algebra, id);
  if (term.op == DB_LOOKUP && size_of(term.range) > MAX_COARSE / 16) {
    int64_t *cells = DB_NEW(algebra->pool, int64_t, term.number_count);
    db_range residue = db_point(0);
    for (uint32_t i = 0; i < term.number_count; i++) {
      db_range cell = db_multiply(db_point(factor), db_point(term.numbers[i]));
      cells[i] = nearest(cell.lo, divisor);
      residue = db_hull(residue, db_subtract(cell, db_point(cells[i] * divisor)));
    }
    db_add_term(algebra, 1,
                db_lookup(algebra, term.args[0], term.constant, cells, term.number_count));
    db_release(cells);
    return residue;
  }
  bool kept = term.op == DB_VARIABLE ? db_is_movable(image, term.support)
                                     : size_of(term.range) <= MAX_COARSE;
  int64_t coarse = kept ? nearest(factor, divisor) : 0;
  if (coarse)
    db_add_term(algebra, coarse, id);
  return db_multiply(db_point(factor - coarse * divisor), term.range);
}

static db_id coarse_test(const db_image *image, db_id truth) {
  db_algebra *algebra = image->algebra;
  db_membership statement = db_statement_of(algebra, truth);
  db_term sum = db_get(algebra, statement.term);
  db_range wanted = db_set_hull(statement.set);
  if (sum.op != DB_SUM || !sum.tame || size_of(sum.range) <= MAX_COARSE || db_is_empty(wanted))
    return truth;
  int64_t divisor = 1;
  while (size_of(sum.range) / divisor > MAX_COARSE)
    divisor *= 2;
  db_range residue = db_point(sum.constant);
  uint32_t mark = db_sum_begin(algebra->builder);
  for (uint32_t i = 0; i < sum.arity; i++)
    residue = db_add(residue, add_coarse(image, sum.numbers[i], sum.args[i], divisor));
  db_id coarse = db_end_sum(algebra, mark);
  db_range room = db_subtract(wanted, residue);
  if (!db_is_finite(room))
    return truth;
  return db_test_range(
      algebra, coarse,
      (db_range){wanted.lo <= sum.range.lo ? -DB_INFINITY : db_ceil_divide(room.lo, divisor),
                 wanted.hi >= sum.range.hi ? DB_INFINITY : db_floor_divide(room.hi, divisor)});
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MAX_DEPTH */
static db_id coarsened(const db_image *image, db_id truth, uint32_t depth) {
  db_algebra *algebra = image->algebra;
  db_term term = db_get(algebra, truth);
  if (term.op == DB_MEMBER)
    return coarse_test(image, truth);
  if ((term.op != DB_MIN && term.op != DB_MAX) || depth == MAX_DEPTH)
    return truth;
  for (uint32_t i = 0; i < term.arity; i++)
    if (!db_is_truth(algebra, term.args[i]))
      return truth;
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t i = 0; i < term.arity; i++)
    db_args_add(algebra->builder, coarsened(image, term.args[i], depth + 1));
  return db_end_extremum(algebra, mark, term.op);
}

db_id db_coarsened(const db_image *image, db_id truth) {
  return coarsened(image, truth, 0);
}
