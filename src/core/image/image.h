/* The model after a mapping. All that a mapping's constraint rests on is worked out in this folder,
 * for symmetries and exchanges alike. */
#ifndef DB_CORE_IMAGE_H
#define DB_CORE_IMAGE_H

#include "core/algebra/normal_model.h"
#include "core/image/mapping.h"
#include "core/names/names.h"

/* renaming(term). Tests, lookups and equations take a renaming in, so it is seldom spelt out. */
typedef struct {
  db_id term;
  const db_renaming *renaming; /* one-to-one, or NULL */
} db_renamed;

/* The model's terms with something else in place of some variables. */
typedef struct {
  db_renamed *value; /* by term; DB_NONE where it is as in the model */
  db_indices changed;
} db_rebuilt;

static inline db_renamed db_plain(db_id term) {
  return (db_renamed){term, NULL};
}
static inline db_renamed db_value_in(const db_rebuilt *rebuilt, db_id id) {
  return rebuilt->value[id].term == DB_NONE ? db_plain(id) : rebuilt->value[id];
}

typedef struct {
  db_normal_model *model;
  db_algebra *algebra;
  const db_names *names;
  /* By term, or NULL: extrema of variables that a renaming is to leave alone. The caller answers
   * for the difference. */
  const bool *capped;
  db_mapping mapping;
  db_rebuilt before, after; /* both with what the premises say about variables */
  bool failed;              /* a renaming could not be spelt out, so nothing is known */

  db_indices strays;            /* truths that a renaming takes a variable out of its domain */
  const db_premise *neighbours; /* that two variables of an all-different differ by 1, or NULL */
  uint64_t *pending;            /* a bit for each term */
  db_indices arguments;
  DB_VECTOR(db_set) assumed; /* by term: its values, where the premises tell more */
  db_indices assumptions;
} db_image;

db_image *db_image_new(db_normal_model *model, const db_names *names);
/* Replaces the last one. The mapping's arrays must last until the next call. */
void db_take_image(db_image *image, db_mapping mapping);

/* Of a term of the model. A sum that is only the objective or the key has just a change. */
db_id db_before(const db_image *image, db_id term);
db_renamed db_renamed_after(const db_image *image, db_id term);
db_id db_after(db_image *image, db_id term);
db_id db_change_in(db_image *image, db_id term);

/* rebuild.c, for image.c. The value of a term, from those that its arguments have in `rebuilt`. */
db_renamed db_rebuild_term(db_image *image, const db_rebuilt *rebuilt, db_id id);
/* As one term. Sets `failed` if its range is too wide for that. */
db_id db_spell_renamed(db_image *image, db_renamed value);
/* The sum in `rebuilt` less the sum in `base`, which has no renamings; NULL stands for the model.
 */
db_id db_change_of_sum(db_image *image, const db_term *sum, const db_rebuilt *rebuilt,
                       const db_rebuilt *base);

/* premises.c. What a premise bounds: its variable, or the difference of its two. */
db_id db_premise_term(db_algebra *algebra, db_premise premise);
db_range db_left_by_premises(const db_image *image, db_id term);
db_id db_within_premises(db_image *image, db_id truth);
bool db_compares_neighbour(const db_image *image, const db_term *sum);
db_id db_alike_for_neighbours(db_image *image, db_id truth);

/* facts.c: what holds in the solutions that meet the premises. */
void db_assume_premises(db_image *image);
db_set db_known_values(db_image *image, db_id term);
db_range db_known_range(db_image *image, db_id term);
/* From the changes of the term's arguments, for a mapping of one variable; else DB_EVERYTHING. */
db_range db_bounds_of_change(db_image *image, db_id term);
/* The change of the objective, with what is known of it. */
db_id db_gain_of(db_image *image);
/* The truth, or 0 or 1 if it is known. */
db_id db_decide(db_image *image, db_id truth);

/* guard.c. Lists the obstacles: truths of which one holds in any solution whose image is none, and
 * no worse. Gives up, with false, at one that always holds or at more than `limit`. */
bool db_find_obstacles(db_image *image, uint32_t limit, db_indices *obstacles);
/* Whether every solution becomes a solution with the same objective and key. */
bool db_is_symmetry(db_image *image);

/* global_guard.c: the obstacle of one global, which may be the constant 0 or 1. */
db_id db_global_obstacle(db_image *image, const db_whole *global);

/* descent.c */
/* The assignments in the order's sequence, up to the first with a nameless variable, and without
 * those that change nothing where the earlier ones change nothing. */
void db_list_deciding(db_image *image, db_assignments *deciding);
/* A truth that implies that the image is earlier in the order, judging by at most `depth`
 * variables; or with a depth of 0, that it is strictly better. */
db_id db_descends_if(db_image *image, uint32_t depth);
/* What the first optimum satisfies: a premise fails, there is an obstacle, or the image is not
 * earlier. */
db_id db_breaking_truth(db_image *image, const db_indices *obstacles, db_id descends);

#endif
