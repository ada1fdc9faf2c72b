#include "base/hash.h"
#include "emit/minizinc/sentences.h"
#include "random/mappings/mapping_trial.h"
#include "random/mappings/sketch.h"

#include <stdio.h>
#include <string.h>

enum { TRIALS_OF_A_FILE = 150 };

mapping_case mapping_case_of_seed(db_pool *pool, uint64_t seed, family family, bool planted) {
  return (mapping_case){planted ? planted_model(pool, &(dice){db_mix(seed, 2)})
                                : case_of_seed(pool, seed, family).flatzinc,
                        seed, planted};
}

const char *shrink_by_lines(db_pool *pool, mapping_case failing, const char *failure) {
  for (size_t end = strlen(failing.flatzinc), start; end > 0; end = start) {
    for (start = end - 1; start > 0 && failing.flatzinc[start - 1] != '\n';)
      start--;
    mapping_case fewer = failing;
    fewer.flatzinc =
        db_format(pool, "%.*s%s", (int)start, failing.flatzinc, failing.flatzinc + end);
    const char *next = run_mapping_trial(pool, fewer, &(mapping_tally){0});
    if (next && strncmp(next, failure, strcspn(failure, ":") + 1) == 0) {
      failing = fewer;
      failure = next;
    }
  }
  return db_format(pool, "%% %s\n%s", failure, failing.flatzinc);
}

const char *try_many_mappings(db_pool *pool, const char *flatzinc, mapping_tally *counts) {
  for (mapping_case next = {flatzinc, 0, false}; next.seed < TRIALS_OF_A_FILE; next.seed++) {
    const char *failure = run_mapping_trial(pool, next, counts);
    if (failure)
      return shrink_by_lines(pool, next, failure);
  }
  return NULL;
}

void print_mapping_tally(const mapping_tally *counts) {
  const struct {
    uint64_t count;
    const char *what;
  } rows[] = {{counts->models, "models with mappings"},
              {counts->listed, "had all solutions listed"},
              {counts->feasible, "had some"},
              {counts->set_aside, "had their own symmetry breaking set aside"},
              {counts->warm, "had a solution as a warm start"},
              {counts->written, "had the solutions of their written FlatZinc listed"},
              {counts->checked, "were put to check"},
              {counts->unproved, "of those had a constraint that it could not prove"},
              {counts->arbitrary, "arbitrary mappings ruled a solution out"}};
  for (size_t i = 0; i < DB_COUNT(rows); i++)
    printf("%8llu %s\n", (unsigned long long)rows[i].count, rows[i].what);
  printf("models in which each kind ruled a solution out:");
  for (int kind = 0; kind < DB_FINDING_KINDS; kind++)
    printf("%s %s %llu", kind ? "," : "", db_finding_kind_name((db_finding_kind)kind),
           (unsigned long long)counts->pruned_by[kind]);
  printf("\n");
}
