/* The options for symmetries and exchanges, changed between generations on one handle. */
#include "support/text.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

typedef struct {
  const char *symmetry, *exchanges, *keep;
  bool has_symmetry, has_exchanges;
} choice;

static const choice choices[] = {{"auto", "auto", "one-optimum", false, false},
                                 {"true", "auto", "one-optimum", true, false},
                                 {"false", "true", "one-optimum", false, true},
                                 {"true", "true", "one-optimum", true, true},
                                 {"true", "true", "all-optima", false, true}};

static dombreak *loaded(void) {
  dombreak *handle = dombreak_new();
  assert_int_equal(dombreak_set(handle, "length", "2"), DOMBREAK_OK);
  assert_int_equal(dombreak_load_file(handle, "tests/flatzinc/samples/mappings.fzn"), DOMBREAK_OK);
  return handle;
}

/* As MiniZinc. The sequence of new FlatZinc variables may depend on what was written before. */
static const char *generated(db_pool *pool, dombreak *handle, choice wanted) {
  test_text text = {.pool = pool}, flat = {.pool = pool};
  assert_int_equal(dombreak_set(handle, "symmetry", wanted.symmetry), DOMBREAK_OK);
  assert_int_equal(dombreak_set(handle, "exchanges", wanted.exchanges), DOMBREAK_OK);
  assert_int_equal(dombreak_set(handle, "keep", wanted.keep), DOMBREAK_OK);
  assert_int_equal(dombreak_generate(handle), DOMBREAK_OK);
  assert_int_equal(dombreak_write(handle, "mzn", test_append, &text), DOMBREAK_OK);
  assert_int_equal(dombreak_write(handle, "fzn", test_append, &flat), DOMBREAK_OK);
  return text.bytes.at;
}

static void a_second_generation_gives_what_a_new_handle_does(void **state) {
  (void)state;
  db_pool *pool = db_pool_new();
  for (const choice *second = choices; second < choices + DB_COUNT(choices); second++) {
    dombreak *fresh = loaded();
    const char *expected = generated(pool, fresh, *second);
    dombreak_free(fresh);
    assert_int_equal(strstr(expected, "% Symmetry:") != NULL, second->has_symmetry);
    assert_int_equal(strstr(expected, "% Exchanges:") != NULL, second->has_exchanges);
    for (const choice *first = choices; first < choices + DB_COUNT(choices); first++) {
      dombreak *handle = loaded();
      generated(pool, handle, *first);
      assert_string_equal(generated(pool, handle, *second), expected);
      dombreak_free(handle);
    }
  }
  db_pool_free(pool);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_second_generation_gives_what_a_new_handle_does)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
