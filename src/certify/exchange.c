/* No mapping takes the first optimum to an earlier solution. So there a premise fails, or the image
 * has an obstacle, or it is not earlier. For "task a starts 1 sooner" that is: a starts at 0, or as
 * another task ends. This holds for any mapping, and stays true if it is made weaker. */
#include "certify/mappings.h"

#include <stdlib.h>

enum { MAX_TIE_DEPTH = 64 };

bool db_is_movable(const db_image *image, uint32_t variable) {
  return db_within(db_bounds(image->algebra, variable), DB_MODEST) &&
         db_variable_name(image->names, image->model->graph->variables.at[variable].flat);
}

static bool has_part(const db_algebra *algebra, db_id obstacle, db_id part) {
  db_term all = db_get(algebra, obstacle);
  return obstacle == part ||
         (all.op == DB_MIN && bsearch(&part, all.args, all.arity, sizeof part, db_compare_indices));
}

/* An obstacle may always be made to hold more often. False if they have nothing in common. */
static bool keep_common_part(db_algebra *algebra, db_indices *obstacles) {
  if (!obstacles->size)
    return true;
  db_term first = db_get(algebra, *obstacles->at);
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t i = 0; i < (first.op == DB_MIN ? first.arity : 1); i++) {
    db_id part = first.op == DB_MIN ? first.args[i] : *obstacles->at;
    bool common = true;
    for (uint32_t k = 1; common && k < obstacles->size; k++)
      common = has_part(algebra, obstacles->at[k], part);
    if (common)
      db_args_add(algebra->builder, part);
  }
  *obstacles->at = db_end_extremum(algebra, mark, DB_MIN);
  obstacles->size = 1;
  return !db_is_number(algebra, *obstacles->at, 1);
}

static db_mapping copy_of(db_pool *pool, db_mapping mapping) {
  db_assignment *assignments =
      db_copy(pool, mapping.assignments, mapping.assignment_count, sizeof *assignments);
  const db_renaming *last = NULL, *copy = NULL;
  for (uint32_t i = 0; i < mapping.assignment_count; i++) {
    const db_renaming *own = assignments[i].renaming;
    if (own && own != last)
      copy = db_renaming_new(pool, own->from, own->to, own->count);
    last = own ? own : last;
    assignments[i].renaming = own ? copy : NULL;
  }
  mapping.assignments = assignments;
  mapping.premises = db_copy(pool, mapping.premises, mapping.premise_count, sizeof(db_premise));
  return mapping;
}

db_mapping_constraint db_certify_exchange(db_certifier *certifier, db_mapping mapping,
                                          db_exchange_request request) {
  const db_mapping_constraint refused = {0};
  db_image *image = certifier->image;
  db_algebra *algebra = image->algebra;
  db_indices *obstacles = &certifier->obstacles;
  if (!db_is_admissible(algebra, &mapping))
    return refused;
  image->capped = NULL;
  db_take_image(image, mapping);
  db_id descends = db_descends_if(
      image, certifier->all_optima ? 0 : (uint32_t)db_min(mapping.assignment_count, MAX_TIE_DEPTH));
  if (db_is_number(algebra, descends, 0) ||
      !db_find_obstacles(image, request.obstacles, obstacles) ||
      (request.common_part && !keep_common_part(algebra, obstacles)) ||
      (request.is_wanted &&
       !request.is_wanted(request.user, *obstacles, db_change_in(image, image->model->objective),
                          descends)) ||
      image->mapping.assignments != mapping.assignments) /* find has taken another image */
    return refused;
  db_id truth = db_breaking_truth(image, obstacles, descends);
  if (image->model->flat->lowering)
    truth = db_coarsened(image, truth);
  if (image->failed || db_get(algebra, truth).op == DB_CONSTANT ||
      db_is_number(algebra, db_decide(image, truth), 1))
    return refused;
  mapping = copy_of(certifier->pool, mapping);
  db_mapping_constraint constraint = {
      DB_BY_TERM, truth, .mappings = db_copy(certifier->pool, &mapping, 1, sizeof mapping),
      .mapping_count = 1};
  return db_seal(certifier, (db_fact){.constraint = constraint}).constraint;
}

bool db_always_descends(db_image *image, db_mapping mapping, uint32_t depth) {
  if (!db_is_admissible(image->algebra, &mapping))
    return false;
  image->capped = NULL;
  db_take_image(image, mapping);
  db_indices obstacles = {0};
  bool proved = db_is_number(image->algebra, db_descends_if(image, depth), 1) &&
                db_find_obstacles(image, 1, &obstacles) && !obstacles.size;
  db_release(obstacles.at);
  return proved && !image->failed;
}
