/* One model put through the library with symmetries and exchanges, and through the checks. */
#ifndef RANDOM_MAPPING_TRIAL_H
#define RANDOM_MAPPING_TRIAL_H

#include "random/campaign.h"

typedef struct {
  const char *flatzinc;
  uint64_t seed; /* of the options and the arbitrary mappings */
  bool planted;
} mapping_case;

typedef struct {
  uint64_t models, listed, feasible, set_aside, warm, arbitrary, written, checked, unproved;
  uint64_t pruned_by[DB_FINDING_KINDS]; /* models in which a kind rules a solution out */
} mapping_tally;

/* mapping_campaign.c. With `planted`, the family is not used. */
mapping_case mapping_case_of_seed(db_pool *pool, uint64_t seed, family family, bool planted);
/* A model with fewer lines that fails in the same way, with its failure as a comment. */
const char *shrink_by_lines(db_pool *pool, mapping_case failing, const char *failure);
/* The shrunk model of the first failure under many options and mappings, or NULL. */
const char *try_many_mappings(db_pool *pool, const char *flatzinc, mapping_tally *counts);
void print_mapping_tally(const mapping_tally *counts);

/* NULL if all is well, or else "kind: detail". */
const char *run_mapping_trial(db_pool *pool, mapping_case next, mapping_tally *counts);

#endif
