/* The predicates on floats that have a rule, read into a few forms without any rounding.
 * float_times(2.5, x, y) is the linear 2.5 * x - y = 0, and float_le(x, 3.0) is 1 * x <= 3.0.
 * Numbers are only moved or negated. A constraint with an infinite number, or an integer that no
 * double holds, has no rule and stays opaque. */
#include "core/model/lowering/floats/plan.h"

#include <math.h>
#include <string.h>

/* In a signature, f is a float operand, r the result, c a constant, v an integer and b a Boolean.
 * Capitals are arrays. */
typedef struct {
  const char *names, *signature;
  db_float_operator op;
  db_comparator comparator;
} float_rule;

#define COMPARISONS(suffix, comparator)                                                            \
  {"float_" suffix, "ff", DB_FLOAT_LINEAR, comparator}, {                                          \
    "float_lin_" suffix, "CFc", DB_FLOAT_LINEAR, comparator                                        \
  }

static const float_rule rules[] = {
    {"int2float", "vr", DB_FLOAT_OF_INTEGER, DB_EQ},
    COMPARISONS("eq", DB_EQ),
    COMPARISONS("le", DB_LE),
    COMPARISONS("lt", DB_LT),
    COMPARISONS("ne", DB_NE),
    {"float_plus", "fff", DB_FLOAT_LINEAR, DB_EQ},
    {"float_div", "fcf", DB_FLOAT_LINEAR, DB_EQ},
    {"float_in", "fcc", DB_FLOAT_WITHIN, DB_EQ},
    {"float_times", "ffr", DB_FLOAT_PRODUCT, DB_EQ},
    {"float_min", "ffr", DB_FLOAT_MIN, DB_EQ},
    {"float_max", "ffr", DB_FLOAT_MAX, DB_EQ},
    {"array_float_minimum", "rF", DB_FLOAT_MIN, DB_EQ},
    {"array_float_maximum", "rF", DB_FLOAT_MAX, DB_EQ},
    {"float_abs", "fr", DB_FLOAT_ABS, DB_EQ},
    {"array_float_element array_var_float_element", "vFr", DB_FLOAT_ENTRY, DB_EQ},
    {"fzn_if_then_else_float fzn_if_then_else_var_float", "BFr", DB_FLOAT_CHOICE, DB_EQ},
};

bool db_has_float_rule(const char *name) {
  for (size_t i = 0; i < DB_COUNT(rules); i++)
    if (db_match_name(name, rules[i].names))
      return true;
  return false;
}

static bool item_fits(const fz_model *model, const fz_expr *item, int letter) {
  static const db_range held_by_doubles = {-((int64_t)1 << 53), (int64_t)1 << 53};
  if (item->kind == FZ_INT)
    return db_within(db_point(item->integer), held_by_doubles);
  if (letter == 'v')
    return fz_is_variable_of(model, item, FZ_INT);
  return item->kind == FZ_FLOAT ? isfinite(item->real)
                                : letter != 'c' && fz_is_variable_of(model, item, FZ_FLOAT);
}

/* first * a + second * b, with the comparator that the reading has. */
static void set_pair(db_pool *pool, db_float_reading *reading, double first, fz_expr a,
                     double second, fz_expr b) {
  reading->op = DB_FLOAT_LINEAR;
  reading->result = NULL;
  reading->count = 2;
  reading->factors = db_copy(pool, (double[]){first, second}, 2, sizeof(double));
  reading->operands = db_copy(pool, (fz_expr[]){a, b}, 2, sizeof(fz_expr));
}

/* A constant side of a comparison is its bound, and so needs no place on the scale. */
static void move_constant_to_bound(db_float_reading *reading) {
  for (uint32_t i = 0; reading->count == 2 && reading->bound == 0 && i < 2; i++)
    if (reading->operands[i].kind != FZ_VARIABLE && fabs(reading->factors[i]) == 1) {
      reading->bound = -reading->factors[i] * db_real_of(&reading->operands[i]);
      reading->operands += !i;
      reading->factors += !i;
      reading->count = 1;
    }
}

static void read_linear(db_pool *pool, const fz_call *call, const char *signature,
                        db_float_reading *reading) {
  static const double plus[] = {1, 1, -1};
  const fz_expr *args = call->args;
  if (*signature == 'C') {
    double *factors = db_take(pool, args[0].count, sizeof *factors);
    for (uint32_t i = 0; i < args[0].count; i++)
      factors[i] = db_real_of(&args[0].items[i]);
    reading->factors = factors;
    reading->bound = db_real_of(&args[2]);
  } else if (signature[1] == 'c') {
    set_pair(pool, reading, 1, args[0], -db_real_of(&args[1]), args[2]);
    reading->op = db_real_of(&args[1]) == 0 ? DB_NO_FLOAT_RULE : reading->op;
  } else if (signature[2]) {
    reading->factors = plus;
  } else {
    set_pair(pool, reading, 1, args[0], -1, args[1]);
  }
}

static db_float_reading read_by(db_pool *pool, const fz_call *call, const float_rule *rule,
                                db_suffix suffix) {
  db_float_reading reading = {rule->op, .comparator = rule->comparator, .suffix = suffix,
                              .defines = DB_NONE};
  const fz_expr *args = call->args;
  for (uint32_t i = 0; rule->signature[i]; i++) {
    char letter = rule->signature[i];
    reading.result = letter == 'r' ? &args[i] : reading.result;
    reading.selector = letter == 'v' || letter == 'B' ? &args[i] : reading.selector;
    if (letter == 'F' || (letter == 'f' && !reading.count))
      reading.operands = letter == 'F' ? args[i].items : &args[i];
    reading.count += letter == 'F' ? args[i].count : letter == 'f';
  }
  if (rule->op == DB_FLOAT_LINEAR)
    read_linear(pool, call, rule->signature, &reading);
  for (int i = 0; i < 2 && reading.op == DB_FLOAT_PRODUCT; i++)
    if (args[i].kind != FZ_VARIABLE)
      set_pair(pool, &reading, db_real_of(&args[i]), args[!i], -1, args[2]);
  if (reading.op == DB_FLOAT_LINEAR)
    move_constant_to_bound(&reading);
  const fz_expr *last =
      rule->op == DB_FLOAT_CHOICE && reading.count ? &args[0].items[reading.count - 1] : NULL;
  if ((reading.op > DB_FLOAT_LINEAR && !reading.count) ||
      (last && (last->kind != FZ_BOOL || !last->integer)))
    reading.op = DB_NO_FLOAT_RULE;
  return reading;
}

db_float_reading db_read_float_constraint(db_pool *pool, const fz_model *model,
                                          const fz_call *call) {
  for (const float_rule *rule = rules; rule < rules + DB_COUNT(rules); rule++) {
    db_suffix suffix = db_match_name(call->name, rule->names);
    bool comparison = *rule->signature == 'C' || !strcmp(rule->signature, "ff");
    if ((suffix == DB_PLAIN || (suffix != DB_OTHER_NAME && comparison)) &&
        db_fits_signature(model, call, rule->signature, suffix, item_fits) &&
        (call->args[0].kind != FZ_ARRAY || call->args[0].count == call->args[1].count))
      return read_by(pool, call, rule, suffix);
  }
  return (db_float_reading){DB_NO_FLOAT_RULE, .defines = DB_NONE};
}
