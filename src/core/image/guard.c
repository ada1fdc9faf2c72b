/* The guard of a mapping: a list of obstacles, of which one holds in each solution that meets the
 * premises and whose image is no worse, but is no solution. Only a condition, domain or global
 * above a changed term can fail, and each of those gives the ways in which its image does. An
 * obstacle may hold more often than it needs to, and may lean on the state before being a solution,
 * so an image that is itself a condition of the model gives none.
 *
 * For example, x := x - 1 with x in 0..9 and y <= x has the obstacles x <= 0 and y >= x. A bound x
 * + z <= 7 gives none. */
#include "core/image/image.h"

#include <stdlib.h>

typedef struct {
  db_image *image;
  db_algebra *algebra;
  db_indices *obstacles;
  uint32_t limit;
  bool thorough; /* false where each condition must have its image in the model */
} collector;

static bool add(collector *state, db_id obstacle) {
  if (db_is_number(state->algebra, obstacle, 0))
    return true;
  if (db_is_number(state->algebra, obstacle, 1) || state->obstacles->size >= state->limit)
    return false;
  DB_PUSH(state->algebra->pool, *state->obstacles, obstacle);
  return true;
}

/* That a test fails. Where most of the ways to fail are known not to occur, the rest is named: a
 * task that would overlap another if it began 1 sooner begins just as that one ends. */
static db_id failure_of_test(collector *state, db_id holds) {
  db_algebra *algebra = state->algebra;
  db_id fails = db_decide(state->image, db_negation(algebra, holds));
  if (db_get(algebra, fails).op == DB_CONSTANT)
    return fails;
  db_membership statement = db_statement_of(algebra, fails);
  db_range ways = db_set_hull(statement.set), range = db_bounds(algebra, statement.term);
  db_set rest =
      db_set_meet(algebra->pool, statement.set, db_known_values(state->image, statement.term));
  bool one_sided = statement.set.count == 1 && (ways.lo == range.lo || ways.hi == range.hi);
  return one_sided || rest.count > statement.set.count ? fails
                                                       : db_test_in(algebra, statement.term, rest);
}

static bool has_argument(const db_term *extremum, db_id term) {
  return bsearch(&term, extremum->args, extremum->arity, sizeof term, db_compare_indices);
}

/* That a clause fails. `held` is a truth that holds in all solutions, as the clause did before. */
static db_id failure_of_clause(collector *state, db_id holds, db_id held) {
  db_algebra *algebra = state->algebra;
  db_term clause = db_get(algebra, holds), old = db_get(algebra, held);
  if (db_is_number(algebra, db_decide(state->image, holds), 1))
    return db_number(algebra, 0);
  uint32_t lost = 0;
  db_id last_lost = DB_NONE;
  for (uint32_t i = 0; old.op == DB_MAX && i < old.arity; i++)
    if (!has_argument(&clause, old.args[i])) {
      lost++;
      last_lost = old.args[i];
    }
  if ((old.op == DB_MAX && !lost) || db_is_number(algebra, db_decide(state->image, holds), 1))
    return db_number(algebra, 0);
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t i = 0; i < clause.arity; i++) {
    db_args_add(algebra->builder, db_decide(state->image, db_negation(algebra, clause.args[i])));
    /* With all else false, the one literal that is gone was true. */
    if (lost == 1 &&
        db_statement_of(algebra, last_lost).term == db_statement_of(algebra, clause.args[i]).term)
      db_args_add(algebra->builder, last_lost);
  }
  return db_end_extremum(algebra, mark, DB_MIN);
}

static bool add_failures(collector *state, db_id holds, db_id held) {
  db_operands parts = db_operands_of(state->algebra, DB_MIN, &holds);
  for (uint32_t i = 0; i < parts.size; i++) {
    db_id part = parts.at[i];
    if (!add(state, db_get(state->algebra, part).op == DB_MAX ? failure_of_clause(state, part, held)
                                                              : failure_of_test(state, part)))
      return false;
  }
  return true;
}

/* The change of a term, where the objective does not rise. That tells more only of a term that
 * changes as the objective does, or against it, such as one that the objective's domain bounds. */
static db_range range_if_no_worse(db_image *image, db_id id) {
  db_algebra *algebra = image->algebra;
  db_id change = db_change_in(image, id), objective = image->model->objective;
  db_range range = db_known_range(image, change);
  if (range.lo < 0 && range.hi > 0)
    range = db_meet(range, db_bounds_of_change(image, id));
  if (db_is_point(range) || db_get(algebra, id).arity != db_get(algebra, objective).arity)
    return range;
  db_id gain = db_change_in(image, objective);
  for (int sign = -1; sign <= 1; sign += 2)
    if (db_is_number(algebra, db_minus(algebra, change, db_scale(algebra, sign, gain, 0)), 0))
      return db_meet(range, db_facing(sign > 0, (db_range){-DB_INFINITY, 0}));
  return range;
}

/* Adds the obstacles of what the model requires of a term, if anything. False gives up. */
static bool check_condition(collector *state, db_id id) {
  db_image *image = state->image;
  db_algebra *algebra = state->algebra;
  const db_normal_model *model = image->model;
  db_set allowed = model->required[id];
  db_renamed after = db_renamed_after(image, id);
  db_id before = db_before(image, id);
  if (!allowed.count || (after.term == before && !after.renaming))
    return true;
  allowed = db_renamed_into(algebra->pool, after.renaming, allowed);
  if (after.term < model->size && model->required[after.term].count &&
      db_set_equal(model->required[after.term], allowed))
    return true;
  /* A bound that the term does not move towards holds as before. */
  if (state->thorough && !after.renaming && allowed.count == 1) {
    db_range change = range_if_no_worse(image, id);
    allowed = db_set_of_range(algebra->pool,
                              (db_range){change.lo >= 0 ? -DB_INFINITY : allowed.ranges[0].lo,
                                         change.hi <= 0 ? DB_INFINITY : allowed.ranges[0].hi});
  }
  db_id holds = db_test_in(algebra, after.term, allowed);
  bool clause = state->thorough && db_get(algebra, holds).op == DB_MAX;
  return add_failures(state, holds,
                      clause ? db_test_in(algebra, before, model->required[id])
                             : db_number(algebra, 1));
}

/* Those above a term that differs between the two states. */
static db_indices touched_globals(db_image *image, db_pool *pool) {
  db_indices globals = {0};
  for (int side = 0; side < 2; side++) {
    db_indices changed = side ? image->before.changed : image->after.changed;
    for (uint32_t i = 0; i < changed.size; i++)
      DB_EACH(global, image->model->globals_of, changed.at[i]) {
        DB_PUSH(pool, globals, *global);
      }
  }
  db_sort(globals.at, globals.size, sizeof(uint32_t), db_compare_indices);
  return globals;
}

static bool collect(collector state) {
  db_image *image = state.image;
  state.obstacles->size = 0;
  bool open = true;
  for (uint32_t i = 0; open && i < image->strays.size; i++)
    open = add(&state, image->strays.at[i]);
  for (uint32_t i = 0; open && i < image->after.changed.size; i++)
    open = check_condition(&state, image->after.changed.at[i]);
  /* A term that the premises change only before the mapping differs between the states too. */
  for (uint32_t i = 0; open && i < image->before.changed.size; i++)
    if (image->after.value[image->before.changed.at[i]].term == DB_NONE)
      open = check_condition(&state, image->before.changed.at[i]);
  db_indices globals = open ? touched_globals(image, image->algebra->pool) : (db_indices){0};
  for (uint32_t i = 0; open && i < globals.size; i++)
    if (!i || globals.at[i] != globals.at[i - 1])
      open = add(&state, db_global_obstacle(image, &image->model->globals.at[globals.at[i]]));
  db_release(globals.at);
  return open && !image->failed;
}

bool db_find_obstacles(db_image *image, uint32_t limit, db_indices *obstacles) {
  return collect((collector){image, image->algebra, obstacles, limit, true});
}

bool db_is_symmetry(db_image *image) {
  db_indices none = {0};
  return db_is_number(image->algebra, db_change_in(image, image->model->objective), 0) &&
         db_is_number(image->algebra, db_change_in(image, image->model->key), 0) &&
         collect((collector){image, image->algebra, &none, 0, false});
}
