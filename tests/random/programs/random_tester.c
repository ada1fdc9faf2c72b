/* The random tester's command line; docs/testing.md describes it. */
#include "flatzinc/encoding.h"
#include "random/mappings/mapping_trial.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: random_tester [--seed N] [--count N] [--mappings] [--planted] [--failures N]\n"
    "                     [--family mixed|small|domains|booleans|nested|types]\n"
    "                     [--out FOLDER] [--print] [FILE.fzn...]";

typedef struct {
  db_pool *pool;
  char **words;
  uint64_t seed, count, allowed_failures, failures;
  family family;
  const char *folder;
  bool print, mappings, planted;
  tally counts;
  mapping_tally mapping_counts;
} job;

static uint64_t number(const job *run, const char *word) {
  char *end;
  uint64_t value = strtoull(word, &end, 10);
  if (*end || end == word)
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "%s", usage);
  return value;
}

static family family_named(const job *run, const char *word) {
  static const char *const names[] = {"mixed", "small", "domains", "booleans", "nested", "types"};
  for (size_t i = 0; i < DB_COUNT(names); i++)
    if (strcmp(word, names[i]) == 0)
      return (family)i;
  db_fail(run->pool, DOMBREAK_BAD_USAGE, "%s", usage);
}

static void read_options(job *run) {
  while (*run->words && **run->words == '-') {
    const char *option = *run->words++;
    bool *flag = strcmp(option, "--print") == 0      ? &run->print
                 : strcmp(option, "--mappings") == 0 ? &run->mappings
                 : strcmp(option, "--planted") == 0  ? &run->planted
                                                     : NULL;
    if (flag) {
      *flag = true;
      run->mappings |= run->planted;
      continue;
    }
    const char *value = *run->words ? *run->words++ : "";
    if (strcmp(option, "--seed") == 0)
      run->seed = number(run, value);
    else if (strcmp(option, "--count") == 0)
      run->count = number(run, value);
    else if (strcmp(option, "--failures") == 0)
      run->allowed_failures = number(run, value);
    else if (strcmp(option, "--family") == 0)
      run->family = family_named(run, value);
    else if (strcmp(option, "--out") == 0 && *value)
      run->folder = value;
    else
      db_fail(run->pool, DOMBREAK_BAD_USAGE, "%s", usage);
  }
}

/* Both give the shrunk model of a failure, or NULL. */
static const char *try_with_mappings(job *run, db_pool *pool, unsigned long long seed) {
  mapping_case next = mapping_case_of_seed(pool, seed, run->family, run->planted);
  if (run->print) {
    printf("%% seed %llu\n%s", seed, next.flatzinc);
    fflush(stdout);
  }
  const char *failure = run_mapping_trial(pool, next, &run->mapping_counts);
  return failure ? shrink_by_lines(pool, next, failure) : NULL;
}

static const char *try_with_nogoods(job *run, db_pool *pool, unsigned long long seed) {
  test_case next = case_of_seed(pool, seed, run->family);
  if (run->print) {
    printf("%% seed %llu, length %u\n%s", seed, next.how.length, next.flatzinc);
    fflush(stdout);
  }
  const char *failure = run_trial(pool, next.flatzinc, &next.how, &run->counts);
  return failure ? shrink(pool, next.flatzinc, &next.how, failure) : NULL;
}

static void try_seed(job *run, db_pool *pool, unsigned long long seed) {
  const char *small = (run->mappings ? try_with_mappings : try_with_nogoods)(run, pool, seed);
  if (!small)
    return;
  run->failures++;
  const char *path = db_format(pool, "%s/failure-%llu.fzn", run->folder, seed);
  printf("seed %llu fails; shrunk to %s:\n%s\n", seed, path, small);
  fflush(stdout);
  FILE *file = fopen(path, "w");
  if (!file || (fputs(small, file) < 0) + fclose(file) != 0)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot write %s", path);
}

static void run_job(void *argument) {
  job *run = argument;
  read_options(run);
  run->counts = new_tally(run->pool);
  if (*run->words)
    run->count = 0;
  for (; *run->words; run->words++) {
    const char *flatzinc = db_text_from_file(run->pool, *run->words).bytes;
    const char *small = run->mappings ? try_many_mappings(run->pool, flatzinc, &run->mapping_counts)
                                      : try_all_settings(run->pool, flatzinc, &run->counts);
    if (small)
      printf("%s fails; shrunk:\n%s\n", *run->words, small);
    run->failures += small != NULL;
  }
  for (uint64_t i = 0; i < run->count && run->failures < run->allowed_failures; i++) {
    db_pool *pool = db_pool_child(run->pool);
    try_seed(run, pool, run->seed + i);
    db_pool_free(pool);
  }
  if (run->mappings)
    print_mapping_tally(&run->mapping_counts);
  else
    print_tally(&run->counts);
  printf("%llu failures\n", (unsigned long long)run->failures);
}

int main(int count, char **words) {
  job run = {db_pool_new(),    words + (count > 0),   .seed = 1,
             .count = 1000000, .allowed_failures = 1, .folder = BUILD_FOLDER};
  if (!run.pool)
    return 2;
  dombreak_status status = db_try(run.pool, run_job, &run);
  if (status != DOMBREAK_OK)
    fprintf(stderr, "%s\n", db_failure_message(run.pool));
  db_pool_free(run.pool);
  return status != DOMBREAK_OK ? 2 : run.failures > 0;
}
