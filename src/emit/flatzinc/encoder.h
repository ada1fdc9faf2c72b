/* Turns clauses over atoms into FlatZinc constraints. The clauses are gone through twice: first
 * to find the new variables, which must be declared beforehand, and then to write them. Each new
 * variable is a function of an old one, so a solver meets no solution twice. */
#ifndef DB_EMIT_FLATZINC_ENCODER_H
#define DB_EMIT_FLATZINC_ENCODER_H

#include "base/hash.h"
#include "core/constraints/clauses.h"
#include "emit/flatzinc/forms.h"
#include "emit/flatzinc/items.h"

/* What an atom says, in a form that is the same for atoms that agree on the variable's domain. */
typedef struct {
  enum { DB_TEST_TRUE, DB_TEST_AT_MOST, DB_TEST_EQUAL, DB_TEST_IN } form;
  bool negated;
  uint32_t variable;
  int64_t value;
  db_set values; /* for DB_TEST_IN */
} db_test;

/* A Boolean or a 0/1 variable that is true exactly when the test is. */
typedef struct {
  db_test test;
  uint32_t variable;
} db_indicator;

typedef struct {
  int64_t coefficient;
  uint32_t variable;
} db_summand;

typedef struct {
  db_pool *pool;
  const fz_model *model;
  bool linear;            /* only linear rows may be added */
  bool complements;       /* a Boolean may get another that is its negation */
  db_item_writer *writer; /* NULL on the first time through */
  db_test *tests;         /* by atom */
  DB_VECTOR(db_indicator) indicators;
  db_hash indicator_table;
  uint32_t next_variable;
  db_addition addition; /* for the mappings; its variables come after the indicators */
  DB_VECTOR(db_summand) row;
  DB_VECTOR(fz_expr) first_array, second_array;
} db_encoder;

db_test db_test_of_atom(db_pool *pool, const fz_model *model, db_atom atom);
/* Registers the Booleans that the model itself ties to a test. */
void db_reuse_indicators(db_encoder *encoder);
/* The indicator of the test or of its negation; a new one if there is none. */
db_indicator db_indicator_of(db_encoder *encoder, db_test test);

/* With Booleans, for constraint solvers. */
void db_define_boolean(db_encoder *encoder, db_indicator indicator);
void db_encode_clause(db_encoder *encoder, const uint32_t *atoms, uint32_t count);

/* With linear rows. */
void db_define_zero_one(db_encoder *encoder, db_indicator indicator);
void db_encode_row(db_encoder *encoder, const uint32_t *atoms, uint32_t count);
void db_encode_comparison(db_encoder *encoder, db_comparison comparison);
/* Whether the variable is an integer with two neighbouring values, and so its own indicator. */
bool db_is_own_indicator(const fz_variable *variable);

static inline void db_emit_definition(db_encoder *encoder, fz_call call, uint32_t defines) {
  if (encoder->writer)
    db_put_constraint_item(encoder->writer, call, defines, NULL);
}

static inline void db_emit(db_encoder *encoder, fz_call call) {
  db_emit_definition(encoder, call, DB_NONE);
}

#endif
