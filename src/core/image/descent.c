/* Builds a truth that implies that the image is earlier in the order that the nogoods use too: the
 * objective falls, or it stays and the key falls, or both stay and the first variable that changes
 * moves towards its preferred value. A tie that is not followed to its end counts as lost. Each
 * such cut makes the claim stronger, and so the constraint that denies it weaker.
 *
 * For example, if swapping x and y changes neither objective nor key, and x comes first and prefers
 * low values, the truth is y < x. The first optimum then has x <= y, or an obstacle. */
#include "core/image/image.h"

#include <assert.h>
#include <stdlib.h>

enum { MAX_KEY_ADDENDS = 6 };

static bool has_name(const db_image *image, uint32_t variable) {
  return variable == DB_NONE ||
         db_variable_name(image->names, image->model->graph->variables.at[variable].flat);
}

static bool changes_nothing(db_image *image, const db_assignment *assignment) {
  db_renamed after = db_renamed_after(image, assignment->variable);
  if (after.term != db_before(image, assignment->variable))
    return false;
  for (uint32_t i = 0; after.renaming && i < after.renaming->count; i++)
    if (db_may_take(image->algebra, after.term, after.renaming->from[i]))
      return false;
  return true;
}

/* If y := x leaves y alone, then x := y leaves x alone. */
static bool undoes_earlier(const db_mapping *mapping, const db_assignment *later) {
  const db_assignment *earlier =
      later->source < later->variable ? db_assignment_of(mapping, later->source) : NULL;
  return earlier && earlier->source == later->variable && !earlier->renaming && !later->renaming &&
         earlier->factor == 1 && later->factor == 1 && earlier->offset == -later->offset;
}

void db_list_deciding(db_image *image, db_assignments *deciding) {
  deciding->size = 0;
  for (uint32_t i = 0; i < image->mapping.assignment_count; i++) {
    const db_assignment *assignment = &image->mapping.assignments[i];
    if (changes_nothing(image, assignment) || undoes_earlier(&image->mapping, assignment))
      continue;
    if (!has_name(image, assignment->variable) || !has_name(image, assignment->source))
      return;
    DB_PUSH(image->algebra->pool, *deciding, *assignment);
  }
}

/* Whether `change` is negative, or else 0 with `tie` true. Over integers that is change < tie. */
static db_id falls(db_image *image, db_id change, db_id tie) {
  db_algebra *algebra = image->algebra;
  assert(db_is_truth(algebra, tie));
  db_range range = db_known_range(image, change), won = db_bounds(algebra, tie);
  if (range.hi < won.lo || range.lo >= won.hi)
    return db_number(algebra, range.hi < won.lo);
  if (db_is_zero(range))
    return tie;
  if (db_tabulated_variable(algebra, change) != DB_NONE) { /* tests read better than a table */
    db_id less = db_test_range(algebra, change, (db_range){-DB_INFINITY, -1});
    db_id no_more = db_test_range(algebra, change, (db_range){-DB_INFINITY, 0});
    return db_decide(image, db_extremum_of(algebra, DB_MAX, less,
                                           db_extremum_of(algebra, DB_MIN, no_more, tie)));
  }
  return db_decide(
      image, db_test_range(algebra, db_minus(algebra, change, tie), (db_range){-DB_INFINITY, -1}));
}

static bool always_changes(db_image *image, const db_assignment *assignment, db_id change) {
  db_algebra *algebra = image->algebra;
  bool copy = assignment->source != DB_NONE && assignment->factor == 1 && !assignment->offset &&
              !assignment->renaming;
  return (copy && db_are_distinct(algebra, assignment->variable, assignment->source)) ||
         db_is_number(algebra, db_decide(image, db_test_range(algebra, change, db_point(0))), 0);
}

static db_id variables_fall(db_image *image, uint32_t depth) {
  db_algebra *algebra = image->algebra;
  db_assignments deciding = {0};
  db_indices changes = {0};
  db_list_deciding(image, &deciding);
  for (uint32_t i = 0; i < deciding.size && i < depth; i++) {
    uint32_t variable = deciding.at[i].variable;
    int64_t sign = image->model->graph->variables.at[variable].prefers_high ? -1 : 1;
    db_id change = db_scale(algebra, sign, db_change_in(image, variable), 0);
    DB_PUSH(algebra->pool, changes, change);
    if (always_changes(image, &deciding.at[i], change))
      break;
  }
  db_id tie = db_number(algebra, 0);
  while (changes.size)
    tie = falls(image, changes.at[--changes.size], tie);
  db_release(deciding.at);
  db_release(changes.at);
  return tie;
}

/* A sum with unlike factors is seldom exactly 0, so a long tie would cost more than it gives. */
static bool seldom_ties(const db_algebra *algebra, db_id gain) {
  db_term sum = db_get(algebra, gain);
  for (uint32_t i = 1; sum.op == DB_SUM && i < sum.arity; i++)
    if (llabs(sum.numbers[i]) != llabs(sum.numbers[0]))
      return true;
  return false;
}

db_id db_descends_if(db_image *image, uint32_t depth) {
  db_algebra *algebra = image->algebra;
  db_id gain = db_gain_of(image), tie = db_number(algebra, 0);
  db_range range = db_known_range(image, gain);
  if (depth && range.lo <= 0 && range.hi >= 0) {
    depth = seldom_ties(algebra, gain) ? 1 : depth;
    db_id key = db_change_in(image, image->model->key);
    if (db_get(algebra, key).arity <= MAX_KEY_ADDENDS)
      tie = falls(image, key, variables_fall(image, depth));
    else if (db_known_range(image, key).hi <= 0)
      tie = variables_fall(image, depth);
  }
  db_id descends = falls(image, gain, tie);
  return image->failed ? db_number(algebra, 0) : descends;
}

/* Whether a truth says that a variable has one value, at which a test on a sum holds anyway. */
static bool implies_test(db_algebra *algebra, db_membership fixed, db_id truth) {
  db_membership test = db_statement_of(algebra, truth);
  db_term sum = db_get(algebra, test.term);
  if (sum.op != DB_SUM ||
      !bsearch(&fixed.term, sum.args, sum.arity, sizeof(db_id), db_compare_indices))
    return false;
  db_range range = db_point(sum.constant);
  for (uint32_t i = 0; i < sum.arity; i++)
    range = db_add(range, db_multiply(db_point(sum.numbers[i]),
                                      sum.args[i] == fixed.term ? *fixed.set.ranges
                                                                : db_bounds(algebra, sum.args[i])));
  return db_set_covers(test.set, range);
}

/* A disjunct that implies another can go, and the clause then propagates sooner: "a and b" beside
 * a, and x = 9 beside x >= 9 * open. */
static db_id absorbed(db_algebra *algebra, db_id truth) {
  db_term any = db_get(algebra, truth);
  if (any.op != DB_MAX || !db_is_truth(algebra, truth))
    return truth;
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t i = 0; i < any.arity; i++) {
    db_term all = db_get(algebra, any.args[i]);
    bool needed = true;
    for (uint32_t k = 0; all.op == DB_MIN && k < all.arity && needed; k++)
      needed = !bsearch(&all.args[k], any.args, any.arity, sizeof(db_id), db_compare_indices);
    db_membership fixed = db_statement_of(algebra, any.args[i]);
    if (db_get(algebra, fixed.term).op == DB_VARIABLE && db_set_size(fixed.set) == 1)
      for (uint32_t k = 0; k < any.arity && needed; k++)
        needed = !implies_test(algebra, fixed, any.args[k]);
    if (needed)
      db_args_add(algebra->builder, any.args[i]);
  }
  return db_end_extremum(algebra, mark, DB_MAX);
}

db_id db_breaking_truth(db_image *image, const db_indices *obstacles, db_id descends) {
  db_algebra *algebra = image->algebra;
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t i = 0; i < image->mapping.premise_count; i++) {
    db_premise premise = image->mapping.premises[i];
    db_args_add(algebra->builder,
                db_negation(algebra, db_test_range(algebra, db_premise_term(algebra, premise),
                                                   premise.range)));
  }
  for (uint32_t i = 0; i < obstacles->size; i++)
    db_args_add(algebra->builder, obstacles->at[i]);
  db_operands needs = db_operands_of(algebra, DB_MIN, &descends);
  for (uint32_t i = 0; i < needs.size; i++)
    db_args_add(algebra->builder, db_negation(algebra, needs.at[i]));
  return absorbed(algebra, db_end_extremum(algebra, mark, DB_MAX));
}
