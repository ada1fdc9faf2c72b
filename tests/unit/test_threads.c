/* Handles share nothing, and one may be cancelled from outside. `make test` runs this under TSan.
 */
#include "dombreak.h"
#include "support/text.h"

#include <pthread.h>
#include <sched.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stddef.h>

#include <cmocka.h>

typedef struct {
  const char *model, *threads;
  test_text output;
  bool failed;
} job;

static const char *knapsack(db_pool *pool, unsigned items) {
  const char *variables = "", *names = "", *weights = "", *profits = "", *conflicts = "";
  for (unsigned i = 0; i < items; i++) {
    variables = db_format(pool, "%svar 0..1: x%u;\n", variables, i);
    names = db_format(pool, "%sx%u,", names, i);
    weights = db_format(pool, "%s%u,", weights, 1 + i * i * 31 % 97);
    profits = db_format(pool, "%s%u,", profits, 1 + i * 53 % 89);
    if (i % 20 == 1)
      conflicts =
          db_format(pool, "%sconstraint int_lin_le([1,1],[x%u,x%u],1);\n", conflicts, i - 1, i);
  }
  return db_format(pool,
                   "%svar int: profit;\n%sconstraint int_lin_le([%s],[%s],%u);\n"
                   "constraint int_lin_eq([%s-1],[%sprofit],0);\nsolve maximize profit;\n",
                   variables, conflicts, weights, names, 25 * items, profits, names);
}

static dombreak *loaded(const char *model, const char *length, const char *threads) {
  dombreak *handle = dombreak_new();
  if (!dombreak_set(handle, "length", length) && !dombreak_set(handle, "threads", threads) &&
      !dombreak_load_memory(handle, "model", model, strlen(model)))
    return handle;
  dombreak_free(handle);
  return NULL;
}

static void *work(void *argument) {
  job *task = argument;
  task->output.pool = db_pool_new();
  dombreak *handle = loaded(task->model, "3", task->threads);
  task->failed = !handle || dombreak_generate(handle) ||
                 dombreak_statistic(handle, "nogoodsKept") < 100 ||
                 dombreak_write(handle, "fzn", test_append, &task->output) ||
                 dombreak_write(handle, "mzn", test_append, &task->output) ||
                 dombreak_write(handle, "json", test_append, &task->output);
  dombreak_free(handle);
  return NULL;
}

static void two_handles_give_what_each_gives_alone(void **state) {
  (void)state;
  db_pool *pool = db_pool_new();
  /* The second has enough nogoods for threads to share their tables too. */
  job together[] = {{knapsack(pool, 60), .threads = "2"}, {knapsack(pool, 150), .threads = "3"}};
  pthread_t threads[DB_COUNT(together)];
  for (size_t i = 0; i < DB_COUNT(together); i++)
    assert_int_equal(pthread_create(&threads[i], NULL, work, &together[i]), 0);
  for (size_t i = 0; i < DB_COUNT(together); i++) {
    pthread_join(threads[i], NULL);
    job alone = {together[i].model, .threads = "1"};
    work(&alone);
    assert_false(alone.failed || together[i].failed);
    assert_string_equal(together[i].output.bytes.at, alone.output.bytes.at);
    db_pool_free(alone.output.pool);
    db_pool_free(together[i].output.pool);
  }
  db_pool_free(pool);
}

typedef struct {
  dombreak *handle;
  atomic_bool started;
} rendezvous;

static int announce(void *meeting, int length, double fraction, uint64_t found) {
  (void)length, (void)fraction, (void)found;
  ((rendezvous *)meeting)->started = true;
  return 0;
}

static void *cancel_once_started(void *argument) {
  rendezvous *meeting = argument;
  while (!meeting->started)
    sched_yield();
  dombreak_cancel(meeting->handle);
  return NULL;
}

static void another_thread_cancels_an_endless_generation(void **state) {
  (void)state;
  db_pool *pool = db_pool_new();
  rendezvous meeting = {.handle = loaded(knapsack(pool, 300), "12", "2")};
  assert_non_null(meeting.handle);
  dombreak_on_progress(meeting.handle, announce, &meeting);
  pthread_t canceller;
  assert_int_equal(pthread_create(&canceller, NULL, cancel_once_started, &meeting), 0);
  assert_int_equal(dombreak_generate(meeting.handle), DOMBREAK_OK);
  pthread_join(canceller, NULL);
  assert_true(dombreak_statistic(meeting.handle, "complete") == 0);
  dombreak_free(meeting.handle);
  db_pool_free(pool);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(two_handles_give_what_each_gives_alone),
      cmocka_unit_test(another_thread_cancels_an_endless_generation)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
