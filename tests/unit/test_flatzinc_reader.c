#include "emit/emit.h"
#include "flatzinc/source.h"
#include "support/files.h"
#include "support/text.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <unistd.h>

#include <cmocka.h>

#define ERRORS "tests/flatzinc/errors/"
#define SAMPLES "tests/flatzinc/samples/"

static int make_pool(void **state) {
  return !(*state = db_pool_new());
}

static int free_pool(void **state) {
  db_pool_free(*state);
  return 0;
}

typedef struct {
  db_pool *pool;
  const char *path;
} request;

static void read_file(void *argument) {
  fz_read_file(((request *)argument)->pool, ((request *)argument)->path);
}

static const char *refusal(db_pool *pool, const char *path) {
  assert_int_equal(db_try(pool, read_file, &(request){pool, path}), DOMBREAK_BAD_INPUT);
  return db_failure_message(pool);
}

static fz_model *read_text(db_pool *pool, const char *text) {
  return fz_read_memory(pool, "model", text, strlen(text));
}

static void assert_ranges(db_set set, const db_range *ranges, uint32_t count) {
  assert_int_equal(set.count, count);
  assert_memory_equal(set.ranges, ranges, count * sizeof *ranges);
}

#define ASSERT_SET(set, ...)                                                                       \
  assert_ranges(set, (db_range[]){__VA_ARGS__}, DB_COUNT(((db_range[]){__VA_ARGS__})))

static void each_error_names_its_line_and_cause(void **state) {
  char *expected = db_text_from_file(*state, "tests/flatzinc/errors.txt").bytes;
  db_words files = test_files_in(*state, ERRORS, "");
  DB_FOR(file, files) {
    size_t length = strcspn(expected, "\n");
    assert_string_equal(refusal(*state, *file),
                        db_format(*state, ERRORS "%.*s", (int)length, expected));
    expected += length + 1;
  }
  assert_string_equal(expected, "");
}

static void files_that_cannot_be_models_are_refused_unread(void **state) {
  assert_string_equal(refusal(*state, "absent.fzn"),
                      "absent.fzn: cannot read the file: No such file or directory");
#ifdef _WIN32 /* which has no /dev */
  assert_string_equal(refusal(*state, "tests"), "tests: cannot read the file: Permission denied");
#else
  assert_string_equal(refusal(*state, "tests"), "tests: cannot read the file: Is a directory");
  assert_string_equal(refusal(*state, "/dev/zero"),
                      "/dev/zero:1: not a text file: it has a NUL byte");
  FILE *sparse = tmpfile();
  assert_int_equal(ftruncate(fileno(sparse), (off_t)DB_MAX_TEXT_SIZE + 1), 0);
  assert_non_null(strstr(refusal(*state, db_format(*state, "/dev/fd/%d", fileno(sparse))),
                         "larger than the limit of 2 GiB"));
  fclose(sparse);
#endif
}

static void literals_have_their_values(void **state) {
  const fz_expr *args = fz_read_file(*state, SAMPLES "awkward.fzn")->constraints.at[0].call.args;
  const int64_t numbers[] = {31, -15, 10, INT64_MAX, INT64_MIN};
  for (size_t i = 0; i < DB_COUNT(numbers); i++)
    assert_int_equal(args[0].items[i].integer, numbers[i]);
  const fz_expr *reals = args[1].items;
  assert_true(reals[0].real == 1000 && reals[1].real == -0.25 && reals[2].real == 12.5);
  ASSERT_SET(fz_set(args[2]), {1, 3}, {7, 7});
  assert_true(args[3].kind == FZ_BOOL && args[3].integer == 1);
  assert_true(args[4].kind == FZ_ARRAY && args[4].count == 0);
  assert_true(args[5].kind == FZ_SET && args[5].count == 0);
  ASSERT_SET(fz_set(args[6]), {INT64_MIN, 3});
  ASSERT_SET(fz_set(args[7]), {1, 2}, {4, 5});
  assert_int_equal(args[8].kind, FZ_FLOAT_SET);
}

static void assert_awkward(const fz_model *model) {
  const char *names[] = {"unbounded", "any_set", "real", "x", "'a b'", "old[1]", "old[2]"};
  const fz_variable *variables = model->variables.at, *x = &variables[3];
  assert_int_equal(model->variables.size, DB_COUNT(names));
  for (size_t i = 0; i < DB_COUNT(names); i++)
    assert_string_equal(variables[i].name, names[i]);
  assert_true(!variables[0].bounded && variables[1].type == FZ_SET &&
              variables[2].type == FZ_FLOAT);
  assert_true(x->introduced && x->bounded && x->line == 11 && x->annotations.count == 1);
  ASSERT_SET(x->domain, {2, 2}, {4, 4});
  assert_string_equal(x->annotations.at[0].call->args[0].text, "a \"b\"; c\\");

  assert_int_equal(model->constraints.size, 3);
  const fz_constraint *second = &model->constraints.at[1], *third = &model->constraints.at[2];
  assert_true(second->call.args[0].variable == 6 && second->call.args[1].integer == 31);
  assert_true(second->defines == 3 && second->annotations.count == 1);
  assert_true(third->defines == DB_NONE && third->line == 22);

  assert_int_equal(model->outputs.size, 4);
  const fz_output *mixed = &model->outputs.at[2];
  assert_true(model->outputs.at[1].value.variable == 3 && !model->outputs.at[1].dimensions);
  ASSERT_SET(((db_set){mixed->index_sets, mixed->dimensions}), {0, 1}, {-1, 0});
  assert_true(mixed->value.items[2].kind == FZ_INT && mixed->value.items[2].integer == 2);

  assert_true(model->goal == FZ_MINIMIZE && model->objective.integer == 7);
  assert_true(model->search.count == 2 && model->solve_line == 23);
  assert_ptr_equal(model->search.at[0].call->name, model->search.at[1].call->name);
  const fz_expr *note = model->search.at[0].call->args[0].items[1].call->args[0].items;
  assert_string_equal(note[0].text, "x;\")");
  assert_int_equal(note[1].items[0].variable, 3);
}

/* `width` bytes for each character, which is taken as Latin-1. */
static test_text recode(db_pool *pool, const char *text, const char *newline, size_t width,
                        bool big_endian, bool mark) {
  test_text saved = {.pool = pool};
  for (size_t i = 0; mark && i < (width == 1 ? 3 : width); i++)
    test_append(&saved,
                width == 1 ? &"\xef\xbb\xbf"[i] : &"\xff\xfe\0"[big_endian ? width - 1 - i : i], 1);
  for (; *text; text++)
    for (const char *c = *text == '\n' ? newline : (char[]){*text, 0}; *c; c++)
      for (size_t i = 0; i < width; i++)
        test_append(&saved, i == (big_endian ? width - 1 : 0) ? c : "", 1);
  return saved;
}

static void any_way_of_saving_gives_the_same_model(void **state) {
  const char *text = db_text_from_file(*state, SAMPLES "awkward.fzn").bytes;
  text = db_format(*state, "%% caf\xe9 %s%% no final newline", text);
  const char *newlines[] = {"\n", "\r\n", "\r"};
  for (size_t width = 1; width <= 4; width *= 2)
    for (int form = 0; form < 12; form++) {
      test_text saved = recode(*state, text, newlines[form / 4], width, form & 1, form & 2);
      assert_awkward(fz_read_memory(*state, "model", saved.bytes.at, saved.bytes.size));
    }
}

static void wide_characters_become_utf8(void **state) {
  const char utf16[] = "\xff\xfe\xe9\0\xac\x20\x3d\xd8\x00\xde";
  db_text text = db_text_from_memory(*state, "text", utf16, sizeof utf16 - 1);
  assert_string_equal(text.bytes, "\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80");
  assert_true(text.recoded);
  assert_false(db_text_from_memory(*state, "text", "plain", 5).recoded);
}

static void a_pipe_is_read_to_its_end(void **state) {
#ifdef _WIN32
  (void)state;
  skip();
#else
  db_text text = db_text_from_file(*state, SAMPLES "awkward.fzn");
  int ends[2];
  assert_int_equal(pipe(ends), 0);
  assert_int_equal(write(ends[1], text.bytes, text.size), text.size);
  close(ends[1]);
  assert_awkward(fz_read_file(*state, db_format(*state, "/dev/fd/%d", ends[0])));
  close(ends[0]);
#endif
}

static void inconsistency_is_no_error(void **state) {
  const char *texts[] = {"constraint bool_eq(false,true); solve satisfy;",
                         "var 1..3: x = 5; solve satisfy;"};
  for (size_t i = 0; i < DB_COUNT(texts); i++) {
    const fz_call *call = &read_text(*state, texts[i])->constraints.at[0].call;
    assert_string_equal(call->name, "bool_eq");
    assert_int_not_equal(call->args[0].integer, call->args[1].integer);
  }
  assert_int_equal(read_text(*state, "var 1..0: x; solve satisfy")->variables.at[0].domain.count,
                   0);
}

static void a_declared_predicate_replaces_a_builtin(void **state) {
  const char *text = "predicate int_le(bool: b); constraint int_le(true); solve satisfy;";
  assert_int_equal(read_text(*state, text)->constraints.at[0].call.count, 1);
}

static void long_chains_of_aliases_resolve(void **state) {
  enum { LINKS = 100000 };
  test_text text = {.pool = *state};
  char item[80];
  test_append(&text, "{\"variables\": {", strlen("{\"variables\": {"));
  for (int i = 0; i < LINKS; i++)
    test_append(&text, item,
                (size_t)snprintf(item, sizeof item,
                                 "\"v%d\": {\"type\": \"int\", \"rhs\": \"v%d\"},", i, i + 1));
  const fz_model *model =
      read_text(*state, db_format(*state,
                                  "%s \"v%d\": {\"type\": \"int\"}}, \"constraints\": [],"
                                  "\"solve\": {\"method\": \"minimize\", \"objective\": \"v0\"}}",
                                  text.bytes.at, LINKS));
  assert_int_equal(model->variables.size, 1);
  assert_int_equal(model->objective.kind, FZ_VARIABLE);
}

static void json_members_come_in_any_order(void **state) {
  const fz_model *model = read_text(
      *state,
      "{\"solve\": {\"objective\": \"y\", \"method\": \"maximize\"}, \"output\": [\"a\"],\n"
      "\"constraints\": [{\"defines\": \"y\", \"args\": [\"a\", {\"set\": [[4,5],[1,3]]},"
      " {\"string\": \"\\u00e9\\ud83d\\ude00\\n\"}], \"id\": \"p\", \"new\": {\"k\": [null]}}],\n"
      "\"arrays\": {\"a\": {\"a\": [\"y\", 2], \"ann\": [{\"id\": \"output_array\","
      " \"args\": [[{\"set\": [[0,1]]}]]}]}},\n"
      "\"variables\": {\"y\": {\"rhs\": \"\\u0078\", \"domain\": [[3,9]], \"type\": \"int\"},"
      " \"x\": {\"type\": \"int\", \"domain\": [[1,5]], \"introduced\": true}}}");
  assert_true(model->variables.size == 1 && model->variables.at[0].introduced);
  ASSERT_SET(model->variables.at[0].domain, {3, 5});
  const fz_constraint *constraint = &model->constraints.at[0];
  assert_true(constraint->defines == 0 && constraint->line == 2);
  ASSERT_SET(fz_set(constraint->call.args[1]), {1, 5});
  assert_string_equal(constraint->call.args[2].text, "\xc3\xa9\xf0\x9f\x98\x80\n");
  assert_true(model->outputs.size == 1 && model->outputs.at[0].index_sets[0].lo == 0);
  assert_true(model->goal == FZ_MAXIMIZE && model->objective.kind == FZ_VARIABLE);
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the samples nest. */
static void assert_same(fz_expr left, fz_expr right) {
  assert_int_equal(left.kind, right.kind);
  assert_int_equal(left.count, right.count);
  if (left.kind == FZ_CALL) {
    assert_string_equal(left.call->name, right.call->name);
    assert_same((fz_expr){FZ_ARRAY, left.call->count, .items = left.call->args},
                (fz_expr){FZ_ARRAY, right.call->count, .items = right.call->args});
  } else if (left.kind == FZ_ARRAY) {
    for (uint32_t i = 0; i < left.count; i++)
      assert_same(left.items[i], right.items[i]);
  } else if (left.kind == FZ_SET) {
    assert_ranges(fz_set(left), right.ranges, right.count);
  } else if (left.kind == FZ_STRING) {
    assert_string_equal(left.text, right.text);
  } else if (left.kind == FZ_VARIABLE) {
    assert_int_equal(left.variable, right.variable);
  } else {
    assert_int_equal(left.integer, right.integer);
  }
}

static void assert_same_annotations(fz_annotations left, fz_annotations right) {
  assert_same((fz_expr){FZ_ARRAY, left.count, .items = left.at},
              (fz_expr){FZ_ARRAY, right.count, .items = right.at});
}

static void assert_same_model(const fz_model *text, const fz_model *json) {
  assert_int_equal(text->variables.size, json->variables.size);
  for (uint32_t i = 0; i < text->variables.size; i++) {
    const fz_variable *left = &text->variables.at[i], *right = &json->variables.at[i];
    assert_string_equal(left->name, right->name);
    assert_true(left->type == right->type && left->introduced == right->introduced);
    assert_ranges(left->domain, right->domain.ranges, right->domain.count);
  }
  assert_int_equal(text->constraints.size, json->constraints.size);
  for (uint32_t i = 0; i < text->constraints.size; i++) {
    const fz_constraint *left = &text->constraints.at[i], *right = &json->constraints.at[i];
    assert_same((fz_expr){FZ_CALL, .call = &left->call}, (fz_expr){FZ_CALL, .call = &right->call});
    assert_same_annotations(left->annotations, right->annotations);
  }
  assert_int_equal(text->outputs.size, json->outputs.size);
  assert_int_equal(text->goal, json->goal);
  assert_same(text->objective, json->objective);
  assert_same_annotations(text->search, json->search);
}

static fz_model *as_text(db_pool *pool, const fz_model *model) {
  test_text text = {.pool = pool};
  db_sink *sink = db_sink_new(pool, test_append, &text);
  db_write_flatzinc_text(
      pool, sink,
      &(db_result){.model = model, .constraints = &(db_constraints){.clause_count = 0}});
  db_flush(sink);
  return read_text(pool, text.bytes.at);
}

static void json_of_every_type_converts_to_text(void **state) {
  const fz_model *json = fz_read_file(*state, SAMPLES "awkward.fzn.json");
  assert_string_equal(as_text(*state, json)->source->text.bytes,
                      db_text_from_file(*state, SAMPLES "awkward-converted.fzn").bytes);
}

static void the_compilers_text_and_json_agree(void **state) {
  const char *libraries[] = {"gecode", "chuffed", "linear"};
  for (size_t k = 0; k < DB_COUNT(libraries); k++) {
    const fz_model *text = fz_read_file(*state, db_format(*state, SAMPLES "%s.fzn", libraries[k]));
    const fz_model *json = fz_read_file(*state, db_format(*state, "%s.json", text->file));
    assert_same_model(text, json);
    assert_same_model(as_text(*state, json), json);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_error_names_its_line_and_cause),
      cmocka_unit_test(files_that_cannot_be_models_are_refused_unread),
      cmocka_unit_test(literals_have_their_values),
      cmocka_unit_test(any_way_of_saving_gives_the_same_model),
      cmocka_unit_test(wide_characters_become_utf8),
      cmocka_unit_test(a_pipe_is_read_to_its_end),
      cmocka_unit_test(inconsistency_is_no_error),
      cmocka_unit_test(a_declared_predicate_replaces_a_builtin),
      cmocka_unit_test(long_chains_of_aliases_resolve),
      cmocka_unit_test(json_members_come_in_any_order),
      cmocka_unit_test(json_of_every_type_converts_to_text),
      cmocka_unit_test(the_compilers_text_and_json_agree)};
  return cmocka_run_group_tests(tests, make_pool, free_pool);
}
