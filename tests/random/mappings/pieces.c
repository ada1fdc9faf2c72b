/* Every piece names its variables and values through `seen_through`, so the same dice give its
 * image under any permutation. */
#include "random/mappings/sketch.h"

enum { MAX_GUESSED = 3, MAX_CELLS = MAX_VALUES * MAX_VALUES };

const char *number_at(sketch *model, uint32_t index) {
  const char *variable = model->x[model->seen_through.variable[index]];
  return model->booleans
             ? defined_by(model, "0..1", db_format(model->pool, "bool2int(%s,@)", variable))
             : variable;
}

static const char *value_at(sketch *model, uint32_t value) {
  return numeral(model, model->least + model->stride * model->seen_through.value[value]);
}

const char *has_value(sketch *model, uint32_t index, uint32_t value, bool equal) {
  const char *variable = model->x[model->seen_through.variable[index]];
  if (model->booleans)
    return model->seen_through.value[value] == equal ? variable
                                                     : TRUTH(model, "bool_not(%s,@)", variable);
  return TRUTH(model, "int_%s_reif(%s,%s,@)", equal ? "eq" : "ne", variable,
               value_at(model, value));
}

/* Three different variables, as far as there are so many, and two different values. */
typedef struct {
  uint32_t first, second, third, value, other;
} choice;

static choice choose(sketch *model) {
  choice made;
  made.first = below(model->dice, model->count);
  made.second = (made.first + 1 + below(model->dice, model->count - 1)) % model->count;
  made.third = (made.second + 1) % model->count;
  made.third = (made.third + (made.third == made.first)) % model->count;
  made.value = below(model->dice, model->value_count);
  made.other = (made.value + 1 + below(model->dice, model->value_count - 1)) % model->value_count;
  return made;
}

static const char *trio(sketch *model, choice at) {
  const char *first = number_at(model, at.first), *second = number_at(model, at.second);
  return model->count < 3 ? LIST(model, first, second)
                          : LIST(model, first, second, number_at(model, at.third));
}

/* A table by one value of x, or by two. */
static const char *lookup(sketch *model, choice at, bool pair) {
  const uint8_t *place = model->seen_through.value;
  uint32_t width = model->value_count, rows = pair ? width : 1;
  const char *cells[MAX_CELLS], *first = number_at(model, at.first);
  for (uint32_t r = 0; r < rows; r++)
    for (uint32_t c = 0; c < width; c++)
      cells[(pair ? place[r] * width : 0) + place[c]] = numeral(model, weight(model, 0, 2));
  const char *index =
      INTEGER(model, "int_lin_eq([1,%u,-1],[%s,%s,@],%lld)", pair ? width : 0, first,
              number_at(model, at.second), (long long)model->least * (pair ? width + 1 : 1) - 1);
  return INTEGER(model, "array_int_element(%s,%s,@)", index, list_of(model, cells, rows * width));
}

/* The entry of x that x itself points at. */
static const char *entry(sketch *model, choice at) {
  return INTEGER(model, "gecode_int_element(%s,%lld,%s,@)", number_at(model, at.first),
                 (long long)model->least,
                 model->booleans ? trio(model, at) : list_of(model, model->x, model->count));
}

static const char *draw_number(sketch *model, choice at) {
  const char *a = number_at(model, at.first), *b = number_at(model, at.second);
  static const char *const functions[] = {"max", "min", "times", "div", "mod", "plus", "pow"};
  uint32_t kind = below(model->dice, 12);
  if (kind < DB_COUNT(functions))
    return INTEGER(model, "int_%s(%s,%s,@)", functions[kind], a, b);
  if (kind < 9)
    return INTEGER(model, "int_abs(%s,@)", INTEGER(model, "int_minus(%s,%s,@)", a, b));
  return kind == 9    ? entry(model, at)
         : kind == 10 ? a
                      : some_sum(model, (const char *[]){a, b}, 2, -2, 3);
}

static const char *draw_truth(sketch *model, bool labels) {
  choice at = choose(model);
  uint32_t kind = below(model->dice, labels ? 7 : 11);
  bool equal = chance(model->dice, 50);
  if (kind < 3)
    return kind == 2 && *model->open ? model->open[model->seen_through.value[at.value]]
                                     : has_value(model, at.first, at.value, equal);
  const char *a = number_at(model, at.first), *b = number_at(model, at.second);
  if (kind < 6)
    return TRUTH(model, "int_%s_reif(%s,%s,@)", equal ? "eq" : "ne",
                 kind == 5 && model->count == model->value_count ? entry(model, at) : a, b);
  if (kind == 6)
    return TRUTH(model, "set_in_reif(%s,{%s,%s},@)", a, value_at(model, at.value),
                 value_at(model, at.other));
  if (kind < 9)
    return TRUTH(model, "int_lin_le_reif([1,-1],[%s,%s],%lld,@)", a, b,
                 (long long)(model->stride * weight(model, -2, 1)));
  a = draw_number(model, at);
  return TRUTH(model, "int_%s_reif(%s,%d,@)", equal ? "le" : "ne", a, (int)weight(model, 0, 3));
}

const char *draw_cost(sketch *model, bool labels) {
  choice at = choose(model);
  uint32_t kind = below(model->dice, labels ? 7 : 14);
  if (kind < 2 && model->stride == 1)
    return lookup(model, at, kind && model->value_count < 6);
  if (kind == 2)
    return INTEGER(model, "fzn_count_eq(%s,%s,@)", trio(model, at), value_at(model, at.value));
  if (kind == 3)
    return INTEGER(model, "fzn_nvalue(@,%s)", trio(model, at));
  return kind < 7 ? INTEGER(model, "bool2int(%s,@)", draw_truth(model, labels))
                  : draw_number(model, at);
}

static void post_table(sketch *model, choice at) {
  const char *cells[2 * MAX_CELLS], *first = number_at(model, at.first);
  uint32_t count = 0, width = model->value_count;
  for (uint32_t cell = 0; cell < width * width; cell++)
    if (weight(model, 0, 5) || !count) {
      cells[count++] = value_at(model, cell / width);
      cells[count++] = value_at(model, cell % width);
    }
  POST(model, "fzn_table_int([%s,%s],%s)", first, number_at(model, at.second),
       list_of(model, cells, count));
}

static void post_clause(sketch *model, bool labels) {
  const char *first = draw_truth(model, labels), *second = draw_truth(model, labels);
  if (chance(model->dice, 15) && model->guessed < MAX_GUESSED) {
    const char *implying = new_bounded(model, "bool");
    POST(model, "bool_eq_imp(%s,true,%s) :: defines_var(%s)", first, implying, implying);
    first = implying;
  }
  if (chance(model->dice, 50))
    POST(model, "bool_clause([%s],[%s])", first, second);
  else
    POST(model, "bool_clause([%s,%s,%s],[])", first, second, draw_truth(model, labels));
}

static void post_resource(sketch *model, choice at) {
  const char *a = number_at(model, at.first), *b = number_at(model, at.second),
             *c = number_at(model, at.third);
  int first = (int)weight(model, 0, 2), second = (int)weight(model, 1, 2);
  switch (below(model->dice, 4)) {
  case 0:
    POST(model, "fzn_disjunctive([%s,%s],[%d,%d])", a, b, first, second);
    break;
  case 1:
    POST(model, "fzn_cumulative([%s,%s,%s],[%d,%d,1],[1,1,%d],2)", a, b, c, first, second,
         (int)weight(model, 1, 2));
    break;
  case 2:
    POST(model, "fzn_diffn([%s,%s],[%s,%s],[%d,1],[1,%d])", a, b, c, a, first, second);
    break;
  default:
    POST(model, "gecode_nooverlap([%s,%s],[%d,%d],[%s,1],[1,1])", a, b, first, second, c);
  }
}

void draw_condition(sketch *model, bool labels) {
  choice at = choose(model);
  uint32_t kind = below(model->dice, labels ? 9 : 13);
  if (kind < 4) {
    post_clause(model, labels);
  } else if (kind == 4 && model->value_count > 2) {
    const char *first = number_at(model, at.first);
    if (chance(model->dice, 50))
      POST(model, "fzn_all_different_int(%s)", trio(model, at));
    else
      POST(model, "int_ne(%s,%s)", first, number_at(model, at.second));
  } else if (kind == 5 && model->value_count < 6) {
    post_table(model, at);
  } else if (kind < 11) {
    const char *first = draw_cost(model, labels), *second = draw_cost(model, labels);
    int factor = (int)weight(model, -2, 2), other = (int)weight(model, 1, 2);
    POST(model, "int_lin_le([%d,%d],[%s,%s],%lld)", factor, other, first, second,
         (long long)(weight(model, 1, 5) + (labels ? 0 : model->stride * model->value_count)));
  } else if (kind == 11) {
    post_resource(model, at);
  } else {
    POST(model, "strange_relation(%s)", trio(model, at));
  }
}
