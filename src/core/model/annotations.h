/* What the solve item's annotations say about the variables. */
#ifndef DB_CORE_MODEL_ANNOTATIONS_H
#define DB_CORE_MODEL_ANNOTATIONS_H

#include "flatzinc/flatzinc.h"

typedef struct {
  uint32_t rank; /* the place in the search, or DB_NONE */
  bool prefers_high;
  bool warm;   /* a warm start gives it `warm_value` */
  bool pinned; /* an annotation that may be more than a hint mentions it */
  int64_t warm_value;
} db_hint;

/* By FlatZinc variable. */
db_hint *db_read_hints(db_pool *pool, const fz_model *model);
bool db_has_warm_start(const fz_model *model, const db_hint *hints);

#endif
