/* Says the certified constraints in FlatZinc. Each term gets the model's own variable where there
 * is one. Any new variable is a total function of the model's, with room for all its values, so no
 * solution is lost or repeated by it. A constraint may be left out, or said in part. */
#ifndef DB_EMIT_FLATZINC_ENCODER_H
#define DB_EMIT_FLATZINC_ENCODER_H

#include "core/constraints/model_variables.h"
#include "emit/flatzinc/items.h"

/* A solver's own predicate, or NULL. */
typedef struct {
  const char *name, *parameters;
} db_native;

/* What a kind of solver takes, and what suits it. */
typedef struct {
  db_native int_lex, bool_lex;
  db_native precedence; /* of two values */
  db_native counting;   /* the precedence of 1, 2, 3 and so on */
  bool values_first;    /* in `precedence`, before the variables */
  bool complements;     /* long clauses are faster if all their literals have one sign */
  bool inequalities;    /* mappings pay only as single inequalities */
  bool subset;          /* it may lack builtins that neither the model nor nogoods use */
} db_traits;

typedef struct {
  uint32_t variable; /* a Boolean, or DB_NONE */
  bool negated;
} db_flat_literal;

typedef struct {
  db_id subject;
  db_range range;
  db_flat_literal literal; /* in a linear model, its variable is an integer of 0..1 */
} db_range_test;

typedef struct {
  fz_call call;
  uint32_t defines;       /* or DB_NONE */
  const char *annotation; /* or NULL */
} db_new_constraint;

typedef struct {
  uint32_t variable; /* DB_NONE for a constant */
  int64_t factor;
} db_summand;

typedef struct db_atom_code db_atom_code;

typedef struct {
  db_pool *pool;
  const db_result *result;
  const db_traits *traits;
  bool linear; /* only linear inequalities may be added */
  db_algebra *algebra;

  /* New variables must be declared first, so all is held back until then. Nogoods are too many for
   * that: they are gone through once for their definitions, and again to be written. */
  enum { DB_HOLDING, DB_DEFINING, DB_WRITING } pass;
  db_item_writer *writer;
  DB_VECTOR(const char *) predicates; /* items that declare what the model does not */
  DB_VECTOR(db_new_item) variables;   /* numbered on from the model's */
  DB_VECTOR(db_new_constraint) held;

  uint32_t term_count;
  uint32_t *integer_of;        /* by term, or DB_NONE */
  db_flat_literal *literal_of; /* by term */
  db_indices integer_for;      /* by Boolean variable, or DB_NONE */
  db_indices complement_for;   /* likewise */
  DB_VECTOR(db_range_test) tests;
  db_hash by_test;
  db_atom_code *atoms;

  /* Two stacks, so that a definition can be made in the middle of a clause or a sum. */
  DB_VECTOR(db_flat_literal) clause;
  DB_VECTOR(db_summand) row;
  DB_VECTOR(fz_expr) arrays[2]; /* the arguments of the last that was taken off them */
} db_encoder;

/* encoder.c. For the terms that the algebra has by then. */
db_encoder *db_encoder_new(db_pool *pool, const db_result *result, const db_traits *traits,
                           db_algebra *algebra, bool linear);
fz_expr db_new_flat_variable(db_encoder *encoder, db_new_item item);
/* Holds a copy of the call, in any pass but the last. `defines` may be DB_NONE. */
void db_hold(db_encoder *encoder, fz_call call, uint32_t defines);
/* The call's last argument is DB_RESULT, which becomes the new variable. */
fz_expr db_define_flat(db_encoder *encoder, fz_kind type, db_range range, fz_call call);
#define DB_RESULT db_integer_argument(0)
/* A constraint that defines nothing. */
void db_post(db_encoder *encoder, fz_call call);
/* The entry of a Boolean in `integer_for` or `complement_for`. */
uint32_t *db_entry_for(db_encoder *encoder, db_indices *table, uint32_t boolean);
/* The entry for a test, which has no variable at first. Sets `negated` if it is for the opposite.
 */
db_range_test *db_find_test(db_encoder *encoder, db_id subject, db_range range, bool *negated);

static inline db_flat_literal db_negated_if(bool negate, db_flat_literal literal) {
  return (db_flat_literal){literal.variable, literal.negated != negate};
}
static inline fz_expr db_taken_array(const db_encoder *encoder, int index) {
  return db_array_argument(encoder->arrays[index].at, encoder->arrays[index].size);
}

/* rows.c. A row is begun at the height of its stack, and ended with that mark. */
/* The term has a variable of either type, or is a constant or a sum of such terms. */
void db_add_to_row(db_encoder *encoder, int64_t factor, db_id term);
/* The truth of a test on an integer variable, by variables of 0..1. */
void db_add_test_to_row(db_encoder *encoder, int64_t factor, db_plain_test test);
/* Puts its factors and its variables into `arrays`, and returns its constant. */
int64_t db_take_row(db_encoder *encoder, uint32_t mark);
void db_post_row(db_encoder *encoder, uint32_t mark, int64_t most);
/* Posts a test that is one range of an integer. False for any other. */
bool db_post_bounds(db_encoder *encoder, db_plain_test test);
/* A variable for the term plus the offset. */
fz_expr db_shifted(db_encoder *encoder, db_id term, int64_t offset);
fz_expr db_integer_of(db_encoder *encoder, db_id term);

static inline bool db_is_one_variable(const db_encoder *encoder) {
  return encoder->arrays[0].size == 1 && encoder->arrays[0].at->integer == 1;
}
static inline bool db_is_bound(const db_encoder *encoder, db_plain_test test) {
  return test.set.count == 1 && !test.negated &&
         encoder->literal_of[test.subject].variable == DB_NONE;
}

/* literals.c. A clause is begun and ended like a row. */
void db_add_literal(db_encoder *encoder, db_flat_literal literal);
void db_post_clause(db_encoder *encoder, uint32_t mark);
db_flat_literal db_end_disjunction(db_encoder *encoder, uint32_t mark);
/* The test is neither always true nor always false, and its subject is defined. */
db_flat_literal db_test_literal(db_encoder *encoder, db_plain_test test);

/* terms.c. Posts each truth, and first defines what they need. */
void db_post_truths(db_encoder *encoder, const db_indices *truths);

/* dialects.c. An encoder that holds the constraints of the result's mappings. */
db_encoder *db_encode_mappings(db_pool *pool, const db_result *result, bool linear);

/* clauses.c. Posts the comparisons and the clauses of nogoods, in either of their passes. */
void db_post_nogoods(db_encoder *encoder);

#endif
