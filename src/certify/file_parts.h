/* What the nogood file needs to know beyond the list itself. */
#ifndef DB_CERTIFY_FILE_PARTS_H
#define DB_CERTIFY_FILE_PARTS_H

#include "core/constraints/result.h"

/* standing.c. The kept nogoods whose witnesses are solutions of the whole model. Those of the
 * `others` may break what was set aside. */
db_nogoods db_standing_nogoods(db_pool *pool, const db_result *result, db_nogoods *others);

/* What a literal adds to a key. */
typedef struct {
  uint32_t key, literal;
  int64_t amount;
} db_share;

/* The part of the order on which the result's ties depend. */
typedef struct {
  db_pool *pool;
  const db_result *result;
  const db_literals *literals;
  bool *moved, *mapped;       /* by variable: a witness changes it, or a mapping */
  bool by_mappings;           /* some may depend on it */
  bool *deciding;             /* by key */
  DB_VECTOR(db_share) shares; /* the nonzero ones, by literal */
  uint32_t *first_share;      /* by literal, and one more */
} db_ties;

/* ties.c */
db_ties db_find_ties(db_pool *pool, const db_result *result);

#endif
