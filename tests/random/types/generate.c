/* A model is a few blocks that are alike, or alike but for a last digit, and constraints across
 * them. Bounds come from a sample assignment, so that sums meet them within rounding. */
#include "random/types/types.h"

#include "random/meaning.h"

#include <math.h>
#include <string.h>

enum { MAX_TERMS = 96, MAX_BLOCKS = 3 };

typedef struct {
  const char *text;
  double sample, least, greatest; /* for all but sets, roughly */
} term;

typedef struct {
  term at[MAX_TERMS];
  uint32_t first, count; /* operands are drawn from `first` on */
} terms;

typedef struct {
  db_pool *pool;
  dice *dice, noise; /* blocks that are alike repeat the throws of the first */
  const char *declarations, *constraints;
  terms of[FZ_SET + 1];
  uint32_t names, slips; /* the chance that a number is off by its last digit */
  enum { CENTS, HALVES, THIRDS, ANY_DOUBLE } numbers;
  bool has_float_decision;
} writer;

#define TEXT(...) db_format(out->pool, __VA_ARGS__)
#define ONE_OF(...)                                                                                \
  ((const char *[]){__VA_ARGS__})[below(out->dice, DB_COUNT(((const char *[]){__VA_ARGS__})))]

static void state(writer *out, const char *call) {
  out->constraints = TEXT("%sconstraint %s;\n", out->constraints, call);
}

static const char *real(const writer *out, double number) {
  return TEXT("%.17e", ldexp(round(ldexp(number, FLOAT_PLACES)), -FLOAT_PLACES));
}

static double draw_number(writer *out) {
  double steps = (double)between(out->dice, 1, 9), wild = below(out->dice, 1U << 30);
  double number = out->numbers == CENTS    ? steps / 10
                  : out->numbers == HALVES ? steps / 2
                  : out->numbers == THIRDS ? steps / 3
                                           : sqrt(chance(out->dice, 50) ? steps : 1 + wild / 1e9);
  if (chance(&out->noise, out->slips))
    number = nextafter(number, chance(&out->noise, 50) ? 0 : 9);
  return chance(out->dice, 15) ? -number : number;
}

static term declare(writer *out, fz_kind kind, const char *type, bool introduced, term about) {
  about.text = TEXT("v%u", out->names++);
  out->declarations = TEXT("%svar %s: %s :: %s;\n", out->declarations, type, about.text,
                           introduced ? "var_is_introduced" : "output_var");
  if (out->of[kind].count < MAX_TERMS)
    out->of[kind].at[out->of[kind].count++] = about;
  return about;
}

/* The call has a %s for the result, which it may or may not be marked to define. */
static term define(writer *out, fz_kind kind, const char *type, const char *call, term about) {
  about = declare(out, kind, type, true, about);
  const char *place = strstr(call, "%s");
  state(out, TEXT("%.*s%s%s%s", (int)(place - call), call, about.text, place + 2,
                  chance(out->dice, 80) ? TEXT(" :: defines_var(%s)", about.text) : ""));
  return about;
}

static term define_truth(writer *out, const char *call) {
  return define(out, FZ_BOOL, "bool", call, (term){.greatest = 1});
}

static term define_float(writer *out, const char *call, term about) {
  double cut = chance(out->dice, 8) ? about.sample : about.greatest;
  const char *type = TEXT("%s..%s", real(out, about.least), real(out, cut));
  return define(out, FZ_FLOAT,
                chance(out->dice, 25) || cut > 60 || about.least < -60 ? "float" : type, call,
                about);
}

static term define_set(writer *out, const char *call) {
  return define(out, FZ_SET, chance(out->dice, 85) ? "set of 0..2" : "set of 1..2", call,
                (term){0});
}

static bool has_any(const writer *out, fz_kind kind) {
  return out->of[kind].count > out->of[kind].first;
}

static term any(writer *out, fz_kind kind) {
  const terms *list = &out->of[kind];
  uint32_t count = list->count - list->first;
  return list->at[chance(out->dice, 35) ? list->count - 1 : list->first + below(out->dice, count)];
}

static const char *any_set(writer *out) {
  return chance(out->dice, 20) ? ONE_OF("{}", "1..1", "1..2", "{0,2}", "0..2")
                               : any(out, FZ_SET).text;
}

static term as_integer(writer *out, term truth) {
  return define(out, FZ_INT, "0..1", TEXT("bool2int(%s,%%s)", truth.text), truth);
}

static term as_float(writer *out, term integer) {
  return define_float(out, TEXT("int2float(%s,%%s)", integer.text), integer);
}

static term any_truth(writer *out) {
  if (has_any(out, FZ_BOOL) && chance(out->dice, 70))
    return any(out, FZ_BOOL);
  const char *integer = any(out, FZ_INT).text;
  return define_truth(out, TEXT("int_le_reif(%s,%u,%%s)", integer, below(out->dice, 2)));
}

static term any_float(writer *out) {
  return has_any(out, FZ_FLOAT) && chance(out->dice, 75) ? any(out, FZ_FLOAT)
                                                         : as_float(out, any(out, FZ_INT));
}

static term float_operand(writer *out) {
  if (chance(out->dice, 75))
    return any_float(out);
  double number = draw_number(out);
  return (term){real(out, number), number, number, number};
}

/* Plain, reified or half-reified. A plain equation could determine a float decision, at a value
 * between the few that the tester tries. */
static void relate(writer *out, const char *name, const char *arguments) {
  bool may_determine = out->has_float_decision && !strncmp(name, "float", 5) && strstr(name, "_eq");
  if (chance(out->dice, 45) && !may_determine) {
    state(out, TEXT("%s(%s)", name, arguments));
    return;
  }
  bool implied = chance(out->dice, 25);
  as_integer(out,
             define_truth(out, TEXT("%s_%s(%s,%%s)", name, implied ? "imp" : "reif", arguments)));
}

static void add_decision(writer *out, uint32_t kind) {
  term about = {NULL, below(out->dice, 2), 0, 2};
  if (kind < 2) {
    const char *set =
        declare(out, FZ_SET, ONE_OF("set of 1..2", "set of 1..2", "set of {0,2}", "set of 0..2"),
                false, about)
            .text;
    as_integer(out,
               define_truth(out, TEXT("set_in_reif(%u,%s,%%s)", 1 + below(out->dice, 2), set)));
  } else if (kind < 3) {
    about.least = -(double)below(out->dice, 2);
    const char *presence = declare(out, FZ_BOOL, "bool", true, (term){.greatest = 1}).text;
    const char *value = declare(out, FZ_INT, about.least < 0 ? "-1..1" : "0..2", true, about).text;
    const char *form = ONE_OF("reif", "reif", "imp");
    term zero = define_truth(out, TEXT("int_eq_%s(%s,0,%%s)", form, value));
    state(out, TEXT("bool_clause([%s,%s],[])", presence, zero.text));
    out->of[FZ_BOOL].count--;
    as_integer(out, out->of[FZ_BOOL].at[out->of[FZ_BOOL].count - 1]);
  } else {
    about.greatest = 1 + below(out->dice, 2);
    declare(out, FZ_INT, TEXT("0..%.0f", about.greatest), false, about);
  }
}

static void add_set_constraint(writer *out) {
  const char *a = any(out, FZ_SET).text, *b = any_set(out), *c = any_set(out);
  const char *integer = any(out, FZ_INT).text, *other = any(out, FZ_INT).text;
  uint32_t kind = below(out->dice, 20), first = below(out->dice, 2);
  if (kind < 4)
    define(out, FZ_INT, ONE_OF("0..3", "0..3", "1..2", "0..1"), TEXT("set_card(%s,%%s)", a),
           (term){NULL, 1, 0, 3});
  else if (kind < 7)
    relate(out, "set_in", TEXT("%s,%s", chance(out->dice, 50) ? integer : first ? "1" : "0", a));
  else if (kind < 10)
    relate(out, ONE_OF("set_subset", "set_superset", "set_eq", "set_ne", "set_lt"),
           TEXT("%s,%s", a, b));
  else if (kind < 13)
    define_set(out, TEXT("%s(%s,%s,%%s)",
                         ONE_OF("set_union", "set_intersect", "set_diff", "set_symdiff"),
                         first ? a : b, first ? b : a));
  else if (kind < 14)
    define_set(out, first ? TEXT("array_var_set_element(%s,[%s,%s],%%s)", integer, a, b)
                          : TEXT("array_set_element(%s,[{0,2},1..2],%%s)", integer));
  else if (kind < 15)
    define_set(out, TEXT("%s([%s,%s],%%s)", ONE_OF("array_set_union", "fzn_partition_set"), a, b));
  else if (kind < 16)
    state(out, first ? TEXT("gecode_disjoint(%s,%s)", a, b)
                     : TEXT("fzn_all_disjoint([%s,%s,%s])", a, b, c));
  else if (kind < 17)
    state(out, TEXT("gecode_int_set_channel([%s,%s],1,[%s,%s],%u)", integer, other, a, b, first));
  else if (kind < 18)
    state(out, TEXT("gecode_link_set_to_booleans(%s,[%s,%s],%u)", a, any_truth(out).text,
                    ONE_OF("true", "false"), first));
  else if (kind < 19)
    state(out, TEXT("gecode_precede_set([%s,%s],%u,%u)", a, b, 1 + first, 2 - first));
  else
    state(out, TEXT("strange_value(%s)", a));
}

typedef struct {
  const char *factors, *operands;
  term total;
} sum;

static void add_addend(writer *out, sum *to, double factor, term operand) {
  to->factors =
      TEXT("%s%s%s", to->factors ? to->factors : "", to->factors ? "," : "", real(out, factor));
  to->operands =
      TEXT("%s%s%s", to->operands ? to->operands : "", to->operands ? "," : "", operand.text);
  to->total.sample += factor * operand.sample;
  to->total.least += factor * (factor > 0 ? operand.least : operand.greatest);
  to->total.greatest += factor * (factor > 0 ? operand.greatest : operand.least);
}

/* The tester has too few places for the product of two long numbers. */
static double factor_for(writer *out, term operand) {
  static const double short_ones[] = {1, 1, 1, -1, 2, 0.5, 1.5};
  double number = draw_number(out), other = short_ones[below(out->dice, DB_COUNT(short_ones))];
  return 2 * operand.greatest == floor(2 * operand.greatest) &&
                 operand.least == floor(operand.least)
             ? number
             : other;
}

static sum draw_sum(writer *out) {
  sum drawn = {0};
  for (int64_t left = between(out->dice, 1, 3); left > 0; left--) {
    term operand = any_float(out);
    add_addend(out, &drawn, factor_for(out, operand), operand);
  }
  return drawn;
}

static term define_sum(writer *out, sum terms) {
  double constant = chance(out->dice, 20) ? draw_number(out) : 0;
  term total = terms.total;
  return define_float(
      out,
      TEXT("float_lin_eq([%s,-1.0],[%s,%%s],%s)", terms.factors, terms.operands,
           real(out, -constant)),
      (term){NULL, total.sample + constant, total.least + constant, total.greatest + constant});
}

static void compare_sum(writer *out, sum terms) {
  double bound = fmax(
      -60, fmin(60, terms.total.sample + (chance(out->dice, 35) ? fabs(draw_number(out)) : 0)));
  bound = chance(out->dice, 40) ? round(10 * bound) / 10 : bound;
  relate(out,
         ONE_OF("float_lin_le", "float_lin_le", "float_lin_le", "float_lin_le", "float_lin_lt",
                "float_lin_eq", "float_lin_ne"),
         TEXT("[%s],[%s],%s", terms.factors, terms.operands, real(out, bound)));
}

static void add_float_constraint(writer *out) {
  term a = any_float(out), b = float_operand(out);
  double most = fmax(fmax(a.greatest, -a.least), fmax(b.greatest, -b.least));
  term either = {NULL, a.sample, fmin(a.least, b.least), fmax(a.greatest, b.greatest)};
  term wide_one = {NULL, a.sample, -2 * most * (most + 1), 2 * most * (most + 1)};
  uint32_t kind = below(out->dice, 24);
  const char *integer = any(out, FZ_INT).text;
  if (kind < 6)
    define_sum(out, draw_sum(out));
  else if (kind < 9)
    compare_sum(out, draw_sum(out));
  else if (kind < 11)
    relate(out, ONE_OF("float_le", "float_le", "float_lt", "float_eq", "float_ne"),
           TEXT("%s,%s", a.text, b.text));
  else if (kind < 13)
    define_float(out, TEXT("%s(%s,%s,%%s)", ONE_OF("float_min", "float_max"), a.text, b.text),
                 either);
  else if (kind < 14)
    define_float(out, TEXT("float_abs(%s,%%s)", a.text), (term){NULL, fabs(a.sample), 0, most});
  else if (kind < 17)
    define_float(
        out,
        TEXT("%s(%s,%s,%%s)", ONE_OF("float_plus", "float_times", "float_times"), b.text, a.text),
        wide_one);
  else if (kind < 18)
    define_float(out, TEXT("float_div(%s,%s,%%s)", a.text, ONE_OF("2.0", "-0.5")), wide_one);
  else if (kind < 20)
    define_float(out, TEXT("array_var_float_element(%s,[%s,%s],%%s)", integer, b.text, a.text),
                 either);
  else if (kind < 21)
    define_float(out,
                 TEXT("fzn_if_then_else_var_float([%s,true],[%s,%s],%%s)", any_truth(out).text,
                      a.text, b.text),
                 either);
  else if (kind < 22)
    state(out, TEXT("float_in(%s,%s,%s)", a.text, real(out, fmax(-60, a.least)),
                    real(out, fmin(60, a.sample))));
  else if (kind < 23)
    state(out, TEXT("strange_value(%s)", a.text));
  else /* a function whose result is known */
    state(out, TEXT("float_max(%s,%s,%s)", a.text, b.text, float_operand(out).text));
}

static void add_constraint(writer *out, bool floats) {
  if (has_any(out, FZ_SET) && (!floats || chance(out->dice, 50)))
    add_set_constraint(out);
  else if (floats)
    add_float_constraint(out);
  else if (chance(out->dice, 50))
    as_integer(out, any_truth(out));
}

/* Returns two of its terms, which are floats if `floats`, and else integers. */
static void add_block(writer *out, bool floats, bool small, term *results) {
  for (int kind = FZ_BOOL; kind <= FZ_SET; kind++)
    out->of[kind].first = out->of[kind].count;
  add_decision(out, below(out->dice, floats ? 9 : 3));
  if (!small && chance(out->dice, 60))
    add_decision(out, 2 + below(out->dice, 4));
  if (floats && chance(out->dice, 15)) {
    declare(out, FZ_FLOAT, "0.0..1.0", false, (term){NULL, 0.5, 0, 1});
    out->has_float_decision = true;
  }
  for (uint32_t left = below(out->dice, 3); left > 0; left--)
    add_constraint(out, floats);
  for (int i = 0; i < 2; i++)
    results[i] = floats ? any_float(out) : any(out, FZ_INT);
}

/* One result of each block, with factors that are alike or not. */
static sum sum_across(writer *out, term results[][2], uint32_t blocks) {
  sum across = {0};
  uint32_t which = below(out->dice, 2), both = chance(out->dice, 30), alike = chance(out->dice, 50);
  for (uint32_t side = 0; side <= both; side++) {
    dice start = *out->dice;
    for (uint32_t k = 0; k < blocks; k++) {
      *out->dice = alike ? start : *out->dice;
      add_addend(out, &across, factor_for(out, results[k][which ^ side]), results[k][which ^ side]);
    }
  }
  return across;
}

static const char *integer_row(writer *out, term results[][2], uint32_t blocks) {
  const char *factors = "", *operands = "";
  uint32_t which = below(out->dice, 2), alike = chance(out->dice, 50);
  int64_t factor = between(out->dice, 1, 3);
  for (uint32_t k = 0; k < blocks; k++) {
    factors =
        TEXT("%s%s%d", factors, k ? "," : "", (int)(alike ? factor : between(out->dice, -1, 3)));
    operands = TEXT("%s%s%s", operands, k ? "," : "", results[k][which].text);
  }
  return TEXT("%s,-1],[%s", factors, operands);
}

static const char *draw_objective(writer *out, bool floats, term results[][2], uint32_t blocks) {
  if (!floats)
    return define(out, FZ_INT, "-40..40",
                  TEXT("int_lin_eq([%s,%%s],0)", integer_row(out, results, blocks)), (term){0})
        .text;
  if (chance(out->dice, 80))
    return define_sum(out, sum_across(out, results, blocks)).text;
  const char *all = "";
  for (uint32_t k = 0; k < blocks; k++)
    all = TEXT("%s%s%s", all, k ? "," : "", results[k][0].text);
  return define(out, FZ_FLOAT, "float",
                TEXT("array_float_%s(%%s,[%s])", ONE_OF("minimum", "maximum"), all), (term){0})
      .text;
}

const char *generate_typed_model(db_pool *pool, dice *dice) {
  writer *out = DB_NEW(pool, writer, 1);
  *out = (writer){pool, dice, {below(dice, UINT32_MAX)}, .declarations = "", .constraints = ""};
  out->slips = chance(dice, 50) ? 0 : 25;
  out->numbers = chance(dice, 35) ? CENTS : below(dice, ANY_DOUBLE + 1);
  bool floats = chance(dice, 65), alike = chance(dice, 70);
  uint32_t blocks = 2 + below(dice, MAX_BLOCKS - 1);
  term results[MAX_BLOCKS][2];
  uint64_t start = dice->state;
  for (uint32_t k = 0; k < blocks; k++) {
    dice->state = alike ? start : dice->state;
    add_block(out, floats, blocks == MAX_BLOCKS, results[k]);
  }
  for (int kind = FZ_BOOL; kind <= FZ_SET; kind++)
    out->of[kind].first = 0;
  for (uint32_t left = below(dice, 3); left > 0; left--)
    if (chance(dice, 35)) {
      add_constraint(out, floats);
    } else if (floats) {
      compare_sum(out, sum_across(out, results, blocks));
    } else {
      const char *row = integer_row(out, results, blocks);
      state(out, TEXT("int_lin_le([%s,0],%u)", row, 1 + below(dice, 5)));
    }
  const char *search = "", *objective = draw_objective(out, floats, results, blocks);
  if (has_any(out, FZ_SET) && chance(dice, 50)) {
    const char *set = any(out, FZ_SET).text;
    search = TEXT(":: set_search([%s],input_order,%s,complete) ", set,
                  ONE_OF("indomain_min", "indomain_max", "outdomain_min", "outdomain_max"));
  }
  const char *goal =
      chance(dice, 8) ? "satisfy" : TEXT("%s %s", ONE_OF("minimize", "maximize"), objective);
  return TEXT("%s%ssolve %s%s;\n", out->declarations, out->constraints, search, goal);
}
