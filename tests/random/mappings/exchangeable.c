/* Small models of the problems for which experts write exchanges, with random data. */
#include "random/mappings/sketch.h"

enum { MAX_PAIRS = MAX_PLANTED * MAX_PLANTED };

static const char *as_number(sketch *model, const char *truth) {
  return defined_by(model, "0..1", db_format(model->pool, "bool2int(%s,@)", truth));
}

/* Concerts that overlap need different halls, unless they get none, which is value 0. */
static const char *halls(sketch *model) {
  const char *held[MAX_PLANTED];
  declare_x(model, (uint32_t)between(model->dice, 3, 4), 0, 3, chance(model->dice, 60));
  for (uint32_t i = 0; i < model->count; i++) {
    held[i] = as_number(model, has_value(model, i, 0, false));
    for (uint32_t k = 0; k < i; k++)
      if (chance(model->dice, 60))
        POST(model, "fzn_alldifferent_except_0([%s,%s])", model->x[i], model->x[k]);
  }
  return some_sum(model, held, model->count, -4, -1);
}

/* An independent set or a cut. */
static const char *graph(sketch *model) {
  const char *parts[MAX_PAIRS];
  bool cut = chance(model->dice, 40);
  uint32_t count = 0;
  model->booleans = chance(model->dice, 50);
  declare_x(model, (uint32_t)between(model->dice, 4, 5), 0, 2, false);
  for (uint32_t i = 0; i < model->count; i++) {
    const char *own = number_at(model, i);
    if (!cut || !i)
      parts[count++] = own;
    for (uint32_t k = 0; k < i; k++) {
      if (chance(model->dice, 50))
        continue;
      if (cut)
        parts[count++] =
            as_number(model, TRUTH(model, "int_ne_reif(%s,%s,@)", own, number_at(model, k)));
      else
        POST(model, "int_lin_le([1,1],[%s,%s],1)", own, number_at(model, k));
    }
  }
  return some_sum(model, parts, count, -5, -1);
}

/* A slot matters only if its talk is chosen. */
static const char *talks(sketch *model) {
  const char *chosen[2], *domains[] = {"bool", "bool"};
  declare_x(model, 2, between(model->dice, -1, 1), 4, chance(model->dice, 20));
  declare_array(model, "chosen", domains, 2, chosen);
  POST(model, "bool_clause([%s],[%s,%s])",
       TRUTH(model, "int_lin_le_reif([1,-1],[x1,x2],%d,@)", (int)weight(model, -2, 0)), chosen[0],
       chosen[1]);
  const char *first = as_number(model, chosen[0]);
  return some_sum(model, (const char *[]){first, as_number(model, chosen[1])}, 2, -3, -1);
}

static void keep_apart(sketch *model, const int64_t *lengths) {
  for (uint32_t i = 0; i < model->count; i++)
    for (uint32_t k = 0; k < i; k++) {
      const char *first = TRUTH(model, "int_lin_le_reif([1,-1],[%s,%s],%d,@)", model->x[i],
                                model->x[k], (int)-lengths[i]);
      POST(model, "bool_clause([%s,%s],[])", first,
           TRUTH(model, "int_lin_le_reif([1,-1],[%s,%s],%d,@)", model->x[k], model->x[i],
                 (int)-lengths[k]));
    }
}

static const char *schedule(sketch *model) {
  dice *dice = model->dice;
  uint32_t count = chance(dice, 60) ? 2 : 3;
  int64_t lengths[3];
  const char *spans[3], *demands[3], *ends[3];
  declare_x(model, count, between(dice, -1, 1), count == 2 || chance(dice, 15) ? 8 : 5,
            chance(dice, 15));
  for (uint32_t i = 0; i < count; i++) {
    spans[i] = numeral(model, lengths[i] = weight(model, chance(dice, 95), 3));
    demands[i] = numeral(model, weight(model, 1, 2));
  }
  if (chance(dice, 15))
    spans[0] = new_bounded(model, chance(dice, 70) ? "1..2" : "0..1");
  const char *starts = list_of(model, model->x, count), *sizes = list_of(model, spans, count),
             *uses = list_of(model, demands, count);
  uint32_t kind = below(dice, 6);
  if (kind == 0)
    POST(model, "fzn_disjunctive%s(%s,%s)", chance(dice, 50) ? "_strict" : "", starts, sizes);
  else if (kind < 3)
    POST(model, "fzn_cumulative(%s,%s,%s,%d)", starts, sizes, uses, (int)weight(model, 2, count));
  else if (kind == 3)
    POST(model, "fzn_diffn(%s,%s,%s,%s)", starts, uses, sizes, sizes);
  else
    keep_apart(model, lengths);
  if (chance(dice, 60))
    return some_sum(model, model->x, count, chance(dice, 80) ? 0 : -2, 3);
  for (uint32_t i = 0; i < count; i++)
    ends[i] = INTEGER(model, "int_plus(%s,%s,@)", model->x[i], spans[i]);
  return INTEGER(model, "array_int_maximum(@,%s)", list_of(model, ends, count));
}

static const char *distances(sketch *model, uint32_t count) {
  const char *cells[MAX_PAIRS];
  bool symmetric = chance(model->dice, 70);
  for (uint32_t i = 0; i < count * count; i++)
    cells[i] = symmetric && i % count < i / count ? cells[i % count * count + i / count]
                                                  : numeral(model, weight(model, 0, 6));
  return list_of(model, cells, count * count);
}

/* x tells what is at each position, or where each thing is, or what comes after it. */
static const char *sequence(sketch *model) {
  enum { PATH, POSITIONS, PRECEDENCES, INVERSE, TOUR, VIEWS };
  const int count = 4, least = chance(model->dice, 70), view = (int)below(model->dice, VIEWS);
  declare_x(model, (uint32_t)count, least, (uint32_t)count, chance(model->dice, 15));
  const char *all = list_of(model, model->x, model->count), *parts[MAX_PAIRS], *where[4];
  const char *table = distances(model, model->count), *range = least ? "1..4" : "0..3";
  uint32_t used = 0;
  if (view == INVERSE) {
    declare_array(model, "y", (const char *[]){range, range, range, range}, model->count, where);
    POST(model, "dombreak_inverse(%s,%d,[y1,y2,y3,y4],%d)", all, least, least);
    return some_sum(model, where, model->count, 1, 5);
  }
  if (view == TOUR)
    POST(model, "dombreak_%scircuit(%d,%s)", chance(model->dice, 30) ? "sub" : "", least, all);
  else
    POST(model, "fzn_all_different_int(%s)", all);
  if (view == POSITIONS)
    return some_sum(model, model->x, model->count, 1, 5);
  for (int i = view != TOUR; i < count; i++) {
    for (int k = 0; view == PRECEDENCES && k < i; k++)
      parts[used++] =
          as_number(model, TRUTH(model, "int_lt_reif(%s,%s,@)", model->x[i], model->x[k]));
    if (view != PRECEDENCES)
      parts[used++] = INTEGER(model, "array_int_element(%s,%s,@)",
                              INTEGER(model, "int_lin_eq([%d,1,-1],[%s,%s,@],%d)", count,
                                      view == TOUR ? numeral(model, least + i) : model->x[i - 1],
                                      model->x[i], least * (count + 1) - 1),
                              table);
  }
  return view == PRECEDENCES ? some_sum(model, parts, used, -3, 3)
                             : some_sum(model, parts, used, 1, 1);
}

/* The first or the last position of some things. */
static const char *end_of_group(sketch *model) {
  const char *group[MAX_PLANTED];
  uint32_t size = 0, left_out = below(model->dice, model->count);
  for (uint32_t i = 0; i < model->count; i++)
    if (i != left_out && (size < 2 || chance(model->dice, 60)))
      group[size++] = model->x[i];
  return INTEGER(model, "array_int_%s(@,%s)", chance(model->dice, 50) ? "minimum" : "maximum",
                 list_of(model, group, size));
}

/* A permutation that pays for what comes before or after the ends of groups. */
static const char *waiting(sketch *model) {
  const char *parts[2 * MAX_PLANTED];
  uint32_t used = 0, count = 4 + chance(model->dice, 30);
  declare_x(model, count, chance(model->dice, 70), count, chance(model->dice, 15));
  POST(model, "fzn_all_different_int(%s)", list_of(model, model->x, count));
  for (uint32_t groups = 1 + below(model->dice, 2); groups > 0; groups--) {
    const char *end = end_of_group(model);
    for (uint32_t i = 0; i < count; i++)
      if (chance(model->dice, 80) || !used)
        parts[used++] =
            as_number(model, TRUTH(model, "int_lin_le_reif(%s,[%s,%s],%d,@)",
                                   chance(model->dice, 50) ? "[1,-1]" : "[-1,1]", model->x[i], end,
                                   chance(model->dice, 90) ? -(int)below(model->dice, 2) : 1));
  }
  return some_sum(model, parts, used, -3, 3);
}

/* Courses with prerequisites, in periods of which none may be too full. */
static const char *courses(sketch *model) {
  const char *loads[3];
  declare_x(model, 4, 1, 3, chance(model->dice, 15));
  for (uint32_t i = 1; i < model->count; i++)
    if (chance(model->dice, 60))
      POST(model, "int_lin_le([1,-1],[%s,%s],%d)", model->x[below(model->dice, i > 1 ? 2 : 1)],
           model->x[i], -(int)(i > 1));
  for (uint32_t v = 0; v < 3; v++)
    loads[v] = INTEGER(model, "fzn_count_eq([x1,x2,x3,x4],%u,@)", v + 1);
  return INTEGER(model, "array_int_maximum(@,%s)", list_of(model, loads, 3));
}

const char *plant_exchanges(sketch *model) {
  static const char *(*const problems[])(sketch *) = {
      halls, graph, talks, schedule, schedule, sequence, sequence, waiting, courses};
  const char *objective = chance(model->dice, 40)
                              ? plant_idiom(model)
                              : problems[below(model->dice, DB_COUNT(problems))](model);
  while (chance(model->dice, 35))
    draw_condition(model, chance(model->dice, 40));
  if (chance(model->dice, 80))
    return objective;
  return some_sum(model, (const char *[]){objective, draw_cost(model, false)}, 2, 1, 2);
}
