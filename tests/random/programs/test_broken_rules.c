/* The tester must notice a wrong rule. The linker's --wrap puts this file between the library and
 * db_apply_rule, so the product has no switch for it. */
#include "core/rules/rules.h"
#include "random/campaign.h"
#include "random/programs/fixture.h"

#include <string.h>

enum { PATIENCE = 20000, SMALL_FILE = 900 };

static db_operator broken;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names */
db_change __real_db_apply_rule(db_scene *scene);
db_change __wrap_db_apply_rule(db_scene *scene);

/* The broken rule takes a change that it cannot bound exactly for none at all. */
db_change __wrap_db_apply_rule(db_scene *scene) {
  db_change change = __real_db_apply_rule(scene);
  if (scene->term->op == broken && !db_is_point(change.delta))
    change.delta = db_point(0);
  return change;
}
/* NOLINTEND(bugprone-reserved-identifier) */

static const char *first_failure(db_pool *parent, bool witnesses_alone) {
  for (uint64_t seed = 1; seed <= PATIENCE; seed++) {
    db_pool *pool = db_pool_child(parent);
    test_case next = case_of_seed(pool, seed, SMALL);
    next.how.move_limit = 0;
    next.how.repeat = false;
    next.how.random_moves *= !witnesses_alone;
    const char *failure = run_trial(pool, next.flatzinc, &next.how, NULL);
    if (failure && (!witnesses_alone || strncmp(failure, "witness:", 8) == 0))
      return shrink(pool, next.flatzinc, &next.how, failure);
    db_pool_free(pool);
  }
  fail_msg("a broken rule for operator %d went unnoticed", broken);
  return "";
}

static void each_broken_rule_is_caught_and_shrunk(void **state) {
  for (int op = DB_SUM; op < DB_OPERATOR_COUNT; op++) {
    broken = (db_operator)op;
    const char *small = first_failure(*state, false);
    assert_in_range(strlen(small), 1, SMALL_FILE);
    assert_non_null(try_all_settings(*state, small, NULL));
    broken = DB_OPERATOR_COUNT;
    assert_null(try_all_settings(*state, small, NULL));
  }
}

static void an_unsound_nogood_is_caught_by_its_witness(void **state) {
  broken = DB_MAX;
  assert_non_null(strstr(first_failure(*state, true), "% witness: the image of"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_broken_rule_is_caught_and_shrunk),
      cmocka_unit_test(an_unsound_nogood_is_caught_by_its_witness),
  };
  return cmocka_run_group_tests(tests, make_pool, free_pool);
}
