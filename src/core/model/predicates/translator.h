/* Turns FlatZinc constraints into terms and conditions. */
#ifndef DB_CORE_MODEL_PREDICATES_TRANSLATOR_H
#define DB_CORE_MODEL_PREDICATES_TRANSLATOR_H

#include "core/model/annotations.h"
#include "core/model/predicates/predicates.h"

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
};

static inline bool db_is_integer(const fz_variable *variable) {
  return variable->type == FZ_INT || variable->type == FZ_BOOL;
}

/* Runs the next statement with `item` at each entry of an array, or once at any other `arg`. */
#define DB_EACH_ITEM(item, arg)                                                                    \
  for (const fz_expr *(item) = (arg)->kind == FZ_ARRAY ? (arg)->items : (arg),                     \
                     *item##_end = (arg)->kind != FZ_ARRAY ? (item) + 1                            \
                                   : (arg)->count          ? (item) + (arg)->count                 \
                                                           : (item);                                        \
       (item) != item##_end; (item)++)

/* translator.c */
db_id db_term_of(db_translator *translator, const fz_expr *item);
/* Of the arguments that the signature marks with `letter`, the one at `place`, or NULL. */
const fz_expr *db_nth_argument(const db_reading *reading, char letter, uint32_t place);
static inline const fz_expr *db_argument(const db_reading *reading, char letter) {
  return db_nth_argument(reading, letter, 0);
}
/* Whether there is an argument f, and it is true. */
static inline bool db_flag_is_set(const db_reading *reading) {
  const fz_expr *flag = db_argument(reading, 'f');
  return flag && flag->integer;
}
/* The indices of `count` entries, if a set argument is a range of that size, or else none. */
db_range db_index_range(const fz_expr *set, uint32_t count);
/* Takes that many terms from the allowance for expanding globals, if it has them. */
bool db_reserve_terms(db_translator *translator, uint64_t terms);
/* Values outside it break the item's domain or cannot occur. */
db_set db_possible_values(db_translator *translator, const fz_expr *item);
/* Defines the item as `term` if it is not known yet, and else requires them to be equal. */
void db_define_or_equate(db_translator *translator, const fz_expr *item, db_id term);
/* Whether `left` compares so with `right`. */
db_id db_compare(db_builder *builder, db_id left, db_comparator comparator, db_id right);
void db_make_decision(db_translator *translator, uint32_t variable);
void db_translate_constraint(db_translator *translator, uint32_t constraint);
/* Pushes the terms of an array, or of a scalar, for db_args_end. */
void db_add_items(db_translator *translator, const fz_expr *arg);
/* Copies the integers of a constant array into scratch space that the next call reuses. */
const int64_t *db_numbers_of(db_translator *translator, const fz_expr *array);

/* definitions.c: sets the results of each reading to the variables that it may define, and lists
 * those constraints for each variable. */
db_lists db_choose_definitions(db_translator *translator);
/* dependency_order.c: translates every constraint, each after the definitions that it needs. */
void db_translate_all(db_translator *translator, db_lists definers);
/* gates.c: reads the clauses that spell out a reified clause as that one. */
void db_extract_gates(db_pool *pool, const fz_model *model, db_reading *readings);
/* disequality_cliques.c */
void db_post_disequalities(db_translator *translator);

/* The rules that the table names. */
typedef db_id db_build_fn(db_translator *translator, const db_reading *reading);
typedef bool db_post_fn(db_translator *translator, const db_reading *reading);

/* builtins.c */
db_build_fn db_build_fold, db_build_clause, db_build_parity, db_build_set_in, db_build_abs,
    db_build_if_then_else;
db_post_fn db_post_extremum, db_post_division, db_post_power, db_post_element, db_post_element2d,
    db_post_arg_extremum;

/* counting.c */
db_build_fn db_build_count, db_build_count_bound, db_build_contains;
db_post_fn db_post_all_different, db_post_cardinality, db_post_bin_packing, db_post_knapsack,
    db_post_nvalue;
/* No two of the items share a value outside `exempt`. False if that takes too many terms. */
bool db_require_distinct(db_translator *translator, const fz_expr *items, uint32_t count,
                         db_set exempt);
enum { DB_OPEN, DB_CLOSED };
enum { DB_EXCEPT_NONE, DB_EXCEPT_ZERO, DB_EXCEPT_SET };
enum { DB_LOADS, DB_ONE_CAPACITY, DB_CAPACITIES };

/* permutations.c */
db_post_fn db_post_inverse, db_post_circuit;
enum { DB_VALUE_OFFSETS, DB_INDEX_OFFSETS };

/* sequences.c */
db_build_fn db_build_chain, db_build_lex, db_build_precede, db_build_precede_chain,
    db_build_precede_naturals;

/* words.c */
db_post_fn db_post_regular, db_post_sliding_sum, db_post_sort;

/* tables.c */
db_build_fn db_build_table;
/* The column of a table constraint that the others determine, or NULL. */
const fz_expr *db_dependent_column(db_translator *translator, const db_reading *reading);
void db_define_column(db_translator *translator, const db_reading *reading);

/* resources.c */
db_post_fn db_post_resource, db_post_optional_tasks;
enum { DB_TASKS, DB_BOXES, DB_BOXES_BY_AXIS };

#endif
