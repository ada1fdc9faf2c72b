/* Many trials: on the models of consecutive seeds, or on one file under all settings. */
#ifndef RANDOM_CAMPAIGN_H
#define RANDOM_CAMPAIGN_H

#include "random/trial.h"

typedef enum family { MIXED, SMALL, WIDE_DOMAINS, MANY_BOOLEANS, NESTED_COSTS, TYPES } family;

typedef struct {
  const char *flatzinc;
  settings how;
} test_case;

/* A seed gives the same case on every machine. */
test_case case_of_seed(db_pool *pool, uint64_t seed, family family);

/* The shrunk model of the first failure under any setting, or NULL. */
const char *try_all_settings(db_pool *pool, const char *flatzinc, tally *counts);

tally new_tally(db_pool *pool);
/* Prints the shares, and how often each operator and predicate took part. */
void print_tally(const tally *counts);

#endif
