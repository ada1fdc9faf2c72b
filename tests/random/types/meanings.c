/* Sets as bit masks, and floats in exact fixed-point arithmetic. */
#include "random/meaning.h"

static bool has(int64_t mask, wide element) {
  return element >= 0 && element < SET_ELEMENTS && (mask >> element & 1);
}

static bool size(application *call) {
  return give(call, __builtin_popcountll((uint64_t)SCALAR(0)));
}

static bool inclusion(application *call) {
  return !(SCALAR(call->variant) & ~SCALAR(!call->variant));
}

static bool compare(application *call) {
  return related(SCALAR(0), call->variant, SCALAR(1));
}

static bool combine(application *call) {
  int64_t a = SCALAR(0), b = SCALAR(1), sign = call->variant;
  return give(call, sign == '|' ? a | b : sign == '&' ? a & b : sign == '^' ? a ^ b : a & ~b);
}

static bool entry(application *call) {
  return SCALAR(0) >= 1 && SCALAR(0) <= ARG(1).size && give(call, ARG(1).at[SCALAR(0) - 1]);
}

static bool disjoint(application *call) {
  return !(SCALAR(0) & SCALAR(1));
}

/* The union, which with a variant is defined only for disjoint sets. */
static bool unite(application *call) {
  int64_t all = 0, twice = 0;
  for (uint32_t i = 0; i < ARG(0).size; i++) {
    twice |= all & ARG(0).at[i];
    all |= ARG(0).at[i];
  }
  return !(call->variant && twice) && give(call, all);
}

static int64_t mask_of_range(int64_t first, uint32_t count) {
  return (((int64_t)1 << count) - 1) << first;
}

static bool channel(application *call) {
  bool holds = true;
  for (uint32_t i = 0; i < ARG(0).size; i++)
    holds &= ARG(0).at[i] >= SCALAR(3) && ARG(0).at[i] < SCALAR(3) + ARG(2).size;
  for (uint32_t j = 0; j < ARG(2).size; j++) {
    holds &= !(ARG(2).at[j] & ~mask_of_range(SCALAR(1), ARG(0).size));
    for (uint32_t i = 0; i < ARG(0).size; i++)
      holds &= (ARG(0).at[i] == SCALAR(3) + j) == has(ARG(2).at[j], SCALAR(1) + i);
  }
  return holds;
}

static bool linked(application *call) {
  int64_t mask = 0;
  for (uint32_t i = 0; i < ARG(1).size; i++)
    mask |= ARG(1).at[i] << (SCALAR(2) + i);
  return mask == SCALAR(0);
}

static bool precedes(application *call) {
  for (uint32_t i = 0; i < ARG(0).size; i++)
    if (has(ARG(0).at[i], SCALAR(1)) != has(ARG(0).at[i], SCALAR(2)))
      return has(ARG(0).at[i], SCALAR(1));
  return true;
}

static bool to_float(application *call) {
  return give(call, (wide)SCALAR(0) * FLOAT_ONE);
}

static bool linear(application *call) {
  wide sum = 0;
  for (uint32_t i = 0; i < ARG(0).size; i++)
    sum += (wide)ARG(0).at[i] * ARG(1).at[i];
  return related(sum, call->variant, (wide)SCALAR(2) * FLOAT_ONE);
}

static bool plus(application *call) {
  return give(call, (wide)SCALAR(0) + SCALAR(1));
}

/* A result with more places than there are is out of reach, as one that is too large is. */
static bool give_quotient(application *call, wide dividend, wide divisor) {
  return divisor && give(call, dividend % divisor ? (wide)INT64_MAX + 1 : dividend / divisor);
}

static bool times(application *call) {
  return give_quotient(call, (wide)SCALAR(0) * SCALAR(1), FLOAT_ONE);
}

static bool divide(application *call) {
  return give_quotient(call, (wide)SCALAR(0) * FLOAT_ONE, SCALAR(1));
}

static bool absolute(application *call) {
  return give(call, SCALAR(0) < 0 ? -SCALAR(0) : SCALAR(0));
}

static bool extreme_of_two(application *call) {
  return give(call, related(SCALAR(0), call->variant, SCALAR(1)) ? SCALAR(0) : SCALAR(1));
}

static bool extreme(application *call) {
  int64_t best = SCALAR(0);
  for (uint32_t i = 1; i < ARG(0).size; i++)
    best = related(ARG(0).at[i], call->variant, best) ? ARG(0).at[i] : best;
  return give(call, best);
}

static bool choose(application *call) {
  for (uint32_t i = 0; i < ARG(0).size; i++)
    if (ARG(0).at[i])
      return give(call, ARG(1).at[i]);
  return false;
}

static bool within(application *call) {
  return SCALAR(1) <= SCALAR(0) && SCALAR(0) <= SCALAR(2);
}

/* It tells the last digit of its argument. */
static bool strange(application *call) {
  return (uint64_t)SCALAR(0) % 7 % 3 != 1;
}

#define COMPARISONS(suffix, relation)                                                              \
  {"float_" suffix, "..", compare, relation, ALL_FORMS, NULL}, {                                   \
    "float_lin_" suffix, "...", linear, relation, ALL_FORMS, NULL                                  \
  }

/* These are not drawn by their signatures, which only mark the result. */
static const predicate table[] = {
    {"set_card", ".=", size, 0, PLAIN_ONLY, NULL},
    {"set_subset", "..", inclusion, 0, ALL_FORMS, NULL},
    {"set_superset", "..", inclusion, 1, ALL_FORMS, NULL},
    {"set_eq", "..", compare, EQ, ALL_FORMS, NULL},
    {"set_ne", "..", compare, NE, ALL_FORMS, NULL},
    {"set_lt", "..", compare, LT, ALL_FORMS, NULL}, /* opaque, so any order will do */
    {"set_union", "..=", combine, '|', PLAIN_ONLY, NULL},
    {"set_intersect", "..=", combine, '&', PLAIN_ONLY, NULL},
    {"set_symdiff", "..=", combine, '^', PLAIN_ONLY, NULL},
    {"set_diff", "..=", combine, '-', PLAIN_ONLY, NULL},
    {"array_set_element array_var_set_element array_float_element array_var_float_element",
     "..=", entry, 0, PLAIN_ONLY, NULL},
    {"gecode_disjoint", "..", disjoint, 0, PLAIN_ONLY, NULL},
    {"fzn_all_disjoint", ".", unite, true, PLAIN_ONLY, NULL},
    {"array_set_union", ".=", unite, false, PLAIN_ONLY, NULL},
    {"fzn_partition_set", ".=", unite, true, PLAIN_ONLY, NULL},
    {"gecode_int_set_channel", "....", channel, 0, PLAIN_ONLY, NULL},
    {"gecode_link_set_to_booleans", "...", linked, 0, PLAIN_ONLY, NULL},
    {"gecode_precede_set", "...", precedes, 0, PLAIN_ONLY, NULL},
    {"int2float", ".=", to_float, 0, PLAIN_ONLY, NULL},
    COMPARISONS("eq", EQ),
    COMPARISONS("ne", NE),
    COMPARISONS("le", LE),
    COMPARISONS("lt", LT),
    {"float_plus", "..=", plus, 0, PLAIN_ONLY, NULL},
    {"float_times", "..=", times, 0, PLAIN_ONLY, NULL},
    {"float_div", "..=", divide, 0, PLAIN_ONLY, NULL},
    {"float_abs", ".=", absolute, 0, PLAIN_ONLY, NULL},
    {"float_min", "..=", extreme_of_two, LT, PLAIN_ONLY, NULL},
    {"float_max", "..=", extreme_of_two, GT, PLAIN_ONLY, NULL},
    {"array_float_minimum", "=.", extreme, LT, PLAIN_ONLY, NULL},
    {"array_float_maximum", "=.", extreme, GT, PLAIN_ONLY, NULL},
    {"fzn_if_then_else_var_float", "..=", choose, 0, PLAIN_ONLY, NULL},
    {"float_in", "...", within, 0, PLAIN_ONLY, NULL},
    {"strange_value", ".", strange, 0, PLAIN_ONLY, NULL},
};

const predicates typed_predicates = {table, DB_COUNT(table)};
