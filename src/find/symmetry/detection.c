/* Looks for symmetries that take one point to another of its colour, cheapest guess first: the two
 * alone, the stride of rows that are known, and then individualisation and refinement, as in
 * saucy. Then it fixes a point and looks again, as down a stabiliser chain. */
#include "base/partition.h"
#include "find/symmetry/generators.h"
#include "find/symmetry/structure.h"

#include <string.h>

enum {
  MAX_DEPTH = 24,   /* of individualisation for one symmetry */
  MAX_CHOICES = 4,  /* that are tried at each depth */
  MAX_FAILURES = 6, /* in a row within one cell */
  MAX_IDLE_LEVELS = 2
};

typedef struct {
  uint64_t colour;
  uint32_t point;
} painted;

typedef struct {
  db_pool *pool, *scratch;
  const db_points *points;
  db_structure *structure;
  uint64_t work_limit;
  db_generators found;
  uint64_t *colours; /* with the fixed points told apart */
  uint64_t *source;  /* with the point at hand told apart too, or NULL */
  uint32_t *orbits;
  uint32_t first_open; /* the first class that was found for the point at hand */
  bool progress;
} detector;

static bool has_time(const detector *state) {
  return *state->structure->work < state->work_limit;
}

static int by_colour(const void *left, const void *right) {
  const painted *a = left, *b = right;
  return a->colour != b->colour ? DB_COMPARE(a->colour, b->colour) : DB_COMPARE(a->point, b->point);
}

static painted *sort_by_colour(detector *state, const uint64_t *colours) {
  painted *sorted = DB_NEW(state->scratch, painted, state->points->count);
  for (uint32_t point = 0; point < state->points->count; point++)
    sorted[point] = (painted){colours[point], point};
  db_sort(sorted, state->points->count, sizeof *sorted, by_colour);
  *state->structure->work += 6 * (uint64_t)state->points->count;
  return sorted;
}

static uint32_t end_of_cell(const detector *state, const painted *sorted, uint32_t first) {
  uint32_t end = first + 1;
  while (end < state->points->count && sorted[end].colour == sorted[first].colour)
    end++;
  return end;
}

static uint64_t *individualised(detector *state, const uint64_t *colours, uint32_t point) {
  uint64_t *copy = DB_NEW(state->scratch, uint64_t, state->points->count);
  memcpy(copy, colours, state->points->count * sizeof *copy);
  copy[point] = db_mix(copy[point], 10);
  db_refine(state->structure, copy, state->work_limit);
  return copy;
}

/* Keeps the permutation if it is a symmetry, and releases it either way. */
static bool attempt(detector *state, db_pairs moves) {
  db_pool *pool = db_pool_child(state->scratch);
  bool holds = moves.size && db_verify_permutation(state->points, pool, moves);
  db_pool_free(pool);
  for (uint32_t i = 0; holds && i < moves.size; i++)
    db_join_parts(state->orbits, moves.at[i].key, moves.at[i].item);
  if (holds)
    db_add_generator(state->pool, &state->found, state->first_open, moves);
  else
    db_release(moves.at);
  state->progress |= holds;
  return holds;
}

/* Within each colour, a point that has it on both sides stays, and the others pair off in turn.
 * Sets `open` to a cell that leaves a choice, if possible one in which points move. */
static db_pairs guess(detector *state, const painted *from, const painted *to,
                      const uint64_t *from_colours, const uint64_t *to_colours, uint32_t *open) {
  db_pairs moves = {0};
  bool open_moves = false;
  for (uint32_t first = 0, end; first < state->points->count; first = end) {
    end = end_of_cell(state, from, first);
    uint32_t before = moves.size;
    for (uint32_t i = first, k = first; i < end; i++) {
      if (to_colours[from[i].point] == from[i].colour)
        continue;
      while (from_colours[to[k].point] == to[k].colour)
        k++;
      DB_PUSH(state->pool, moves, (db_pair){from[i].point, to[k++].point});
    }
    if (end - first > 1 && (*open == DB_NONE || (!open_moves && moves.size > before))) {
      *open = first;
      open_moves = moves.size > before;
    }
  }
  db_sort(moves.at, moves.size, sizeof(db_pair), db_compare_pairs);
  return moves;
}

/* Looks for a symmetry that takes the one colouring to the other. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MAX_DEPTH */
static bool match(detector *state, const uint64_t *from_colours, const uint64_t *to_colours,
                  uint32_t depth) {
  painted *from = sort_by_colour(state, from_colours), *to = sort_by_colour(state, to_colours);
  bool alike = has_time(state), found = false;
  for (uint32_t i = 0; alike && i < state->points->count; i++)
    alike = from[i].colour == to[i].colour;
  uint32_t open = DB_NONE;
  if (alike)
    found = attempt(state, guess(state, from, to, from_colours, to_colours, &open));
  if (!found && open != DB_NONE && depth < MAX_DEPTH) {
    uint32_t end = end_of_cell(state, from, open), choices = depth < 2 ? MAX_CHOICES : 1;
    uint64_t *left = individualised(state, from_colours, from[open].point);
    for (uint32_t i = open; i < end && i < open + choices && !found && has_time(state); i++) {
      uint64_t *right = individualised(state, to_colours, to[i].point);
      found = match(state, left, right, depth + 1);
      db_release(right);
    }
    db_release(left);
  }
  db_release(from);
  db_release(to);
  return found;
}

/* Arrays lay their rows out evenly: the row of `to` may be as many strides on from the first row as
 * `to` is from `from`. Empty if it cannot be. */
static db_pairs by_stride(detector *state, const db_class *class, uint32_t from, uint32_t to) {
  const uint32_t *first = db_row_at(class, 0), *second = db_row_at(class, 1);
  int64_t stride = 0, distance = (int64_t)to - from;
  for (uint32_t i = 0; i < class->width; i++)
    stride = first[i] == from ? (int64_t)second[i] - from : stride;
  uint32_t *row = DB_NEW(state->scratch, uint32_t, class->width);
  bool fits = stride != 0;
  for (uint32_t i = 0; fits && i < class->width; i++) {
    int64_t scaled = ((int64_t)second[i] - first[i]) * distance, point = first[i] + scaled / stride;
    fits = scaled % stride == 0 && point >= 0 && point < state->points->count &&
           state->colours[point] == state->colours[first[i]];
    row[i] = (uint32_t)point;
  }
  db_pairs moves = db_transposition(state->pool, first, row, fits ? class->width : 0);
  for (uint32_t i = 1; i < moves.size; i++)
    if (moves.at[i].key == moves.at[i - 1].key)
      moves.size = 0;
  db_release(row);
  return moves;
}

static bool connect_points(detector *state, uint32_t from, uint32_t to) {
  for (uint32_t c = state->found.classes.size; c-- > state->first_open && has_time(state);)
    if (attempt(state, by_stride(state, &state->found.classes.at[c], from, to)))
      return true;
  if (attempt(state, db_transposition(state->pool, &from, &to, 1)))
    return true;
  if (!state->source)
    state->source = individualised(state, state->colours, from);
  uint64_t *target = individualised(state, state->colours, to);
  bool found = match(state, state->source, target, 0);
  db_release(target);
  return found;
}

/* Any number of labels that are interchangeable by themselves take two images. */
static void try_all_labels(detector *state, const painted *cell, uint32_t size) {
  const db_points *points = state->points;
  db_class class = {.width = 1};
  bool apart = cell->point >= points->variables && size > 2;
  for (uint32_t i = 0; apart && i < size; i++) {
    apart = db_part_of(state->orbits, cell[i].point) == cell[i].point &&
            points->group_at[cell[i].point - points->variables] ==
                points->group_at[cell->point - points->variables];
    DB_PUSH(state->pool, class.points, cell[i].point);
  }
  if (!apart || !db_verify_labels(points, class.points.at, size))
    return;
  for (uint32_t i = 1; i < size; i++)
    db_join_parts(state->orbits, cell->point, cell[i].point);
  DB_PUSH(state->pool, state->found.classes, class);
  state->progress = true;
}

static void search_cell(detector *state, const painted *cell, uint32_t size) {
  try_all_labels(state, cell, size);
  for (uint32_t i = 0, failures = 0; i < size && failures < MAX_FAILURES * 2; i++) {
    uint32_t from = cell[i].point, in_a_row = 0;
    if (db_part_of(state->orbits, from) != from)
      continue;
    state->first_open = state->found.classes.size;
    for (uint32_t k = i + 1; k < size && in_a_row < MAX_FAILURES && has_time(state); k++)
      if (db_part_of(state->orbits, cell[k].point) == cell[k].point)
        in_a_row = connect_points(state, from, cell[k].point) ? 0 : in_a_row + 1;
    *state->structure->work += size / 4;
    failures += in_a_row;
    db_release(state->source);
    state->source = NULL;
  }
}

/* Returns a point of the largest cell, or DB_NONE if no two points share a colour. */
static uint32_t search_level(detector *state) {
  painted *sorted = sort_by_colour(state, state->colours);
  db_pairs cells = {0};
  uint32_t largest = 1, point = DB_NONE;
  for (uint32_t first = 0, end; first < state->points->count; first = end) {
    end = end_of_cell(state, sorted, first);
    bool labels =
        sorted[first].point >= state->points->variables; /* they come first, being cheap */
    if (end - first > 1)
      DB_PUSH(state->scratch, cells,
              (db_pair){sorted[first].point + (labels ? 0 : state->points->count), first});
  }
  db_sort(cells.at, cells.size, sizeof(db_pair), db_compare_pairs);
  for (uint32_t i = 0; i < cells.size && has_time(state); i++) {
    uint32_t first = cells.at[i].item, size = end_of_cell(state, sorted, first) - first;
    search_cell(state, sorted + first, size);
    point = size > largest ? sorted[first].point : point;
    largest = size > largest ? size : largest;
  }
  db_release(cells.at);
  db_release(sorted);
  return point;
}

db_generators db_find_generators(db_pool *pool, const db_points *points, uint64_t work_limit) {
  db_pool *scratch = db_pool_child(pool);
  detector state = {pool, scratch, points, db_structure_new(scratch, points, work_limit),
                    .work_limit = work_limit};
  bool *fixed = DB_NEW(scratch, bool, points->count);
  if (state.structure) {
    state.colours = db_copy(scratch, state.structure->colours.at, points->count, sizeof(uint64_t));
    for (uint32_t point = 0; point < points->count; point++)
      state.colours[point] = db_mix(11, state.colours[point]);
  }
  for (uint32_t idle = 0; state.structure && idle < MAX_IDLE_LEVELS && has_time(&state);) {
    if (db_refine(state.structure, state.colours, work_limit) == points->count)
      break;
    state.orbits = db_find_orbits(scratch, &state.found, fixed, points->count);
    state.progress = false;
    uint32_t point = search_level(&state);
    db_release(state.orbits);
    if (state.progress)
      db_copy_nested_classes(pool, &state.found, points, work_limit);
    if (point == DB_NONE)
      break;
    idle = state.progress ? 0 : idle + 1;
    fixed[point] = true;
    state.colours[point] = db_mix(state.colours[point], 12);
  }
  db_pool_free(scratch);
  return state.found;
}
