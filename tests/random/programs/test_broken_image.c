/* The tester must notice a wrong image. The linker's --wrap puts this file between the parts of the
 * mappings stage, so the product has no switch for it. */
#include "core/image/image.h"
#include "random/mappings/mapping_trial.h"
#include "random/programs/fixture.h"

#include <string.h>

enum { PATIENCE = 5000 };

enum { NOTHING, TERMS, GUARD, GLOBALS, GAIN, FACTS, FAULTS };
static int broken;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names */
__typeof__(db_apply) __real_db_apply, __wrap_db_apply;
__typeof__(db_find_obstacles) __real_db_find_obstacles, __wrap_db_find_obstacles;
__typeof__(db_global_obstacle) __real_db_global_obstacle, __wrap_db_global_obstacle;
__typeof__(db_change_in) __real_db_change_in, __wrap_db_change_in;
__typeof__(db_decide) __real_db_decide, __wrap_db_decide;

/* The image of a maximum is its first argument. */
db_id __wrap_db_apply(db_algebra *algebra, const db_term *shape, const db_id *args) {
  return broken == TERMS && shape->op == DB_MAX ? *args : __real_db_apply(algebra, shape, args);
}

/* The last of several obstacles is forgotten. */
bool __wrap_db_find_obstacles(db_image *image, uint32_t limit, db_indices *obstacles) {
  bool open = __real_db_find_obstacles(image, limit, obstacles);
  obstacles->size -= broken == GUARD && obstacles->size > 1;
  return open;
}

/* Tasks never get in each other's way. */
db_id __wrap_db_global_obstacle(db_image *image, const db_whole *global) {
  return broken == GLOBALS && global->kind == DB_RESOURCE_OF_TASKS
             ? db_number(image->algebra, 0)
             : __real_db_global_obstacle(image, global);
}

/* The objective seems to fall by 1 more than it does. */
db_id __wrap_db_change_in(db_image *image, db_id term) {
  return db_scale(image->algebra, 1, __real_db_change_in(image, term),
                  -(broken == GAIN && term == image->model->objective));
}

/* Under a premise, what is not known to hold is taken to fail. */
db_id __wrap_db_decide(db_image *image, db_id truth) {
  truth = __real_db_decide(image, truth);
  return broken == FACTS && image->mapping.premise_count
             ? db_number(image->algebra, db_is_number(image->algebra, truth, 1))
             : truth;
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void expect_failure(db_pool *parent) {
  for (uint64_t seed = 1; seed <= PATIENCE; seed++) {
    db_pool *pool = db_pool_child(parent);
    mapping_case next = mapping_case_of_seed(pool, seed, SMALL, true);
    const char *failure = run_mapping_trial(pool, next, &(mapping_tally){0});
    if (failure) {
      assert_true(strstr(failure, "mapping: ") == failure ||
                  strstr(failure, "symmetry: ") == failure);
      assert_non_null(strstr(shrink_by_lines(pool, next, failure), "solve"));
      broken = NOTHING;
      assert_null(run_mapping_trial(pool, next, &(mapping_tally){0}));
      return;
    }
    db_pool_free(pool);
  }
  fail_msg("fault %d went unnoticed", broken);
}

static void each_broken_part_is_caught(void **state) {
  for (int fault = TERMS; fault < FAULTS; fault++) {
    broken = fault;
    expect_failure(*state);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(each_broken_part_is_caught)};
  return cmocka_run_group_tests(tests, make_pool, free_pool);
}
