/* Proves truths of the algebra from others. */
#ifndef DB_CERTIFY_PROOF_PROVER_H
#define DB_CERTIFY_PROOF_PROVER_H

#include "core/algebra/normal_model.h"

typedef struct db_prover db_prover;

/* It knows at first what the model requires of single terms, and which variables differ. */
db_prover *db_prover_new(db_pool *pool, const db_normal_model *model);
/* Takes a truth for granted from now on. */
void db_grant(db_prover *prover, db_id truth);
/* Grants the model's conditions on sums of the variables that it has met, or that `term` has. */
void db_grant_conditions_among(db_prover *prover, db_id term);
/* Whether `goal` holds wherever `given` and all that was granted do. False may also mean that the
 * work ran out; what was spent is taken off it. */
bool db_proves(db_prover *prover, db_id given, db_id goal, int64_t *work);
/* Adds terms that are always 0, and that tie together the sums below `term` which differ little. */
void db_find_links(db_prover *prover, db_id term, db_indices *links);
/* Forgets all terms and all that was granted. */
void db_reset_prover(db_prover *prover);

#endif
