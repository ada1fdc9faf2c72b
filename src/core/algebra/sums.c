/* Sums in normal form. A sum inside a sum is opened, so that equal addends cancel, and the addends
 * that depend on one variable with few values are added up value by value into one table. Both only
 * regroup an addition. They are left out where a number could overflow.
 *
 * For example, (x + y) - (y - 1) is x + 1, and with z in 1..3, [z = 1] + [z = 2] + [z = 3] is 1. */
#include "core/algebra/algebra.h"

#include <assert.h>
#include <stdlib.h>

void db_add_term(db_algebra *algebra, int64_t factor, db_id term) {
  db_sum_add_inside(algebra->builder, factor, term);
}

/* Replaces addends of one variable by their sum. False if that overflows. */
static bool add_merged(db_algebra *algebra, const db_term *sum, const db_pair *places,
                       uint32_t count) {
  assert(sum->tame);
  db_range hull = db_bounds(algebra, places->key);
  int64_t table[DB_MAX_TABULATED];
  for (int64_t value = hull.lo; value <= hull.hi; value++) {
    int64_t total = 0;
    for (uint32_t i = 0; i < count; i++)
      total +=
          sum->numbers[places[i].item] * db_value_at(algebra, sum->args[places[i].item], value);
    if (llabs(total) > DB_LARGE)
      return false;
    table[value - hull.lo] = total;
    algebra->work += count;
  }
  db_add_term(algebra, 1, db_from_table(algebra, places->key, table));
  return true;
}

db_id db_end_sum(db_algebra *algebra, uint32_t mark) {
  db_builder *builder = algebra->builder;
  algebra->work += 4 * (uint64_t)(builder->addends.size - mark);
  db_id id = db_sum_end(builder, mark);
  db_term sum = db_get(algebra, id);
  if (sum.op != DB_SUM || sum.arity < 2 || !sum.tame)
    return id;
  db_pair few[16] = {0}, *places = sum.arity <= DB_COUNT(few) ? few : NULL;
  places = places ? places : DB_NEW(algebra->pool, db_pair, sum.arity);
  bool ascending = true, repeats = false;
  for (uint32_t i = 0; i < sum.arity; i++) {
    places[i] = (db_pair){db_tabulated_variable(algebra, sum.args[i]), i};
    ascending &= !i || places[i - 1].key <= places[i].key;
  }
  if (!ascending)
    db_sort(places, sum.arity, sizeof *places, db_compare_pairs);
  for (uint32_t i = 1; i < sum.arity; i++)
    repeats |= places[i].key != DB_NONE && places[i].key == places[i - 1].key;
  for (uint32_t first = 0, end; repeats && first < sum.arity; first = end) {
    for (end = first + 1; end < sum.arity && places[end].key == places[first].key;)
      end++;
    if (places[first].key != DB_NONE && end - first > 1 &&
        add_merged(algebra, &sum, places + first, end - first))
      continue;
    for (uint32_t i = first; i < end; i++)
      db_add_term(algebra, sum.numbers[places[i].item], sum.args[places[i].item]);
  }
  if (places != few)
    db_release(places);
  if (!repeats)
    return id;
  db_add_term(algebra, 1, db_number(algebra, sum.constant));
  return db_sum_end(builder, mark);
}

db_id db_scale(db_algebra *algebra, int64_t factor, db_id term, int64_t offset) {
  if (factor == 1 && !offset)
    return term;
  uint32_t mark = db_sum_begin(algebra->builder);
  db_add_term(algebra, factor, term);
  db_add_term(algebra, 1, db_number(algebra, offset));
  return db_end_sum(algebra, mark);
}

db_id db_minus(db_algebra *algebra, db_id left, db_id right) {
  uint32_t mark = db_sum_begin(algebra->builder);
  db_add_term(algebra, 1, left);
  db_add_term(algebra, -1, right);
  return db_end_sum(algebra, mark);
}

db_multiple db_as_multiple(db_algebra *algebra, db_id term) {
  db_builder *builder = algebra->builder;
  db_term sum = db_get(algebra, term);
  if (sum.op != DB_SUM || (!sum.tame && sum.constant))
    return (db_multiple){term, 1, 0};
  int64_t factor = sum.tame ? 0 : 1; /* an unbounded set can be mirrored, but not scaled */
  for (uint32_t i = 0; i < sum.arity && factor != 1; i++)
    factor = db_gcd(llabs(sum.numbers[i]), factor);
  factor = sum.numbers[0] < 0 ? -factor : factor;
  if (factor == 1 && !sum.constant)
    return (db_multiple){term, 1, 0};
  uint32_t mark = db_sum_begin(builder);
  for (uint32_t i = 0; i < sum.arity; i++)
    db_sum_add_whole(builder, sum.numbers[i] / factor, sum.args[i]);
  algebra->work += 2 * (uint64_t)sum.arity;
  return (db_multiple){db_sum_end(builder, mark), factor, sum.constant};
}
