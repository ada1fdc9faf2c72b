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

/* The nogoods of one constraint over x, y and z, under an objective that tells them apart. */
static const char *nogoods_under(test_run *run, const char *constraints, uint64_t opaque) {
  run->source.bytes.size = 0;
  db_print(run->sink,
           "var 0..2: x; var 0..2: y; var 0..2: z; var 0..9: r; var 0..9: s; var 0..9: t;"
           "var int: cost; %s constraint int_lin_eq([1,2,3,-4,-1,1,-1],[x,y,z,r,s,t,cost],0);"
           "solve minimize cost;",
           constraints);
  const char *nogoods = test_nogoods(run, "2");
  if (test_statistic(run, "opaqueConstraints") != opaque)
    fail_msg("%s is %s", constraints, opaque ? "read" : "opaque");
  return nogoods;
}

static const char *nogoods_of(test_run *run, const char *call, uint64_t opaque) {
  return nogoods_under(run, db_format(run->pool, "constraint %s;", call), opaque);
}

/* Each row is one constraint, with indices from 0, as each solver's library writes it. */
static void dialects_get_the_same_nogoods(void **state) {
  static const char *const rows[][5] = {
      {"gecode_int_element(x,0,[1,7,2],r)", "ortools_array_int_element(x,0..2,[1,7,2],r)",
       "choco_array_int_element_nonshifted(x,0,[1,7,2],r)",
       "yuck_array_int_element(0,x,[1,7,2],r)"},
      {"gecode_int_element2d(x,y,[1,7,2,9,0,3],0..2,1..2,r)",
       "ortools_array_var_int_element2d(x,y,0..2,1..2,[1,7,2,9,0,3],r)",
       "choco_array_int_element2d_nonshifted(x,0,y,1,[1,7,2,9,0,3],3,2,r)"},
      {"gecode_bin_packing_load([r,s,t],[x,y,z],[2,3,4],0)",
       "ortools_bin_packing_load([r,s,t],[x,y,z],0..2,[2,3,4])",
       "yuck_bin_packing_load([r,s,t],[x,y,z],[2,3,4],0)"},
      {"fzn_global_cardinality_closed([x,y,z],[0,2],[r,s])",
       "ortools_global_cardinality([x,y,z],[0,2],[r,s],true)",
       "choco_fzn_global_cardinality([x,y,z],[0,2],[r,s],true)"},
      {"inverse_offsets([x,y,z],0,[r,s,t],4)", "fzn_inverse([x,y,z],0,[r,s,t],4)",
       "ortools_inverse([x,y,z],[r,s,t],4,0)", "yuck_inverse([x,y,z],4,[r,s,t],0)"},
      {"gecode_minimum_arg_int_offset([x,y,z],0,r)", "ortools_arg_max_int([x,y,z],r,0,-1)"},
      {"fzn_lex_less_int([z,y],[x,y])", "ortools_lex_less_int([z,y],[x,y])",
       "choco_fzn_lex_less([z,y],[x,y],true)"},
      {"fzn_knapsack([1,2,3],[3,1,2],[x,y,z],s,r)",
       "int_lin_eq([1,2,3,-1],[x,y,z,s],0); constraint int_lin_eq([3,1,2,-1],[x,y,z,r],0)"}};
  for (size_t i = 0; i < DB_COUNT(rows); i++) {
    const char *expected = nogoods_of(*state, rows[i][0], 0);
    assert_true(strpbrk(expected, "xyz"));
    for (size_t k = 1; rows[i][k]; k++)
      assert_string_equal(nogoods_of(*state, rows[i][k], 0), expected);
  }
}

static void another_shape_than_expected_is_opaque(void **state) {
  static const char *const calls[] = {"gecode_int_element2d([1,7,2,9],0..1,0..1,x,y,r)",
                                      "gecode_int_element2d(x,y,[1,7,2],0..1,0..1,r)",
                                      "choco_array_int_element2d_nonshifted(x,0,y,0,[1,7],-1,-2,r)",
                                      "ortools_array_int_element(x,0..3,[1,7,2],r)",
                                      "ortools_array_int_element(x,{0,1,3},[1,7,2],r)",
                                      "ortools_array_int_element(x,0,[1,7,2],r)",
                                      "ortools_bin_packing_load([r,s],[x,y],0..2,[2,3])",
                                      "ortools_global_cardinality([x,y],[0,2],[r,s],1)",
                                      "ortools_global_cardinality([x,y],[0,2],[r,s])",
                                      "ortools_arg_max_int([x,y],r,0,2)",
                                      "ortools_circuit(0,[x,y,z])",
                                      "ortools_inverse([x,y,z],0,[r,s,t],0)",
                                      "fzn_knapsack([1,-2],[3,1],[x,y],s,r)",
                                      "count_geq([x,y],1,r)"};
  for (size_t i = 0; i < DB_COUNT(calls); i++)
    nogoods_of(*state, calls[i], 1);
}

static void a_decomposed_reified_clause_is_a_definition(void **state) {
  expect(state,
         "var bool: a; var bool: b; var bool: any :: var_is_introduced; var 0..1: gain;"
         "constraint bool_clause([a],[b,any]); constraint bool_clause([any],[a]);"
         "constraint bool_clause([b,any],[]); constraint bool2int(any,gain); solve maximize gain;",
         "1", "b=1;");
  assert_int_equal(test_statistic(*state, "decisionVariables"), 2);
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

static void so_does_the_start_of_a_neighbourhood_search(void **state) {
  expect(state, ITEMS "solve :: relax_and_reconstruct([a,b],80,[1,0]) satisfy;", "1", "b=1;");
}

/* Without a start, the nogoods would rule out every value but 0. */
static void so_does_one_that_is_given_on_views(void **state) {
  expect(state,
         "var 0..2: a; var 0..2: b; var 0..2: c; var bool: p; var bool: q; var 0..8: both;"
         "constraint int_eq_reif(a,0,p) :: defines_var(p);"
         "constraint int_eq_reif(a,1,q) :: defines_var(q);"
         "constraint int_lin_eq([3,1,-1],[b,c,both],0) :: defines_var(both);"
         "solve :: warm_start_array([warm_start([p,q],[false,false]),warm_start([both],[5])])"
         " satisfy;",
         "1", "a=1;b=2;c=1;");
}

static void so_does_one_that_is_given_on_the_inverse(void **state) {
  expect(state,
         "var 1..2: a; var 1..2: b; var 1..2: p; var 1..2: q; var 0..1: free;"
         "constraint fzn_inverse([a,b],[p,q]);"
         "solve :: warm_start([p,q,free],[2,1,0]) minimize a;",
         "2", "free=1;");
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
      TEST_WITH_RUN(dialects_get_the_same_nogoods),
      TEST_WITH_RUN(another_shape_than_expected_is_opaque),
      TEST_WITH_RUN(a_decomposed_reified_clause_is_a_definition),
      TEST_WITH_RUN(a_clique_of_disequalities_is_as_good_as_alldifferent),
      TEST_WITH_RUN(a_table_of_costs_defines_the_cost),
      TEST_WITH_RUN(a_decomposed_if_then_else_is_a_definition),
      TEST_WITH_RUN(so_is_a_half_reified_one),
      TEST_WITH_RUN(an_assumption_holds_its_variable),
      TEST_WITH_RUN(a_warm_start_survives),
      TEST_WITH_RUN(so_does_the_start_of_a_neighbourhood_search),
      TEST_WITH_RUN(so_does_one_that_is_given_on_views),
      TEST_WITH_RUN(so_does_one_that_is_given_on_the_inverse),
      TEST_WITH_RUN(a_partial_warm_start_gets_a_warning)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
