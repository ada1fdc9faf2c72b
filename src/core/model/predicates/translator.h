/* Turns FlatZinc constraints into terms and conditions. */
#ifndef DB_CORE_MODEL_PREDICATES_TRANSLATOR_H
#define DB_CORE_MODEL_PREDICATES_TRANSLATOR_H

#include "core/model/annotations.h"
#include "core/model/predicates/reading.h"
#include "core/terms/builder.h"

typedef struct {
  uint32_t left, right; /* FlatZinc variables */
  uint32_t constraint;
} db_disequality;

struct db_translator {
  db_builder *builder;
  db_pool *scratch;
  const fz_model *model;
  const db_hint *hints;
  const bool *set_aside; /* by constraint, or NULL */
  db_reading *readings;
  db_id *term_of; /* by FlatZinc variable; DB_NONE until it is known */
  bool *implied;  /* by FlatZinc variable: it is the Boolean of a half reification */
  db_indices newly_known;
  DB_VECTOR(db_disequality) disequalities;
  uint64_t expansion_left; /* the terms that per-value counts may still take */
  uint64_t pair_clauses;   /* that all-different constraints over pairs will take */
};

static inline bool db_is_unknown(const db_translator *translator, const fz_expr *item) {
  return item->kind == FZ_VARIABLE && translator->term_of[item->variable] == DB_NONE;
}
/* Of a constant, or of a variable that is known. */
db_id db_term_of(db_translator *translator, const fz_expr *item);
/* Takes that many terms from the allowance for expanding globals, if it has them. */
bool db_reserve_terms(db_translator *translator, uint64_t terms);
/* Values outside it break the item's domain or cannot occur. */
db_set db_possible_values(db_translator *translator, const fz_expr *item);
/* The hull of those, for a scalar or for all entries of an array. */
db_range db_possible_range(db_translator *translator, const fz_expr *arg);
/* Defines the item as `term` if it is not known yet, and else requires them to be equal. */
void db_define_or_equate(db_translator *translator, const fz_expr *item, db_id term);
/* The statement that `term` compares so with 0. */
db_membership db_compare_with_zero(db_builder *builder, db_id term, db_comparator comparator);
/* Whether `left` compares so with `right`. */
db_id db_compare(db_builder *builder, db_id left, db_comparator comparator, db_id right);
void db_make_decision(db_translator *translator, uint32_t variable);
/* Pushes the terms of an array, or of a scalar, for db_args_end. */
void db_add_items(db_translator *translator, const fz_expr *arg);
/* Copies the integers of a constant array into scratch space that the next call reuses. */
const int64_t *db_numbers_of(db_translator *translator, const fz_expr *array);

#endif
