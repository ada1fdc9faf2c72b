/* Constraints of mappings that come from a file. They may be in other words than today's, so they
 * are proved from their mappings, where generation makes them from those. */
#ifndef DB_CERTIFY_STATED_H
#define DB_CERTIFY_STATED_H

#include "certify/stated/descent.h"

typedef struct db_verifier db_verifier;

db_verifier *db_verifier_new(db_pool *pool, db_normal_model *model, const db_names *names,
                             db_order_terms order);

typedef enum { DB_PROVED, DB_MAY_BE_INFEASIBLE, DB_MAY_NOT_DESCEND } db_stated_proof;
db_stated_proof db_certify_stated(db_verifier *verifier, const db_mapping_constraint *says,
                                  bool strict);

#endif
