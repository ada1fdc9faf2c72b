#include "random/oracle.h"

#include <string.h>

/* Negative if point `a` comes before `b` in the order. */
static int compare_points(const points *known, uint32_t a, uint32_t b) {
  const db_result *result = known->result;
  int sign = DB_COMPARE(known->costs.at[a], known->costs.at[b]);
  wide change = 0;
  for (uint32_t k = 0; k < result->order->keys.size && (result->order->summed || !change); k++) {
    db_key key = result->order->keys.at[k];
    change += key.sign * ((wide)terms_at(known, a)[key.term] - terms_at(known, b)[key.term]);
  }
  sign = sign ? sign : DB_COMPARE(change, 0);
  for (uint32_t v = 0; !sign && v < known->width; v++)
    sign = (result->graph->variables.at[v].prefers_high ? -1 : 1) *
           DB_COMPARE(point_at(known, a)[v], point_at(known, b)[v]);
  return sign;
}

/* A key over a value beyond the library's numbers cannot be evaluated. */
static bool has_place(const points *known, uint32_t point) {
  const db_order *order = known->result->order;
  for (uint32_t k = 0; k < order->keys.size; k++)
    if (terms_at(known, point)[order->keys.at[k].term] == DB_UNKNOWN)
      return false;
  return true;
}

const char *fault_of(const points *known, uint32_t point, uint32_t image) {
  if (image == DB_NONE)
    return "no solution";
  if (known->costs.at[image] > known->costs.at[point])
    return "worse";
  if (known->result->all_optima && known->costs.at[image] == known->costs.at[point])
    return "no better";
  return !has_place(known, point) || compare_points(known, image, point) < 0 ? NULL : "not earlier";
}

/* Marks the points that the nogood removes. */
static void check_witness(const points *known, const db_step *steps, uint32_t length,
                          bool *survives, const char *kind) {
  int64_t *image = db_take(known->pool, known->width, sizeof *image);
  for (uint32_t p = 0; p < known->count; p++) {
    if (!contains(point_at(known, p), steps, length))
      continue;
    survives[p] = false;
    const char *fault = fault_of(known, p, find_image(known, p, steps, length, image));
    if (fault)
      db_fail(known->pool, DOMBREAK_REFUTED, "%s: the image of %s under %s is %s", kind,
              show_point(known, point_at(known, p)),
              show_move(known->pool, known->result, steps, length), fault);
  }
}

static bool *check_witnesses(const points *known, const db_nogoods *nogoods) {
  bool *survives = DB_NEW(known->pool, bool, known->count);
  for (uint32_t p = 0; p < known->count; p++)
    survives[p] = true;
  db_step steps[DB_MAX_LENGTH];
  for (uint32_t length = 1; length <= nogoods->longest; length++)
    for (uint32_t n = 0; n < nogoods->levels[length].count; n++) {
      db_nogood_steps(nogoods, length, n, steps);
      check_witness(known, steps, length, survives, "witness");
    }
  return survives;
}

uint32_t first_point(const points *known) {
  uint32_t first = 0;
  for (uint32_t p = 0; p < known->count; p++)
    if (compare_points(known, p, first) < 0)
      first = p;
  return first;
}

void check_optima(const points *known, const bool *survives) {
  uint32_t first = first_point(known);
  bool ordered = true, optimum_left = false;
  for (uint32_t p = 0; p < known->count; p++)
    ordered &= has_place(known, p);
  for (uint32_t p = 0; p < known->count; p++)
    optimum_left |= survives[p] && known->costs.at[p] == known->costs.at[first];
  for (uint32_t p = 0; p < known->count; p++)
    if (!survives[p] &&
        ((p == first && (ordered || !optimum_left)) ||
         (known->result->all_optima && known->costs.at[p] == known->costs.at[first])))
      db_fail(known->pool, DOMBREAK_REFUTED, "optimum: %s is lost",
              show_point(known, point_at(known, p)));
}

const bool *check_nogoods(const points *known) {
  const db_result *result = known->result;
  const bool *survives = check_witnesses(known, result->found);
  check_optima(known, survives);
  const bool *survives_kept =
      result->kept == result->found ? survives : check_witnesses(known, result->kept);
  for (uint32_t p = 0; p < known->count; p++)
    if (survives[p] != survives_kept[p])
      db_fail(known->pool, DOMBREAK_REFUTED, "reduction: it %s %s",
              survives[p] ? "removes" : "lets in", show_point(known, point_at(known, p)));
  return survives;
}

void check_forgery(const points *known, dombreak *handle, dice *dice) {
  const db_result *result = known->result;
  if (!known->count || known->width < 2)
    return;
  const int64_t *from = point_at(known, below(dice, known->count));
  uint32_t first = below(dice, known->width - 1);
  db_step steps[2];
  const char *names[2];
  for (uint32_t i = 0; i < 2; i++) {
    uint32_t v = first + i;
    names[i] = db_variable_name(result->names, result->graph->variables.at[v].flat);
    if (!names[i] || !db_is_finite(db_point(from[v])) ||
        db_set_size(result->graph->variables.at[v].domain) > 1000)
      return;
    steps[i] = (db_step){v, from[v], from[v] + between(dice, -1, 1)};
  }
  const char *file =
      db_format(known->pool,
                "{\"version\": 1, \"keep\": \"%s\", \"nogoods\": [{\"scope\": [\"%s\", \"%s\"],"
                " \"values\": [%lld, %lld], \"witness\": [%lld, %lld]}]}",
                result->all_optima ? "all-optima" : "one-optimum", names[0], names[1],
                (long long)steps[0].from, (long long)steps[1].from, (long long)steps[0].to,
                (long long)steps[1].to);
  dombreak_status status = dombreak_check(handle, "forged.json", file, strlen(file), NULL);
  if (status == DOMBREAK_OK)
    check_witness(known, steps, 2, DB_NEW(known->pool, bool, known->count), "forgery");
  else if (status != DOMBREAK_REFUTED)
    db_fail(known->pool, DOMBREAK_REFUTED, "forgery: %s", dombreak_error(handle));
}

void check_written(const points *known, const bool *survives, const points *written, bool exact) {
  uint32_t expected = 0;
  for (uint32_t p = 0; p < known->count; p++) {
    uint32_t same = find_point(written, point_at(known, p));
    expected += same != DB_NONE;
    if (survives[p] ? same == DB_NONE || written->costs.at[same] != known->costs.at[p]
                    : exact && same != DB_NONE)
      db_fail(known->pool, DOMBREAK_REFUTED, "written: the FlatZinc %s %s",
              survives[p] ? "loses" : "keeps", show_point(known, point_at(known, p)));
  }
  if (written->count != expected)
    db_fail(known->pool, DOMBREAK_REFUTED, "written: the FlatZinc has new solutions");
}
