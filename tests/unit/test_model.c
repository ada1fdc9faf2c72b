/* Which variables become decisions, and which constraints are seen through. The random tester
 * shows that the reading is sound; these show that it is as strong as intended. */
#include "support/generated.h"

#define ITEMS "var 0..1: a; var 0..1: b;"
#define CAPACITY "constraint int_lin_le([2,3],[a,b],3);"

static void expect(void **state, const char *model, const char *length, const char *nogoods) {
  db_put(((test_run *)*state)->sink, model);
  assert_string_equal(test_nogoods(*state, length), nogoods);
}

static void an_unmarked_equation_defines_the_objective(void **state) {
  expect(state,
         ITEMS "var 0..9: gain;" CAPACITY
               "constraint int_lin_eq([5,4,-1],[a,b,gain],0); solve maximize gain;",
         "2", "a=0 b=0;a=0 b=1;");
  assert_int_equal(test_statistic(*state, "decisionVariables"), 2);
}

static void an_objective_below_a_sum_is_that_sum(void **state) {
  expect(state,
         ITEMS "var int: gain;" CAPACITY
               "constraint int_lin_le([-5,-4,1],[a,b,gain],0); solve maximize gain;",
         "2", "a=0 b=0;a=0 b=1;");
}

static void a_half_reification_that_is_wanted_true_is_a_definition(void **state) {
  expect(state,
         "var 0..3: x; var bool: small; var 0..1: gain; constraint int_le_imp(x,1,small);"
         "constraint bool2int(small,gain); solve maximize gain;",
         "1", "x=1;x=2;x=3;");
  assert_int_equal(test_statistic(*state, "decisionVariables"), 1);
}

static void a_half_reification_that_is_wanted_false_is_free(void **state) {
  expect(state,
         "var 0..3: x; var bool: small; var 0..1: cost; constraint int_le_imp(x,1,small);"
         "constraint bool2int(small,cost); solve minimize cost;",
         "1", "x=1;x=2;x=3;small=1;");
}

static void a_partition_defines_none_of_its_equals(void **state) {
  expect(state, ITEMS "var 0..1: c; constraint int_lin_eq([1,1,1],[a,b,c],1); solve satisfy;", "1",
         "");
  assert_int_equal(test_statistic(*state, "decisionVariables"), 3);
}

static void ties_follow_the_search(void **state) {
  expect(state,
         ITEMS "var 0..1: c; constraint int_lin_eq([1,1,1],[a,b,c],1);"
               "solve :: int_search([c,b,a],input_order,indomain_max,complete) satisfy;",
         "2", "c=0 b=1;b=0 a=1;");
}

static void an_opaque_constraint_holds_only_its_own_variables(void **state) {
  expect(state, ITEMS "constraint unheard_of(a); solve satisfy;", "2", "b=1;");
  assert_int_equal(test_statistic(*state, "opaqueConstraints"), 1);
}

static void a_clique_of_disequalities_is_as_good_as_alldifferent(void **state) {
  test_run *run = *state;
  const char *variables = "var 1..5: x; var 1..5: y; var 1..5: z; var int: cost;"
                          "constraint int_lin_eq([1,2,3,-1],[x,y,z,cost],0);";
  db_print(run->sink, "%s constraint fzn_all_different_int([x,y,z]); solve minimize cost;",
           variables);
  const char *whole = test_nogoods(run, "2");
  assert_non_null(strstr(whole, "x=1 y=2;"));
  run->source.bytes.size = 0;
  db_print(run->sink,
           "%s constraint int_ne(x,y); constraint int_ne(y,z);"
           "constraint int_lin_ne([1,-1],[x,z],0); solve minimize cost;",
           variables);
  assert_string_equal(test_nogoods(run, "2"), whole);
}

static void a_table_of_costs_defines_the_cost(void **state) {
  expect(state,
         "var 1..2: x; var 1..2: y; var 0..9: cost;"
         "constraint fzn_table_int([x,y,cost],[1,1,5, 1,2,3, 2,1,1, 2,2,2]); solve minimize cost;",
         "1", "x=1;");
}

static void expect_cases(void **state, const char *suffix) {
  test_run *run = *state;
  db_print(run->sink,
           "var 0..3: x; var 0..9: cost; var bool: used; var bool: pays; var bool: free;"
           "constraint int_le_reif(1,x,used); constraint int_lin_eq%s([1,1],[cost,x],6,pays);"
           "constraint int_eq%s(cost,4,free); constraint bool_clause([pays],[used]);"
           "constraint bool_clause([used,free],[]); solve minimize cost;",
           suffix, suffix);
  assert_string_equal(test_nogoods(run, "1"), "x=0;x=1;x=2;");
  assert_int_equal(test_statistic(run, "decisionVariables"), 1);
}

static void a_decomposed_if_then_else_is_a_definition(void **state) {
  expect_cases(state, "_reif");
}

static void so_is_a_half_reified_one(void **state) {
  expect_cases(state, "_imp");
}

static void an_assumption_holds_its_variable(void **state) {
  expect(state, "var bool: a; var bool: b; solve :: assume([a]) satisfy;", "2", "b=1;");
}

static void a_warm_start_survives(void **state) {
  expect(state, ITEMS "solve :: warm_start([a,b],[1,0]) satisfy;", "1", "b=1;");
  assert_null(dombreak_warning_at(((test_run *)*state)->handle, 0));
}

static void a_partial_warm_start_gets_a_warning(void **state) {
  expect(state, ITEMS "solve :: warm_start([a],[0]) satisfy;", "1", "a=1;b=1;");
  assert_non_null(dombreak_warning_at(((test_run *)*state)->handle, 0));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST_WITH_RUN(an_unmarked_equation_defines_the_objective),
      TEST_WITH_RUN(an_objective_below_a_sum_is_that_sum),
      TEST_WITH_RUN(a_half_reification_that_is_wanted_true_is_a_definition),
      TEST_WITH_RUN(a_half_reification_that_is_wanted_false_is_free),
      TEST_WITH_RUN(a_partition_defines_none_of_its_equals),
      TEST_WITH_RUN(ties_follow_the_search),
      TEST_WITH_RUN(an_opaque_constraint_holds_only_its_own_variables),
      TEST_WITH_RUN(a_clique_of_disequalities_is_as_good_as_alldifferent),
      TEST_WITH_RUN(a_table_of_costs_defines_the_cost),
      TEST_WITH_RUN(a_decomposed_if_then_else_is_a_definition),
      TEST_WITH_RUN(so_is_a_half_reified_one),
      TEST_WITH_RUN(an_assumption_holds_its_variable),
      TEST_WITH_RUN(a_warm_start_survives),
      TEST_WITH_RUN(a_partial_warm_start_gets_a_warning)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
