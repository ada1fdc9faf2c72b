#include "find/symmetry/generators.h"

#include "base/partition.h"

#include <stdlib.h>

uint32_t db_permuted(db_pairs moves, uint32_t point) {
  const db_pair *move = bsearch(&point, moves.at, moves.size, sizeof *moves.at, db_compare_indices);
  return move ? move->item : point;
}

/* Whether it moves the first row and no other. Rows mostly come in ascending order, which saves
 * looking through all for each new one. */
static bool moves_just_first_row(db_class *class, db_pairs moves) {
  for (; class->seen < class->points.size; class->seen++)
    class->greatest = (uint32_t)db_max(class->greatest, class->points.at[class->seen]);
  bool all_new = true;
  for (uint32_t i = 0; i < class->width; i++)
    all_new &= db_permuted(moves, class->points.at[i]) > class->greatest;
  for (uint32_t i = 0; !all_new && i < class->points.size; i++)
    if ((db_permuted(moves, class->points.at[i]) != class->points.at[i]) != (i < class->width))
      return false;
  return true;
}

/* Adds a row if the permutation exchanges the first row with points that are in none. */
static bool extend(db_pool *pool, db_class *class, db_pairs moves) {
  uint32_t *first = db_row_at(class, 0), *second = db_row_at(class, 1), width = class->width;
  if (moves.size != 2 * width)
    return false;
  for (uint32_t i = 0; db_row_count(class) == 2 && i < width; i++)
    if (db_permuted(moves, first[i]) == first[i]) {
      uint32_t other = second[i];
      second[i] = first[i];
      first[i] = other;
    }
  if (!moves_just_first_row(class, moves))
    return false;
  db_indices sorted = {db_copy(pool, first, width, sizeof *first), width, width};
  db_sort(sorted.at, width, sizeof *first, db_compare_indices);
  for (uint32_t i = 0; i < width; i++) {
    uint32_t image = db_permuted(moves, first[i]);
    if (bsearch(&image, sorted.at, width, sizeof image, db_compare_indices))
      return false;
  }
  for (uint32_t i = 0; i < width; i++)
    DB_PUSH(pool, class->points, db_permuted(moves, class->points.at[i]));
  return true;
}

void db_add_generator(db_pool *pool, db_generators *found, uint32_t first_open, db_pairs moves) {
  for (uint32_t i = 0; i < moves.size; i++)
    if (db_permuted(moves, moves.at[i].item) != moves.at[i].key) {
      DB_PUSH(pool, found->others, moves);
      return;
    }
  bool extended = false;
  for (uint32_t c = first_open; c < found->classes.size && !extended; c++)
    extended = extend(pool, &found->classes.at[c], moves);
  db_class class = {.width = moves.size / 2};
  for (int row = 0; row < 2 && !extended; row++)
    for (uint32_t i = 0; i < moves.size; i++)
      if (moves.at[i].key < moves.at[i].item)
        DB_PUSH(pool, class.points, row ? moves.at[i].item : moves.at[i].key);
  if (!extended)
    DB_PUSH(pool, found->classes, class);
  db_release(moves.at);
}

static uint64_t hash_of(const db_class *class) {
  uint64_t hash = 0;
  for (uint32_t row = 0; row < db_row_count(class); row++) {
    uint64_t within = 0;
    for (uint32_t i = 0; i < class->width; i++)
      within += db_mix(db_mix(7, db_row_at(class, row)[i]), 8);
    hash += db_mix(within, 9);
  }
  return hash;
}

static bool is_new(db_pool *pool, db_hash *known, const db_class *class) {
  uint64_t hash = hash_of(class);
  db_probe probe = db_hash_probe(hash);
  if (db_hash_next(known, &probe) != DB_NONE)
    return false;
  db_hash_add(pool, known, hash, 0);
  return true;
}

static int by_width(const void *left, const void *right) {
  const db_class *a = left, *b = right;
  return a->width != b->width ? DB_COMPARE(a->width, b->width)
                              : DB_COMPARE(a->points.at[0], b->points.at[0]);
}

/* `place` is by point: where it stands in `outer`. */
static bool lies_in_one_row(const db_class *inner, const db_class *outer, const uint32_t *place) {
  for (uint32_t i = 0; i < inner->points.size; i++)
    if (place[inner->points.at[i]] == DB_NONE ||
        place[inner->points.at[i]] / outer->width != place[inner->points.at[0]] / outer->width)
      return false;
  return true;
}

void db_copy_nested_classes(db_pool *pool, db_generators *found, const db_points *points,
                            uint64_t work_limit) {
  uint64_t *work = &points->image->algebra->work;
  db_pool *scratch = db_pool_child(pool);
  uint32_t *place = db_new_nones(scratch, points->count), count = found->classes.size;
  db_hash known = {0};
  db_sort(found->classes.at, count, sizeof(db_class), by_width);
  for (uint32_t c = 0; c < count; c++)
    is_new(scratch, &known, &found->classes.at[c]);
  for (uint32_t o = 0; o < count && *work < work_limit; o++) {
    db_class outer = found->classes.at[o];
    for (uint32_t i = 0; i < outer.points.size; i++)
      place[outer.points.at[i]] = i;
    for (uint32_t c = 0, end = outer.width > 1 ? found->classes.size : 0;
         c < end && *work < work_limit; c++) {
      db_class inner = found->classes.at[c];
      uint32_t rows = lies_in_one_row(&inner, &outer, place) ? db_row_count(&outer) : 0;
      *work += 1 + (uint64_t)rows * inner.points.size;
      for (uint32_t row = 0; row < rows; row++) {
        db_class copy = {.width = inner.width};
        for (uint32_t i = 0; i < inner.points.size; i++)
          DB_PUSH(pool, copy.points,
                  db_row_at(&outer, row)[place[inner.points.at[i]] % outer.width]);
        if (is_new(scratch, &known, &copy))
          DB_PUSH(pool, found->classes, copy);
        else
          db_release(copy.points.at);
      }
    }
    for (uint32_t i = 0; i < outer.points.size; i++)
      place[outer.points.at[i]] = DB_NONE;
  }
  db_pool_free(scratch);
}

uint32_t *db_find_orbits(db_pool *pool, const db_generators *found, const bool *fixed,
                         uint32_t point_count) {
  uint32_t *orbits = db_partition_new(pool, point_count);
  for (uint32_t c = 0; c < found->classes.size; c++) {
    const db_class *class = &found->classes.at[c];
    const uint32_t *last = NULL;
    for (uint32_t row = 0; row < db_row_count(class); row++) {
      const uint32_t *next = db_row_at(class, row);
      bool free = true;
      for (uint32_t i = 0; i < class->width; i++)
        free &= !fixed[next[i]];
      for (uint32_t i = 0; free && last && i < class->width; i++)
        db_join_parts(orbits, last[i], next[i]);
      last = free ? next : last;
    }
  }
  for (uint32_t g = 0; g < found->others.size; g++) {
    db_pairs moves = found->others.at[g];
    bool free = true;
    for (uint32_t i = 0; i < moves.size; i++)
      free &= !fixed[moves.at[i].key];
    for (uint32_t i = 0; free && i < moves.size; i++)
      db_join_parts(orbits, moves.at[i].key, moves.at[i].item);
  }
  return orbits;
}
