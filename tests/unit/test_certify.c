/* Whatever find gets wrong must be dropped, and counted. Each test spoils one thing in a real list.
 */
#include "api/handle.h"
#include "support/text.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

/* x is lighter than y and worth more, so no optimum needs y > x. The variable z is worthless. */
#define KNAPSACK                                                                                   \
  "var 0..1: x; var 0..1: y; var 0..3: z; var 0..1: w; var 0..99: value;\n"                        \
  "constraint int_lin_le([2,3,1,2],[x,y,z,w],4);\n"                                                \
  "constraint int_lin_eq([5,4,9,-1],[x,y,w,value],0); solve maximize value;"

#define COLOURS(more)                                                                              \
  "var 1..3: a; var 1..3: b; var 1..3: c; var 1..3: d;\n"                                          \
  "constraint int_ne(a,b); constraint int_ne(b,c); constraint int_ne(c,d);\n" more                 \
  "solve satisfy;"

#define TWINS                                                                                      \
  "var 1..5: a; var 1..5: b; var 1..5: c; var 0..99: cost; constraint "                            \
  "int_lin_le([-1,-1,-1],[a,b,c],-7);\n"                                                           \
  "constraint int_lin_eq([2,2,3,-1],[a,b,c,cost],0); constraint int_le(a,b); solve minimize cost;"

static void free_handle(void *handle) {
  dombreak_free(handle);
}

static dombreak *generated(db_pool *pool, const char *model, const char *length,
                           const char *symmetry) {
  dombreak *handle = dombreak_new();
  db_pool_defer(pool, free_handle, handle);
  assert_int_equal(dombreak_set(handle, "length", length), DOMBREAK_OK);
  assert_int_equal(dombreak_set(handle, "symmetry", symmetry), DOMBREAK_OK);
  assert_int_equal(dombreak_load_memory(handle, "model", model, strlen(model)), DOMBREAK_OK);
  assert_int_equal(dombreak_generate(handle), DOMBREAK_OK);
  assert_true(dombreak_statistic(handle, "constraintsAdded") > 0);
  assert_true(dombreak_statistic(handle, "constraintsDropped") == 0);
  assert_true(dombreak_statistic(handle, "nogoodsTrusted") == 0);
  return handle;
}

static db_audit certify(dombreak *handle, uint64_t work) {
  return db_certify(handle->result_pool, handle->mappings ? handle->mappings->certifier : NULL,
                    &handle->result, work);
}

static void turn_round(uint32_t *nogood, uint32_t length) {
  for (uint32_t i = 0; i < length; i++) {
    uint32_t forbidden = nogood[i];
    nogood[i] = nogood[length + i];
    nogood[length + i] = forbidden;
  }
}

static void a_wrong_nogood_goes_with_its_clause(void **state) {
  dombreak *handle = generated(*state, KNAPSACK, "2", "false");
  uint64_t nogoods = db_nogood_count(handle->result.kept);
  uint32_t constraints = db_constraint_count(&handle->result);
  uint32_t *pair = db_nogood_at(&handle->result.kept->levels[2], 0);
  memcpy(pair + 2, pair, 2 * sizeof *pair); /* a witness that changes nothing */
  assert_int_equal(certify(handle, UINT64_MAX).dropped, 2);
  assert_int_equal(db_nogood_count(handle->result.kept), nogoods - 1);
  assert_int_equal(db_constraint_count(&handle->result), constraints - 1);
}

static void a_failure_in_the_sample_has_all_judged(void **state) {
  dombreak *handle = generated(*state, KNAPSACK, "2", "false");
  const db_nogoods *kept = handle->result.kept;
  assert_int_equal(certify(handle, 1).unjudged, db_nogood_count(kept) - 1);
  for (uint32_t length = 1; length <= 2; length++)
    for (uint32_t n = 0; n < kept->levels[length].count; n++)
      turn_round(db_nogood_at(&kept->levels[length], n), length);
  assert_int_equal(certify(handle, 1).unjudged, 0);
  assert_int_equal(db_nogood_count(handle->result.kept), 0);
  assert_int_equal(db_constraint_count(&handle->result), 0);
}

static void a_clause_may_forbid_no_more_than_its_nogoods(void **state) {
  dombreak *handle = generated(*state, KNAPSACK, "1", "false");
  db_constraints *list = handle->result.constraints;
  assert_int_equal(list->clause_count, 1);
  assert_int_equal(list->clause_reasons.at->count, 3); /* z = 1, 2 and 3 */
  list->cited.at[1] = list->cited.at[0];
  assert_int_equal(certify(handle, UINT64_MAX).dropped, 1);

  handle = generated(*state, KNAPSACK, "1", "false");
  handle->result.constraints->clause_reasons.at->count--;
  assert_int_equal(certify(handle, UINT64_MAX).dropped, 1);

  handle = generated(*state, KNAPSACK, "1", "false");
  handle->result.constraints->atoms.at->value++;
  assert_int_equal(certify(handle, UINT64_MAX).dropped, 1);
  assert_int_equal(db_constraint_count(&handle->result), 0);
}

static void a_comparison_may_be_no_tighter(void **state) {
  dombreak *handle = generated(*state,
                               "var 1..4: a; var 1..4: b; var 1..4: c; var 1..4: d;\n"
                               "constraint fzn_all_different_int([a,b,c,d]); solve satisfy;",
                               "2", "false");
  db_constraints *list = handle->result.constraints;
  assert_true(list->comparisons.size > 0);
  list->comparisons.at->offset--;
  assert_int_equal(certify(handle, UINT64_MAX).dropped, 1);
}

static void a_mapping_needs_its_seal(void **state) {
  static const int64_t reversed[] = {3, 2, 1};
  for (int fault = 0; fault < 3; fault++) {
    dombreak *handle = generated(*state, COLOURS(""), "0", "true");
    db_mapping_constraint *first = handle->result.mapped.constraints.at;
    assert_int_equal(first->form, DB_BY_PRECEDENCE);
    if (fault == 2)
      first->values = reversed;
    else
      first->seal = fault ? UINT32_MAX : 0;
    assert_int_equal(certify(handle, UINT64_MAX).dropped, 1);
  }
}

static void only_what_follows_gets_a_seal(void **state) {
  dombreak *handle = generated(*state, COLOURS(""), "0", "true");
  db_certifier *certifier = handle->mappings->certifier;
  db_mapping_constraint chain = *handle->result.mapped.constraints.at;
  db_assignment swap[] = {db_copy_of(0, 1), db_copy_of(1, 0)};
  assert_false(db_certify_symmetry(certifier, *state, (db_mapping){swap, .assignment_count = 2})
                   .constraint.seal);
  db_mapping_constraint links[] = {
      db_certify_symmetry(certifier, *state, chain.mappings[1]).constraint,
      db_certify_symmetry(certifier, *state, chain.mappings[0]).constraint};
  assert_true(links[0].seal && links[1].seal);
  assert_false(db_certify_chain(certifier, links, 2).seal); /* 2 before 3, and then 1 before 2 */
  assert_true(db_certify_values(certifier, links[1], (int64_t[]){1, 2, 3}, 3, 3).seal);
  assert_false(db_certify_values(certifier, links[1], (int64_t[]){1, 2, 4}, 3, 3).seal);
  assert_false(db_certify_values(certifier, links[0], (int64_t[]){2, 3, 1}, 3, 3).seal);
  assert_false(db_certify_least(certifier, 0, false, links, 2).seal);
}

static void a_mapping_must_keep_the_sequence_of_the_order(void **state) {
  dombreak *handle = generated(*state,
                               "var 1..4: a; var 1..4: b; var 1..4: c;\n"
                               "constraint int_lin_eq([1,1,1],[a,b,c],7); solve satisfy;",
                               "0", "true");
  db_certifier *certifier = handle->mappings->certifier;
  db_assignment list[] = {db_copy_of(0, 2), db_copy_of(0, 1), db_copy_of(1, 0), db_copy_of(0, 1)};
  assert_true(db_certify_symmetry(certifier, *state, (db_mapping){list + 1, .assignment_count = 2})
                  .constraint.seal);
  assert_false(db_certify_symmetry(certifier, *state, (db_mapping){list, .assignment_count = 3})
                   .constraint.seal);
  assert_false(db_certify_symmetry(certifier, *state, (db_mapping){list + 2, .assignment_count = 2})
                   .constraint.seal);
}

/* Swapping 1 and 2 in x turns y from 1 to 9, which does raise the maximum. */
static void a_maximum_is_spared_by_one_renaming_alone(void **state) {
  dombreak *handle = generated(
      *state,
      "var {1,2}: x; var {1,9}: y; var bool: p; var 0..3: idle; var 1..9: top;\n"
      "constraint int_eq_reif(x,1,p); constraint int_eq_reif(y,9,p); constraint int_max(x,y,top);\n"
      "solve minimize top;",
      "1", "true");
  const uint32_t *variable = handle->result.graph->variable_of_flat;
  db_assignment swaps[] = {{variable[0], variable[0], 1, 0,
                            db_renaming_new(*state, (int64_t[]){1, 2}, (int64_t[]){2, 1}, 2)},
                           {variable[1], variable[1], 1, 0,
                            db_renaming_new(*state, (int64_t[]){1, 9}, (int64_t[]){9, 1}, 2)}};
  db_fact fact = db_certify_symmetry(handle->mappings->certifier, *state,
                                     db_mapping_new(*state, swaps, 2, NULL, 0));
  assert_int_not_equal(fact.constraint.form, DB_BY_PRECEDENCE);
}

static void nothing_stands_without_grounds(void **state) {
  dombreak *handle = generated(*state, TWINS, "2", "true");
  assert_non_null(handle->result.set_aside);
  assert_int_equal(handle->result.grounds.size, 1);
  handle->mappings->certifier->grounded[0] = false;
  assert_true(certify(handle, UINT64_MAX).dropped > 0);
  assert_int_equal(db_constraint_count(&handle->result), 0);
  assert_int_equal(db_nogood_count(handle->result.kept), 0);
}

static void an_unknown_operator_is_not_written(void **state) {
  dombreak *handle = generated(*state, COLOURS(""), "0", "true");
  db_algebra *algebra = handle->result.normal->algebra;
  db_id quotient = db_binary(algebra->builder, DB_QUOTIENT, 0, 1);
  db_mapping_constraint *first = handle->result.mapped.constraints.at;
  first->form = DB_BY_TERM;
  first->truth = db_test_range(algebra, quotient, db_point(1));
  static const char *const formats[] = {"mzn", "fzn"};
  for (size_t i = 0; i < DB_COUNT(formats); i++) {
    assert_int_equal(dombreak_write(handle, formats[i], test_append, &(test_text){.pool = *state}),
                     DOMBREAK_BAD_INPUT);
    assert_non_null(strstr(dombreak_error(handle), "cannot be written"));
  }
}

static int make_pool(void **state) {
  return !(*state = db_pool_new());
}

static int free_pool(void **state) {
  db_pool_free(*state);
  return 0;
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_wrong_nogood_goes_with_its_clause),
      cmocka_unit_test(a_failure_in_the_sample_has_all_judged),
      cmocka_unit_test(a_clause_may_forbid_no_more_than_its_nogoods),
      cmocka_unit_test(a_comparison_may_be_no_tighter),
      cmocka_unit_test(a_mapping_needs_its_seal),
      cmocka_unit_test(only_what_follows_gets_a_seal),
      cmocka_unit_test(a_mapping_must_keep_the_sequence_of_the_order),
      cmocka_unit_test(a_maximum_is_spared_by_one_renaming_alone),
      cmocka_unit_test(nothing_stands_without_grounds),
      cmocka_unit_test(an_unknown_operator_is_not_written)};
  return cmocka_run_group_tests(tests, make_pool, free_pool);
}
