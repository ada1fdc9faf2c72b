/* A sum is its coarse part times a divisor, plus a residue whose range is known. Whatever the sum
 * can be, the coarse part is therefore within the same bounds, widened by that range. */
#include "find/exchanges/coarsening.h"

enum { MAX_COARSE = 1 << 22, MAX_DEPTH = 3 };

static int64_t nearest(int64_t number, int64_t divisor) {
  return db_floor_divide(number + divisor / 2, divisor);
}

static int64_t size_of(db_range range) {
  return db_max(range.hi, -range.lo);
}

/* Adds the coarse part of factor * term to the open sum, and returns the range of the residue. */
static db_range add_coarse(db_selection *selection, int64_t factor, db_id id, int64_t divisor) {
  db_algebra *algebra = selection->algebra;
  db_term term = db_get(algebra, id);
  if (term.op == DB_LOOKUP && size_of(term.range) > MAX_COARSE / 16) {
    int64_t *cells = DB_NEW(selection->pool, int64_t, term.number_count);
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
  bool kept = term.op == DB_VARIABLE ? db_is_movable(selection, term.support)
                                     : size_of(term.range) <= MAX_COARSE;
  int64_t coarse = kept ? nearest(factor, divisor) : 0;
  if (coarse)
    db_add_term(algebra, coarse, id);
  return db_multiply(db_point(factor - coarse * divisor), term.range);
}

static db_id coarse_test(db_selection *selection, db_id truth) {
  db_algebra *algebra = selection->algebra;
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
    residue = db_add(residue, add_coarse(selection, sum.numbers[i], sum.args[i], divisor));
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
static db_id coarsened(db_selection *selection, db_id truth, uint32_t depth) {
  db_algebra *algebra = selection->algebra;
  db_term term = db_get(algebra, truth);
  if (term.op == DB_MEMBER)
    return coarse_test(selection, truth);
  if ((term.op != DB_MIN && term.op != DB_MAX) || depth == MAX_DEPTH)
    return truth;
  for (uint32_t i = 0; i < term.arity; i++)
    if (!db_is_truth(algebra, term.args[i]))
      return truth;
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t i = 0; i < term.arity; i++)
    db_args_add(algebra->builder, coarsened(selection, term.args[i], depth + 1));
  return db_end_extremum(algebra, mark, term.op);
}

db_id db_coarsened(db_selection *selection, db_id truth) {
  return coarsened(selection, truth, 0);
}
