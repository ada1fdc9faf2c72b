/* Takes the image of a mapping: each term's value after it, as a term over the values before. The
 * assigned variables get their new values, and the terms above them are rebuilt, lowest first,
 * until nothing changes. By induction each image is right wherever the image of the variables lies
 * in their domains, which the guard asks for. A premise that is an equation is put into both
 * states, since the mapping says nothing where it fails.
 *
 * For example, if x and y swap where y = x + 2, then 3x + y is 4x + 2 before and 4x + 6 after. */
#include "core/image/image.h"

#include <assert.h>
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

/* Sets a term's value, and has its users rebuilt. */
static void note(db_image *image, db_rebuilt *rebuilt, db_id id, db_renamed value) {
  assert(id < image->model->size);
  assert(!value.renaming || value.renaming->one_to_one);
  if (rebuilt->value[id].term == DB_NONE)
    DB_PUSH(image->algebra->pool, rebuilt->changed, id);
  rebuilt->value[id] = value;
  image->algebra->work += db_list_size(image->model->users, id) / 2;
  DB_EACH(user, image->model->users, id) {
    image->pending[*user / 64] |= (uint64_t)1 << *user % 64;
  }
}

/* Of such a sum only the change matters, which is cheaper to work out than its image. */
static bool is_only_a_goal(const db_normal_model *model, db_id id) {
  return db_get(model->algebra, id).op == DB_SUM && !db_list_size(model->users, id) &&
         !model->required[id].count && !db_list_size(model->globals_of, id);
}

/* Users have greater ids than their arguments, so one pass upwards reaches them all. */
static void propagate(db_image *image, db_rebuilt *rebuilt) {
  image->algebra->work += image->model->size / 256;
  for (uint32_t word = 0; word <= image->model->size / 64; word++)
    while (image->pending[word]) {
      db_id id = word * 64 + (uint32_t)__builtin_ctzll(image->pending[word]);
      image->pending[word] &= image->pending[word] - 1;
      if (is_only_a_goal(image->model, id))
        continue;
      db_renamed value = db_rebuild_term(image, rebuilt, id);
      db_term term = db_get(image->algebra, id);
      if (value.term != id || value.renaming || db_compares_neighbour(image, &term))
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
    assert(premise->variable != premise->other);
    if (!db_is_point(premise->range)) {
      /* Both stay as they are, but their tests are looked at. */
      note(image, rebuilt, premise->variable, db_value_in(rebuilt, premise->variable));
      if (premise->other != DB_NONE)
        note(image, rebuilt, premise->other, db_value_in(rebuilt, premise->other));
      continue;
    }
    db_id other = premise->other == DB_NONE ? db_number(algebra, 0) : premise->other;
    note(image, rebuilt, premise->variable,
         db_plain(db_scale(algebra, 1, other, premise->range.lo)));
    if (premise->other != DB_NONE && llabs(premise->range.lo) == 1 &&
        db_are_distinct(algebra, premise->variable, premise->other)) {
      image->neighbours = premise;
      note(image, rebuilt, other, db_plain(other));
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
  return lazy ? value : db_plain(db_spell_renamed(image, value));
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
  return db_spell_renamed(image, (db_renamed){variable, &(db_renaming){&stray, &spare, 1, false}});
}

void db_take_image(db_image *image, db_mapping mapping) {
  for (uint32_t i = 1; i < mapping.assignment_count; i++)
    assert(mapping.assignments[i - 1].variable <= mapping.assignments[i].variable);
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
      note(image, &image->before, mapping.assignments[i].variable, db_plain(confined));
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
  return db_value_in(&image->before, term).term;
}

db_renamed db_renamed_after(const db_image *image, db_id term) {
  return db_value_in(&image->after, term);
}

db_id db_after(db_image *image, db_id term) {
  return db_spell_renamed(image, db_value_in(&image->after, term));
}

db_id db_change_in(db_image *image, db_id id) {
  db_term term = db_get(image->algebra, id);
  if (term.op != DB_SUM || !is_only_a_goal(image->model, id))
    return db_minus(image->algebra, db_after(image, id), db_before(image, id));
  return db_change_of_sum(image, &term, &image->after, &image->before);
}
