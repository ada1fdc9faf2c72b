/* The file's order as terms: what a mapping does to the objective, each key and each variable. */
#ifndef DB_CERTIFY_STATED_DESCENT_H
#define DB_CERTIFY_STATED_DESCENT_H

#include "core/constraints/result.h"
#include "core/order/stated_order.h"

typedef struct {
  db_pool *pool;
  db_algebra *algebra;
  const char *file;
  const db_stored_order *stored; /* NULL if no tie may be won */
  db_pairs parts;                /* a key, and the term that one variable adds to it */
  db_lists parts_of;             /* by variable */
} db_order_terms;

db_order_terms db_order_terms_new(db_pool *pool, const db_normal_model *model, const char *file,
                                  const db_stored_order *stored);

typedef struct {
  uint32_t variable;
  db_id before, after;
} db_move;
typedef DB_VECTOR(db_move) db_moves;

/* The image is earlier exactly if the first of these that is not 0 is negative. It goes as far
 * as the first `depth` of them that change anything. */
void db_list_changes(const db_order_terms *order, db_id gain, db_moves moves, uint32_t depth,
                     db_indices *changes);

/* Spelt out by tests, so the term may have any range. The renaming may be NULL. */
db_id db_renamed_term(db_algebra *algebra, db_id plain, const db_renaming *renaming);

/* A constraint as truths that must all hold. A precedence has one for each value with the next. */
uint32_t db_part_count(const db_mapping_constraint *constraint);
db_id db_part_truth(db_algebra *algebra, db_mapping_constraint says, bool strict, uint32_t part);

#endif
