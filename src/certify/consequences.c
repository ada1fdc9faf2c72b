/* The first optimum is a solution, and satisfies every sealed constraint. So it satisfies all that
 * the prover derives from those and from the model's conditions. "x is 0 or the demand is just met"
 * for each x of a row gives "the demand is just met". */
#include "certify/mappings.h"

#include "certify/proof/prover.h"

db_mapping_constraint db_certify_consequence(db_certifier *certifier,
                                             const db_mapping_constraint *from, uint32_t count,
                                             db_id goal, int64_t work) {
  db_algebra *algebra = certifier->image->algebra;
  if (!certifier->prover)
    certifier->prover = db_prover_new(certifier->pool, certifier->image->model);
  db_reset_prover(certifier->prover);
  DB_VECTOR(db_mapping) mappings = {0};
  for (uint32_t i = 0; i < count; i++) {
    db_mapping_constraint known = db_fact_for(certifier, from[i]).constraint;
    if (!known.seal)
      continue;
    db_grant(certifier->prover, db_truth_of(algebra, &known));
    for (uint32_t m = 0; m < known.mapping_count; m++)
      DB_PUSH(certifier->pool, mappings, known.mappings[m]);
  }
  db_grant_conditions_among(certifier->prover, goal);
  int64_t left = work;
  bool proved = mappings.size && db_is_truth(algebra, goal) &&
                db_proves(certifier->prover, db_number(algebra, 1), goal, &left);
  algebra->work += (uint64_t)(work - left);
  if (!proved) {
    db_release(mappings.at);
    return (db_mapping_constraint){0};
  }
  db_mapping_constraint follows = {DB_BY_TERM, goal, .mappings = mappings.at,
                                   .mapping_count = mappings.size};
  return db_seal(certifier, (db_fact){.constraint = follows}).constraint;
}
