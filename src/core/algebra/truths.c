/* Truths in normal form: tests [t in S], which are 1 or 0, and their "and" (DB_MIN) and "or"
 * (DB_MAX). A test is moved to the simplest term that decides it, a test on a sum that is a clause
 * becomes one, and tests on one term are merged. Each step gives the same value on all assignments
 * within the domains; it leans on ranges, never on a condition.
 *
 * For example, [2x + 2y >= 3] is [x + y >= 2], which for truths is `x and y`. And `[z <= 1] or [z =
 * 2]` is [z <= 2]. */
#include "core/algebra/algebra.h"

#include <assert.h>
#include <stdlib.h>

enum { MAX_DISTRIBUTED = 64, MAX_PAIR_ADDENDS = 4 };

/* The values in the term's range that are not in the set. */
static db_set complement(db_algebra *algebra, db_id term, db_set set) {
  return db_set_meet(algebra->pool, db_set_complement(algebra->pool, set),
                     db_set_of_range(algebra->pool, db_bounds(algebra, term)));
}

static db_id one_minus(db_algebra *algebra, db_id truth) {
  return db_affine(algebra->builder, -1, truth, 1);
}

/* The truth of a statement whose term cannot be made simpler. */
static db_id plain_test(db_algebra *algebra, db_membership statement) {
  db_term term = db_get(algebra, statement.term);
  db_set set = statement.set;
  if (term.op == DB_VARIABLE) { /* values outside the domain would give one test two spellings */
    db_set domain = db_domain(algebra, term.support);
    set = db_set_meet(algebra->pool, set, domain);
    return db_set_equal(set, domain) ? db_number(algebra, 1)
                                     : db_member(algebra->builder, statement.term, set);
  }
  bool lacks_one_value = set.count == 2 && set.ranges[0].hi + 2 == set.ranges[1].lo &&
                         db_within(term.range, db_set_hull(set));
  if (!lacks_one_value)
    return db_member(algebra->builder, statement.term, set);
  /* [t != c] is written 1 - [t = c], so that the two can cancel in a sum. */
  db_range missing = db_point(set.ranges[0].hi + 1);
  return one_minus(algebra, db_between(algebra->builder, statement.term, missing));
}

/* "The truth is 1", with tests and views taken off: 1 - [x in 2..3] says that x is not in 2..3. */
db_membership db_statement_of(db_algebra *algebra, db_id truth) {
  assert(truth < db_term_count(algebra));
  while (algebra->notes.size <= truth)
    DB_PUSH(algebra->pool, algebra->notes, (db_truth_notes){{.term = DB_NONE}, DB_NONE});
  db_membership *known = &algebra->notes.at[truth].statement;
  if (known->term == DB_NONE)
    *known = db_canonical(algebra->builder,
                          (db_membership){truth, db_set_of_range(algebra->pool, db_point(1))});
  return *known;
}

db_id db_negation(db_algebra *algebra, db_id truth) {
  db_membership statement = db_statement_of(algebra, truth);
  db_id *known = &algebra->notes.at[truth].negation;
  if (*known == DB_NONE) {
    statement.set = complement(algebra, statement.term, statement.set);
    *known = plain_test(algebra, statement);
  }
  assert(db_is_truth(algebra, *known));
  return *known;
}

/* The t of [t in S] and of 1 - [t in S]. It only tells which truths are worth trying to merge. */
static db_id subject_of(const db_algebra *algebra, db_id truth) {
  db_term outer = db_get(algebra, truth);
  db_id inner = db_is_view(&outer) ? outer.args[0] : truth;
  db_term test = db_get(algebra, inner);
  return test.op == DB_MEMBER ? test.args[0] : inner;
}

/* Adds truths with one subject as arguments of `op`. [t in A] and [t in B] is one test for the
 * values in both sets, and their "or" is one for the values that are not outside both. */
static void add_as_one_test(db_algebra *algebra, db_operator op, const db_pair *truths,
                            uint32_t count) {
  db_membership merged = db_statement_of(algebra, truths[0].item);
  for (uint32_t i = 1; i < count; i++) {
    db_membership next = db_statement_of(algebra, truths[i].item);
    if (next.term != merged.term) {
      db_args_add(algebra->builder, truths[i].item);
    } else if (op == DB_MIN) {
      merged.set = db_set_meet(algebra->pool, merged.set, next.set);
    } else {
      db_set neither = db_set_meet(algebra->pool, complement(algebra, merged.term, merged.set),
                                   complement(algebra, merged.term, next.set));
      merged.set = complement(algebra, merged.term, neither);
    }
  }
  db_args_add(algebra->builder, plain_test(algebra, merged));
}

/* Takes the truths since `mark` off the builder's stack, and puts one back for each subject. */
static void merge_tests(db_algebra *algebra, uint32_t mark, db_operator op) {
  db_indices *stack = &algebra->builder->args;
  uint32_t count = stack->size - mark;
  db_pair *by_subject = DB_NEW(algebra->pool, db_pair, count);
  for (uint32_t i = 0; i < count; i++)
    by_subject[i] = (db_pair){subject_of(algebra, stack->at[mark + i]), stack->at[mark + i]};
  db_sort(by_subject, count, sizeof *by_subject, db_compare_pairs);
  stack->size = mark;
  for (uint32_t first = 0, end = 0; first < count; first = end) {
    while (end < count && by_subject[end].key == by_subject[first].key)
      end++;
    /* Even a lone 1 - [t in S] is made anew, to get the spelling that its negation would give. */
    if (end - first > 1 || db_get(algebra, by_subject[first].item).op == DB_SUM)
      add_as_one_test(algebra, op, by_subject + first, end - first);
    else
      db_args_add(algebra->builder, by_subject[first].item);
  }
  db_release(by_subject);
}

/* max(a, max(b, c)) is max(a, b, c). The sequence does not matter, as the builder sorts them. */
static void flatten(db_algebra *algebra, uint32_t mark, db_operator op) {
  db_indices *stack = &algebra->builder->args;
  for (uint32_t i = mark; i < stack->size; i++)
    while (db_get(algebra, stack->at[i]).op == op) {
      db_term inner = db_get(algebra, stack->at[i]);
      stack->at[i] = inner.args[0];
      for (uint32_t k = 1; k < inner.arity; k++)
        db_args_add(algebra->builder, inner.args[k]);
    }
}

db_id db_end_extremum(db_algebra *algebra, uint32_t mark, db_operator op) {
  const db_indices *stack = &algebra->builder->args;
  assert((op == DB_MIN || op == DB_MAX) && mark <= stack->size);
  if (stack->size == mark)
    return db_number(algebra, op == DB_MIN);
  flatten(algebra, mark, op);
  algebra->work += 4 * (uint64_t)(stack->size - mark);
  bool all_truths = true;
  for (uint32_t i = mark; i < stack->size; i++)
    all_truths &= db_is_truth(algebra, stack->at[i]);
  if (all_truths)
    merge_tests(algebra, mark, op);
  return db_args_end(algebra->builder, mark, (db_term){.op = op});
}

db_id db_extremum_of(db_algebra *algebra, db_operator op, db_id left, db_id right) {
  uint32_t mark = db_args_begin(algebra->builder);
  db_args_add(algebra->builder, left);
  db_args_add(algebra->builder, right);
  return db_end_extremum(algebra, mark, op);
}

/* The values of the core at which factor * core + offset is in the set. Bounds round inwards. */
static db_set divided(db_algebra *algebra, db_set set, db_multiple multiple) {
  assert(multiple.factor);
  bool positive = multiple.factor > 0; /* a negative factor mirrors the set, last range first */
  int64_t size = llabs(multiple.factor);
  db_range *ranges = db_take(algebra->pool, set.count, sizeof *ranges);
  uint32_t count = 0;
  for (uint32_t i = 0; i < set.count; i++) {
    db_range whole = set.ranges[positive ? i : set.count - 1 - i];
    db_range scaled =
        db_facing(positive, (db_range){whole.lo - multiple.offset, whole.hi - multiple.offset});
    db_range core = {db_ceil_divide(scaled.lo, size), db_floor_divide(scaled.hi, size)};
    if (!db_is_empty(core))
      count = db_append_range(ranges, count, core);
  }
  return (db_set){ranges, count};
}

/* The values of the index at which a lookup is in the set. At most every other starts a range. */
static db_set preimage(db_algebra *algebra, const db_term *lookup, db_set set) {
  db_range *ranges = db_take(algebra->pool, lookup->number_count / 2 + 1, sizeof *ranges);
  uint32_t count = 0;
  for (uint32_t i = 0; i < lookup->number_count; i++)
    if (db_set_has(set, lookup->numbers[i]))
      count = db_append_range(ranges, count, db_picking(lookup, i));
  algebra->work += lookup->number_count;
  return (db_set){ranges, count};
}

/* The next four rewrite a test on a tame sum, or give DB_NONE. The set lies within the sum's
 * range, and is neither empty nor all of it. */

/* For truths, a + b is at an end of its three values if they agree, and a - b if they differ. So a
 * test that treats both ends alike asks whether a = b. */
static db_id as_equivalence(db_algebra *algebra, const db_term *sum, db_set set) {
  bool wants_ends = db_set_has(set, sum->range.lo);
  if (sum->arity != 2 || sum->range.hi - sum->range.lo != 2 ||
      db_set_has(set, sum->range.hi) != wants_ends || !db_is_truth(algebra, sum->args[0]) ||
      !db_is_truth(algebra, sum->args[1]))
    return DB_NONE;
  db_id difference = db_difference(algebra->builder, sum->args[0], sum->args[1]);
  db_id agree = db_between(algebra->builder, difference, db_point(0));
  bool agree_at_ends = sum->numbers[0] == sum->numbers[1];
  return wants_ends == agree_at_ends ? agree : one_minus(algebra, agree);
}

/* A bound on a sum of truths is an "or" if any one addend is enough to meet it, as in
 * 2a + 3b >= 2, and an "and" if none can be spared, as in 2a + 3b >= 4. */
static db_id as_clause(db_algebra *algebra, const db_term *sum, db_set set) {
  int64_t least_factor = DB_INFINITY;
  for (uint32_t i = 0; i < sum->arity; i++) {
    if (!db_is_truth(algebra, sum->args[i]))
      return DB_NONE;
    least_factor = db_min(least_factor, llabs(sum->numbers[i]));
  }
  bool at_least = set.ranges[0].hi == sum->range.hi; /* otherwise the sum is seen mirrored */
  db_range wanted = db_facing(at_least, set.ranges[0]), all = db_facing(at_least, sum->range);
  bool one_is_enough = wanted.lo <= all.lo + least_factor;
  bool needs_each = wanted.lo > all.hi - least_factor;
  if (set.count != 1 || wanted.hi != all.hi || !(one_is_enough || needs_each))
    return DB_NONE;
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t i = 0; i < sum->arity; i++) {
    bool helps_if_true = (sum->numbers[i] > 0) == at_least;
    db_args_add(algebra->builder,
                helps_if_true ? sum->args[i] : db_negation(algebra, sum->args[i]));
  }
  return db_end_extremum(algebra, mark, one_is_enough ? DB_MAX : DB_MIN);
}

/* x >= max(y, z) is x >= y and x >= z, and with a minimum, or with <=, it is an "or". That holds
 * of any terms, but is done only for variables that differ from x: exchanging neighbours then
 * changes few of the comparisons. */
static db_id as_comparisons(db_algebra *algebra, const db_term *sum, db_set set) {
  if (sum->arity != 2 || sum->numbers[0] != 1 || sum->numbers[1] != -1 || set.count != 1)
    return DB_NONE;
  assert(!sum->constant);
  db_id x = sum->args[0]; /* variables have the least ids */
  db_term extremum = db_get(algebra, sum->args[1]);
  bool at_least = set.ranges[0].hi == sum->range.hi, at_most = set.ranges[0].lo == sum->range.lo;
  if (db_get(algebra, x).op != DB_VARIABLE || (extremum.op != DB_MIN && extremum.op != DB_MAX) ||
      extremum.arity > MAX_DISTRIBUTED || !(at_least || at_most))
    return DB_NONE;
  for (uint32_t i = 0; i < extremum.arity; i++) {
    db_id y = extremum.args[i];
    if (db_get(algebra, y).op != DB_VARIABLE || (y != x && !db_are_distinct(algebra, x, y)))
      return DB_NONE;
  }
  /* The bound is opened, since x - y may reach further than x less the extremum. */
  db_range bound = at_least ? (db_range){set.ranges[0].lo, DB_INFINITY}
                            : (db_range){-DB_INFINITY, set.ranges[0].hi};
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t i = 0; i < extremum.arity; i++) {
    db_id y = extremum.args[i]; /* the normal form puts the lesser id first */
    db_id difference = x < y ? db_minus(algebra, x, y) : db_minus(algebra, y, x);
    db_args_add(algebra->builder,
                db_between(algebra->builder, difference, db_facing(x < y, bound)));
  }
  bool needs_each = at_least == (extremum.op == DB_MAX);
  return db_end_extremum(algebra, mark, needs_each ? DB_MIN : DB_MAX);
}

/* In k * A + B = c, B must leave a multiple of k. If only one value in its range does, that is two
 * equations: 4a + b = 4c + d with b and d in 1..4 says a = c and b = d. Likewise for !=. */
/* NOLINTNEXTLINE(misc-no-recursion): both parts are shorter */
static db_id as_pair(db_algebra *algebra, const db_term *sum, db_set set) {
  if (sum->arity <= 2 || sum->arity > MAX_PAIR_ADDENDS)
    return DB_NONE;
  bool equal = db_set_size(set) == 1;
  set = equal ? set
              : db_set_meet(algebra->pool, db_set_complement(algebra->pool, set),
                            (db_set){&sum->range, 1});
  int64_t base = 1;
  for (uint32_t i = 0; i < sum->arity; i++)
    base = db_max(base, llabs(sum->numbers[i]));
  if (base == 1 || db_set_size(set) != 1)
    return DB_NONE;
  db_id parts[2]; /* B and A */
  for (int major = 0; major < 2; major++) {
    uint32_t mark = db_sum_begin(algebra->builder);
    for (uint32_t i = 0; i < sum->arity; i++)
      if ((llabs(sum->numbers[i]) == base) == major)
        db_add_term(algebra, sum->numbers[i] / (major ? base : 1), sum->args[i]);
    parts[major] = db_end_sum(algebra, mark);
  }
  db_range minor = db_bounds(algebra, parts[0]);
  int64_t total = set.ranges->lo, most = db_floor_divide(total - minor.lo, base);
  if (db_is_point(minor) || most != db_ceil_divide(total - minor.hi, base))
    return DB_NONE;
  db_id tests[] = {db_test_range(algebra, parts[0], db_point(total - most * base)),
                   db_test_range(algebra, parts[1], db_point(most))};
  return equal ? db_extremum_of(algebra, DB_MIN, tests[0], tests[1])
               : db_extremum_of(algebra, DB_MAX, db_negation(algebra, tests[0]),
                                db_negation(algebra, tests[1]));
}

/* NOLINTNEXTLINE(misc-no-recursion): see as_pair */
static db_id test_of_sum(db_algebra *algebra, const db_term *sum, db_membership statement) {
  assert(statement.set.count && db_within(db_set_hull(statement.set), sum->range));
  db_id truth = as_equivalence(algebra, sum, statement.set);
  if (truth == DB_NONE)
    truth = as_clause(algebra, sum, statement.set);
  if (truth == DB_NONE)
    truth = as_comparisons(algebra, sum, statement.set);
  if (truth == DB_NONE)
    truth = as_pair(algebra, sum, statement.set);
  return truth == DB_NONE ? plain_test(algebra, statement) : truth;
}

/* Each round moves the test to a simpler term, until its range decides it or nothing comes off. */
/* NOLINTNEXTLINE(misc-no-recursion): see as_pair */
db_id db_test_in(db_algebra *algebra, db_id id, db_set set) {
  for (db_membership statement = {id, set};;) {
    statement = db_canonical(algebra->builder, statement); /* cuts the set to the range, too */
    db_term term = db_get(algebra, statement.term);
    algebra->work += 4 + statement.set.count;
    if (!statement.set.count || db_set_covers(statement.set, term.range))
      return db_number(algebra, statement.set.count != 0);
    db_multiple multiple = db_as_multiple(algebra, statement.term);
    if (multiple.core != statement.term)
      statement = (db_membership){multiple.core, divided(algebra, statement.set, multiple)};
    else if (term.op == DB_LOOKUP && !db_is_pair_lookup(algebra, &term))
      statement = (db_membership){term.args[0], preimage(algebra, &term, statement.set)};
    else if (term.op == DB_SUM && term.tame)
      return test_of_sum(algebra, &term, statement);
    else
      return plain_test(algebra, statement);
  }
}

/* NOLINTNEXTLINE(misc-no-recursion): see as_pair */
db_id db_test_range(db_algebra *algebra, db_id term, db_range range) {
  return db_test_in(algebra, term, (db_set){&range, !db_is_empty(range)});
}
