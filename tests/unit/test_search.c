/* The search on models too large to enumerate: limits, threads, growth and merging. */
#include "base/hash.h"
#include "support/generated.h"

static int scattered(int index, int salt, int most) {
  return 1 + (int)(db_mix(db_mix(0, (uint64_t)salt), (uint64_t)index) % (uint64_t)most);
}

static void declare(test_run *run, int count, const char *domain) {
  run->source.bytes.size = 0;
  for (int i = 0; i < count; i++)
    db_print(run->sink, "var %s: x%d;\n", domain, i);
  db_put(run->sink, "var int: total;\n");
}

/* Weights from 1 to `most`, the variables, and `total` with the factor given. */
static void weighted_sum(test_run *run, int count, int salt, int most, int total_factor) {
  db_put(run->sink, "[");
  for (int i = 0; i < count; i++)
    db_print(run->sink, "%d,", scattered(i, salt, most));
  db_print(run->sink, "%d],[", total_factor);
  for (int i = 0; i < count; i++)
    db_print(run->sink, "x%d,", i);
  db_put(run->sink, "total]");
}

static void objective(test_run *run, int count, const char *goal) {
  db_put(run->sink, "constraint int_lin_eq(");
  weighted_sum(run, count, 1, 1000, -1);
  db_print(run->sink, ",0);\nsolve %s total;\n", goal);
}

static void knapsack(test_run *run, int count) {
  declare(run, count, "0..1");
  db_put(run->sink, "constraint int_lin_le(");
  weighted_sum(run, count, 2, 1000, 0);
  db_print(run->sink, ",%d);\n", 200 * count);
  objective(run, count, "maximize");
}

static void ring_cover(test_run *run, int count) {
  declare(run, count, "0..1");
  for (int i = 0; i < count; i++)
    db_print(run->sink, "constraint int_lin_le([-1,-1,-1],[x%d,x%d,x%d],-1);\n", i, (i + 1) % count,
             (i + 2) % count);
  objective(run, count, "minimize");
}

static void pairs_are_the_items_that_beat_another(void **state) {
  enum { COUNT = 120 };
  knapsack(*state, COUNT);
  uint64_t expected = 0;
  for (int i = 0; i < COUNT; i++)
    for (int k = 0; k < i; k++)
      expected += (scattered(i, 1, 1000) - scattered(k, 1, 1000)) *
                      (scattered(i, 2, 1000) - scattered(k, 2, 1000)) <=
                  0;
  test_nogoods(*state, "2");
  assert_int_equal(test_statistic(*state, "nogoodsFound"), expected);
}

static void reduction_leaves_a_small_part(void **state) {
  knapsack(*state, 150);
  test_nogoods(*state, "3");
  assert_true(10 * test_statistic(*state, "nogoodsKept") < test_statistic(*state, "nogoodsFound"));
}

static void generate_again(test_run *run, const char *option, const char *value) {
  test_set(run, option, value);
  assert_int_equal(dombreak_generate(run->handle), DOMBREAK_OK);
}

/* The longest nogoods are reduced as they are found, and shorter ones afterwards. */
static void expect_one_reduction(test_run *run) {
  test_nogoods(run, "4");
  const db_result *result = &run->handle->result;
  uint64_t found = test_statistic(run, "nogoodsFound");
  db_level kept = result->kept->levels[4];
  kept.literals = db_copy(run->pool, kept.literals, kept.count, 8 * sizeof(uint32_t));
  assert_true(result->found->unstored > 0);
  assert_int_equal(result->found->levels[4].count, kept.count);

  generate_again(run, "reduce", "false");
  assert_int_equal(result->kept->unstored, 0);
  assert_int_equal(test_statistic(run, "nogoodsKept"), found);

  test_set(run, "reduce", "true");
  test_set(run, "threads", "3");
  test_nogoods(run, "4");
  generate_again(run, "length", "5");
  assert_int_equal(result->kept->levels[4].count, kept.count);
  assert_memory_equal(result->kept->levels[4].literals, kept.literals,
                      8 * sizeof(uint32_t) * kept.count);
  found = test_statistic(run, "nogoodsFound");
  test_set(run, "reduce", "false");
  test_nogoods(run, "5");
  assert_int_equal(test_statistic(run, "nogoodsKept"), found);
}

static void what_reduction_drops_is_only_counted(void **state) {
  knapsack(*state, 40);
  expect_one_reduction(*state);
}

/* Conflicts give nogoods with context, and wider domains several witnesses for one nogood. */
static void so_it_is_with_context_and_repeats(void **state) {
  enum { COUNT = 24 };
  test_run *run = *state;
  for (int i = 0; i < COUNT; i++)
    db_print(run->sink, "var 0..%d: x%d;\n", i % 5 ? 1 : 3, i);
  db_put(run->sink, "var int: total;\n");
  for (int i = 1; i + 6 < COUNT; i += 5)
    db_print(run->sink, "constraint int_lin_le([1,1],[x%d,x%d],1);\n", i, i + 6);
  db_put(run->sink, "constraint int_lin_le(");
  weighted_sum(run, COUNT, 2, 1000, 0);
  db_print(run->sink, ",%d);\n", 300 * COUNT);
  objective(run, COUNT, "maximize");
  expect_one_reduction(run);
}

static void a_spent_budget_gives_the_same_with_any_threads(void **state) {
  knapsack(*state, 600);
  test_set(*state, "budget", "3");
  const char *alone = test_nogoods(*state, "auto");
  assert_true(*alone);
  assert_int_equal(test_statistic(*state, "complete"), 0);
  test_set(*state, "threads", "5");
  test_set(*state, "vector", "false");
  assert_string_equal(test_nogoods(*state, "auto"), alone);
}

static void a_greater_budget_goes_on_to_the_same_result(void **state) {
  test_run *run = *state;
  knapsack(run, 60);
  test_nogoods(run, "auto");
  uint64_t found = test_statistic(run, "nogoodsFound");
  test_set(run, "budget", "1");
  test_nogoods(run, "auto");
  assert_true(test_statistic(run, "nogoodsFound") < found);
  assert_int_equal(test_statistic(run, "exhausted"), 0);
  test_set(run, "budget", "250");
  assert_int_equal(dombreak_generate(run->handle), DOMBREAK_OK);
  assert_int_equal(test_statistic(run, "nogoodsFound"), found);
}

static void a_cancelled_search_says_so(void **state) {
  knapsack(*state, 60);
  dombreak_cancel(((test_run *)*state)->handle);
  assert_string_equal(test_nogoods(*state, "3"), "");
  assert_int_equal(test_statistic(*state, "complete"), 0);
}

static void work_on_a_sparse_model_grows_with_its_size(void **state) {
  ring_cover(*state, 1000);
  test_nogoods(*state, "3");
  uint64_t small = test_statistic(*state, "generationWork");
  ring_cover(*state, 10000);
  assert_true(*test_nogoods(*state, "3"));
  assert_int_equal(test_statistic(*state, "complete"), 1);
  assert_true(test_statistic(*state, "generationWork") < 12 * small);
}

static void a_large_table_may_have_an_index_with_a_hole(void **state) {
  enum { SIDE = 260 };
  test_run *run = *state;
  db_put(run->sink, "var {0");
  for (int value = 1; value < SIDE; value++)
    if (value != 5)
      db_print(run->sink, ",%d", value);
  db_put(run->sink,
         "}: x; var 1..260: y; var 1..67600: at; var 0..999: cost; var 1..3: a; var 1..3: b;\n"
         "constraint int_ne(a,b); constraint int_lin_eq([260,1,-1],[x,y,at],0);\n"
         "constraint array_int_element(at,[0");
  for (int cell = 1; cell < SIDE * SIDE; cell++)
    db_print(run->sink, ",%d", (int)(db_mix(1, (uint64_t)cell) % 1000));
  db_put(run->sink, "],cost); solve minimize cost;");
  test_set(run, "symmetry", "true");
  test_nogoods(run, "0");
  assert_true(test_statistic(run, "symmetries") > 0);
}

static void a_huge_domain_costs_its_own_nogoods_only(void **state) {
  db_put(((test_run *)*state)->sink, "var 0..1000000000: far; var 0..1: near; solve satisfy;");
  assert_string_equal(test_nogoods(*state, "auto"), "near=1;");
  assert_int_equal(test_statistic(*state, "complete"), 0);
}

/* Of twelve items in sixty bins, only the first two are alike. */
static void twins_among_many_bins_become_one_comparison(void **state) {
  enum { ITEMS = 12, BINS = 60 };
  test_run *run = *state;
  declare(run, ITEMS, "1..60");
  db_put(run->sink, "constraint fzn_bin_packing(40,[x0");
  for (int i = 1; i < ITEMS; i++)
    db_print(run->sink, ",x%d", i);
  db_put(run->sink, "],[3,3,4,5,6,7,8,9,10,11,12,13]); solve satisfy;");
  test_nogoods(run, "2");
  assert_int_equal(test_statistic(run, "nogoodsFound"), BINS * (BINS - 1) / 2);
  const db_constraints *added = run->handle->result.constraints;
  assert_int_equal(test_statistic(run, "constraintsAdded"), 1);
  assert_int_equal(added->comparisons.size, 1);
  assert_int_equal(added->comparisons.at[0].left, 0);
  assert_int_equal(added->comparisons.at[0].right, 1);
  assert_int_equal(added->comparisons.at[0].offset, 0);
}

/* Each variable covers three of thirty pieces, and each piece is covered once. */
static void equations_dictate_the_last_step(void **state) {
  enum { COUNT = 400, PIECES = 30 };
  test_run *run = *state;
  declare(run, COUNT, "0..1");
  for (int piece = 1; piece <= PIECES; piece++) {
    db_put(run->sink, "constraint int_lin_eq([");
    for (int i = 0; i < COUNT; i++)
      db_print(run->sink, "%d,",
               scattered(i, 3, PIECES) == piece || scattered(i, 4, PIECES) == piece ||
                   scattered(i, 5, PIECES) == piece);
    db_put(run->sink, "0],[");
    for (int i = 0; i < COUNT; i++)
      db_print(run->sink, "x%d,", i);
    db_put(run->sink, "total],1);\n");
  }
  objective(run, COUNT, "minimize");
  assert_true(*test_nogoods(run, "4"));
  assert_int_equal(test_statistic(run, "complete"), 1);
  assert_true(test_statistic(run, "generationWork") < (uint64_t)COUNT * COUNT * COUNT / 2);
}

/* Only items of one weight can trade bins without making some load heavier. */
static void the_heaviest_load_orders_equal_weights(void **state) {
  enum { ITEMS = 40, BINS = 4, WEIGHTS = 5 };
  test_run *run = *state;
  declare(run, ITEMS, "1..4");
  for (int bin = 0; bin < BINS; bin++)
    db_print(run->sink, "var 0..1000: load%d;\n", bin);
  db_put(run->sink, "constraint fzn_bin_packing_load([load0,load1,load2,load3],[x0");
  for (int i = 1; i < ITEMS; i++)
    db_print(run->sink, ",x%d", i);
  db_put(run->sink, "],[1");
  for (int i = 1; i < ITEMS; i++)
    db_print(run->sink, ",%d", 1 + i % WEIGHTS);
  db_put(run->sink, "]);\nconstraint array_int_maximum(total,[load0,load1,load2,load3]);\n"
                    "solve minimize total;");
  test_nogoods(run, "2");
  uint64_t alike = ITEMS / WEIGHTS, pairs = WEIGHTS * alike * (alike - 1) / 2;
  assert_int_equal(test_statistic(run, "nogoodsFound"), pairs * BINS * (BINS - 1) / 2);
  assert_int_equal(test_statistic(run, "constraintsAdded"), pairs);
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST_WITH_RUN(pairs_are_the_items_that_beat_another),
                                     TEST_WITH_RUN(reduction_leaves_a_small_part),
                                     TEST_WITH_RUN(what_reduction_drops_is_only_counted),
                                     TEST_WITH_RUN(so_it_is_with_context_and_repeats),
                                     TEST_WITH_RUN(a_spent_budget_gives_the_same_with_any_threads),
                                     TEST_WITH_RUN(a_greater_budget_goes_on_to_the_same_result),
                                     TEST_WITH_RUN(a_cancelled_search_says_so),
                                     TEST_WITH_RUN(work_on_a_sparse_model_grows_with_its_size),
                                     TEST_WITH_RUN(a_large_table_may_have_an_index_with_a_hole),
                                     TEST_WITH_RUN(a_huge_domain_costs_its_own_nogoods_only),
                                     TEST_WITH_RUN(twins_among_many_bins_become_one_comparison),
                                     TEST_WITH_RUN(equations_dictate_the_last_step),
                                     TEST_WITH_RUN(the_heaviest_load_orders_equal_weights)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
