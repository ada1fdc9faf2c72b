/* Variants of a model, each with one small thing changed, in which near misses are looked for. They
 * are other models, so nothing that is found in them is ever added. */
#ifndef DB_EXPLAIN_FINDINGS_VARIANTS_H
#define DB_EXPLAIN_FINDINGS_VARIANTS_H

#include "explain/findings/data.h"

enum { DB_MOST_CAUSES = 2 };

/* A constraint item of the model. */
typedef struct {
  const char *file;
  uint32_t line;
} db_item_place;

typedef struct {
  enum { DB_WITHOUT_ITEMS, DB_WITHOUT_OBJECTIVE, DB_WITH_EVEN_DATA } kind;
  uint32_t count;
  db_item_place items[DB_MOST_CAUSES];
  const fz_model *model; /* as it was flattened without those */
  const db_declaration *parameter;
  uint32_t places[DB_MOST_CAUSES]; /* in the parameter, of the values that stand out */
  int64_t usual[DB_MOST_CAUSES];   /* what those become */
} db_variant;
typedef DB_VECTOR(db_variant) db_variants;

/* Those that were flattened, and then those that can be made from the model itself. `data` may be
 * NULL. */
db_variants db_list_variants(db_pool *pool, db_variants flattened, const fz_model *model,
                             const db_data *data);
const fz_model *db_make_variant(db_pool *pool, const fz_model *model, const db_variant *variant);

#endif
