/* The obstacle of one global: a truth that holds wherever the global holds before a mapping and
 * fails after it. It is 0 if the image is the same global or another of the model's. A few moves
 * have an argument of their own, stated with each: one variable of an all-different changes, or all
 * do alike; tasks or boxes all shift or are mirrored; one moves by 1; two change places. Anything
 * else gives 1, which rules the mapping out.
 *
 * For example, if x := x + 1 under alldifferent([x, y, z]), the obstacle is `x + 1 = y or x + 1 =
 * z`. */
#include "core/image/image.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  db_image *image;
  db_algebra *algebra;
  const db_whole *global;
  db_id *before, *after;
  uint32_t moved[2], moved_count; /* the first places of the terms that differ, and their number */
} scene;

static void find_moved(scene *state) {
  state->moved_count = 0;
  for (uint32_t i = 0; i < state->global->count; i++)
    if (state->before[i] != state->after[i] && state->moved_count++ < DB_COUNT(state->moved))
      state->moved[state->moved_count - 1] = i;
}

static db_id term_of(const scene *state, uint32_t tuple, uint32_t column) {
  assert(tuple < state->global->tuples && column < state->global->width);
  return state->before[tuple * state->global->width + column];
}

/* The column with the sizes along the axis of this one, or DB_NONE if it holds no positions. */
static uint32_t size_column(const db_whole *global, uint32_t column) {
  switch (global->kind) {
  case DB_RESOURCE_OF_TASKS:
  case DB_RESOURCE_OF_OPTIONAL_TASKS:
    return column == 0 ? 1 : DB_NONE;
  case DB_RESOURCE_OF_BOXES:
    return column < 2 ? column + 2 : DB_NONE;
  case DB_RESOURCE_OF_BOXES_BY_AXIS:
    return column % 2 ? DB_NONE : column + 1;
  default:
    return DB_NONE;
  }
}

/* Solvers disagree on tasks and boxes without extent, and a negative demand gives rather than
 * takes. */
static bool is_solid(const scene *state) {
  const db_whole *global = state->global;
  for (uint32_t i = 0; i < global->tuples * global->width; i++) {
    bool demand =
        (global->kind == DB_RESOURCE_OF_TASKS || global->kind == DB_RESOURCE_OF_OPTIONAL_TASKS) &&
        i % global->width >= 2;
    if (size_column(global, i % global->width) == DB_NONE &&
        db_bounds(state->algebra, state->before[i]).lo < !demand)
      return false;
  }
  return true;
}

static db_id change_at(const scene *state, uint32_t place) {
  return db_minus(state->algebra, state->after[place], state->before[place]);
}

/* How far `later` starts after `earlier` ends. */
static db_id gap(const scene *state, uint32_t earlier, uint32_t later, uint32_t column) {
  db_algebra *algebra = state->algebra;
  return db_minus(algebra,
                  db_minus(algebra, term_of(state, later, column), term_of(state, earlier, column)),
                  term_of(state, earlier, size_column(state->global, column)));
}

/* That two amounts are both positive. [x = 3] and [y = 3] is widened to x = y, which is then the
 * same for each machine. */
static db_id both_positive(db_algebra *algebra, db_id left, db_id right) {
  left = db_test_range(algebra, left, (db_range){1, DB_INFINITY});
  right = db_test_range(algebra, right, (db_range){1, DB_INFINITY});
  if (db_get(algebra, left).op != DB_CONSTANT && db_get(algebra, right).op != DB_CONSTANT) {
    db_membership x = db_statement_of(algebra, left), y = db_statement_of(algebra, right);
    if (db_set_size(x.set) == 1 && db_set_equal(x.set, y.set) && !db_is_truth(algebra, x.term))
      return db_test_range(algebra, db_minus(algebra, x.term, y.term), db_point(0));
  }
  return db_extremum_of(algebra, DB_MIN, left, right);
}

/* A truth that holds wherever two tuples compete along an axis. Tasks need a demand and a presence
 * for that, and boxes that are 1 across must be in one lane. */
static db_id compete(const scene *state, uint32_t first, uint32_t second, uint32_t column) {
  db_algebra *algebra = state->algebra;
  const db_whole *global = state->global;
  db_id truth = db_number(algebra, 1);
  if (global->kind == DB_RESOURCE_OF_TASKS || global->kind == DB_RESOURCE_OF_OPTIONAL_TASKS) {
    for (uint32_t use = 2; use < global->width; use++) {
      db_id a = term_of(state, first, use), b = term_of(state, second, use);
      if (db_bounds(algebra, a).lo < 1 || db_bounds(algebra, b).lo < 1)
        truth = db_extremum_of(algebra, DB_MIN, truth, both_positive(algebra, a, b));
    }
    return truth;
  }
  uint32_t lane = (global->kind == DB_RESOURCE_OF_BOXES ? 1 : 2) - column,
           across = size_column(global, lane);
  if (!db_is_number(algebra, term_of(state, first, across), 1) ||
      !db_is_number(algebra, term_of(state, second, across), 1))
    return truth;
  return db_test_range(algebra,
                       db_minus(algebra, term_of(state, first, lane), term_of(state, second, lane)),
                       db_point(0));
}

/* A task that moves by 1 enters one new moment. Unless a task that competes with it ends just
 * there, whatever runs at that moment also ran beside it a moment further on. Likewise for a box.
 */
static db_id touching(const scene *state, uint32_t tuple, uint32_t column, bool back) {
  db_algebra *algebra = state->algebra;
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t other = 0; other < state->global->tuples; other++) {
    db_id rivals = other == tuple ? db_number(algebra, 0) : compete(state, tuple, other, column);
    if (db_is_number(algebra, rivals, 0))
      continue;
    db_id distance = back ? gap(state, other, tuple, column) : gap(state, tuple, other, column);
    db_id touches = db_decide(state->image, db_test_range(algebra, distance, db_point(0)));
    db_args_add(algebra->builder, db_is_number(algebra, rivals, 1)
                                      ? touches
                                      : db_extremum_of(algebra, DB_MIN, rivals, touches));
  }
  return db_end_extremum(algebra, mark, DB_MAX);
}

/* Two tasks with one demand that run back to back, and change places, use the same moments. */
static bool change_places(const scene *state, uint32_t first, uint32_t second) {
  db_algebra *algebra = state->algebra;
  uint32_t width = state->global->width;
  bool demands = width > (state->global->kind == DB_RESOURCE_OF_TASKS ? 2 : 3);
  return (!demands || term_of(state, first, 2) == term_of(state, second, 2)) &&
         db_is_number(algebra, gap(state, first, second, 0), 0) &&
         state->after[(size_t)second * width] == term_of(state, first, 0) &&
         change_at(state, first * width) == term_of(state, second, 1);
}

/* Whether each position becomes one constant less its old end. */
static bool is_mirrored(const scene *state, uint32_t column) {
  db_algebra *algebra = state->algebra;
  db_id axis = DB_NONE;
  for (uint32_t i = 0; i < state->global->tuples; i++) {
    uint32_t mark = db_sum_begin(algebra->builder);
    db_add_term(algebra, 1, state->after[i * state->global->width + column]);
    db_add_term(algebra, 1, term_of(state, i, column));
    db_add_term(algebra, 1, term_of(state, i, size_column(state->global, column)));
    db_id total = db_end_sum(algebra, mark);
    if (i && total != axis)
      return false;
    axis = total;
  }
  return true;
}

static db_id resource_obstacle(const scene *state) {
  db_algebra *algebra = state->algebra;
  const db_whole *global = state->global;
  assert(state->moved_count && global->width);
  uint32_t width = global->width, place = state->moved[0], column = place % width;
  bool along = size_column(global, column) != DB_NONE && is_solid(state);
  db_id step = change_at(state, place);
  bool together = state->moved_count == global->tuples;
  for (uint32_t i = 0; along && i < global->count; i++)
    if (state->before[i] != state->after[i]) {
      along = i < global->tuples * width && i % width == column;
      together = together && change_at(state, i) == step;
    }
  if (!along)
    return db_number(algebra, 1);
  if (together || is_mirrored(state, column)) /* only the distances matter */
    return db_number(algebra, 0);
  if (state->moved_count == 1 &&
      (db_is_number(algebra, step, -1) || db_is_number(algebra, step, 1)))
    return touching(state, place / width, column, db_is_number(algebra, step, -1));
  uint32_t first = place / width, second = state->moved[1] / width;
  bool optional = global->kind == DB_RESOURCE_OF_OPTIONAL_TASKS;
  if (state->moved_count != 2 || (!optional && global->kind != DB_RESOURCE_OF_TASKS) ||
      !(change_places(state, first, second) || change_places(state, second, first)))
    return db_number(algebra, 1);
  if (!optional)
    return db_number(algebra, 0);
  /* An absent task keeps no moments free for the other. */
  db_id unlike =
      db_minus(algebra, term_of(state, first, width - 1), term_of(state, second, width - 1));
  return db_negation(algebra, db_test_range(algebra, unlike, db_point(0)));
}

/* The tasks first move as plain ones do, with their old presences, and then some may leave. One
 * that is sure to leave need not move. */
static db_id optional_tasks_obstacle(scene *state) {
  db_algebra *algebra = state->algebra;
  uint32_t width = state->global->width, listed = state->global->tuples * width;
  if (!is_solid(state))
    return db_number(algebra, 1);
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t place = width - 1; place < listed; place += width) {
    db_id rises = db_test_range(algebra, change_at(state, place), db_point(1));
    db_args_add(algebra->builder, db_decide(state->image, rises));
    if (db_is_number(algebra, state->after[place], 0))
      state->after[place + 1 - width] = state->before[place + 1 - width];
    state->after[place] = state->before[place];
  }
  find_moved(state);
  if (state->moved_count)
    db_args_add(algebra->builder, resource_obstacle(state));
  return db_end_extremum(algebra, mark, DB_MAX);
}

/* The one variable that changes meets another. */
static db_id collision(const scene *state) {
  db_algebra *algebra = state->algebra;
  uint32_t mark = db_args_begin(algebra->builder), place = state->moved[0];
  for (uint32_t i = 0; i < state->global->tuples; i++)
    if (i != place)
      db_args_add(algebra->builder,
                  db_test_range(algebra, db_minus(algebra, state->after[place], state->before[i]),
                                db_point(0)));
  return db_end_extremum(algebra, mark, DB_MAX);
}

/* Values stay different if all are shifted alike, or mirrored at one point. */
static bool moves_rigidly(const scene *state) {
  db_algebra *algebra = state->algebra;
  bool rigid = false;
  for (int64_t sign = -1; sign <= 1 && !rigid && state->global->count == state->global->tuples;
       sign += 2) {
    db_id axis = DB_NONE;
    rigid = true;
    for (uint32_t i = 0; rigid && i < state->global->count; i++) {
      db_id own = db_minus(algebra, state->after[i], db_scale(algebra, sign, state->before[i], 0));
      rigid = !i || own == axis;
      axis = own;
    }
  }
  return rigid;
}

/* Values stay different under one renaming, so an all-different need not spell it out. */
static bool keeps_renaming(const db_image *image, const db_whole *global) {
  bool keeps = global->kind == DB_ALL_DIFFERENT;
  for (uint32_t i = 1; keeps && i < global->tuples; i++)
    keeps = db_same_renaming(db_renamed_after(image, global->terms[0]).renaming,
                             db_renamed_after(image, global->terms[i]).renaming);
  return keeps;
}

/* Sorts copies of both lists, in the room that follows `after`. */
static bool holds_already(const scene *state) {
  const db_whole *global = state->global;
  size_t size = global->count * sizeof(db_id);
  db_id *before = memcpy(state->after + global->count, state->before, size);
  db_id *after = memcpy(before + global->count, state->after, size);
  db_sort_tuples(state->algebra, global, after);
  if (db_has_global(state->image->model, global, after))
    return true;
  db_sort_tuples(state->algebra, global, before);
  return !memcmp(before, after, size);
}

db_id db_global_obstacle(db_image *image, const db_whole *global) {
  db_algebra *algebra = image->algebra;
  db_id *terms = DB_NEW(algebra->pool, db_id, 4 * (size_t)global->count);
  scene state = {image, algebra, global, terms, terms + global->count, .moved_count = 0};
  bool lazy = keeps_renaming(image, global);
  for (uint32_t i = 0; i < global->count; i++) {
    state.before[i] = db_before(image, global->terms[i]);
    state.after[i] = lazy && i < global->tuples ? db_renamed_after(image, global->terms[i]).term
                                                : db_after(image, global->terms[i]);
  }
  find_moved(&state);
  db_id obstacle;
  if (!state.moved_count || holds_already(&state) ||
      (global->kind == DB_ALL_DIFFERENT && moves_rigidly(&state)))
    obstacle = db_number(algebra, 0);
  else if (global->kind == DB_ALL_DIFFERENT)
    obstacle = state.moved_count == 1 && state.moved[0] < global->tuples ? collision(&state)
                                                                         : db_number(algebra, 1);
  else if (global->width && global->kind == DB_RESOURCE_OF_OPTIONAL_TASKS)
    obstacle = optional_tasks_obstacle(&state);
  else
    obstacle = global->width && global->kind != DB_RESOURCE ? resource_obstacle(&state)
                                                            : db_number(algebra, 1);
  db_release(terms);
  return obstacle;
}
