#include "random/oracle.h"

#include <string.h>

static uint64_t hash_of(const points *known, const int64_t *values) {
  return db_mix_bytes(0, values, known->width * sizeof *values);
}

uint32_t find_point(const points *known, const int64_t *values) {
  db_probe probe = db_hash_probe(hash_of(known, values));
  uint32_t found;
  do
    found = db_hash_next(&known->by_values, &probe);
  while (found != DB_NONE &&
         memcmp(point_at(known, found), values, known->width * sizeof *values) != 0);
  return found;
}

static const char *name_of(const db_result *result, uint32_t variable) {
  return result->model->variables.at[result->graph->variables.at[variable].flat].name;
}

static uint32_t column_of(db_pool *pool, const fz_model *model, const char *name) {
  for (uint32_t v = 0; v < model->variables.size; v++)
    if (strcmp(model->variables.at[v].name, name) == 0)
      return v;
  db_fail(pool, DOMBREAK_REFUTED, "written: the variable %s is gone", name);
}

void evaluate_terms(const db_graph *graph, const int64_t *values, int64_t *terms) {
  for (db_id id = 0; id < graph->terms.size; id++) {
    const db_term *term = &graph->terms.at[id];
    if (term->op != DB_VARIABLE)
      terms[id] = db_evaluate(term, terms);
    else
      terms[id] =
          db_is_finite(db_point(values[term->support])) ? values[term->support] : DB_UNKNOWN;
  }
}

wide cost_of(const fz_model *model, const int64_t *solution) {
  wide cost = model->goal == FZ_SATISFY ? 0 : value_of(&model->objective, solution);
  return model->goal == FZ_MAXIMIZE ? -cost : cost;
}

void add_point(points *known, wide cost) {
  const int64_t *values = point_at(known, known->count);
  uint32_t point = find_point(known, values);
  if (point == DB_NONE) {
    db_hash_add(known->pool, &known->by_values, hash_of(known, values), known->count);
    known->costs.at[known->count++] = cost;
  } else if (cost < known->costs.at[point]) {
    known->costs.at[point] = cost;
  }
}

points project(db_pool *pool, const db_result *result, const fz_model *model,
               const solutions *all) {
  const db_graph *graph = result->graph;
  points known = {.pool = pool, .result = result, .width = graph->variables.size};
  uint32_t *columns = DB_NEW(pool, uint32_t, known.width);
  for (uint32_t v = 0; v < known.width; v++)
    columns[v] = column_of(pool, model, name_of(result, v));
  DB_RESERVE(pool, known.values, (size_t)all->count * known.width + 1);
  DB_RESERVE(pool, known.costs, all->count);
  for (uint32_t s = 0; s < all->count; s++) {
    const int64_t *solution = solution_at(all, s);
    int64_t *values = known.values.at + (size_t)known.count * known.width;
    for (uint32_t v = 0; v < known.width; v++)
      values[v] = solution[columns[v]];
    add_point(&known, cost_of(model, solution));
  }
  if (model == result->model) {
    known.terms = DB_NEW(pool, int64_t, (size_t)known.count * graph->terms.size);
    for (uint32_t p = 0; p < known.count; p++)
      evaluate_terms(graph, point_at(&known, p), known.terms + (size_t)p * graph->terms.size);
  }
  return known;
}

bool contains(const int64_t *values, const db_step *steps, uint32_t length) {
  for (uint32_t i = 0; i < length; i++)
    if (values[steps[i].variable] != steps[i].from)
      return false;
  return true;
}

uint32_t find_image(const points *known, uint32_t point, const db_step *steps, uint32_t length,
                    int64_t *image) {
  memcpy(image, point_at(known, point), known->width * sizeof *image);
  for (uint32_t i = 0; i < length; i++)
    image[steps[i].variable] = steps[i].to;
  return find_point(known, image);
}

const char *show_point(const points *known, const int64_t *values) {
  const char *shown = "";
  for (uint32_t v = 0; v < known->width; v++)
    shown = db_format(known->pool, "%s%s%s=%lld", shown, v ? " " : "", name_of(known->result, v),
                      (long long)values[v]);
  return shown;
}

const char *show_move(db_pool *pool, const db_result *result, const db_step *steps,
                      uint32_t length) {
  const char *shown = "";
  for (uint32_t i = 0; i < length; i++)
    shown = db_format(pool, "%s%s%s %lld->%lld", shown, i ? ", " : "",
                      name_of(result, steps[i].variable), (long long)steps[i].from,
                      (long long)steps[i].to);
  return shown;
}
