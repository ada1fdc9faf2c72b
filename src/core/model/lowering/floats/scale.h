/* The scales on which doubles are integers. */
#ifndef DB_CORE_MODEL_LOWERING_FLOATS_SCALE_H
#define DB_CORE_MODEL_LOWERING_FLOATS_SCALE_H

#include "base/range.h"
#include "base/vector.h"

/* A scale goes down this list until the values that use it fit. */
typedef enum {
  DB_SURVEYING, /* its numbers are only being collected */
  DB_PACKED,    /* one integer, whole * unit + error, as the errors cannot add up to a whole */
  DB_SPLIT,     /* two integers */
  DB_UNFIT      /* none */
} db_scale_form;

enum { DB_LIMBS = 2 };

/* One for each set of float variables that constraints connect. */
typedef struct {
  db_scale_form form;
  double factor;
  int bits;
  int64_t unit;
  DB_VECTOR(double) numbers;
  double size;   /* no value on this scale has been larger in this round */
  int64_t noise; /* nor has its error */
} db_float_scale;

/* For terms that are whole numbers. */
#define DB_WHOLE_SCALE ((db_float_scale){.form = DB_PACKED, .factor = 1, .unit = 1})

typedef struct {
  int64_t limbs[DB_LIMBS]; /* the second is 0 unless the scale is split */
  int64_t noise;           /* the size of the error */
} db_scaled;

/* False if the number has no exact form on this scale. */
bool db_scale_number(db_pool *pool, db_float_scale *scale, double number, db_scaled *scaled);

/* A value whose error is at most `noise` is at most `bound`, or below it if `strict`, exactly if
 * its limbs are at most the result. */
db_scaled db_threshold(const db_float_scale *scale, int64_t noise, double bound, bool strict);
/* Whether the number is a whole on this scale, without any error. */
bool db_is_whole(const db_float_scale *scale, double number);

/* After a round of restating: whether it stands. If not, the scale is changed for the next. */
bool db_settle_scale(db_float_scale *scale);

/* The binary places of a number. */
int db_fraction_bits(double number);

/* Bounds on a real number, which may be infinite. Arithmetic on them rounds outwards. */
typedef struct {
  double lo, hi;
} db_reals;
db_reals db_add_multiple(db_reals sum, double factor, db_reals term);

#endif
