/* Tests, and the minima and maxima that combine them. */
#include "core/algebra/algebra.h"

#include <stdlib.h>

enum { MAX_DISTRIBUTED = 64 };

static db_set just(db_algebra *algebra, int64_t value) {
  return db_set_of_range(algebra->pool, db_point(value));
}

static db_set others(db_algebra *algebra, db_id term, db_set set) {
  return db_set_meet(algebra->pool, db_set_complement(algebra->pool, set),
                     db_set_of_range(algebra->pool, db_bounds(algebra, term)));
}

/* For a statement that is already as simple as it gets. */
static db_id plain_test(db_algebra *algebra, db_membership statement) {
  db_builder *builder = algebra->builder;
  db_term term = db_get(algebra, statement.term);
  db_set set = statement.set;
  if (term.op == DB_VARIABLE) {
    db_set domain = db_domain(algebra, term.support);
    set = db_set_meet(algebra->pool, set, domain);
    if (db_set_equal(set, domain))
      return db_number(algebra, 1);
  } else if (set.count == 2 && set.ranges[0].hi + 2 == set.ranges[1].lo &&
             db_within(term.range, db_set_hull(set))) { /* "differs" is one less "equals" */
    return db_affine(builder, -1,
                     db_between(builder, statement.term, db_point(set.ranges[0].hi + 1)), 1);
  }
  return db_member(builder, statement.term, set);
}

db_membership db_statement_of(db_algebra *algebra, db_id truth) {
  while (algebra->notes.size <= truth)
    DB_PUSH(algebra->pool, algebra->notes, (db_truth_notes){{.term = DB_NONE}, DB_NONE});
  db_membership *known = &algebra->notes.at[truth].statement;
  if (known->term == DB_NONE)
    *known = db_canonical(algebra->builder, (db_membership){truth, just(algebra, 1)});
  return *known;
}

db_id db_negation(db_algebra *algebra, db_id truth) {
  db_membership statement = db_statement_of(algebra, truth);
  if (algebra->notes.at[truth].negation == DB_NONE) {
    statement.set = others(algebra, statement.term, statement.set);
    db_id negation = plain_test(algebra, statement);
    algebra->notes.at[truth].negation = negation;
  }
  return algebra->notes.at[truth].negation;
}

/* The term that a truth tests. */
static db_id subject_of(const db_algebra *algebra, db_id truth) {
  const db_term *term = db_term_at(algebra->builder, truth);
  if (db_is_view(term))
    term = db_term_at(algebra->builder, truth = term->args[0]);
  return term->op == DB_MEMBER ? term->args[0] : truth;
}

/* Makes one test of all that have one subject. */
static void merge_tests(db_algebra *algebra, uint32_t mark, bool any) {
  db_builder *builder = algebra->builder;
  uint32_t count = builder->args.size - mark;
  db_pair *tests = DB_NEW(algebra->pool, db_pair, count);
  for (uint32_t i = 0; i < count; i++)
    tests[i] =
        (db_pair){subject_of(algebra, builder->args.at[mark + i]), builder->args.at[mark + i]};
  db_sort(tests, count, sizeof *tests, db_compare_pairs);
  builder->args.size = mark;
  for (uint32_t first = 0, end; first < count; first = end) {
    for (end = first + 1; end < count && tests[end].key == tests[first].key;)
      end++;
    if (end == first + 1 && db_get(algebra, tests[first].item).op != DB_SUM) {
      db_args_add(builder, tests[first].item);
      continue;
    }
    db_membership merged = db_statement_of(algebra, tests[first].item);
    for (uint32_t i = first + 1; i < end; i++) {
      db_membership next = db_statement_of(algebra, tests[i].item);
      if (next.term != merged.term)
        db_args_add(builder, tests[i].item);
      else if (any)
        merged.set = others(algebra, merged.term,
                            db_set_meet(algebra->pool, others(algebra, merged.term, merged.set),
                                        others(algebra, merged.term, next.set)));
      else
        merged.set = db_set_meet(algebra->pool, merged.set, next.set);
    }
    db_args_add(builder, plain_test(algebra, merged));
  }
  db_release(tests);
}

db_id db_end_extremum(db_algebra *algebra, uint32_t mark, db_operator op) {
  db_builder *builder = algebra->builder;
  bool truths = true;
  for (uint32_t i = mark; i < builder->args.size; i++) {
    db_term arg = db_get(algebra, builder->args.at[i]);
    for (uint32_t k = 1; arg.op == op && k < arg.arity; k++)
      db_args_add(builder, arg.args[k]);
    if (arg.op == op)
      builder->args.at[i--] = arg.args[0];
    else
      truths &= db_is_truth(algebra, builder->args.at[i]);
  }
  algebra->work += 4 * (uint64_t)(builder->args.size - mark);
  if (builder->args.size == mark)
    return db_number(algebra, op == DB_MIN);
  if (truths)
    merge_tests(algebra, mark, op == DB_MAX);
  return db_args_end(builder, mark, (db_term){.op = op});
}

db_id db_extremum_of(db_algebra *algebra, db_operator op, db_id left, db_id right) {
  uint32_t mark = db_args_begin(algebra->builder);
  db_args_add(algebra->builder, left);
  db_args_add(algebra->builder, right);
  return db_end_extremum(algebra, mark, op);
}

/* The values of the core at which a multiple of it is in the set. */
static db_set divided(db_algebra *algebra, db_set set, db_multiple multiple) {
  db_range *ranges = db_take(algebra->pool, set.count, sizeof *ranges);
  int64_t size = llabs(multiple.factor);
  uint32_t count = 0;
  for (uint32_t i = 0; i < set.count; i++) {
    db_range range = set.ranges[multiple.factor > 0 ? i : set.count - 1 - i];
    range = db_facing(multiple.factor > 0,
                      (db_range){range.lo - multiple.offset, range.hi - multiple.offset});
    range = (db_range){db_ceil_divide(range.lo, size), db_floor_divide(range.hi, size)};
    if (!db_is_empty(range) && count && ranges[count - 1].hi + 1 == range.lo)
      ranges[count - 1].hi = range.hi;
    else if (!db_is_empty(range))
      ranges[count++] = range;
  }
  return (db_set){ranges, count};
}

static db_set preimage(db_algebra *algebra, const db_term *lookup, db_set set) {
  db_range *ranges = db_take(algebra->pool, lookup->number_count / 2 + 1, sizeof *ranges);
  uint32_t count = 0;
  for (uint32_t i = 0; i < lookup->number_count; i++) {
    db_range at = {i ? lookup->constant + i : -DB_INFINITY,
                   i + 1 < lookup->number_count ? lookup->constant + i : DB_INFINITY};
    if (!db_set_has(set, lookup->numbers[i]))
      continue;
    if (count && ranges[count - 1].hi + 1 == at.lo)
      ranges[count - 1].hi = at.hi;
    else
      ranges[count++] = at;
  }
  algebra->work += lookup->number_count;
  return (db_set){ranges, count};
}

/* A sum of truths is at its least, or its greatest, exactly if each addend is. Else DB_NONE. */
static db_id as_clause(db_algebra *algebra, const db_term *sum, db_set set) {
  int64_t step = DB_INFINITY;
  for (uint32_t i = 0; i < sum->arity; i++) {
    if (!db_is_truth(algebra, sum->args[i]))
      return DB_NONE;
    step = db_min(step, llabs(sum->numbers[i]));
  }
  db_range wanted = db_set_hull(set), all = sum->range;
  if (sum->arity == 2 && all.hi - all.lo == 2 &&
      db_set_has(set, all.lo) == db_set_has(set, all.hi)) {
    db_id same = db_between(
        algebra->builder, db_difference(algebra->builder, sum->args[0], sum->args[1]), db_point(0));
    bool agree = (sum->numbers[0] == sum->numbers[1]) == db_set_has(set, all.lo);
    return agree ? same : db_affine(algebra->builder, -1, same, 1);
  }
  bool upwards = wanted.hi == all.hi;
  wanted = db_facing(upwards, wanted);
  all = db_facing(upwards, all);
  bool any = wanted.lo <= all.lo + step, each = wanted.lo > all.hi - step;
  if (set.count != 1 || wanted.hi != all.hi || !(any || each))
    return DB_NONE;
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t i = 0; i < sum->arity; i++)
    db_args_add(algebra->builder, (sum->numbers[i] > 0) == upwards
                                      ? sum->args[i]
                                      : db_negation(algebra, sum->args[i]));
  return db_end_extremum(algebra, mark, any ? DB_MAX : DB_MIN);
}

/* Compares each argument of an extremum in its place, if they and the other side are variables
 * that all differ: exchanging neighbours then changes few of the comparisons. Else DB_NONE. */
static db_id distributed(db_algebra *algebra, const db_term *sum, db_set set) {
  if (sum->arity != 2 || sum->numbers[0] != 1 || sum->numbers[1] != -1 || set.count != 1)
    return DB_NONE;
  db_id variable = sum->args[0]; /* variables have the least ids */
  db_term extremum = db_get(algebra, sum->args[1]);
  db_range wanted = set.ranges[0];
  bool above = wanted.hi == sum->range.hi;
  if (db_get(algebra, variable).op != DB_VARIABLE || extremum.arity > MAX_DISTRIBUTED ||
      (extremum.op != DB_MIN && extremum.op != DB_MAX) || (!above && wanted.lo != sum->range.lo))
    return DB_NONE;
  for (uint32_t i = 0; i < extremum.arity; i++)
    if (db_get(algebra, extremum.args[i]).op != DB_VARIABLE ||
        (extremum.args[i] != variable && !db_are_distinct(algebra, variable, extremum.args[i])))
      return DB_NONE;
  wanted = above ? (db_range){wanted.lo, DB_INFINITY} : (db_range){-DB_INFINITY, wanted.hi};
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t i = 0; i < extremum.arity; i++) {
    bool first = variable < extremum.args[i];
    db_id difference = first ? db_minus(algebra, variable, extremum.args[i])
                             : db_minus(algebra, extremum.args[i], variable);
    db_args_add(algebra->builder,
                db_between(algebra->builder, difference, db_facing(first, wanted)));
  }
  return db_end_extremum(algebra, mark, above == (extremum.op == DB_MIN) ? DB_MAX : DB_MIN);
}

db_id db_test_in(db_algebra *algebra, db_id id, db_set set) {
  db_membership statement = {id, set};
  db_term term;
  for (bool again = true; again;) {
    statement = db_canonical(algebra->builder, statement);
    term = db_get(algebra, statement.term);
    algebra->work += 4 + statement.set.count;
    if (!statement.set.count || db_set_covers(statement.set, term.range))
      return db_number(algebra, statement.set.count != 0);
    db_multiple multiple = db_as_multiple(algebra, statement.term);
    if (multiple.core != statement.term)
      statement = (db_membership){multiple.core, divided(algebra, statement.set, multiple)};
    else if (term.op == DB_LOOKUP && !db_is_pair_lookup(algebra, &term))
      statement = (db_membership){term.args[0], preimage(algebra, &term, statement.set)};
    else
      again = false;
  }
  db_id result =
      term.op == DB_SUM && term.tame ? as_clause(algebra, &term, statement.set) : DB_NONE;
  if (result == DB_NONE && term.op == DB_SUM && term.tame)
    result = distributed(algebra, &term, statement.set);
  return result != DB_NONE ? result : plain_test(algebra, statement);
}

db_id db_test_range(db_algebra *algebra, db_id term, db_range range) {
  return db_test_in(algebra, term, (db_set){&range, !db_is_empty(range)});
}
