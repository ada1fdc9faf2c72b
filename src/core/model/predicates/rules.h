/* The rules that the predicate table names. Each may assume that the arguments fit its signature,
 * and that all but the results are known.
 *
 * A `build` gives a term that equals the truth or the result of the constraint, and requires
 * nothing, so it can be reified. A `post` that returns true has defined all its results, and added
 * conditions that a move keeps only if it keeps the constraint. One that returns false has added
 * nothing that the constraint does not imply, and the constraint becomes opaque. */
#ifndef DB_CORE_MODEL_PREDICATES_RULES_H
#define DB_CORE_MODEL_PREDICATES_RULES_H

#include "core/model/predicates/translator.h"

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
