/* The only source of the constraints of symmetries and exchanges. find says which mapping to try,
 * and which constraints to combine. Each function here works the constraint out by itself, keeps a
 * copy and returns it with a seal, or refuses with a seal of 0. Only those copies get into the
 * result, so a wrong guess costs a constraint and nothing else. */
#ifndef DB_CERTIFY_MAPPINGS_H
#define DB_CERTIFY_MAPPINGS_H

#include "core/algebra/value_groups.h"
#include "core/constraints/result.h"
#include "core/image/image.h"

typedef struct {
  db_mapping_constraint constraint;
  bool strict; /* the last pair of a lex order always differs */
  bool capped; /* it renames the arguments of an extremum that may fall, or rise, without harm */
} db_fact;

/* find may read the first three fields, and take images for its guesses. */
typedef struct {
  db_image *image;
  db_value_groups groups;
  db_claims claims; /* of the constraints that the graph sets aside */

  db_pool *pool;
  bool all_optima;
  DB_VECTOR(db_fact) facts; /* by seal, from 1 */
  bool *grounded;           /* by claim: one of `grounds` implies it */
  db_claims grounds;
  bool unread; /* something is set aside that its claims do not imply */
  db_indices obstacles;
  struct db_prover *prover; /* NULL until one is needed */
} db_certifier;

/* mappings.c. `aside` is what the graph was made with, or NULL; db_read_claims may change it. */
db_certifier *db_certifier_new(db_pool *pool, db_normal_model *model, const db_names *names,
                               bool *aside, bool all_optima);
/* Whether the constraint implies the claim at this place. If so, it becomes a ground. */
bool db_certify_ground(db_certifier *certifier, db_mapping_constraint ground, uint32_t claim);
/* The copy under the constraint's seal, or a fact without a seal. */
db_fact db_fact_for(const db_certifier *certifier, db_mapping_constraint constraint);
/* For the rules in this folder alone. */
db_fact db_seal(db_certifier *certifier, db_fact fact);
/* Whether the mapping assigns each variable once, in the order's sequence, and only finitely many
 * values can arise by it. Otherwise it could descend for ever, and no optimum would be the first.
 */
bool db_is_admissible(const db_algebra *algebra, const db_mapping *mapping);

/* symmetry.c. That the first optimum is not later than its image, in the form that a modeller
 * would write. The truth may be the constant 1. The mapping's arrays must last, as `pool` must. */
db_fact db_certify_symmetry(db_certifier *certifier, db_pool *pool, db_mapping mapping);
/* A lex order cut to so many positions; of one position, it is a term. Any other form stays. */
db_mapping_constraint db_certify_prefix(db_certifier *certifier, db_mapping_constraint constraint,
                                        uint32_t most);

/* combinations.c. Whether the second precedence goes on where the first ends. */
bool db_continues(const db_mapping_constraint *chain, const db_mapping_constraint *link);
/* One precedence from several of two values, each of which continues the one before. */
db_mapping_constraint db_certify_chain(db_certifier *certifier, const db_mapping_constraint *links,
                                       uint32_t count);
/* The precedence of the first `wanted` of these values, from that of the first two, if all are
 * interchangeable. */
db_mapping_constraint db_certify_values(db_certifier *certifier, db_mapping_constraint link,
                                        const int64_t *values, uint32_t count, uint32_t wanted);
/* The values that are left to a variable which these lex orders put below others, or above. */
db_mapping_constraint db_certify_least(db_certifier *certifier, uint32_t variable, bool above,
                                       const db_mapping_constraint *orders, uint32_t count);

/* exchange.c */
typedef struct {
  uint32_t obstacles; /* at most so many */
  bool common_part;   /* only what all obstacles have in common counts as one */
  /* If not NULL, asked before the constraint is made. `descends` is where the image is earlier. */
  bool (*is_wanted)(void *user, db_indices obstacles, db_id gain, db_id descends);
  void *user;
} db_exchange_request;
/* That a premise fails, there is an obstacle, or the image is not earlier. It refuses if that is
 * always so. The mapping's arrays are copied. */
db_mapping_constraint db_certify_exchange(db_certifier *certifier, db_mapping mapping,
                                          db_exchange_request request);
/* Whether the mapping turns each solution that meets its premises into an earlier one, judging a
 * tie by at most `depth` variables. */
bool db_always_descends(db_image *image, db_mapping mapping, uint32_t depth);
/* Whether exchanges may move it: it has a name, and modest bounds. */
bool db_is_movable(const db_image *image, uint32_t variable);

/* consequences.c. The goal, if within so much work it is proved from these constraints. */
db_mapping_constraint db_certify_consequence(db_certifier *certifier,
                                             const db_mapping_constraint *from, uint32_t count,
                                             db_id goal, int64_t work);

/* coarsening.c. A truth that `truth` implies, in which large sums are divided and rounded outwards.
 */
db_id db_coarsened(const db_image *image, db_id truth);

/* neighbours.c. Restates the result's exchanges of neighbours with the model's own extrema. */
void db_certify_with_extrema(db_certifier *certifier, db_result *result);

#endif
