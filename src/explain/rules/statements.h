/* Proves what a shape says about one tuple. */
#ifndef DB_EXPLAIN_RULES_STATEMENTS_H
#define DB_EXPLAIN_RULES_STATEMENTS_H

#include "explain/rules/prover.h"

/* The shapes of symmetries rest on links: a constraint of the generation orders i before j. */
typedef struct {
  uint32_t i, j, constraint;
} db_symmetry_link;
typedef DB_VECTOR(db_symmetry_link) db_symmetry_links;

/* links.c: for rows and for precedence; other shapes have none. */
db_symmetry_links db_find_symmetry_links(db_pool *pool, const db_frame *frame);
/* By i * size + j: whether a path of links leads from i to j. NULL without links. */
bool *db_follow_links(db_pool *pool, const db_frame *frame, db_symmetry_links links);

static inline bool db_rests_on_links(db_shape_kind kind) {
  return kind == DB_SHAPE_ROWS || kind == DB_SHAPE_PRECEDENCE;
}

/* statements.c: for the other shapes. */
db_proof db_prove_statement(db_pool *pool, db_rule_prover *prover, const db_frame *frame,
                            db_tuple tuple);

#endif
