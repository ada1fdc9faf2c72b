/* The image of one term, from the images of its arguments. It is the same operator on the new
 * arguments, which may come as r(t) for a one-to-one renaming r. Spelling r out as a lookup is
 * always right, but would hide that a term is one of the model's. So tests, elements, tables,
 * circuits and equations take r in, each by an identity that is stated with it.
 *
 * For example, if r swaps 1 and 2, then [r(x) = 1] is [x = 2], and [r(x) = r(y)] is [x = y]. */
#include "core/image/image.h"

#include <assert.h>

/* A renaming is a lookup over the range of its term. */
db_id db_spell_renamed(db_image *image, db_renamed value) {
  db_algebra *algebra = image->algebra;
  db_range range = db_bounds(algebra, value.term);
  if (!value.renaming)
    return value.term;
  if (!db_is_finite(range) || range.hi - range.lo >= DB_MAX_LOOKUP ||
      !db_within(range, (db_range){-DB_LARGE, DB_LARGE})) {
    image->failed = true;
    return value.term;
  }
  uint32_t count = (uint32_t)(range.hi - range.lo + 1);
  int64_t *numbers = DB_NEW(algebra->pool, int64_t, count);
  for (uint32_t i = 0; i < count; i++)
    numbers[i] = db_rename(value.renaming, range.lo + i);
  db_id result = db_lookup(algebra, value.term, range.lo, numbers, count);
  db_release(numbers);
  return result;
}

/* The one renaming that all these terms have, constants aside; or NULL. */
static const db_renaming *shared_renaming(const db_image *image, const db_rebuilt *rebuilt,
                                          const db_id *terms, uint32_t count) {
  const db_renaming *shared = NULL;
  for (uint32_t i = 0; i < count; i++) {
    db_renamed value = db_value_in(rebuilt, terms[i]);
    if (db_get(image->algebra, value.term).op == DB_CONSTANT)
      continue;
    if (!value.renaming || (shared && !db_same_renaming(shared, value.renaming)))
      return NULL;
    shared = value.renaming;
  }
  return shared;
}

/* The term that `shared` renames into the value, or with NULL the value itself. */
static db_id under(db_image *image, db_renamed value, const db_renaming *shared) {
  db_term term = db_get(image->algebra, value.term);
  if (!shared)
    return db_spell_renamed(image, value);
  return term.op == DB_CONSTANT ? db_number(image->algebra, db_rename_back(shared, term.constant))
                                : value.term;
}

/* Only the addends on which the two disagree are visited, since the others cancel. */
db_id db_change_of_sum(db_image *image, const db_term *sum, const db_rebuilt *rebuilt,
                       const db_rebuilt *base) {
  uint32_t mark = db_sum_begin(image->algebra->builder);
  image->algebra->work += sum->arity / 4;
  for (uint32_t i = 0; i < sum->arity; i++) {
    db_renamed value = db_value_in(rebuilt, sum->args[i]);
    db_id old = base ? db_value_in(base, sum->args[i]).term : sum->args[i];
    if (value.term == old && !value.renaming)
      continue;
    db_add_term(image->algebra, sum->numbers[i], db_spell_renamed(image, value));
    db_add_term(image->algebra, -sum->numbers[i], old);
  }
  return db_end_sum(image->algebra, mark);
}

/* Addends that only change places are common, and cheaper to cancel than to sort again. */
static bool cancels(db_image *image, const db_rebuilt *rebuilt, const db_term *sum) {
  uint64_t hash = 0;
  for (uint32_t i = 0; i < sum->arity; i++) {
    db_id term = rebuilt->value[sum->args[i]].term;
    if (term != DB_NONE)
      hash += (uint64_t)sum->numbers[i] * (db_mix(1, term) - db_mix(1, sum->args[i]));
  }
  return !hash && db_is_number(image->algebra, db_change_of_sum(image, sum, rebuilt, NULL), 0);
}

/* The operator of `shape`, on the arguments that have been gathered. */
static db_id apply(db_image *image, db_term shape) {
  shape.arity = image->arguments.size;
  return db_apply(image->algebra, &shape, image->arguments.at);
}

/* A renamed index picks other entries, and renamed entries give a renamed result. */
static db_renamed rebuild_element(db_image *image, const db_rebuilt *rebuilt, db_term term) {
  db_renamed index = db_value_in(rebuilt, term.args[0]);
  const db_renaming *shared = shared_renaming(image, rebuilt, term.args + 1, term.arity - 1);
  db_range range = {term.constant, term.constant + term.arity - 2};
  if (!index.renaming || !db_within(db_bounds(image->algebra, index.term), range))
    index = db_plain(db_spell_renamed(image, index));
  DB_PUSH(image->algebra->pool, image->arguments, index.term);
  for (int64_t value = range.lo; value <= range.hi; value++) {
    int64_t place =
        db_positions(&term, db_point(db_rename(index.renaming, value)), term.arity - 1).lo;
    DB_PUSH(image->algebra->pool, image->arguments,
            under(image, db_value_in(rebuilt, term.args[1 + place]), shared));
  }
  db_id result = apply(image, term);
  return db_get(image->algebra, result).op == DB_CONSTANT
             ? db_plain(db_spell_renamed(image, (db_renamed){result, shared}))
             : (db_renamed){result, shared};
}

/* The rows are renamed back, which is exact as the renamings are one-to-one. */
static db_id rebuild_table(db_image *image, const db_rebuilt *rebuilt, db_term term) {
  int64_t *cells = DB_NEW(image->algebra->pool, int64_t, term.number_count);
  for (uint32_t i = 0; i < term.arity; i++) {
    db_renamed value = db_value_in(rebuilt, term.args[i]);
    DB_PUSH(image->algebra->pool, image->arguments, value.term);
    for (uint32_t k = i; k < term.number_count; k += term.arity)
      cells[k] = db_rename_back(value.renaming, term.numbers[k]);
  }
  term.numbers = cells;
  db_id result = apply(image, term);
  db_release(cells);
  return result;
}

/* If r permutes the nodes, the arcs i -> r(s[i]) are those of i -> s[r(i)], the nodes renamed. */
static db_id rebuild_circuit(db_image *image, const db_rebuilt *rebuilt, db_id id, db_term term) {
  const db_renaming *shared = shared_renaming(image, rebuilt, term.args, term.arity);
  if (shared && shared->count &&
      (shared->from[0] < term.constant ||
       shared->from[shared->count - 1] - term.constant >= term.arity))
    shared = NULL;
  for (uint32_t i = 0; i < term.arity; i++) {
    db_id arg = term.args[db_rename(shared, term.constant + i) - term.constant];
    DB_PUSH(image->algebra->pool, image->arguments,
            under(image, db_value_in(rebuilt, arg), shared));
  }
  const db_tour *tour = db_tour_of(image->model, id);
  return tour && db_only_relinks(image->algebra, tour, image->arguments.at) ? id
                                                                            : apply(image, term);
}

/* Equal renamings keep equal values equal and different ones different. So a difference of which
 * the model only asks whether it is 0 can go without them. DB_NONE if they are not equal. */
static db_id rebuild_equation(db_image *image, const db_rebuilt *rebuilt, const db_term *sum) {
  db_id left = db_value_in(rebuilt, sum->args[0]).term,
        right = db_value_in(rebuilt, sum->args[1]).term;
  db_range range = db_subtract(db_bounds(image->algebra, left), db_bounds(image->algebra, right));
  if (db_get(image->algebra, left).op == DB_CONSTANT ||
      db_get(image->algebra, right).op == DB_CONSTANT ||
      !shared_renaming(image, rebuilt, sum->args, 2))
    return DB_NONE;
  /* The tests are cut to the old range, so the difference may not leave it. */
  return db_within(range, sum->range)              ? db_minus(image->algebra, left, right)
         : db_within(db_negate(range), sum->range) ? db_minus(image->algebra, right, left)
                                                   : DB_NONE;
}

/* r(t) is in S exactly if t is among the values that r takes into S. */
static db_id rebuild_test(db_image *image, const db_rebuilt *rebuilt, db_id id, db_term test) {
  db_algebra *algebra = image->algebra;
  db_renamed subject = db_value_in(rebuilt, test.args[0]);
  db_set set = db_renamed_into(algebra->pool, subject.renaming, test.set);
  if (db_set_size(set) == 1 && !db_set_touches(set, db_left_by_premises(image, subject.term)))
    return db_number(algebra, 0);
  if (subject.term == test.args[0] && set.ranges == test.set.ranges && !image->neighbours)
    return db_within_premises(image, id);
  /* The set was cut to the old range. If the new one is wider, x >= 3 must not read as x in 3..9.
   */
  db_range old = db_bounds(algebra, test.args[0]);
  if (!subject.renaming && !db_within(db_bounds(algebra, subject.term), old)) {
    /* Both agree within the domains. A count of one value should become that of the next. */
    db_id plain = db_set_size(set) == 1 ? db_test_in(algebra, subject.term, set) : DB_NONE;
    if (plain >= image->model->size || !image->model->live[plain] ||
        db_get(algebra, plain).op != DB_MEMBER)
      set = db_opened(algebra->pool, set, old);
  }
  return db_within_premises(image,
                            db_alike_for_neighbours(image, db_test_in(algebra, subject.term, set)));
}

/* Any operator, on arguments with their renamings spelt out. A capped extremum goes without the
 * renamings, and must then be as in the model. */
static db_id rebuild_any(db_image *image, const db_rebuilt *rebuilt, db_id id, db_term term) {
  bool capped = image->capped && image->capped[id];
  for (uint32_t i = 0; i < term.arity; i++) {
    db_renamed value = db_value_in(rebuilt, term.args[i]);
    DB_PUSH(image->algebra->pool, image->arguments,
            capped ? value.term : db_spell_renamed(image, value));
  }
  db_id result = apply(image, term);
  image->failed |= capped && result != id;
  return result;
}

static db_id rebuild_sum(db_image *image, const db_rebuilt *rebuilt, db_id id, db_term sum) {
  if (db_value_in(rebuilt, sum.args[0]).renaming && db_is_equation(image->model, id)) {
    db_id equation = rebuild_equation(image, rebuilt, &sum);
    if (equation != DB_NONE)
      return equation;
  }
  return cancels(image, rebuilt, &sum) ? id : rebuild_any(image, rebuilt, id, sum);
}

db_renamed db_rebuild_term(db_image *image, const db_rebuilt *rebuilt, db_id id) {
  db_term term = db_get(image->algebra, id);
  assert(term.arity);
  image->arguments.size = 0;
  image->algebra->work += 2 + term.arity / 2;
  switch (term.op) {
  case DB_MEMBER:
    return db_plain(rebuild_test(image, rebuilt, id, term));
  case DB_SUM:
    return db_plain(rebuild_sum(image, rebuilt, id, term));
  case DB_ELEMENT:
    return rebuild_element(image, rebuilt, term);
  case DB_TABLE:
    return db_plain(rebuild_table(image, rebuilt, term));
  case DB_CIRCUIT:
  case DB_SUBCIRCUIT:
    return db_plain(rebuild_circuit(image, rebuilt, id, term));
  default:
    return db_plain(rebuild_any(image, rebuilt, id, term));
  }
}
