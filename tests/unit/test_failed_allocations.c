/* Makes each allocation fail in turn. The linker sends the library's calls here (--wrap). */
#include "base/hash.h"
#include "dombreak.h"

#include <dirent.h>
#include <jansson.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static atomic_long until_failure, live_blocks;

static bool must_fail(void) {
  return atomic_fetch_sub(&until_failure, 1) == 1;
}

static void *counted(void *block) {
  live_blocks += block != NULL;
  return block;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);

void *__wrap_malloc(size_t size) {
  return must_fail() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
  return must_fail() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size) {
  if (must_fail())
    return NULL;
  return block ? __real_realloc(block, size) : counted(__real_realloc(NULL, size));
}

void __wrap_free(void *block) {
  live_blocks -= block != NULL;
  __real_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static int digest(void *sum, const char *bytes, size_t size) {
  *(uint64_t *)sum = db_mix_bytes(*(uint64_t *)sum, bytes, size);
  return 0;
}

static int open_files(void) {
  DIR *folder = opendir("/dev/fd");
  int count = 0;
  while (folder && readdir(folder))
    count++;
  if (folder)
    closedir(folder);
  return count;
}

static dombreak_status run_step(dombreak *handle, const char *path, size_t step, uint64_t *sum) {
  static const char *const formats[] = {"fzn", "fzn-text", "mzn", "json"};
  *sum = 0;
  return step == 0   ? dombreak_load_file(handle, path)
         : step == 1 ? dombreak_generate(handle)
                     : dombreak_write(handle, formats[step - 2], digest, sum);
}

/* A step that fails is tried again, and must then give what it would have given. */
static uint64_t run_all(const char *path, const char *threads, const char *mappings, long failing) {
  enum { STEPS = 6 };
  uint64_t total = 0, sum;
  until_failure = failing;
  dombreak *handle = dombreak_new();
  handle = handle ? handle : dombreak_new();
  const char *options[][2] = {{"length", strcmp(mappings, "true") ? "3" : "1"},
                              {"threads", threads},
                              {"symmetry", mappings},
                              {"exchanges", mappings}};
  for (size_t i = 0; i < DB_COUNT(options); i++)
    assert_true(!dombreak_set(handle, options[i][0], options[i][1]) ||
                !dombreak_set(handle, options[i][0], options[i][1]));
  for (size_t step = 0; step < STEPS; step++) {
    dombreak_status status = run_step(handle, path, step, &sum);
    if (status != DOMBREAK_OK) {
      assert_int_equal(status, DOMBREAK_NO_MEMORY);
      assert_non_null(strstr(dombreak_error(handle), "out of memory"));
      assert_int_equal(run_step(handle, path, step, &sum), DOMBREAK_OK);
    }
    total = db_mix(total, sum);
  }
  dombreak_free(handle);
  assert_int_equal(live_blocks, 0);
  return total;
}

static void fail_everywhere(const char *path, const char *threads, const char *mappings) {
  int files = open_files();
  uint64_t expected = run_all(path, threads, mappings, 0);
  long allocations = -until_failure;
  assert_true(allocations > 50);
  for (long failing = 1; failing <= allocations; failing++)
    assert_int_equal(run_all(path, threads, mappings, failing), expected);
  assert_int_equal(open_files(), files);
}

static void text_on_two_threads(void **state) {
  (void)state;
  fail_everywhere("tests/flatzinc/samples/items.fzn", "2", "auto");
}

static void json_with_globals(void **state) {
  (void)state;
  fail_everywhere("tests/flatzinc/samples/gecode.fzn.json", "1", "auto");
}

static void awkward_text(void **state) {
  (void)state;
  fail_everywhere("tests/flatzinc/samples/awkward.fzn", "1", "auto");
}

static void symmetries_and_exchanges(void **state) {
  (void)state;
  fail_everywhere("tests/flatzinc/samples/mappings.fzn", "1", "true");
}

int main(void) {
  json_set_alloc_funcs(__wrap_malloc, __wrap_free);
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(text_on_two_threads), cmocka_unit_test(json_with_globals),
      cmocka_unit_test(awkward_text), cmocka_unit_test(symmetries_and_exchanges)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
