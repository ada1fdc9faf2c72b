/* docs/rules.md says of each predicate what the code's table says. */
#include "core/model/lowering/lowered.h"
#include "core/model/predicates/predicates.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

enum { LINE_SIZE = 16384, NAME_SIZE = 128 };

typedef bool entry_fn(const char *rule, const char *name, const char *wanted);

/* Counts the names in the page's tables for which `test` holds. */
static int count_entries(entry_fn *test, const char *wanted) {
  FILE *page = fopen("docs/rules.md", "r");
  assert_non_null(page);
  int count = 0;
  for (char line[LINE_SIZE]; fgets(line, sizeof line, page);) {
    char rule[NAME_SIZE], name[NAME_SIZE];
    if (sscanf(line, "| %127[a-z] |", rule) != 1)
      continue;
    for (const char *quote = strchr(line, '`'); quote; quote = strchr(quote + 1, '`')) {
      assert_int_equal(sscanf(quote, "`%127[^`]", name), 1);
      count += test(rule, name, wanted);
      quote += strlen(name) + 1;
    }
  }
  fclose(page);
  return count;
}

static bool is_wrong(const char *rule, const char *name, const char *wanted) {
  (void)wanted;
  const db_predicate *predicate = db_find_predicate(name, db_predicate_at(0));
  const char *actual = predicate                 ? predicate->rule
                       : db_has_set_rule(name)   ? "sets"
                       : db_has_float_rule(name) ? "floats"
                                                 : "opaque";
  bool wrong = strcmp(rule, actual) != 0;
  if (wrong)
    print_error("%s is not read as %s\n", name, rule);
  return wrong;
}

static bool is_wanted(const char *rule, const char *name, const char *wanted) {
  (void)rule;
  return !strcmp(name, wanted);
}

static void the_page_gives_the_rule_that_the_code_has(void **state) {
  (void)state;
  assert_int_equal(count_entries(is_wrong, NULL), 0);
}

static void the_page_lists_each_name_once(void **state) {
  (void)state;
  for (size_t i = 0; db_predicate_at(i); i++) {
    char name[NAME_SIZE];
    int used = 0;
    for (const char *rest = db_predicate_at(i)->names; sscanf(rest, "%127s%n", name, &used) == 1;
         rest += used)
      if (count_entries(is_wanted, name) != 1)
        fail_msg("%s is not listed once", name);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(the_page_gives_the_rule_that_the_code_has),
                                     cmocka_unit_test(the_page_lists_each_name_once)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
