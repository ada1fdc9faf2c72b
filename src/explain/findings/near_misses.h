/* Near misses: symmetries and exchanges that a variant of the model has, and the model has not. */
#ifndef DB_EXPLAIN_FINDINGS_NEAR_MISSES_H
#define DB_EXPLAIN_FINDINGS_NEAR_MISSES_H

#include "explain/findings/variants.h"

typedef struct {
  db_variant variant;
  db_finding_kind kind;
  const char *sentence; /* what the variant has */
  bool weakened;        /* the model has exchanges of the kind too, but they prune less */
  double worth;         /* of that finding */
  double promise;       /* what it would add, for the share of the model that has to go */
} db_near_miss;

typedef DB_VECTOR(db_near_miss) db_near_misses;

/* The most promising come first. `data` may be NULL. */
db_near_misses db_find_near_misses(db_pool *pool, const db_result *result, db_variants flattened,
                                   const db_data *data);

#endif
