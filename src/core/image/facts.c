/* What is known of a term wherever a mapping applies. Every term here is a function of the state
 * before the mapping, even if it stands for a value after it. That state is a solution and meets
 * the premises, so both may narrow any term. Nothing is assumed of the state after.
 *
 * For example, under the premise y = x + 2 the model's y <= z reads x + 2 <= z. The truth [x + 1 <=
 * z] is then known to be 1. */
#include "core/image/image.h"

enum { MAX_DEPTH = 4 };

static void assume(db_image *image, db_id truth) {
  db_algebra *algebra = image->algebra;
  if (db_get(algebra, truth).op == DB_CONSTANT)
    return;
  db_membership fact = db_statement_of(algebra, truth);
  db_set set = db_set_meet(algebra->pool, db_known_values(image, fact.term), fact.set);
  while (image->assumed.size <= fact.term)
    DB_PUSH(algebra->pool, image->assumed, (db_set){0});
  image->assumed.at[fact.term] = set;
  DB_PUSH(algebra->pool, image->assumptions, fact.term);
}

void db_assume_premises(db_image *image) {
  db_algebra *algebra = image->algebra;
  while (image->assumptions.size)
    image->assumed.at[image->assumptions.at[--image->assumptions.size]] = (db_set){0};
  for (uint32_t i = 0; i < image->mapping.premise_count; i++) {
    db_premise premise = image->mapping.premises[i];
    if (!db_is_point(premise.range))
      assume(image, db_test_range(algebra, db_premise_term(algebra, premise), premise.range));
  }
  for (uint32_t i = 0; i < image->before.changed.size; i++) {
    db_id id = image->before.changed.at[i];
    if (image->model->required[id].count)
      assume(image, db_test_in(algebra, db_before(image, id), image->model->required[id]));
  }
}

static bool is_touched(const db_image *image, db_id id) {
  return image->after.value[id].term != DB_NONE || image->before.value[id].term != DB_NONE;
}

/* A sum changes by the sum of its addends' changes, and an extremum by no more than the arguments
 * do, either way. So a makespan cannot rise if a task starts sooner. A product of two changes by
 * the change of one times the other, if that stays. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MAX_DEPTH */
static db_range range_of_change(db_image *image, db_id id, uint32_t depth) {
  db_term term = db_get(image->algebra, id);
  bool product = term.op == DB_PRODUCT && term.arity == 2;
  if (!depth || (term.op != DB_SUM && term.op != DB_MIN && term.op != DB_MAX && !product))
    return term.op == DB_VARIABLE ? db_bounds(image->algebra, db_change_in(image, id))
                                  : DB_EVERYTHING;
  db_range range = db_point(0);
  image->algebra->work += term.arity / 4;
  for (uint32_t i = 0; i < term.arity && !db_same(range, DB_EVERYTHING); i++) {
    if (!is_touched(image, term.args[i]))
      continue;
    db_range own = range_of_change(image, term.args[i], depth - 1);
    if (product)
      return is_touched(image, term.args[!i])
                 ? DB_EVERYTHING
                 : db_multiply(own, db_bounds(image->algebra, term.args[!i]));
    range = term.op == DB_SUM ? db_add(range, db_multiply(db_point(term.numbers[i]), own))
                              : db_hull(range, own);
  }
  return range;
}

db_range db_bounds_of_change(db_image *image, db_id term) {
  bool plain = !image->capped && image->mapping.assignment_count == 1 &&
               !image->mapping.assignments->renaming;
  for (uint32_t i = 0; i < image->mapping.premise_count; i++)
    plain &= !db_is_point(image->mapping.premises[i].range);
  return plain ? range_of_change(image, term, MAX_DEPTH) : DB_EVERYTHING;
}

db_id db_gain_of(db_image *image) {
  db_id gain = db_change_in(image, image->model->objective);
  db_range range = db_get(image->algebra, gain).op == DB_SUM
                       ? db_bounds_of_change(image, image->model->objective)
                       : DB_EVERYTHING;
  if (range.lo >= 0 || range.hi <= 0)
    assume(image, db_test_range(image->algebra, gain, range));
  return gain;
}

db_set db_known_values(db_image *image, db_id term) {
  db_pool *pool = image->algebra->pool;
  if (term < image->assumed.size && image->assumed.at[term].count)
    return image->assumed.at[term];
  db_set range = db_set_of_range(pool, db_bounds(image->algebra, term));
  return term < image->model->size && image->model->required[term].count
             ? db_set_meet(pool, image->model->required[term], range)
             : range;
}

db_range db_known_range(db_image *image, db_id term) {
  db_multiple multiple = db_as_multiple(image->algebra, term);
  db_set values = db_known_values(image, multiple.core);
  if (!values.count)
    return db_bounds(image->algebra, term);
  return db_add(db_multiply(db_point(multiple.factor), db_set_hull(values)),
                db_point(multiple.offset));
}

db_id db_decide(db_image *image, db_id truth) {
  db_algebra *algebra = image->algebra;
  if (db_get(algebra, truth).op == DB_CONSTANT)
    return truth;
  db_membership statement = db_statement_of(algebra, truth);
  db_set known = db_known_values(image, statement.term);
  db_set both = db_set_meet(algebra->pool, known, statement.set);
  return db_set_equal(both, known) ? db_number(algebra, 1)
         : both.count              ? truth
                                   : db_number(algebra, 0);
}
