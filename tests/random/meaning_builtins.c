/* The standard builtins and their dialects. */
#include "random/meaning.h"

static wide total(operand items) {
  wide sum = 0;
  for (uint32_t i = 0; i < items.size; i++)
    sum += items.at[i];
  return sum;
}

static wide dot(operand weights, operand items) {
  wide sum = 0;
  for (uint32_t i = 0; i < items.size; i++)
    sum += (wide)weights.at[i] * items.at[i];
  return sum;
}

static bool compare(application *call) {
  return related(total(ARG(0)), call->variant, SCALAR(1));
}
static bool linear(application *call) {
  return related(dot(ARG(0), ARG(1)), call->variant, SCALAR(2));
}
static bool weighted_sum(application *call) {
  return give(call, dot(ARG(0), ARG(1)));
}
static bool sum(application *call) {
  return give(call, total(ARG(0)));
}
static bool negation(application *call) {
  return give(call, 1 - SCALAR(0));
}
static bool opposite(application *call) {
  return give(call, -(wide)SCALAR(0));
}
static bool plus(application *call) {
  return give(call, SCALAR(0) + (wide)call->variant * SCALAR(1));
}
static bool times(application *call) {
  return give(call, (wide)SCALAR(0) * SCALAR(1));
}
static bool quotient(application *call) {
  return SCALAR(1) && give(call, (wide)SCALAR(0) / SCALAR(1));
}
static bool modulo(application *call) {
  return SCALAR(1) && give(call, (wide)SCALAR(0) % SCALAR(1));
}
static bool absolute(application *call) {
  return give(call, SCALAR(0) < 0 ? -(wide)SCALAR(0) : SCALAR(0));
}

/* A negative exponent gives 1 div pow(x, -y). */
static bool power(application *call) {
  int64_t base = SCALAR(0), exponent = SCALAR(1);
  if (base == 1 || base == -1)
    return give(call, exponent % 2 ? base : 1);
  if (exponent < 0)
    return base && give(call, 0);
  wide result = 1;
  for (; exponent > 0 && result && result <= INT64_MAX && result >= -INT64_MAX; exponent--)
    result *= base;
  return give(call, result);
}

static bool extreme_of_two(application *call) {
  return give(call, related(SCALAR(0), call->variant, SCALAR(1)) ? SCALAR(0) : SCALAR(1));
}

static uint32_t first_extreme(const application *call) {
  uint32_t best = 0;
  for (uint32_t i = 1; i < ARG(0).size; i++)
    if (related(ARG(0).at[i], call->variant, ARG(0).at[best]))
      best = i;
  return best;
}

static bool extreme(application *call) {
  return ARG(0).size && give(call, ARG(0).at[first_extreme(call)]);
}
static bool place_of_extreme(application *call) {
  return ARG(0).size && give(call, (wide)first_extreme(call) + SCALAR(1));
}

/* Operands: the entries, the first index, and a factor for the entries. */
static bool place_of_scaled_maximum(application *call) {
  call->variant = SCALAR(2) > 0 ? GT : LT;
  return place_of_extreme(call);
}

/* The third operand is the first index, or the index set. */
static bool element(application *call) {
  wide place = (wide)SCALAR(0) - (ARG(2).set.count ? ARG(2).set.ranges[0].lo : SCALAR(2));
  return place >= 0 && place < ARG(1).size && give(call, ARG(1).at[place]);
}

static bool element2d(application *call) {
  db_range rows = db_set_hull(ARG(1).set), columns = db_set_hull(ARG(2).set);
  return in_set(ARG(1).set, SCALAR(3)) && in_set(ARG(2).set, SCALAR(4)) &&
         give(call, ARG(0).at[(SCALAR(3) - rows.lo) * (columns.hi - columns.lo + 1) + SCALAR(4) -
                              columns.lo]);
}

/* Operands: the row and the first one, the column and the first one, the entries, their sizes. */
static bool element2d_by_sizes(application *call) {
  wide row = (wide)SCALAR(0) - SCALAR(1), column = (wide)SCALAR(2) - SCALAR(3);
  return row >= 0 && row < SCALAR(5) && column >= 0 && column < SCALAR(6) &&
         give(call, ARG(4).at[row * SCALAR(6) + column]);
}

static bool if_then_else(application *call) {
  for (uint32_t i = 0; i < ARG(0).size; i++)
    if (ARG(0).at[i])
      return give(call, ARG(1).at[i]);
  return false;
}

static bool member(application *call) {
  return in_set(ARG(1).set, SCALAR(0)) ||
         (SCALAR(0) >= 0 && SCALAR(0) < SET_ELEMENTS && (SCALAR(1) >> SCALAR(0) & 1));
}

static bool both(application *call) {
  return SCALAR(0) && SCALAR(1);
}
static bool either(application *call) {
  return SCALAR(0) || SCALAR(1);
}
static bool all(application *call) {
  return total(ARG(0)) == ARG(0).size;
}
static bool any(application *call) {
  return total(ARG(0)) > 0;
}
static bool odd(application *call) {
  return total(ARG(0)) % 2;
}
static bool clause(application *call) {
  return total(ARG(0)) > 0 || total(ARG(1)) < ARG(1).size;
}

/* Some fixed meaning for predicates that the library cannot know. */
static wide scramble(operand items) {
  wide mixed = 1;
  for (uint32_t i = 0; i < items.size; i++)
    mixed = (mixed * 5 + (wide)items.at[i] * (i + 2) + 3) % 7;
  return mixed;
}
static bool strange_relation(application *call) {
  return scramble(ARG(0)) % 3 != 0;
}
static bool strange_function(application *call) {
  return give(call, scramble(ARG(0)) % 4);
}

#define RELATIONS(stem, signature, mean)                                                           \
  {stem "_ne", signature, mean, NE, ALL_FORMS, NULL},                                              \
      {stem "_le", signature, mean, LE, ALL_FORMS, NULL},                                          \
      {stem "_lt", signature, mean, LT, ALL_FORMS, NULL},                                          \
      {stem "_ge", signature, mean, GE, ALL_FORMS, NULL}, {                                        \
    stem "_gt", signature, mean, GT, ALL_FORMS, NULL                                               \
  }

static const predicate table[] = {
    {"int_eq", "i=", sum, 0, ALL_FORMS, NULL},
    {"bool_eq", "b?", sum, 0, ALL_FORMS, NULL},
    {"int_lin_eq", "KXr", linear, EQ, ALL_FORMS, NULL},
    {"bool_lin_eq", "KB=", weighted_sum, 0, ALL_FORMS, NULL},
    {"bool_sum_eq", "B=", sum, 0, PLAIN_ONLY, NULL},
    RELATIONS("int", "ii", compare),
    RELATIONS("bool", "bb", compare),
    RELATIONS("int_lin", "KXr", linear),
    RELATIONS("bool_lin", "KBr", linear),
    RELATIONS("bool_sum", "Bw", compare),
    {"bool2int", "b=", sum, 0, PLAIN_ONLY, NULL},
    {"bool_not", "b?", negation, 0, PLAIN_ONLY, NULL},
    {"bool_xor", "bb", compare, NE, PLAIN_ONLY, NULL},
    {"bool_xor", "bb", compare, NE, BARE_REIFIED, NULL},
    {"pumpkin_bool_xor", "bb", compare, NE, ALL_FORMS, NULL},
    {"bool_and", "bb", both, 0, BARE_REIFIED, NULL},
    {"bool_or", "bb", either, 0, BARE_REIFIED, NULL},
    {"array_bool_and", "B", all, 0, BARE_REIFIED, NULL},
    {"array_bool_or", "B", any, 0, BARE_REIFIED, NULL},
    {"array_bool_xor", "B", odd, 0, ALL_FORMS, NULL},
    {"bool_clause huub_bool_clause", "BC", clause, 0, ALL_FORMS, NULL},
    {"int_plus", "ii=", plus, 1, PLAIN_ONLY, NULL},
    {"int_minus", "ii=", plus, -1, PLAIN_ONLY, NULL},
    {"int_negate", "i=", opposite, 0, PLAIN_ONLY, NULL},
    {"int_times", "ii=", times, 0, PLAIN_ONLY, NULL},
    {"int_div", "ii=", quotient, 0, PLAIN_ONLY, NULL},
    {"int_mod", "ii=", modulo, 0, PLAIN_ONLY, NULL},
    {"int_abs", "i=", absolute, 0, PLAIN_ONLY, NULL},
    {"int_pow", "ii=", power, 0, PLAIN_ONLY, NULL},
    {"int_pow_fixed gecode_int_pow", "ik=", power, 0, PLAIN_ONLY, NULL},
    {"int_min", "ii=", extreme_of_two, LT, PLAIN_ONLY, NULL},
    {"int_max", "ii=", extreme_of_two, GT, PLAIN_ONLY, NULL},
    {"array_int_minimum minimum_int chuffed_array_int_minimum huub_array_int_minimum", "=X",
     extreme, LT, PLAIN_ONLY, NULL},
    {"array_int_maximum maximum_int chuffed_array_int_maximum huub_array_int_maximum", "=X",
     extreme, GT, PLAIN_ONLY, NULL},
    {"array_int_element", "xK=", element, 0, PLAIN_ONLY, "01u"},
    {"array_bool_element", "xZ?", element, 0, PLAIN_ONLY, "01u"},
    {"array_var_int_element", "xX=", element, 0, ALL_FORMS, "01u"},
    {"array_var_bool_element", "xB?", element, 0, PLAIN_ONLY, "01u"},
    {"fzn_if_then_else_int yuck_if_then_else_int", "IK=", if_then_else, 0, PLAIN_ONLY, NULL},
    {"fzn_if_then_else_var_int yuck_if_then_else_var_int", "IX=", if_then_else, 0, PLAIN_ONLY,
     NULL},
    {"fzn_if_then_else_bool yuck_if_then_else_bool", "IZ?", if_then_else, 0, PLAIN_ONLY, NULL},
    {"fzn_if_then_else_var_bool yuck_if_then_else_var_bool", "IB?", if_then_else, 0, PLAIN_ONLY,
     NULL},
    {"set_in int_in", "is", member, 0, ALL_FORMS, NULL},
    {"strange_relation", "X", strange_relation, 0, ALL_FORMS, NULL},
    {"strange_function", "X=", strange_function, 0, PLAIN_ONLY, NULL},
};

/* Each solver says in its own way where an array's indices start. */
static const predicate indexed[] = {
    {"gecode_int_element choco_array_int_element_nonshifted choco_array_var_int_element_nonshifted",
     "xoX=", element, 0, PLAIN_ONLY, "021"},
    {"gecode_bool_element choco_array_bool_element_nonshifted "
     "choco_array_var_bool_element_nonshifted",
     "xoB?", element, 0, PLAIN_ONLY, "021"},
    {"ortools_array_int_element", "xdK=", element, 0, PLAIN_ONLY, "021"},
    {"ortools_array_var_int_element", "xdX=", element, 0, PLAIN_ONLY, "021"},
    {"ortools_array_bool_element ortools_array_var_bool_element", "xdB?", element, 0, PLAIN_ONLY,
     "021"},
    {"yuck_array_int_element", "oxX=", element, 0, PLAIN_ONLY, "120"},
    {"yuck_array_bool_element", "oxB?", element, 0, PLAIN_ONLY, "120"},
    {"gecode_int_element2d", "xxAde=", element2d, 0, PLAIN_ONLY, "23401"},
    {"gecode_bool_element2d", "xxDde?", element2d, 0, PLAIN_ONLY, "23401"},
    {"ortools_array_var_int_element2d", "xxdeA=", element2d, 0, PLAIN_ONLY, "42301"},
    {"ortools_array_var_bool_element2d", "xxdeD?", element2d, 0, PLAIN_ONLY, "42301"},
    {"choco_array_int_element2d_nonshifted choco_array_var_int_element2d_nonshifted",
     "xoxoAnm=", element2d_by_sizes, 0, PLAIN_ONLY, NULL},
    {"choco_array_bool_element2d_nonshifted choco_array_var_bool_element2d_nonshifted", "xoxoDnm?",
     element2d_by_sizes, 0, PLAIN_ONLY, NULL},
    {"gecode_minimum_arg_int_offset dombreak_minimum_arg", "Xo=", place_of_extreme, LT, PLAIN_ONLY,
     NULL},
    {"gecode_maximum_arg_int_offset dombreak_maximum_arg", "Xo=", place_of_extreme, GT, PLAIN_ONLY,
     NULL},
    {"gecode_minimum_arg_bool_offset", "Bo=", place_of_extreme, LT, PLAIN_ONLY, NULL},
    {"gecode_maximum_arg_bool_offset chuffed_maximum_arg_bool", "Bo=", place_of_extreme, GT,
     PLAIN_ONLY, NULL},
    {"ortools_arg_max_int", "X=oE", place_of_scaled_maximum, 0, PLAIN_ONLY, NULL},
    {"ortools_arg_max_bool", "B=oE", place_of_scaled_maximum, 0, PLAIN_ONLY, NULL},
};

const predicates builtin_predicates = {table, DB_COUNT(table)};
const predicates indexed_predicates = {indexed, DB_COUNT(indexed)};
