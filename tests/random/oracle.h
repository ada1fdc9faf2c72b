/* Holds the library's results against the list of all solutions. Each check ends with
 * db_fail(DOMBREAK_REFUTED, "kind: detail") on the first thing that is wrong. */
#ifndef RANDOM_ORACLE_H
#define RANDOM_ORACLE_H

#include "base/hash.h"
#include "core/constraints/result.h"
#include "random/dice.h"
#include "random/enumerate.h"

/* The solutions as seen through the decision variables. The library may read any other variable as
 * it likes, so a point's cost is the best objective of the solutions that it stands for. */
typedef struct {
  db_pool *pool;
  const db_result *result;
  uint32_t width, count;
  db_integers values; /* `width` for each point */
  DB_VECTOR(wide) costs;
  db_hash by_values;
  int64_t *terms; /* the library's value of each term at each point */
} points;

/* `all` are the solutions of `model`, whose variables go by the names of the result's. */
points project(db_pool *pool, const db_result *result, const fz_model *model, const solutions *all);
wide cost_of(const fz_model *model, const int64_t *solution);
/* Takes the values after the last point as another, unless it is known. There must be room. */
void add_point(points *known, wide cost);
uint32_t find_point(const points *known, const int64_t *values);

static inline const int64_t *point_at(const points *known, uint32_t index) {
  return known->values.at + (size_t)index * known->width;
}

static inline const int64_t *terms_at(const points *known, uint32_t index) {
  return known->terms + (size_t)index * known->result->graph->terms.size;
}

bool contains(const int64_t *values, const db_step *steps, uint32_t length);
/* Writes the values after the move, and returns their point or DB_NONE. */
uint32_t find_image(const points *known, uint32_t point, const db_step *steps, uint32_t length,
                    int64_t *image);
void evaluate_terms(const db_graph *graph, const int64_t *values, int64_t *terms);

const char *show_point(const points *known, const int64_t *values);
const char *show_move(db_pool *pool, const db_result *result, const db_step *steps,
                      uint32_t length);

/* oracle_graph.c: the terms mean what the model means, and the judge's bounds hold on random
 * moves, valid or not. */
void check_translation(const points *known);
void check_random_moves(const points *known, dice *dice, uint32_t count);

/* oracle_best_case.c: on random moves the judge proves no more than the search's best case. */
void check_best_case(db_pool *pool, const db_result *result, dice *dice, uint32_t count);

/* oracle_nogoods.c: every witness is one, and the right optima survive. Returns by point whether
 * it does. */
const bool *check_nogoods(const points *known);
void check_optima(const points *known, const bool *survives);
uint32_t first_point(const points *known);
/* Why `image`, which may be DB_NONE, is no reason to rule the point out; or NULL. */
const char *fault_of(const points *known, uint32_t point, uint32_t image);
/* Puts a file with one made-up nogood to dombreak_check, which may pass it only if it is valid. */
void check_forgery(const points *known, dombreak *handle, dice *dice);
/* `written` are the points of the FlatZinc with the constraints added. Unless `exact`, it may have
 * left some out. */
void check_written(const points *known, const bool *survives, const points *written, bool exact);

#endif
