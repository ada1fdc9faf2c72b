/* A short run of the random tester, and the models on which it once found a fault. */
#include "core/model/predicates/predicates.h"
#include "flatzinc/encoding.h"
#include "random/mappings/mapping_trial.h"
#include "random/meaning.h"
#include "random/programs/fixture.h"
#include "support/files.h"

#include <string.h>

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
enum { SMALL_MODELS = 1500, WIDE_MODELS = 3, NESTED_MODELS = 6, PLANTED_MODELS = 600 };
#else
enum { SMALL_MODELS = 12000, WIDE_MODELS = 15, NESTED_MODELS = 100, PLANTED_MODELS = 2000 };
#endif

static tally run_seeds(db_pool *parent, family family, uint64_t count) {
  tally counts = new_tally(parent);
  for (uint64_t seed = 1; seed <= count; seed++) {
    db_pool *pool = db_pool_child(parent);
    test_case next = case_of_seed(pool, seed, family);
    const char *failure = run_trial(pool, next.flatzinc, &next.how, &counts);
    if (failure)
      fail_msg("seed %d:\n%s", (int)seed, shrink(pool, next.flatzinc, &next.how, failure));
    db_pool_free(pool);
  }
  return counts;
}

static void small_models_pass_and_reach_every_rule(void **state) {
  tally counts = run_seeds(*state, SMALL, SMALL_MODELS);
  print_tally(&counts);
  assert_true(counts.listed > counts.models * 8 / 10);
  assert_true(counts.feasible > counts.listed * 9 / 10);
  assert_true(counts.pruned > counts.listed / 2);
  for (int op = DB_SUM; op < DB_OPERATOR_COUNT; op++)
    if (!counts.moved[op])
      fail_msg("no witness changed anything below operator %d", op);
}

static void wide_domains_pass(void **state) {
  assert_true(run_seeds(*state, WIDE_DOMAINS, WIDE_MODELS).pruned > 0);
}

static void many_booleans_pass(void **state) {
  assert_true(run_seeds(*state, MANY_BOOLEANS, WIDE_MODELS).with_nogoods > 0);
}

static void nested_costs_pass(void **state) {
  assert_true(run_seeds(*state, NESTED_COSTS, NESTED_MODELS).pruned > 0);
}

static mapping_tally run_with_mappings(db_pool *parent, family family, bool planted,
                                       uint64_t count) {
  mapping_tally counts = {0};
  for (uint64_t seed = 1; seed <= count; seed++) {
    db_pool *pool = db_pool_child(parent);
    mapping_case next = mapping_case_of_seed(pool, seed, family, planted);
    const char *failure = run_mapping_trial(pool, next, &counts);
    if (failure)
      fail_msg("seed %d:\n%s", (int)seed, shrink_by_lines(pool, next, failure));
    db_pool_free(pool);
  }
  return counts;
}

static void planted_models_pass_and_reach_every_kind_of_mapping(void **state) {
  mapping_tally counts = run_with_mappings(*state, SMALL, true, PLANTED_MODELS);
  print_mapping_tally(&counts);
  assert_true(counts.written > counts.models * 2 / 3);
  assert_true(counts.arbitrary > counts.models / 2);
  assert_true(counts.unproved < counts.checked / 20);
  assert_true(counts.set_aside > 0 && counts.warm > 0);
  for (int kind = 0; kind < DB_FINDING_KINDS; kind++)
    if (!counts.pruned_by[kind])
      fail_msg("no mapping of kind %d ruled a solution out", kind);
}

static void other_models_pass_with_mappings(void **state) {
  assert_true(run_with_mappings(*state, SMALL, false, PLANTED_MODELS / 2).written > 0);
  assert_true(run_with_mappings(*state, WIDE_DOMAINS, false, WIDE_MODELS).feasible > 0);
  assert_true(run_with_mappings(*state, NESTED_COSTS, false, NESTED_MODELS).feasible > 0);
}

static void regressions_of_mappings_pass(void **state) {
  db_words files = test_files_in(*state, "tests/regressions/mappings/", ".fzn");
  assert_true(files.size > 0);
  DB_FOR(file, files) {
    const char *path = *file;
    const char *failure =
        try_many_mappings(*state, db_text_from_file(*state, path).bytes, &(mapping_tally){0});
    if (failure)
      fail_msg("%s:\n%s", path, failure);
  }
}

static void sets_floats_and_options_pass(void **state) {
  tally counts = run_seeds(*state, TYPES, PLANTED_MODELS);
  assert_true(counts.pruned > counts.models / 3);
  assert_true(counts.with_symmetries > 0 && counts.with_exchanges > 0);
}

static bool has_meaning(db_pool *pool, const char *name, size_t length, size_t argument_count) {
  static const char *const dialects[] = {"", "fzn_", "gecode_", "chuffed_", "dombreak_"};
  for (size_t i = 0; i < DB_COUNT(dialects); i++) {
    const char *whole = db_format(pool, "%s%.*s", dialects[i], (int)length, name);
    if (read_call(whole, (uint32_t)argument_count).predicate ||
        read_call(whole, (uint32_t)argument_count + 1).predicate)
      return true;
  }
  return false;
}

static void every_predicate_of_the_library_has_a_meaning(void **state) {
  const db_predicate *entry;
  for (size_t i = 0; (entry = db_predicate_at(i)); i++)
    for (const char *name = entry->names; *name; name += *name == ' ') {
      size_t length = strcspn(name, " ");
      if (!has_meaning(*state, name, length, strlen(entry->signature)))
        fail_msg("give %.*s a meaning in tests/random", (int)length, name);
      name += length;
    }
}

static void regressions_pass(void **state) {
  db_words files = test_files_in(*state, "tests/regressions/", ".fzn");
  assert_true(files.size > 0);
  DB_FOR(file, files) {
    const char *path = *file;
    const char *failure = try_all_settings(*state, db_text_from_file(*state, path).bytes, NULL);
    if (failure)
      fail_msg("%s:\n%s", path, failure);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_predicate_of_the_library_has_a_meaning),
      cmocka_unit_test(regressions_pass),
      cmocka_unit_test(small_models_pass_and_reach_every_rule),
      cmocka_unit_test(wide_domains_pass),
      cmocka_unit_test(many_booleans_pass),
      cmocka_unit_test(nested_costs_pass),
      cmocka_unit_test(regressions_of_mappings_pass),
      cmocka_unit_test(planted_models_pass_and_reach_every_kind_of_mapping),
      cmocka_unit_test(other_models_pass_with_mappings),
      cmocka_unit_test(sets_floats_and_options_pass),
  };
  return cmocka_run_group_tests(tests, make_pool, free_pool);
}
