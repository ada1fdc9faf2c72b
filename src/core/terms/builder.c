/* Makes terms, sharing equal ones and folding what their ranges decide. The term that comes back
 * equals the one that was asked for on all assignments within the domains, solutions or not. That
 * is because, while a graph is being built, ranges follow from the domains alone: no folding leans
 * on a condition, which a move might break.
 *
 * For example, with x in 0..3 and y in 5..9, max(x, y) is y, and the test x + 2 in 4..7 is x in
 * 2..3. */
#include "core/terms/builder.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

db_builder *db_builder_new(db_pool *pool) {
  db_pool *scratch = db_pool_child(pool);
  db_builder *builder = DB_NEW(scratch, db_builder, 1);
  builder->pool = pool;
  builder->scratch = scratch;
  builder->graph = DB_NEW(pool, db_graph, 1);
  return builder;
}

typedef struct {
  const void *start;
  size_t size;
} bytes;

static bytes payload(const db_term *term) {
  if (term->op == DB_MEMBER)
    return (bytes){term->set.ranges, term->set.count * sizeof(db_range)};
  return (bytes){term->numbers, term->number_count * sizeof(int64_t)};
}

static bytes arguments(const db_term *term) {
  return (bytes){term->args, term->arity * sizeof(db_id)};
}

static bool same_bytes(bytes a, bytes b) {
  return a.size == b.size && (!a.size || !memcmp(a.start, b.start, a.size));
}

static db_id append(db_builder *builder, db_term term) {
  for (uint32_t i = 0; i < term.arity; i++)
    assert(term.args[i] < builder->graph->terms.size);
  term.range = term.derived;
  term.condition = DB_NONE;
  DB_PUSH(builder->pool, builder->graph->terms, term);
  return builder->graph->terms.size - 1;
}

static db_id share(db_builder *builder, db_term term) {
  bytes data = payload(&term), args = arguments(&term);
  uint64_t hash = db_mix(term.op, (uint64_t)term.constant);
  hash = db_mix_bytes(db_mix_bytes(hash, args.start, args.size), data.start, data.size);
  db_probe probe = db_hash_probe(hash);
  for (db_id id; (id = db_hash_next(&builder->shared, &probe)) != DB_NONE;) {
    const db_term *other = db_term_at(builder, id);
    if (other->op == term.op && other->constant == term.constant &&
        same_bytes(arguments(other), args) && same_bytes(payload(other), data))
      return id;
  }
  term.args = db_copy(builder->pool, args.start, args.size, 1);
  if (term.op == DB_MEMBER)
    term.set.ranges = db_copy(builder->pool, data.start, data.size, 1);
  else
    term.numbers = db_copy(builder->pool, data.start, data.size, 1);
  db_id id = append(builder, term);
  db_hash_add(builder->scratch, &builder->shared, hash, id);
  return id;
}

db_id db_constant(db_builder *builder, int64_t value) {
  db_term term = {
      .op = DB_CONSTANT, .constant = value, .derived = db_point(value), .support = DB_NONE};
  return share(builder, term);
}

db_id db_new_variable(db_builder *builder, db_variable variable) {
  db_graph *graph = builder->graph;
  db_range range = db_set_hull(variable.domain);
  if (range.lo >= range.hi) /* with an empty domain there is no solution to lose */
    return db_constant(builder, range.lo);
  variable.domain.ranges =
      db_copy(builder->pool, variable.domain.ranges, variable.domain.count, sizeof(db_range));
  variable.term = append(
      builder, (db_term){.op = DB_VARIABLE, .derived = range, .support = graph->variables.size});
  DB_PUSH(builder->pool, graph->variables, variable);
  return variable.term;
}

/* A term whose value overflows stays a term, and is unbounded. */
static db_id fold_constants(db_builder *builder, db_term term) {
  int64_t *values = DB_NEW(builder->scratch, int64_t, term.arity);
  for (uint32_t i = 0; i < term.arity; i++) {
    db_range range = db_range_of(builder, term.args[i]);
    values[i] = db_is_point(range) ? range.lo : DB_UNKNOWN;
  }
  int64_t value = db_evaluate_at(term, values);
  db_release(values);
  term.support = DB_MANY;
  return value == DB_UNKNOWN ? share(builder, term) : db_constant(builder, value);
}

static db_id intern(db_builder *builder, db_term term) {
  const db_term *terms = builder->graph->terms.at;
  term.derived = db_derive_range(terms, &term);
  if (db_is_point(term.derived))
    return db_constant(builder, term.derived.lo);
  term.tame = term.op == DB_SUM && db_sum_is_tame(terms, &term);
  term.support = DB_NONE;
  for (uint32_t i = 0; i < term.arity; i++) {
    uint32_t below = terms[term.args[i]].support;
    if (below != DB_NONE)
      term.support = term.support == DB_NONE || term.support == below ? below : DB_MANY;
  }
  return term.support == DB_NONE ? fold_constants(builder, term) : share(builder, term);
}

static bool is_small(db_range range) {
  return db_within(range, (db_range){-DB_LARGE, DB_LARGE});
}

void db_sum_add_whole(db_builder *builder, int64_t factor, db_id term) {
  DB_PUSH(builder->scratch, builder->addends, (db_addend){term, factor});
}

void db_sum_add_inside(db_builder *builder, int64_t factor, db_id term) {
  db_term sum = *db_term_at(builder, term);
  bool fits = sum.op == DB_SUM;
  for (uint32_t i = 0; fits && i < sum.arity; i++)
    fits = llabs(db_saturated_product(factor, sum.numbers[i])) <= DB_LARGE;
  if (!fits) {
    db_sum_add_whole(builder, factor, term);
    return;
  }
  for (uint32_t i = 0; i < sum.arity; i++)
    db_sum_add_whole(builder, factor * sum.numbers[i], sum.args[i]);
  if (sum.constant)
    db_sum_add_whole(builder, factor, db_constant(builder, sum.constant));
}

void db_sum_add(db_builder *builder, int64_t factor, db_id term) {
  if (db_is_view(db_term_at(builder, term)))
    db_sum_add_inside(builder, factor, term);
  else
    db_sum_add_whole(builder, factor, term);
}

static int by_term(const void *left, const void *right) {
  return DB_COMPARE(((const db_addend *)left)->term, ((const db_addend *)right)->term);
}

db_id db_sum_end(db_builder *builder, uint32_t mark) {
  assert(mark <= builder->addends.size);
  DB_RESERVE(builder->scratch, builder->addends, mark);
  db_addend *addends = builder->addends.at + mark;
  uint32_t count = builder->addends.size - mark, first_arg = db_args_begin(builder);
  db_sort(addends, count, sizeof *addends, by_term);
  db_term sum = {.op = DB_SUM};
  builder->numbers.size = 0;
  for (uint32_t i = 0; i < count; i++) {
    db_addend next = addends[i];
    while (i + 1 < count && addends[i + 1].term == next.term &&
           llabs(next.factor + addends[i + 1].factor) <= DB_LARGE)
      next.factor += addends[++i].factor;
    db_range total = db_add(db_point(sum.constant),
                            db_multiply(db_point(next.factor), db_range_of(builder, next.term)));
    if (db_is_point(total) && is_small(total)) {
      sum.constant = total.lo;
    } else {
      db_args_add(builder, next.term);
      DB_PUSH(builder->scratch, builder->numbers, next.factor);
    }
  }
  builder->addends.size = mark;
  sum.arity = sum.number_count = builder->numbers.size;
  if (!sum.arity)
    return db_constant(builder, sum.constant);
  sum.numbers = builder->numbers.at;
  sum.args = builder->args.at + first_arg;
  builder->args.size = first_arg;
  if (sum.arity == 1 && sum.numbers[0] == 1 && sum.constant == 0)
    return sum.args[0];
  return intern(builder, sum);
}

db_id db_affine(db_builder *builder, int64_t factor, db_id term, int64_t offset) {
  uint32_t mark = db_sum_begin(builder);
  db_sum_add(builder, factor, term);
  if (offset)
    db_sum_add(builder, 1, db_constant(builder, offset));
  return db_sum_end(builder, mark);
}

db_id db_difference(db_builder *builder, db_id left, db_id right) {
  uint32_t mark = db_sum_begin(builder);
  db_sum_add(builder, 1, left);
  db_sum_add(builder, -1, right);
  return db_sum_end(builder, mark);
}

void db_args_add(db_builder *builder, db_id term) {
  DB_PUSH(builder->scratch, builder->args, term);
}

/* Drops repeated arguments of a minimum or maximum, and those that another always beats. */
static uint32_t prune_extremum(const db_builder *builder, db_operator op, db_id *args,
                               uint32_t count) {
  db_sort(args, count, sizeof *args, db_compare_indices);
  db_id best = DB_NONE;
  db_range assured = {INT64_MIN, INT64_MIN};
  for (uint32_t i = 0; i < count; i++) {
    db_range range = db_facing(op == DB_MAX, db_range_of(builder, args[i]));
    if (range.lo > assured.lo || (range.lo == assured.lo && range.hi > assured.hi)) {
      assured = range;
      best = args[i];
    }
  }
  uint32_t kept = 0;
  for (uint32_t i = 0; i < count; i++) {
    db_range range = db_facing(op == DB_MAX, db_range_of(builder, args[i]));
    if ((args[i] == best || range.hi > assured.lo) && (!kept || args[kept - 1] != args[i]))
      args[kept++] = args[i];
  }
  return kept;
}

static bool all_boolean(const db_builder *builder, const db_id *args, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    if (!db_within(db_range_of(builder, args[i]), (db_range){0, 1}))
      return false;
  return true;
}

db_id db_args_end(db_builder *builder, uint32_t mark, db_term shape) {
  assert(mark <= builder->args.size);
  assert(shape.op != DB_CONSTANT && shape.op != DB_VARIABLE);
  db_id *args = builder->args.at + mark;
  shape.args = args;
  shape.arity = builder->args.size - mark;
  builder->args.size = mark;
  if (shape.op == DB_PRODUCT && all_boolean(builder, args, shape.arity))
    shape.op = DB_MIN;
  if (shape.op == DB_MIN || shape.op == DB_MAX) {
    shape.arity = prune_extremum(builder, shape.op, args, shape.arity);
    if (shape.arity == 1)
      return args[0];
  } else if (shape.op == DB_PRODUCT) {
    db_sort(args, shape.arity, sizeof *args, db_compare_indices);
    for (uint32_t i = 0; shape.arity == 2 && i < 2; i++) {
      db_range factor = db_range_of(builder, args[i]);
      if (db_is_point(factor) && is_small(factor))
        return db_affine(builder, factor.lo, args[1 - i], 0);
    }
  } else if (shape.op == DB_ELEMENT) {
    db_range positions = db_positions(&shape, db_range_of(builder, args[0]), shape.arity - 1);
    if (db_is_point(positions))
      return args[1 + positions.lo];
  }
  return intern(builder, shape);
}

db_id db_make_term(db_builder *builder, db_term shape, const db_id *args) {
  uint32_t mark = db_args_begin(builder);
  for (uint32_t i = 0; i < shape.arity; i++)
    db_args_add(builder, args[i]);
  return db_args_end(builder, mark, shape);
}

db_id db_binary(db_builder *builder, db_operator op, db_id left, db_id right) {
  return db_make_term(builder, (db_term){.op = op, .arity = 2}, (db_id[]){left, right});
}

db_id db_choice(db_builder *builder, db_id test, db_id if_true, db_id if_false) {
  db_id args[] = {test, if_false, if_true};
  return db_make_term(builder, (db_term){.op = DB_ELEMENT, .arity = 3}, args);
}

/* The set of sign * (value - offset). An infinite end comes only with an offset of 0. */
static db_set transformed(db_builder *builder, db_set set, int64_t offset, int64_t sign) {
  assert(!offset || db_is_finite(db_set_hull(set)));
  db_range *ranges = db_take(builder->scratch, set.count, sizeof *ranges);
  for (uint32_t i = 0; i < set.count; i++) {
    db_range moved = {set.ranges[i].lo - offset, set.ranges[i].hi - offset};
    ranges[sign > 0 ? i : set.count - 1 - i] = sign > 0 ? moved : db_negate(moved);
  }
  return (db_set){ranges, set.count};
}

static db_membership within_range(db_builder *builder, db_membership statement) {
  db_range range = db_range_of(builder, statement.term);
  if (!db_within(db_set_hull(statement.set), range))
    statement.set =
        db_set_meet(builder->scratch, statement.set, db_set_of_range(builder->scratch, range));
  return statement;
}

db_membership db_canonical(db_builder *builder, db_membership statement) {
  for (;;) {
    statement = within_range(builder, statement);
    db_term term = *db_term_at(builder, statement.term);
    if (term.op == DB_MEMBER && db_set_size(statement.set) == 1) {
      bool holds = db_set_has(statement.set, 1);
      statement.set = holds ? term.set : db_set_complement(builder->scratch, term.set);
      statement.term = term.args[0];
    } else if (db_is_view(&term) && (term.tame || !term.constant)) {
      statement.set = transformed(builder, statement.set, term.constant, term.numbers[0]);
      statement.term = term.args[0];
    } else {
      return statement;
    }
  }
}

/* Whether the term is a variable, and the set a run of values that its domain skips. */
static bool lies_in_hole(const db_builder *builder, db_id id, db_set set) {
  const db_term *term = db_term_at(builder, id);
  return term->op == DB_VARIABLE && set.count == 1 &&
         !db_set_touches(builder->graph->variables.at[term->support].domain, set.ranges[0]);
}

db_id db_member(db_builder *builder, db_id term, db_set set) {
  db_membership statement = db_canonical(builder, (db_membership){term, set});
  if (lies_in_hole(builder, statement.term, statement.set))
    return db_constant(builder, 0);
  if (db_same(db_range_of(builder, statement.term), (db_range){0, 1}) &&
      db_set_size(statement.set) == 1) {
    bool holds = db_set_has(statement.set, 1);
    return holds ? statement.term : db_affine(builder, -1, statement.term, 1);
  }
  db_term test = {.op = DB_MEMBER, .arity = 1, .args = &statement.term, .set = statement.set};
  return intern(builder, test);
}

db_id db_between(db_builder *builder, db_id term, db_range range) {
  return db_member(builder, term, (db_set){&range, !db_is_empty(range)});
}

db_id db_not(db_builder *builder, db_id boolean) {
  return db_between(builder, boolean, db_point(0));
}
