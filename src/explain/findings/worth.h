/* How much constraints prune, roughly, in bits: 1 for each halving of the assignments. It only
 * decides what is told first. */
#ifndef DB_EXPLAIN_FINDINGS_WORTH_H
#define DB_EXPLAIN_FINDINGS_WORTH_H

#include "explain/findings/families.h"

/* By finding. Two models with the same names are tried on the same assignments. */
double *db_worth_of_findings(db_pool *pool, const db_normal_model *model, const db_names *names,
                             const db_findings *found);
/* By family. */
double *db_worth_of_families(db_pool *pool, const db_forms *forms, const db_families *families);

#endif
