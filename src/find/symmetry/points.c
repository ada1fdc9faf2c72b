#include "find/symmetry/points.h"

db_points db_points_new(db_certifier *certifier) {
  db_image *image = certifier->image;
  const db_value_groups *groups = &certifier->groups;
  db_pool *pool = image->algebra->pool;
  const db_graph *graph = image->model->graph;
  uint32_t variables = graph->variables.size;
  db_points points = {certifier,
                      image,
                      groups,
                      variables,
                      variables + groups->values.size,
                      DB_NEW(pool, uint32_t, variables),
                      DB_NEW(pool, uint32_t, variables),
                      DB_NEW(pool, uint32_t, groups->values.size)};
  for (uint32_t flat = 0, point = 0; flat < image->model->flat->variables.size; flat++)
    if (graph->variable_of_flat[flat] != DB_NONE) {
      points.variable_at[point] = graph->variable_of_flat[flat];
      points.point_of[graph->variable_of_flat[flat]] = point++;
    }
  for (uint32_t group = 0; group < groups->count; group++)
    for (uint32_t i = groups->first_value[group]; i < groups->first_value[group + 1]; i++)
      points.group_at[i] = group;
  return points;
}

/* By group, or NULL if labels are mixed up with variables or do not form a renaming. */
static const db_renaming **renamings_of(const db_points *points, db_pool *pool, db_pairs moves) {
  const db_renaming **renamings = DB_NEW(pool, const db_renaming *, points->groups->count);
  db_integers from = {0}, to = {0};
  for (uint32_t i = 0; i < moves.size; i++) {
    db_pair move = moves.at[i];
    if ((move.key < points->variables) != (move.item < points->variables))
      return NULL;
    if (move.key < points->variables)
      continue;
    uint32_t group = points->group_at[move.key - points->variables];
    if (db_label_at(points, move.key) != db_label_at(points, move.item)) {
      DB_PUSH(pool, from, db_label_at(points, move.key));
      DB_PUSH(pool, to, db_label_at(points, move.item));
    }
    bool last =
        i + 1 == moves.size || points->group_at[moves.at[i + 1].key - points->variables] != group;
    if (!last || !from.size)
      continue;
    renamings[group] = db_renaming_new(pool, from.at, to.at, from.size);
    if (!renamings[group]->one_to_one)
      return NULL;
    from.size = to.size = 0;
  }
  return renamings;
}

/* False if the permutation has none. */
static bool make_mapping(const db_points *points, db_pool *pool, db_pairs moves,
                         db_mapping *mapping) {
  const db_value_groups *groups = points->groups;
  db_pool *scratch = db_pool_child(pool);
  const db_renaming **renamings = renamings_of(points, pool, moves);
  db_assignments list = {0};
  for (uint32_t i = 0; renamings && i < moves.size && moves.at[i].key < points->variables; i++) {
    db_assignment next =
        db_copy_of(points->variable_at[moves.at[i].item], points->variable_at[moves.at[i].key]);
    if (groups->group_of[next.source] != DB_NONE)
      next.renaming = renamings[groups->group_of[next.source]];
    DB_PUSH(scratch, list, next);
  }
  db_mapping moved = db_mapping_new(scratch, list.at, list.size, NULL, 0);
  for (uint32_t group = 0; renamings && group < groups->count; group++)
    DB_EACH(variable, groups->variables, group) {
      if (!renamings[group])
        break;
      if (!db_assignment_of(&moved, *variable))
        DB_PUSH(scratch, list, (db_assignment){*variable, *variable, 1, 0, renamings[group]});
    }
  *mapping = db_mapping_new(pool, list.at, list.size, NULL, 0);
  points->image->algebra->work += 100 + groups->count + 8 * (uint64_t)list.size;
  db_pool_free(scratch);
  return renamings;
}

bool db_verify_permutation(const db_points *points, db_pool *pool, db_pairs moves) {
  db_mapping mapping;
  bool made = make_mapping(points, pool, moves, &mapping);
  points->image->capped = points->groups->capped;
  db_take_image(points->image, mapping);
  return made && db_is_symmetry(points->image);
}

db_fact db_certify_permutation(const db_points *points, db_pool *pool, db_pairs moves) {
  db_mapping mapping;
  return make_mapping(points, pool, moves, &mapping)
             ? db_certify_symmetry(points->certifier, pool, mapping)
             : (db_fact){0};
}

db_pairs db_transposition(db_pool *pool, const uint32_t *first, const uint32_t *second,
                          uint32_t width) {
  db_pairs moves = {0};
  for (uint32_t i = 0; i < width; i++) {
    DB_PUSH(pool, moves, (db_pair){first[i], second[i]});
    DB_PUSH(pool, moves, (db_pair){second[i], first[i]});
  }
  db_sort(moves.at, moves.size, sizeof(db_pair), db_compare_pairs);
  return moves;
}

/* One exchange and one cycle through all generate every permutation. */
bool db_verify_labels(const db_points *points, const uint32_t *labels, uint32_t count) {
  db_pool *scratch = db_pool_child(points->image->algebra->pool);
  db_pairs cycle = {0};
  for (uint32_t i = 0; i < count; i++)
    DB_PUSH(scratch, cycle, (db_pair){labels[i], labels[(i + 1) % count]});
  db_sort(cycle.at, cycle.size, sizeof(db_pair), db_compare_pairs);
  bool holds =
      db_verify_permutation(points, scratch, db_transposition(scratch, labels, labels + 1, 1)) &&
      (count == 2 || db_verify_permutation(points, scratch, cycle));
  db_pool_free(scratch);
  return holds;
}
