/* Models that have each of their pieces together with all its images under a group. */
#include "random/mappings/sketch.h"

#include <string.h>

enum { MAX_ORDER = 12 };

typedef struct {
  permutation at[MAX_ORDER];
  uint32_t size;
} group;

/* Returns false if the group would be too large. */
static bool close_under(group *known, const permutation *generators, uint32_t count) {
  for (uint32_t e = 0; e < known->size; e++)
    for (uint32_t g = 0; g < count; g++) {
      permutation next;
      for (uint32_t i = 0; i < MAX_PLANTED; i++)
        next.variable[i] = generators[g].variable[known->at[e].variable[i]];
      for (uint32_t i = 0; i < MAX_VALUES; i++)
        next.value[i] = generators[g].value[known->at[e].value[i]];
      uint32_t place = 0;
      while (place < known->size && memcmp(&known->at[place], &next, sizeof next) != 0)
        place++;
      if (place == MAX_ORDER)
        return false;
      known->at[place] = next;
      known->size += place == known->size;
    }
  return true;
}

/* A swap of two neighbours, a cycle or a reversal. */
static void move_line(dice *dice, uint8_t *line, uint32_t count) {
  uint32_t kind = below(dice, 4), place = below(dice, count > 1 ? count - 1 : 1);
  for (uint32_t i = 0; i < count; i++)
    line[i] = (uint8_t)(kind == 0        ? (i + 1) % count
                        : kind == 1      ? count - 1 - i
                        : i == place     ? (i + 1) % count
                        : i == place + 1 ? place
                                         : i);
}

/* x is a matrix, whose rows or columns move, or which is transposed. */
static permutation draw_generator(sketch *model, uint32_t width, bool labels) {
  permutation made = model->seen_through;
  uint8_t rows[MAX_PLANTED], columns[MAX_PLANTED];
  uint32_t height = model->count / width, kind = below(model->dice, labels ? 7 : 3);
  for (uint32_t i = 0; i < MAX_PLANTED; i++)
    rows[i] = columns[i] = (uint8_t)i;
  bool transposed = kind == 2 && width == height;
  if (kind == 0 && height > 1)
    move_line(model->dice, rows, height);
  else if (kind < 4 && !transposed)
    move_line(model->dice, columns, width);
  if (kind >= 3)
    move_line(model->dice, made.value, model->value_count);
  for (uint32_t i = 0; i < model->count; i++)
    made.variable[i] = (uint8_t)(transposed ? i % width * width + i / width
                                            : rows[i / width] * width + columns[i % width]);
  return made;
}

static group draw_group(sketch *model, uint32_t width, bool labels) {
  group known = {{model->seen_through}, 1};
  permutation generators[3];
  for (uint32_t tries = 1 + below(model->dice, 3), count = 0; tries > 0; tries--) {
    group larger = known;
    generators[count] = draw_generator(model, width, labels);
    if (close_under(&larger, generators, count + 1)) {
      known = larger;
      count++;
    }
  }
  return known;
}

/* A condition under each element; or with `costs`, a cost. */
static void draw_orbit(sketch *model, const group *known, bool labels, const char **costs) {
  dice start = *model->dice;
  for (uint32_t e = known->size; e-- > 0;) {
    *model->dice = start;
    model->seen_through = known->at[e];
    if (costs)
      costs[e] = draw_cost(model, labels);
    else
      draw_condition(model, labels);
  }
}

static const char *extremum_of(sketch *model, const char *const *items, uint32_t count) {
  bool greatest = chance(model->dice, 70);
  if (chance(model->dice, 80) || model->guessed)
    return INTEGER(model, "array_int_%s(@,%s)", greatest ? "maximum" : "minimum",
                   list_of(model, items, count));
  const char *bound = new_bounded(model, "0..4");
  for (uint32_t i = 0; i < count; i++)
    POST(model, "int_le(%s,%s)", greatest ? items[i] : bound, greatest ? bound : items[i]);
  return bound;
}

static const char *draw_objective(sketch *model, const group *known, bool labels) {
  const char *costs[MAX_ORDER + 1];
  int64_t weights[MAX_ORDER + 1];
  uint32_t kind = below(model->dice, 10), count = known->size;
  const char *cap = NULL;
  if (kind < 2)
    return NULL;
  if (kind < 5 && !model->booleans)
    cap = extremum_of(model, model->x, model->count - chance(model->dice, 15));
  if (cap && kind < 4)
    return cap;
  draw_orbit(model, known, labels, costs);
  if (kind == 5)
    return extremum_of(model, costs, count);
  costs[count] = cap;
  for (uint32_t i = 0; i <= count; i++)
    weights[i] = weight(model, 1, 1);
  return weighted_sum(model, weights, costs, count + (cap != NULL));
}

static void post_precedence(sketch *model, const char *array) {
  const char *values[MAX_VALUES];
  uint32_t count = model->value_count - (model->value_count > 2 && chance(model->dice, 25));
  bool falling = chance(model->dice, 35);
  for (uint32_t v = 0; v < count; v++)
    values[falling ? count - 1 - v : v] = numeral(model, model->least + model->stride * v);
  uint32_t kind = below(model->dice, 4);
  if (kind == 0 && model->stride < 3)
    POST(model, "fzn_seq_precede_chain_int(%s)", array);
  else if (kind == 1)
    POST(model, "fzn_value_precede_chain_int(%s,%s)", list_of(model, values, count), array);
  for (uint32_t v = 1; kind > 1 && v < count; v++)
    POST(model, "gecode_precede(%s,%s,%s)", array, values[v - 1], values[v]);
}

/* What a modeller might write for one element of the group, who may well be wrong. */
static void post_own_breaking(sketch *model, const group *known) {
  dice *dice = model->dice;
  const permutation *element = &known->at[known->size > 1 ? 1 + below(dice, known->size - 1) : 0];
  const char *sides[2][MAX_PLANTED], *all[MAX_PLANTED], *type = model->booleans ? "bool" : "int";
  bool backwards = chance(dice, 15), falling = chance(dice, 35), halves = chance(dice, 70);
  uint32_t count = 0, skipped = chance(dice, 10), kind = below(dice, 8);
  for (uint32_t k = 0; k < model->count; k++) {
    uint32_t i = backwards ? model->count - 1 - k : k;
    all[k] = model->x[i];
    if (k >= skipped && (halves ? element->variable[i] > i : element->variable[i] != i)) {
      sides[falling][count] = model->x[i];
      sides[!falling][count++] = model->x[element->variable[i]];
    }
  }
  if (!model->booleans && (!count || kind == 0))
    post_precedence(model, list_of(model, all + skipped, model->count - skipped - (kind == 1)));
  else if (!count || kind == 1)
    POST(model, "fzn_%screasing_%s(%s)", falling ? "de" : "in", type,
         list_of(model, all, 2 + below(dice, model->count - 1)));
  else if (kind < 4)
    POST(model, "%s_le(%s,%s)", type, sides[0][kind == 3 && count > 1],
         sides[1][kind == 3 && count > 1]);
  else
    POST(model, "fzn_lex_less%s_%s(%s,%s)", kind == 4 ? "" : "eq", type,
         list_of(model, sides[0], count), list_of(model, sides[1], count));
}

/* A value may be taken only if its Boolean is true. */
static void declare_open(sketch *model) {
  const char *domains[] = {"bool", "bool", "bool"};
  declare_array(model, "open", domains, model->value_count, model->open);
  for (uint32_t i = 0; i < model->count * model->value_count; i++)
    POST(model, "bool_clause([%s],[%s])", model->open[i % model->value_count],
         has_value(model, i / model->value_count, i % model->value_count, true));
}

const char *plant_symmetries(sketch *model) {
  static const struct {
    uint32_t height, width, values;
  } shapes[] = {{1, 2, 4}, {1, 3, 2}, {1, 3, 3}, {1, 3, 3}, {1, 3, 4}, {1, 4, 2}, {1, 4, 3},
                {2, 2, 2}, {2, 2, 3}, {2, 2, 3}, {2, 2, 4}, {2, 3, 2}, {3, 2, 2}, {1, 5, 2}};
  static const int64_t strides[] = {2, 300, 300, 70000, INT64_C(1) << 29, INT64_C(1) << 58};
  dice *dice = model->dice;
  uint32_t shape = below(dice, DB_COUNT(shapes)), width = shapes[shape].width;
  uint32_t count = shapes[shape].height * width, values = shapes[shape].values;
  bool labels = chance(dice, 55);
  model->booleans = values == 2 && chance(dice, 50);
  int64_t least = model->booleans ? 0 : chance(dice, 60) ? 1 : between(dice, -2, 2);
  if (!model->booleans && chance(dice, 20))
    model->stride = strides[below(dice, DB_COUNT(strides))];
  declare_x(model, count, least, values, chance(dice, 10));
  if (count == 3 && values < 4 && !model->booleans && chance(dice, 25))
    declare_open(model);
  if (count <= values && chance(dice, count == 4 ? 90 : 25))
    POST(model, "fzn_all_different_int(%s)", list_of(model, model->x, count));
  group known = draw_group(model, width, labels);
  for (uint32_t orbits = 1U + (known.size < 5 && chance(dice, 50)); orbits > 0; orbits--)
    draw_orbit(model, &known, labels, NULL);
  const char *objective = draw_objective(model, &known, labels);
  for (uint32_t own = chance(dice, 35) ? 1 + below(dice, 2) : 0; own > 0; own--)
    post_own_breaking(model, &known);
  return objective;
}
