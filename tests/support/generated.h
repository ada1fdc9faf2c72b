/* FlatZinc written piece by piece, and what the library makes of it. */
#ifndef TEST_SUPPORT_GENERATED_H
#define TEST_SUPPORT_GENERATED_H

#include "api/handle.h"
#include "base/sink.h"
#include "support/text.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

typedef struct {
  db_pool *pool;
  test_text source, output;
  db_sink *sink; /* for the source */
  dombreak *handle;
} test_run;

static inline int test_run_setup(void **state) {
  db_pool *pool = db_pool_new();
  test_run *run = *state = DB_NEW(pool, test_run, 1);
  run->pool = run->source.pool = run->output.pool = pool;
  run->sink = db_sink_new(pool, test_append, &run->source);
  run->handle = dombreak_new();
  return !run->handle;
}

static inline int test_run_teardown(void **state) {
  test_run *run = *state;
  dombreak_free(run->handle);
  db_pool_free(run->pool);
  return 0;
}

#define TEST_WITH_RUN(test) cmocka_unit_test_setup_teardown(test, test_run_setup, test_run_teardown)

static inline void test_set(test_run *run, const char *name, const char *value) {
  assert_int_equal(dombreak_set(run->handle, name, value), DOMBREAK_OK);
}

static inline int test_list_nogood(void *user, const dombreak_nogood *nogood) {
  test_text *text = user;
  for (size_t i = 0; i < nogood->length; i++) {
    const char *literal =
        db_format(text->pool, "%s=%lld%s", nogood->scope[i], (long long)nogood->values[i],
                  i + 1 < nogood->length ? " " : ";");
    test_append(text, literal, strlen(literal));
  }
  return 0;
}

/* Loads the source afresh, and lists its nogoods as "a=0 b=1;c=2;". */
static inline const char *test_nogoods(test_run *run, const char *length) {
  db_flush(run->sink);
  test_set(run, "length", length);
  if (dombreak_load_memory(run->handle, "test.fzn", run->source.bytes.at, run->source.bytes.size) ||
      dombreak_generate(run->handle))
    fail_msg("%s", dombreak_error(run->handle));
  run->output = (test_text){.pool = run->pool};
  test_append(&run->output, "", 0);
  assert_int_equal(dombreak_each_nogood(run->handle, test_list_nogood, &run->output), DOMBREAK_OK);
  return run->output.bytes.at;
}

static inline uint64_t test_statistic(const test_run *run, const char *name) {
  return (uint64_t)dombreak_statistic(run->handle, name);
}

#endif
