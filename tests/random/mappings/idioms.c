/* Small models in the wordings that hide a symmetry or an exchange, each with its near misses. */
#include "random/mappings/sketch.h"

static void declare_alike(sketch *model, const char *name, const char *domain, uint32_t count,
                          const char **variables) {
  const char *domains[MAX_PLANTED];
  for (uint32_t i = 0; i < MAX_PLANTED; i++)
    domains[i] = domain;
  declare_array(model, name, domains, count, variables);
}

static const char *looked_up(sketch *model, const char *index, int64_t least, uint32_t count,
                             int64_t lo, int64_t hi) {
  const char *cells[MAX_VALUES];
  for (uint32_t i = 0; i < count; i++)
    cells[i] = numeral(model, weight(model, lo, hi));
  return INTEGER(model, "array_int_element(%s,%s,@)",
                 INTEGER(model, "int_plus(%s,%d,@)", index, (int)(1 - least)),
                 list_of(model, cells, count));
}

/* Amounts under bounds on their running totals or their differences, or under one equation. */
static const char *quantities(sketch *model) {
  dice *dice = model->dice;
  const char *parts[4], *open;
  declare_x(model, 3, between(dice, -1, 1), 4, chance(dice, 20));
  declare_alike(model, "open", "0..1", 1, &open);
  uint32_t form = below(dice, 3);
  for (uint32_t i = 0; i < model->count; i++) {
    parts[i] =
        chance(dice, 85) ? model->x[i] : looked_up(model, model->x[i], model->least, 4, 0, 4);
    if (form == 0)
      POST(model, "int_le(%d,%s)", (int)((model->least + 1) * i + weight(model, 0, 2)),
           some_sum(model, model->x, i + 1, 1, 1 + chance(dice, 15)));
    else if (form == 1 && i)
      POST(model, "set_in(%s,-1..%d)",
           INTEGER(model, "int_minus(%s,%s,@)", model->x[i], model->x[i - 1]),
           (int)weight(model, 0, 1));
  }
  if (form == 2)
    POST(model, "int_eq(%s,%d)", some_sum(model, model->x, 3, 1, 1 + chance(dice, 30)),
         (int)(3 * model->least + weight(model, 3, 6)));
  POST(model, "int_lin_le([1,-3],[x2,%s],%d)", open, (int)model->least);
  parts[3] = open;
  const char *cost = some_sum(model, parts, 4, chance(dice, 80) ? 1 : -2, 3);
  if (chance(dice, 30))
    POST(model, "set_in(%s,%d..%d)", cost, (int)weight(model, -4, 8), (int)weight(model, 10, 20));
  return cost;
}

/* Things in a list with blanks, which pay for their place and for what comes before them. */
static const char *padded_list(sketch *model) {
  const char *parts[MAX_PLANTED];
  uint32_t used = 0;
  declare_x(model, 4, 0, 4, chance(model->dice, 15));
  if (chance(model->dice, 50))
    POST(model, "fzn_alldifferent_except_0([x1,x2,x3,x4])");
  else
    POST(model, "fzn_global_cardinality([x1,x2,x3,x4],[1,2,3],[1,1,%d])", (int)weight(model, 1, 1));
  for (uint32_t i = 0; i < model->count; i++) {
    parts[used++] = looked_up(model, model->x[i], 0, 4, 0, 3);
    if (i && chance(model->dice, 40))
      parts[used++] =
          INTEGER(model, "int_times(%s,%s,@)", parts[0], looked_up(model, model->x[i], 0, 4, 0, 2));
  }
  return some_sum(model, parts, used, 1, 2);
}

/* The same with a truth for each place and thing. */
static const char *list_of_truths(sketch *model) {
  const char *parts[4];
  model->shape = "1..3,1..3";
  declare_x(model, 9, 0, 2, false);
  model->shape = NULL;
  for (size_t i = 0; i < 3; i++) {
    POST(model, "int_lin_le([1,1,1],%s,%d)", list_of(model, model->x + 3 * i, 3),
         (int)weight(model, 1, 1));
    POST(model, "int_lin_%s([1,1,1],%s,1)", chance(model->dice, 70) ? "le" : "eq",
         LIST(model, model->x[i], model->x[3 + i], model->x[6 + i]));
    parts[i] = some_sum(model, model->x + 3 * i, 3, -2, 2);
  }
  parts[3] = INTEGER(model, "int_times(%s,%s,@)", parts[0], parts[1]);
  return some_sum(model, parts + 2, 2, 1, 2);
}

/* No two have the same slot and room. With too small a base, different pairs clash as well. */
static const char *encoded_pairs(sketch *model) {
  const char *rooms[3], *codes[3];
  int rooms_each = 2 + chance(model->dice, 40), base = rooms_each + (int)weight(model, -1, 1);
  declare_x(model, 3, between(model->dice, 0, 1), 2 + (rooms_each == 2), chance(model->dice, 15));
  declare_alike(model, "room", db_format(model->pool, "1..%d", rooms_each), 3, rooms);
  for (uint32_t i = 0; i < DB_COUNT(codes); i++)
    codes[i] = weighted_sum(model, (int64_t[]){base, weight(model, 1, 1)},
                            (const char *[]){model->x[i], rooms[i]}, 2);
  if (chance(model->dice, 30))
    POST(model, "int_ne(room%u,1)", 1 + below(model->dice, 3));
  if (chance(model->dice, 70))
    POST(model, "fzn_all_different_int(%s)", list_of(model, codes, 3));
  else
    for (uint32_t i = 0; i < DB_COUNT(codes); i++)
      POST(model, "int_%s(%s,%s)", chance(model->dice, 90) ? "ne" : "eq", codes[i],
           codes[(i + 1) % 3]);
  return some_sum(model, model->x, 3, 0, 2);
}

/* x is the job at each position, and y the position of each job, by inverse or by elements. */
static const char *two_views(sketch *model) {
  enum { JOBS = 4 };
  dice *dice = model->dice;
  const char *where[JOBS], *clocks[JOBS], *parts[2 * JOBS];
  int least = chance(dice, 70);
  uint32_t used = 0;
  declare_x(model, JOBS, least, JOBS, chance(dice, 10));
  declare_alike(model, "y", least ? "1..4" : "0..3", JOBS, where);
  bool inverse = chance(dice, 75);
  if (inverse)
    POST(model, "dombreak_inverse([x1,x2,x3,x4],%d,[y1,y2,y3,y4],%d)", least, least);
  else
    POST(model, "fzn_all_different_int([x1,x2,x3,x4])");
  const char *lengths = LIST(model, numeral(model, weight(model, 1, 3)),
                             numeral(model, weight(model, 1, 3)), "2", "1");
  for (uint32_t p = 0; p < JOBS; p++) {
    const char *job = INTEGER(model, "int_plus(%s,%d,@)", model->x[p], 1 - least);
    const char *length = INTEGER(model, "array_int_element(%s,%s,@)", job, lengths);
    clocks[p] = p ? INTEGER(model, "int_plus(%s,%s,@)", clocks[p - 1], length) : length;
    if (!inverse)
      POST(model, "array_var_int_element(%s,[y1,y2,y3,y4],%d)", job,
           least + (int)weight(model, p, p));
  }
  for (uint32_t j = 0, usual = below(dice, 4); j < JOBS; j++) {
    const char *end = !inverse ? clocks[j]
                               : INTEGER(model, "array_var_int_element(%s,%s,@)",
                                         INTEGER(model, "int_plus(%s,%d,@)", where[j], 1 - least),
                                         list_of(model, clocks, JOBS));
    do {
      const char *late = INTEGER(model, "int_minus(%s,%d,@)", end, (int)weight(model, 0, 6));
      uint32_t form = chance(dice, 80) ? usual : below(dice, 4);
      parts[used++] = form == 0 ? end
                      : form == 1
                          ? defined_by(model, "0..1",
                                       db_format(model->pool, "bool2int(%s,@)",
                                                 TRUTH(model, "int_%s_reif(%s,0,@)",
                                                       chance(dice, 80) ? "le" : "eq", late)))
                          : INTEGER(model, "int_%s(%s,0,@)", form == 2 ? "max" : "min", late);
    } while (used < j + JOBS && chance(dice, 15));
  }
  return some_sum(model, parts, used, 0, 3);
}

/* One circuit through two customers, and the starts and ends of three trucks. A node may fail
 * to pass its truck on, and an end may have another's. */
static const char *giant_tour(sketch *model) {
  enum { TRUCKS = 3 };
  dice *dice = model->dice;
  const char *next[MAX_PLANTED], *trucks[MAX_PLANTED], *parts[MAX_PLANTED];
  uint32_t customers = 2, ends = customers + TRUCKS, nodes = ends + TRUCKS;
  declare_x(model, customers, 1, TRUCKS, chance(dice, 10));
  declare_alike(model, "next", chance(dice, 70) ? "{1,2,6,7,8}" : "1..8", ends, next);
  for (uint32_t i = 0; i < nodes; i++)
    trucks[i] = i < customers ? model->x[i]
                              : numeral(model, chance(dice, 96) ? 1 + (i - customers) % TRUCKS : 1);
  for (uint32_t k = 0, step = chance(dice, 90) ? 1 : below(dice, TRUCKS); k < TRUCKS; k++)
    next[ends + k] = numeral(model, 1 + customers + (k + step) % TRUCKS);
  POST(model, "dombreak_%scircuit(1,%s)", chance(dice, 30) ? "sub" : "",
       list_of(model, next, nodes));
  for (uint32_t i = 0, loose = chance(dice, 30) ? 70 : 0; i < ends; i++) {
    if (!chance(dice, loose))
      POST(model, "array_var_int_element(%s,%s,%s)", next[i], list_of(model, trucks, nodes),
           trucks[i]);
    parts[i] = defined_by(
        model, "0..1",
        db_format(model->pool, "bool2int(%s,@)", TRUTH(model, "int_eq_reif(%s,1,@)", next[i])));
  }
  return some_sum(model, parts, ends, 1, 1);
}

/* Two tasks choose their machines, as demands of 0 or 1, or as lanes of boxes. */
static const char *machine_choice(sketch *model) {
  dice *dice = model->dice;
  const char *machines[2], *uses[2];
  int count = 2 + chance(dice, 30), least = chance(dice, 70);
  declare_x(model, 2, 0, 8, false);
  declare_alike(model, "machine", db_format(model->pool, "%d..%d", least, least + count - 1), 2,
                machines);
  const char *lengths =
      LIST(model, numeral(model, weight(model, 1, 3)), numeral(model, weight(model, 1, 3)));
  bool lanes = chance(dice, 40);
  const char *heights = chance(dice, 75) ? "[1,1]" : "[1,2]";
  if (lanes && chance(dice, 50))
    POST(model, "fzn_diffn([x1,x2],[machine1,machine2],%s,%s)", lengths, heights);
  else if (lanes)
    POST(model, "fzn_diffn([machine1,machine2],[x1,x2],%s,%s)", heights, lengths);
  for (int m = least; !lanes && m < least + count; m++) {
    for (int i = 0; i < 2; i++)
      uses[i] =
          defined_by(model, "0..1",
                     db_format(model->pool, "bool2int(%s,@)",
                               TRUTH(model, "int_%s_reif(%s,%d,@)", chance(dice, 90) ? "eq" : "ne",
                                     machines[i], (int)weight(model, m, m))));
    POST(model, "fzn_cumulative([x1,x2],%s,%s,1)", lengths, list_of(model, uses, 2));
  }
  const char *time =
      chance(dice, 50) ? some_sum(model, model->x, 2, -1, 3) : INTEGER(model, "int_max(x1,x2,@)");
  return some_sum(model, (const char *[]){time, machines[0], machines[1]}, chance(dice, 50) ? 3 : 1,
                  1, 2);
}

/* A pattern of cutting stock, and how often it is cut. An amount may cost, be wanted exactly, or
 * count by being there at all, and the number of copies may be negative. */
static const char *cutting_pattern(sketch *model) {
  dice *dice = model->dice;
  const char *parts[2];
  declare_x(model, 3, -chance(dice, 10), 4, chance(dice, 15));
  declare_alike(model, "copies", chance(dice, 80) ? "0..3" : "-1..2", 1, parts);
  POST(model, "int_le(%s,%d)", some_sum(model, model->x, 3, 1, 3), (int)weight(model, 6, 12));
  for (uint32_t i = 0; i < model->count; i++)
    POST(model, "int_lin_%s([-1,-1],[%s,%s],-%d)", chance(dice, 90) ? "le" : "eq",
         chance(dice, 70) ? INTEGER(model, "int_times(%s,%s,@)", model->x[i], parts[0])
                          : model->x[i],
         parts[0], (int)weight(model, 1, 5));
  const char *there = TRUTH(model, "int_le_reif(%d,x1,@)", 1 + chance(dice, 20));
  if (chance(dice, 50))
    POST(model, "bool_clause([%s],[%s])", TRUTH(model, "int_eq_reif(x2,%d,@)", chance(dice, 20)),
         there);
  parts[1] = model->x[2];
  return some_sum(model, parts, chance(dice, 15) ? 2 : 1, 1, 2);
}

/* Meetings, whose attendants pay for the time from their first to their last. One may pay for the
 * end alone, or a slot may be special. */
static const char *spans(sketch *model) {
  dice *dice = model->dice;
  const char *parts[2];
  declare_x(model, 4, between(dice, -1, 1), 4, chance(dice, 15));
  for (uint32_t i = 0; i < DB_COUNT(parts); i++) {
    const char *agenda = list_of(model, model->x + i, 3);
    POST(model, "fzn_%s(%s)", chance(dice, 85) ? "all_different_int" : "alldifferent_except_0",
         agenda);
    parts[i] = weighted_sum(model, (int64_t[]){1, chance(dice, 85) ? -1 : 0},
                            (const char *[]){INTEGER(model, "array_int_maximum(@,%s)", agenda),
                                             INTEGER(model, "array_int_minimum(@,%s)", agenda)},
                            2);
  }
  if (chance(dice, 20))
    POST(model, "int_ne(x1,%d)", (int)model->least + 1);
  return some_sum(model, parts, 2, 1, 3);
}

/* Amounts that must meet demands. One may earn, be in two demands, or exceed one by itself. */
static const char *demands(sketch *model) {
  dice *dice = model->dice;
  int sign = chance(dice, 70) ? 1 : -1;
  declare_x(model, 4, between(dice, -1, 1), 4, chance(dice, 20));
  for (uint32_t i = 0, rows = 1 + below(dice, 3); i < rows; i++) {
    uint32_t first = chance(dice, 60) ? 0 : below(dice, 3), count = 2 + below(dice, 3 - first);
    const char *total = some_sum(model, model->x + first, count, 1, 1 + chance(dice, 10));
    const char *bound =
        numeral(model, count * model->least + weight(model, -1, 3 * (int64_t)count));
    POST(model, "int_le(%s,%s)", sign > 0 ? bound : total, sign > 0 ? total : bound);
  }
  int64_t least = chance(dice, 75) ? 1 : -1;
  return some_sum(model, model->x, 4, sign > 0 ? least : -3, sign > 0 ? 3 : -least);
}

/* Two equal jobs of three steps. Overtaking may pay, or a job's first step may bind its last. */
static const char *equal_jobs(sketch *model) {
  enum { STEPS = 3 };
  dice *dice = model->dice;
  const char *const *x = model->x, *parts[2];
  declare_x(model, 2 * STEPS, 0, 4, chance(dice, 5));
  for (uint32_t s = 0; s < STEPS; s++) {
    int gap = (int)between(dice, -1, 1), most = chance(dice, 20) ? (int)between(dice, 1, 2) : 3;
    for (uint32_t job = 0; s && job < 2; job++)
      POST(model, "set_in(%s,%d..%d)",
           INTEGER(model, "int_minus(%s,%s,@)", x[job * STEPS + s], x[job * STEPS + s - 1]),
           (int)weight(model, gap, gap), most);
    if (chance(dice, 60))
      POST(model, "fzn_disjunctive([%s,%s],[1,1])", x[s], x[STEPS + s]);
  }
  bool tied = chance(dice, 25), product = chance(dice, 20);
  for (size_t job = 0; job < 2; job++) {
    const char *first = x[job * STEPS], *last = x[job * STEPS + STEPS - 1];
    if (tied)
      POST(model, "int_lin_le([1,1],[%s,%s],3)", first, last);
    parts[job] = product ? INTEGER(model, "int_times(%s,%s,@)", first, last) : last;
  }
  return chance(dice, 50) ? some_sum(model, parts, 2, 1, 1)
                          : INTEGER(model, "int_max(%s,%s,@)", parts[0], parts[1]);
}

const char *plant_idiom(sketch *model) {
  static const char *(*const idioms[])(sketch *) = {
      quantities,     padded_list,     list_of_truths, encoded_pairs, two_views, giant_tour,
      machine_choice, cutting_pattern, spans,          demands,       equal_jobs};
  return idioms[below(model->dice, DB_COUNT(idioms))](model);
}
