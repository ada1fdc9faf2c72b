/* Rebuilds the terms above the changed variables, lowest first, and stops where nothing changes. */
#include "core/image/image.h"

#include <stdlib.h>

static db_rebuilt new_rebuilt(db_pool *pool, uint32_t size) {
  db_rebuilt rebuilt = {.value = DB_NEW(pool, db_renamed, size)};
  for (db_id id = 0; id < size; id++)
    rebuilt.value[id].term = DB_NONE;
  return rebuilt;
}

db_image *db_image_new(db_normal_model *model, const db_names *names) {
  db_pool *pool = model->algebra->pool;
  db_image *image = DB_NEW(pool, db_image, 1);
  *image = (db_image){model,
                      model->algebra,
                      names,
                      .before = new_rebuilt(pool, model->size),
                      .after = new_rebuilt(pool, model->size),
                      .pending = DB_NEW(pool, uint64_t, model->size / 64 + 1)};
  return image;
}

static db_renamed value_in(const db_rebuilt *rebuilt, db_id id) {
  return rebuilt->value[id].term == DB_NONE ? (db_renamed){id, NULL} : rebuilt->value[id];
}

static db_renamed plain(db_id term) {
  return (db_renamed){term, NULL};
}

static db_id spell_out(db_image *image, db_renamed value) {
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
    db_renamed value = value_in(rebuilt, terms[i]);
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
    return spell_out(image, value);
  return term.op == DB_CONSTANT ? db_number(image->algebra, db_rename_back(shared, term.constant))
                                : value.term;
}

/* Adds the addends that `rebuilt` and `base` disagree on, the first less the second. */
static void add_differences(db_image *image, const db_term *sum, const db_rebuilt *rebuilt,
                            const db_rebuilt *base) {
  image->algebra->work += sum->arity / 4;
  for (uint32_t i = 0; i < sum->arity; i++) {
    db_renamed value = value_in(rebuilt, sum->args[i]);
    db_id old = base ? value_in(base, sum->args[i]).term : sum->args[i];
    if (value.term == old && !value.renaming)
      continue;
    db_add_term(image->algebra, sum->numbers[i], spell_out(image, value));
    db_add_term(image->algebra, -sum->numbers[i], old);
  }
}

/* Addends that only change places are common, and cheaper to cancel than to sort again. */
static bool cancels(db_image *image, const db_rebuilt *rebuilt, const db_term *sum) {
  uint64_t hash = 0;
  for (uint32_t i = 0; i < sum->arity; i++) {
    db_id term = rebuilt->value[sum->args[i]].term;
    if (term != DB_NONE)
      hash += (uint64_t)sum->numbers[i] * (db_mix(1, term) - db_mix(1, sum->args[i]));
  }
  if (hash)
    return false;
  uint32_t mark = db_sum_begin(image->algebra->builder);
  add_differences(image, sum, rebuilt, NULL);
  return db_is_number(image->algebra, db_end_sum(image->algebra, mark), 0);
}

/* The variable that the neighbours are written with, if `sum` is it less a third one, or the other
 * way round. */
static bool compares_neighbour(const db_image *image, const db_term *sum) {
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
static db_id alike_for_neighbours(db_image *image, db_id truth) {
  db_algebra *algebra = image->algebra;
  if (!image->neighbours || db_get(algebra, truth).op == DB_CONSTANT)
    return truth;
  db_membership test = db_statement_of(algebra, truth);
  db_term sum = db_get(algebra, test.term);
  if (!compares_neighbour(image, &sum))
    return truth;
  int64_t step = image->neighbours->range.lo;
  int64_t least = db_min(0, sum.args[0] == image->neighbours->other ? -step : step);
  int64_t impossible[] = {least, least + 1}, below[] = {least - 1, least - 1};
  db_renaming down = {impossible, below, 2, false};
  return db_test_in(algebra, test.term, db_renamed_into(algebra->pool, &down, test.set));
}

static db_id apply(db_image *image, db_term shape) {
  shape.arity = image->arguments.size;
  return db_apply(image->algebra, &shape, image->arguments.at);
}

/* A renamed index picks other entries, and renamed entries give a renamed result. */
static db_renamed rebuild_element(db_image *image, const db_rebuilt *rebuilt, db_term term) {
  db_renamed index = value_in(rebuilt, term.args[0]);
  const db_renaming *shared = shared_renaming(image, rebuilt, term.args + 1, term.arity - 1);
  db_range range = {term.constant, term.constant + term.arity - 2};
  if (!index.renaming || !db_within(db_bounds(image->algebra, index.term), range))
    index = plain(spell_out(image, index));
  DB_PUSH(image->algebra->pool, image->arguments, index.term);
  for (int64_t value = range.lo; value <= range.hi; value++) {
    int64_t place =
        db_positions(&term, db_point(db_rename(index.renaming, value)), term.arity - 1).lo;
    DB_PUSH(image->algebra->pool, image->arguments,
            under(image, value_in(rebuilt, term.args[1 + place]), shared));
  }
  db_id result = apply(image, term);
  return db_get(image->algebra, result).op == DB_CONSTANT
             ? plain(spell_out(image, (db_renamed){result, shared}))
             : (db_renamed){result, shared};
}

/* The rows are renamed back, which is exact as the renamings are one-to-one. */
static db_id rebuild_table(db_image *image, const db_rebuilt *rebuilt, db_term term) {
  int64_t *cells = DB_NEW(image->algebra->pool, int64_t, term.number_count);
  for (uint32_t i = 0; i < term.arity; i++) {
    db_renamed value = value_in(rebuilt, term.args[i]);
    DB_PUSH(image->algebra->pool, image->arguments, value.term);
    for (uint32_t k = i; k < term.number_count; k += term.arity)
      cells[k] = db_rename_back(value.renaming, term.numbers[k]);
  }
  term.numbers = cells;
  db_id result = apply(image, term);
  db_release(cells);
  return result;
}

/* If r permutes the nodes, the arcs i -> r(s[i]) are those of i -> s[r(i)] with each node renamed.
 */
static db_id rebuild_circuit(db_image *image, const db_rebuilt *rebuilt, db_term term) {
  const db_renaming *shared = shared_renaming(image, rebuilt, term.args, term.arity);
  if (shared && shared->count &&
      (shared->from[0] < term.constant ||
       shared->from[shared->count - 1] - term.constant >= term.arity))
    shared = NULL;
  for (uint32_t i = 0; i < term.arity; i++) {
    db_id arg = term.args[db_rename(shared, term.constant + i) - term.constant];
    DB_PUSH(image->algebra->pool, image->arguments, under(image, value_in(rebuilt, arg), shared));
  }
  return apply(image, term);
}

/* Equal renamings keep equal values equal and different ones different. */
static db_id rebuild_equation(db_image *image, const db_rebuilt *rebuilt, const db_term *sum) {
  db_id left = value_in(rebuilt, sum->args[0]).term, right = value_in(rebuilt, sum->args[1]).term;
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

/* The values that a premise such as x > y leaves to one of its variables. */
static db_range left_by_premises(const db_image *image, db_id term) {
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

static db_renamed rebuild(db_image *image, const db_rebuilt *rebuilt, db_id id) {
  db_algebra *algebra = image->algebra;
  db_term term = db_get(algebra, id);
  db_renamed first = value_in(rebuilt, term.args[0]);
  image->arguments.size = 0;
  algebra->work += 2 + term.arity / 2;
  if (term.op == DB_MEMBER) {
    db_set set = db_renamed_into(algebra->pool, first.renaming, term.set);
    if (db_set_size(set) == 1 && !db_set_touches(set, left_by_premises(image, first.term)))
      return plain(db_number(algebra, 0));
    if (first.term == term.args[0] && set.ranges == term.set.ranges && !image->neighbours)
      return plain(id);
    db_range old = db_bounds(algebra, term.args[0]);
    if (!first.renaming && !db_within(db_bounds(algebra, first.term), old))
      set = db_opened(algebra->pool, set, old);
    return plain(alike_for_neighbours(image, db_test_in(algebra, first.term, set)));
  }
  if (term.op == DB_ELEMENT)
    return rebuild_element(image, rebuilt, term);
  if (term.op == DB_TABLE)
    return plain(rebuild_table(image, rebuilt, term));
  if (term.op == DB_CIRCUIT || term.op == DB_SUBCIRCUIT)
    return plain(rebuild_circuit(image, rebuilt, term));
  if (term.op == DB_SUM) {
    db_id equation = first.renaming && db_is_equation(image->model, id)
                         ? rebuild_equation(image, rebuilt, &term)
                         : DB_NONE;
    if (equation != DB_NONE)
      return plain(equation);
    if (cancels(image, rebuilt, &term))
      return plain(id);
  }
  bool capped = image->capped && image->capped[id];
  for (uint32_t i = 0; i < term.arity; i++) {
    db_renamed value = value_in(rebuilt, term.args[i]);
    DB_PUSH(algebra->pool, image->arguments, capped ? value.term : spell_out(image, value));
  }
  db_id result = apply(image, term);
  image->failed |= capped && result != id;
  return plain(result);
}

static void note(db_image *image, db_rebuilt *rebuilt, db_id id, db_renamed value) {
  if (rebuilt->value[id].term == DB_NONE)
    DB_PUSH(image->algebra->pool, rebuilt->changed, id);
  rebuilt->value[id] = value;
  image->algebra->work += db_list_size(image->model->users, id) / 2;
  DB_EACH(user, image->model->users, id) {
    image->pending[*user / 64] |= (uint64_t)1 << *user % 64;
  }
}

static bool is_only_a_goal(const db_normal_model *model, db_id id) {
  return db_get(model->algebra, id).op == DB_SUM && !db_list_size(model->users, id) &&
         !model->required[id].count && !db_list_size(model->globals_of, id);
}

static void propagate(db_image *image, db_rebuilt *rebuilt) {
  image->algebra->work += image->model->size / 256;
  for (uint32_t word = 0; word <= image->model->size / 64; word++)
    while (image->pending[word]) {
      db_id id = word * 64 + (uint32_t)__builtin_ctzll(image->pending[word]);
      image->pending[word] &= image->pending[word] - 1;
      if (is_only_a_goal(image->model, id))
        continue;
      db_renamed value = rebuild(image, rebuilt, id);
      db_term term = db_get(image->algebra, id);
      if (value.term != id || value.renaming || compares_neighbour(image, &term))
        note(image, rebuilt, id, value);
    }
}

static void forget(db_rebuilt *rebuilt) {
  while (rebuilt->changed.size)
    rebuilt->value[rebuilt->changed.at[--rebuilt->changed.size]].term = DB_NONE;
}

/* An equation among the premises takes its first variable out. */
static void substitute_premises(db_image *image, db_rebuilt *rebuilt) {
  db_algebra *algebra = image->algebra;
  for (uint32_t i = 0; i < image->mapping.premise_count; i++) {
    const db_premise *premise = &image->mapping.premises[i];
    for (int side = 0; side < 2 && !db_is_point(premise->range) && premise->other != DB_NONE;
         side++) {
      db_id variable = side ? premise->other : premise->variable;
      note(image, rebuilt, variable, value_in(rebuilt, variable)); /* so that its tests are seen */
    }
    if (!db_is_point(premise->range))
      continue;
    db_id other = premise->other == DB_NONE ? db_number(algebra, 0) : premise->other;
    note(image, rebuilt, premise->variable, plain(db_scale(algebra, 1, other, premise->range.lo)));
    if (premise->other != DB_NONE && llabs(premise->range.lo) == 1 &&
        db_are_distinct(algebra, premise->variable, premise->other)) {
      image->neighbours = premise;
      note(image, rebuilt, other, plain(other));
    }
  }
}

static db_renamed assigned_value(db_image *image, const db_assignment *assignment) {
  db_algebra *algebra = image->algebra;
  db_renamed value = {assignment->source == DB_NONE
                          ? db_number(algebra, assignment->offset)
                          : db_scale(algebra, assignment->factor,
                                     db_before(image, assignment->source), assignment->offset),
                      assignment->renaming};
  bool lazy =
      value.renaming && value.renaming->one_to_one && db_get(algebra, value.term).op != DB_CONSTANT;
  return lazy ? value : plain(spell_out(image, value));
}

/* A renaming may take a variable out of its domain wherever it changes it at all. To have such a
 * value is then an obstacle, and elsewhere the variable stays. This gives it as a term that never
 * has those values, for both states; or DB_NONE. */
static db_id confine(db_image *image, const db_assignment *assignment) {
  db_algebra *algebra = image->algebra;
  const db_renaming *renaming = assignment->renaming;
  uint32_t variable = assignment->variable;
  if (!renaming || renaming->count != 2 || assignment->source != variable ||
      assignment->factor != 1 || assignment->offset || image->mapping.premise_count)
    return DB_NONE;
  db_set domain = db_domain(algebra, variable);
  uint32_t own = db_set_has(domain, renaming->from[1]);
  if (db_set_has(domain, renaming->from[0]) == own || db_set_has(domain, renaming->to[own]))
    return DB_NONE;
  db_range hull = db_set_hull(domain);
  int64_t stray = renaming->from[own], spare = stray == hull.lo ? hull.hi : hull.lo;
  DB_PUSH(algebra->pool, image->strays, db_test_range(algebra, variable, db_point(stray)));
  return spell_out(image, (db_renamed){variable, &(db_renaming){&stray, &spare, 1, false}});
}

void db_take_image(db_image *image, db_mapping mapping) {
  forget(&image->before);
  forget(&image->after);
  image->mapping = mapping;
  image->failed = false;
  image->neighbours = NULL;
  image->strays.size = 0;
  substitute_premises(image, &image->before);
  for (uint32_t i = 0; i < mapping.assignment_count; i++) {
    db_id confined = confine(image, &mapping.assignments[i]);
    if (confined != DB_NONE)
      note(image, &image->before, mapping.assignments[i].variable, plain(confined));
  }
  if (image->before.changed.size)
    propagate(image, &image->before);
  substitute_premises(image, &image->after);
  for (uint32_t i = 0; i < mapping.assignment_count; i++) {
    uint32_t variable = mapping.assignments[i].variable;
    bool confined = image->strays.size && image->before.value[variable].term != DB_NONE;
    note(image, &image->after, variable,
         confined ? image->before.value[variable] : assigned_value(image, &mapping.assignments[i]));
  }
  propagate(image, &image->after);
  db_assume_premises(image);
}

db_id db_before(const db_image *image, db_id term) {
  return value_in(&image->before, term).term;
}

db_renamed db_renamed_after(const db_image *image, db_id term) {
  return value_in(&image->after, term);
}

db_id db_after(db_image *image, db_id term) {
  return spell_out(image, value_in(&image->after, term));
}

db_id db_change_in(db_image *image, db_id id) {
  db_term term = db_get(image->algebra, id);
  if (term.op != DB_SUM || !is_only_a_goal(image->model, id))
    return db_minus(image->algebra, db_after(image, id), db_before(image, id));
  uint32_t mark = db_sum_begin(image->algebra->builder);
  add_differences(image, &term, &image->after, &image->before);
  return db_end_sum(image->algebra, mark);
}

db_id db_premise_term(db_algebra *algebra, db_premise premise) {
  return premise.other == DB_NONE ? premise.variable
                                  : db_minus(algebra, premise.variable, premise.other);
}
