/* What the premises of a mapping tell about single tests. A mapping says nothing where a premise
 * fails, so a test may be replaced by one that agrees with it in the solutions that meet them all.
 *
 * For example, under x > y with both in 1..5, [x = 1] is 0. And if x = y + 1 and z differs from
 * both, then z lies on the same side of the two "neighbours", so [z < y + 1] is [z < y]. */
#include "core/image/image.h"

#include <assert.h>

db_id db_premise_term(db_algebra *algebra, db_premise premise) {
  return premise.other == DB_NONE ? premise.variable
                                  : db_minus(algebra, premise.variable, premise.other);
}

/* The values that a premise such as x > y leaves to one of its variables. */
db_range db_left_by_premises(const db_image *image, db_id term) {
  db_range range = DB_EVERYTHING;
  for (uint32_t i = 0; i < image->mapping.premise_count; i++) {
    db_premise premise = image->mapping.premises[i];
    if (premise.other == DB_NONE || db_is_point(premise.range))
      continue;
    if (term == premise.variable)
      range = db_meet(range, db_add(db_bounds(image->algebra, premise.other), premise.range));
    else if (term == premise.other)
      range =
          db_meet(range, db_subtract(db_bounds(image->algebra, premise.variable), premise.range));
  }
  return range;
}

/* Under x >= 1, [x = 0] is 0 and [x >= 1] is 1. */
db_id db_within_premises(db_image *image, db_id truth) {
  db_algebra *algebra = image->algebra;
  for (uint32_t i = 0; i < image->mapping.premise_count; i++) {
    db_premise premise = image->mapping.premises[i];
    if (premise.other != DB_NONE || db_is_point(premise.range) ||
        db_get(algebra, truth).support != premise.variable)
      continue;
    db_membership test = db_statement_of(algebra, truth);
    db_range left = db_meet(premise.range, db_bounds(algebra, premise.variable));
    if (test.term == premise.variable && !db_is_empty(left) &&
        db_is_point(db_member_range(test.set, left)))
      return db_number(algebra, db_set_covers(test.set, left));
  }
  return truth;
}

/* Both neighbours are written with the premise's `other`. So this asks whether `sum` is that less a
 * third variable, or the other way round, where the third differs from both. */
bool db_compares_neighbour(const db_image *image, const db_term *sum) {
  const db_premise *pair = image->neighbours;
  if (!pair || sum->op != DB_SUM || sum->arity != 2 || sum->constant || sum->numbers[0] != 1 ||
      sum->numbers[1] != -1 || (sum->args[0] != pair->other && sum->args[1] != pair->other))
    return false;
  db_id third = sum->args[sum->args[0] == pair->other];
  return third < image->model->graph->variables.size &&
         db_are_distinct(image->algebra, third, pair->other) &&
         db_are_distinct(image->algebra, third, pair->variable);
}

/* No third variable equals one of the neighbours, so it compares with both alike. The two values
 * of the difference that cannot occur are put with the one below them. */
db_id db_alike_for_neighbours(db_image *image, db_id truth) {
  db_algebra *algebra = image->algebra;
  if (!image->neighbours || db_get(algebra, truth).op == DB_CONSTANT)
    return truth;
  db_membership test = db_statement_of(algebra, truth);
  db_term sum = db_get(algebra, test.term);
  if (!db_compares_neighbour(image, &sum))
    return truth;
  int64_t step = image->neighbours->range.lo;
  assert(step == 1 || step == -1);
  int64_t least = db_min(0, sum.args[0] == image->neighbours->other ? -step : step);
  int64_t impossible[] = {least, least + 1}, below[] = {least - 1, least - 1};
  db_renaming down = {impossible, below, 2, false};
  return db_test_in(algebra, test.term, db_renamed_into(algebra->pool, &down, test.set));
}
