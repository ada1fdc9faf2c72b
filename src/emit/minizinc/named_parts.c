/* Finds the model's own variables within a sum: make[1] + make[2] - 139 may be stock[2]. The rest
 * is worked out by the algebra, so a poor guess can only give a longer text. */
#include "emit/minizinc/terms.h"

#include <stdlib.h>

enum { MOST_TRIED = 256 };

db_lists db_list_named_sums(const db_term_printer *printer) {
  db_pairs uses = {0};
  for (db_id id = 0; id < printer->term_count; id++) {
    db_term sum = db_get(printer->algebra, id);
    for (uint32_t i = 0; printer->named[id] != DB_NONE && sum.op == DB_SUM && sum.tame && i < 2;
         i++)
      DB_PUSH(printer->pool, uses, (db_pair){sum.args[i], id});
  }
  return db_lists_from(printer->pool, &uses, printer->term_count);
}

static int64_t factor_in(const db_term *sum, db_id addend) {
  const db_id *at = bsearch(&addend, sum->args, sum->arity, sizeof addend, db_compare_indices);
  return at ? sum->numbers[at - sum->args] : 0;
}

/* One addend may differ, since the algebra adds up the tables of one variable. */
static bool is_nearly_within(const db_term *part, int64_t factor, const db_term *sum) {
  uint32_t missing = 0;
  for (uint32_t i = 0; i < part->arity && missing < 2; i++)
    missing += db_saturated_product(factor, part->numbers[i]) != factor_in(sum, part->args[i]);
  return missing < 2 && db_within(db_multiply(db_point(factor), part->range), DB_MODEST);
}

static uint32_t addends_of(const db_algebra *algebra, db_id id) {
  db_term term = db_get(algebra, id);
  return term.op == DB_SUM ? term.arity : term.op != DB_CONSTANT;
}

/* The longest is worth one more addend in the rest, so that all of a kind take the same. */
static bool is_better(const db_algebra *algebra, db_named_part next, db_named_part best) {
  uint32_t own = addends_of(algebra, next.rest), other = addends_of(algebra, best.rest);
  if (!own || !other)
    return !own;
  return addends_of(algebra, next.term) > addends_of(algebra, best.term) ? own <= other + 1
                                                                         : own + 1 < other;
}

db_named_part db_find_named_part(const db_term_printer *printer, db_id id) {
  db_algebra *algebra = printer->algebra;
  db_term sum = db_get(algebra, id);
  db_named_part best = {0};
  for (uint32_t i = 0, tried = 0; sum.op == DB_SUM && sum.tame && i < sum.arity; i++)
    if (sum.args[i] < printer->term_count)
      DB_EACH(named, printer->named_sums, sum.args[i]) {
        db_term part = db_get(algebra, *named);
        int64_t within = factor_in(&part, sum.args[i]);
        db_named_part next = {within ? sum.numbers[i] / within : 0, *named, DB_NONE};
        if (!next.factor || part.arity > sum.arity + 1 || tried++ >= MOST_TRIED ||
            !is_nearly_within(&part, next.factor, &sum))
          continue;
        next.rest = db_minus(algebra, id, db_scale(algebra, next.factor, *named, 0));
        if (addends_of(algebra, next.rest) < sum.arity &&
            db_within(db_bounds(algebra, next.rest), DB_MODEST) &&
            (!best.factor || is_better(algebra, next, best)))
          best = next;
      }
  return best;
}

db_term db_with_named_parts(const db_term_printer *printer, db_id id) {
  db_indices args = {0};
  db_integers factors = {0};
  for (db_named_part part; (part = db_find_named_part(printer, id)).factor; id = part.rest) {
    DB_PUSH(printer->pool, args, part.term);
    DB_PUSH(printer->pool, factors, part.factor);
  }
  db_term rest = db_get(printer->algebra, id);
  if (!args.size)
    return rest;
  for (uint32_t i = 0; i < addends_of(printer->algebra, id); i++) {
    DB_PUSH(printer->pool, args, rest.op == DB_SUM ? rest.args[i] : id);
    DB_PUSH(printer->pool, factors, rest.op == DB_SUM ? rest.numbers[i] : 1);
  }
  return (db_term){DB_SUM, args.size, args.at, .numbers = factors.at,
                   .constant = rest.op == DB_SUM || rest.op == DB_CONSTANT ? rest.constant : 0};
}
