/* Proves an instance of a pattern from the constraints that certify has made for the same
 * variables, or makes now. Those all hold in the first optimum, so the instance does too. */
#ifndef DB_EXPLAIN_PATTERNS_PROOF_H
#define DB_EXPLAIN_PATTERNS_PROOF_H

#include "certify/mappings.h"
#include "certify/proof/prover.h"
#include "explain/patterns/groups.h"

typedef struct {
  db_setting *setting;
  db_prover *prover;
  db_certifier *certifier;
  db_keys *keys;     /* by constraint */
  db_lists by_key;   /* the constraints by their first key; those without one come last */
  db_indices givens; /* of the last proof */
} db_grounds;

db_grounds db_grounds_new(db_setting *setting);

typedef enum { DB_NOT_SHOWN, DB_SAYS_NOTHING, DB_SHOWN } db_instance_proof;
db_instance_proof db_prove_instance(db_grounds *grounds, const db_group *group,
                                    const db_phrase *statement, const db_binding *binding);

#endif
