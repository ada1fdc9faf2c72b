/* Doubles as integers, exactly. A number is (whole + error / 2^bits) / factor, and both parts of a
 * sum are the sums of those of its terms. With the factor 10, the double 0.1 has the whole 1 and a
 * small positive error.
 *
 * A packed scale holds both in one integer, whole * unit + error. It stands only if no value's
 * error reaches a quarter of a whole or half a unit, so values compare as their integers do. A
 * split scale keeps two integers, and comparisons carry between them. A number that fits neither is
 * refused. */
#include "core/model/lowering/floats/scale.h"

#include <assert.h>
#include <float.h>
#include <math.h>

enum {
  VALUE_BITS = 53,   /* of a limb, so that bounds beyond it and their differences fit as well */
  LEADING_BITS = 44, /* of the first of two limbs */
  MAX_TRAILING_BITS = 36,
  MAX_ERROR_BITS = 100,
  MAX_DENOMINATOR = 1 << 30
};

static const int64_t beyond = (int64_t)1 << (VALUE_BITS + 1);

/* Products of these neither overflow nor lose bits at the low end. */
static bool is_moderate(double number) {
  return number == 0 || (fabs(number) > 1e-100 && fabs(number) < 1e100);
}

int db_fraction_bits(double number) {
  assert(isfinite(number));
  int exponent;
  uint64_t digits = (uint64_t)ldexp(fabs(frexp(number, &exponent)), DBL_MANT_DIG);
  return digits ? (int)db_max(0, DBL_MANT_DIG - exponent - __builtin_ctzll(digits)) : 0;
}

static int64_t clipped(double whole) {
  return (int64_t)fmax(-(double)beyond, fmin((double)beyond, whole));
}

typedef struct {
  int64_t whole, error; /* the error is rounded down, and both are clipped */
  bool exact;
} parts;

/* The product is high + low without any loss, and low is below the last place of high. */
static parts parts_of(const db_float_scale *scale, double number) {
  double high = number * scale->factor;
  if (fmin(fabs(number), fabs(high)) <= 1e-200 && number != 0)
    return (parts){0, -(number < 0), false};
  if (!(fabs(high) < (double)beyond))
    return (parts){clipped(high), 0, false};
  double whole = round(high), low = ldexp(fma(number, scale->factor, -high), scale->bits);
  double rest = ldexp(high - whole, scale->bits);
  if (rest != floor(rest))
    return (parts){(int64_t)whole, clipped(floor(rest)), false};
  if (fabs(rest) >= 4 * (double)beyond || fabs(low) >= 4 * (double)beyond)
    return (parts){(int64_t)whole, clipped(rest + low), false};
  return (parts){(int64_t)whole, (int64_t)rest + (int64_t)floor(low), low == floor(low)};
}

bool db_is_whole(const db_float_scale *scale, double number) {
  parts split = parts_of(scale, number);
  return split.exact && !split.error;
}

bool db_scale_number(db_pool *pool, db_float_scale *scale, double number, db_scaled *scaled) {
  *scaled = (db_scaled){.noise = 0};
  if (!is_moderate(number) || scale->form == DB_UNFIT)
    return number == 0;
  if (scale->form == DB_SURVEYING) {
    DB_PUSH(pool, scale->numbers, fabs(number));
    return true;
  }
  parts split = parts_of(scale, number);
  scaled->noise = db_max(split.error, -split.error);
  if (scale->form == DB_SPLIT)
    *scaled = (db_scaled){{split.whole, split.error}, scaled->noise};
  else
    scaled->limbs[0] = db_saturated_product(split.whole, scale->unit) + split.error;
  if (!split.exact && scale->form == DB_PACKED)
    scale->noise = DB_INFINITY; /* so that it is split in the next round */
  return split.exact;
}

db_scaled db_threshold(const db_float_scale *scale, int64_t noise, double bound, bool strict) {
  parts split = parts_of(scale, bound);
  split.error -= strict && split.exact;
  if (scale->form == DB_SPLIT)
    return (db_scaled){{split.whole, split.error}, 0};
  /* No value lies between the greatest error of one whole and the least of the next. */
  bool below = split.error < -noise;
  int64_t limb = db_saturated_product(split.whole - below, scale->unit) +
                 (below ? noise : db_min(split.error, noise));
  return (db_scaled){{db_max(-beyond, db_min(beyond, limb)), 0}, 0};
}

/* The least multiplier, by continued fractions, that brings a number within rounding of a whole. */
static double denominator_of(double number) {
  double before = 0, denominator = 1, rest = number - floor(number);
  while (denominator <= MAX_DENOMINATOR && rest > 0 &&
         fabs(number * denominator - round(number * denominator)) >
             ldexp(number * denominator, -LEADING_BITS)) {
    double quotient = floor(1 / rest), next = quotient * denominator + before;
    rest = 1 / rest - quotient;
    before = denominator;
    denominator = next;
  }
  return denominator;
}

static int finest_bits(const db_float_scale *scale) {
  int bits = 0;
  for (uint32_t i = 0; i < scale->numbers.size; i++)
    bits = (int)db_max(bits, db_fraction_bits(scale->numbers.at[i]));
  return bits;
}

static void split_scale(db_float_scale *scale) {
  int exponent = LEADING_BITS - 1 - ilogb(fmin(1e150, fmax(scale->size, 1e-100)));
  scale->form = DB_SPLIT;
  scale->factor = ldexp(1, exponent);
  scale->bits = (int)db_max(1, db_min(MAX_TRAILING_BITS, finest_bits(scale) - exponent));
  scale->unit = 1;
}

static void pack_scale(db_float_scale *scale) {
  double factor = 1;
  for (uint32_t i = 0; i < scale->numbers.size && factor <= MAX_DENOMINATOR; i++)
    factor *= denominator_of(scale->numbers.at[i] * factor);
  int bits = factor <= MAX_DENOMINATOR ? finest_bits(scale) - __builtin_ctzll((uint64_t)factor) : 0;
  if (factor > MAX_DENOMINATOR || bits > MAX_ERROR_BITS) {
    split_scale(scale);
    return;
  }
  scale->form = DB_PACKED;
  scale->factor = factor;
  scale->bits = (int)db_max(bits, 0);
  scale->unit = 1;
}

static bool settle(db_float_scale *scale) {
  double room = ldexp(1, VALUE_BITS), wholes = scale->size * scale->factor * (1 + 1e-6) + 2;
  if (scale->form == DB_SURVEYING) {
    pack_scale(scale);
    return false;
  }
  if (scale->form == DB_PACKED) {
    int64_t unit = scale->unit;
    while (unit / 2 < scale->noise + (scale->noise > 0) && unit < beyond)
      unit *= 2;
    if ((double)scale->noise >= ldexp(0.25, scale->bits) || !(wholes * (double)unit < room)) {
      split_scale(scale);
      return false;
    }
    bool same = unit == scale->unit;
    scale->unit = unit;
    return same;
  }
  if (scale->form == DB_SPLIT && !(wholes < room / 16 && (double)scale->noise < room / 16)) {
    scale->form = DB_UNFIT;
    return false;
  }
  return true;
}

bool db_settle_scale(db_float_scale *scale) {
  bool stands = settle(scale);
  scale->size = 0;
  scale->noise = 0;
  return stands;
}

/* sum + factor * term, rounded towards `side`, which is an infinity. */
static double rounded(double sum, double factor, double term, double side) {
  double product = factor * term;
  if (isfinite(term) && (fma(factor, term, -product) != 0 || (term != 0 && !is_moderate(product))))
    product = nextafter(product, side);
  double total = sum + product;
  if (isnan(total))
    return side;
  bool exact = total - sum == product && total - product == sum;
  return exact || total == side ? total : nextafter(total, side);
}

db_reals db_add_multiple(db_reals sum, double factor, db_reals term) {
  return (db_reals){rounded(sum.lo, factor, factor > 0 ? term.lo : term.hi, -INFINITY),
                    rounded(sum.hi, factor, factor > 0 ? term.hi : term.lo, INFINITY)};
}
