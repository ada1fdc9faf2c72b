#include "core/names/names.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

static int make_pool(void **state) {
  *state = db_pool_new();
  return !*state;
}

static int free_pool(void **state) {
  db_pool_free(*state);
  return 0;
}

/* The variables a to d are 0 to 3, and the Boolean p is 4. */
static const db_names *names_with(db_pool *pool, const char *items) {
  const char *text = db_format(pool,
                               "var 1..3: a; var 1..3: b; var 1..3: c; var 1..3: d; var bool: p;\n"
                               "%s\nsolve satisfy;",
                               items);
  return db_names_read(pool, fz_read_memory(pool, "test.fzn", text, strlen(text)));
}

static void falls_back_to_outputs_and_identifiers(void **state) {
  const db_names *names =
      names_with(*state, "array [1..4] of var int: x :: output_array([-1..0, 5..6]) = [a,7,b,c];");
  const char *expected[] = {"x[-1,5]", "x[0,5]", "x[0,6]", "d", "p"};
  for (uint32_t i = 0; i < DB_COUNT(expected); i++) {
    assert_string_equal(db_variable_name(names, i), expected[i]);
    assert_int_equal(db_variable_named(names, expected[i]), i);
  }
  assert_int_equal(db_variable_named(names, "x[-1,6]"), DB_NONE);
  assert_null(db_value_name(names, 0, 1));
  assert_string_equal(db_value_name(names, 4, 0), "false");
}

/* Three pairs, and then three triples. */
static void joins_the_fields_of_records(void **state) {
  static const unsigned numbers[] = {1, 2, 4, 5, 7, 8, 11, 12, 13, 15, 16, 17, 19, 20, 21};
  const char *items = "";
  for (size_t i = 0; i < DB_COUNT(numbers); i++)
    items = db_format(*state, "%svar 1..4: X_INTRODUCED_%u_ :: output_var;", items, numbers[i]);
  const db_names *names = names_with(*state, items);
  char kinds[DB_COUNT(numbers) + 1] = "";
  for (uint32_t i = 0; i < DB_COUNT(numbers); i++)
    for (uint32_t first = i + 1; first--;)
      if (db_variable_family(names, 5 + first) == db_variable_family(names, 5 + i))
        kinds[i] = (char)('a' + first);
  assert_string_equal(kinds, "abababghighighi");
}

static void spells_enums_and_fields(void **state) {
  const db_names *names = names_with(
      *state,
      "constraint dombreak_name(1,[a,b],[2,2]) :: dombreak_as(\"item\",\"E\\n\",\".size\",\"E\");"
      "constraint dombreak_name(2,[0],[3,26004]) :: dombreak_enum(\"E\",\"u\\n'v w'\\nF(1)\\n\");");
  assert_string_equal(db_variable_name(names, 0), "item['v w'].size");
  assert_string_equal(db_variable_name(names, 1), "item[to_enum(E,3)].size");
  assert_string_equal(db_family_name(names, db_variable_family(names, 0)), "item[].size");
  assert_string_equal(db_value_name(names, 1, 1), "u");
  assert_string_equal(db_variable_enum(names, 1), "E");
  assert_null(db_value_name(names, 1, 4));
  assert_null(db_variable_name(names, 2));
}

static void prefers_the_declaration_to_an_earlier_list(void **state) {
  const db_names *names = names_with(
      *state,
      "constraint dombreak_name(1,[c,b,a],[1,3]) :: dombreak_as(\"list\",\"\\n\",\"\",\"\");"
      "constraint dombreak_name(2,[a],[]) :: dombreak_as(\"alias\",\"\",\"\",\"\");"
      "constraint dombreak_name(3,[a,b],[1,2]) :: dombreak_as(\"x\",\"\\n\",\"\",\"\");"
      "constraint dombreak_name(4,[c],[]) :: dombreak_as(\"c\",\"\",\"\",\"\");");
  assert_string_equal(db_variable_name(names, 0), "x[1]");
  assert_string_equal(db_variable_name(names, 1), "x[2]");
  assert_string_equal(db_variable_name(names, 2), "c");
}

static void ignores_malformed_names(void **state) {
  const db_names *names = names_with(
      *state, "constraint dombreak_name(a);"
              "constraint dombreak_name(1,[a,b],[1,3]) :: dombreak_as(\"x\",\"\",\"\",\"\");"
              "constraint dombreak_name(2,[a,b],[1,0,1,2]) :: dombreak_as(\"y\",\"\",\"\",\"\");"
              "constraint dombreak_name(3,[a],[]) :: dombreak_as(1,2,3,4);"
              "constraint dombreak_name(4,[0],[]) :: dombreak_enum(\"E\",\"\");");
  assert_null(db_variable_name(names, 0));
  assert_int_equal(db_variable_named(names, "a"), DB_NONE);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(falls_back_to_outputs_and_identifiers),
      cmocka_unit_test(spells_enums_and_fields),
      cmocka_unit_test(joins_the_fields_of_records),
      cmocka_unit_test(prefers_the_declaration_to_an_earlier_list),
      cmocka_unit_test(ignores_malformed_names),
  };
  return cmocka_run_group_tests(tests, make_pool, free_pool);
}
