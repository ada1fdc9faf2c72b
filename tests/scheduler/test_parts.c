/* The reader, the edits to FlatZinc, and the counting of cores. */
#include "cli/files/files.h"
#include "cli/platform/cores.h"
#include "cli/routes/objective.h"
#include "cli/scheduler/lanes.h"
#include "cli/scheduler/reader.h"

#include <limits.h>
#include <setjmp.h>
#include <stdarg.h>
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

/* Feeds the output byte by byte. Gives "[value]solution" for each, then "|log|status". */
static const char *sorted(db_pool *pool, cli_syntax syntax, const char *output) {
  cli_reader reader = {pool, .syntax = syntax};
  cli_text input = {0};
  const char *text = "";
  cli_append_string(pool, &reader.log, "");
  for (; *output; output++)
    for (cli_append(pool, &input, output, 1); cli_read_solution(&reader, &input);)
      text = db_format(pool, "%s[%s]%s", text, reader.value.text, reader.solution.bytes);
  return db_format(pool, "%s|%s|%s", text, reader.log.bytes,
                   reader.status ? cli_spelling_of(reader.status)->label : "");
}

static void a_flatzinc_solver_is_read(void **state) {
  assert_string_equal(sorted(*state,
                             (cli_syntax){CLI_FLATZINC, .objective = "o", .hides_objective = true},
                             "% hello\nox = 1;\r\no = -7;\n\n----------\r\nx = 2;\n==========\n"),
                      "[-7]ox = 1;\n|% hello\n|OPTIMAL_SOLUTION");
}

static void a_log_on_stdout_is_no_part_of_a_solution(void **state) {
  assert_string_equal(sorted(*state, (cli_syntax){CLI_FLATZINC, .opening = CLI_OPENING},
                             "Running HiGHS\n" CLI_OPENING "\nx = 1;\n----------\n  Nodes 3\n"),
                      "[]x = 1;\n|Running HiGHS\n  Nodes 3\n|");
}

static void a_models_output_may_look_like_anything(void **state) {
  assert_string_equal(
      sorted(*state, (cli_syntax){CLI_OUTPUT, CLI_ANNOUNCEMENT, .hides_statistics = true},
             "log\n" CLI_ANNOUNCEMENT "2.5e+01\n%%%mzn-stat: nodes=1\n%%%mzn-stat-end\n"
             "% a\n----------\n\n%%%mzn-stat: own=1\n==========\ndombreak:separator\n"),
      "[2.5e+01]% a\n----------\n\n%%%mzn-stat: own=1\n==========\n|log\n|");
}

static void a_json_stream_is_read(void **state) {
  assert_string_equal(
      sorted(*state, (cli_syntax){CLI_JSON, CLI_ANNOUNCEMENT, .hides_statistics = true},
             "{\"type\": \"statistics\", \"statistics\": {\"objective\": 4, \"nodes\": 1}}\n"
             "{\"type\": \"checker\"}\n{\"type\": \"warning\"}\n{\"type\": \"solution\"}\n"
             "{\"type\": \"status\", \"status\": \"UNSAT_OR_UNBOUNDED\"}\n"),
      "[4]{\"type\": \"checker\"}\n{\"type\": \"solution\"}\n|{\"type\": "
      "\"warning\"}\n|UNSAT_OR_UNBOUNDED");
}

static void integers_are_compared_exactly_and_floats_within_rounding(void **state) {
  (void)state;
  assert_true(
      cli_beats(cli_read_value("9007199254740993;"), cli_read_value("9007199254740992"), true));
  assert_false(cli_beats(cli_read_value("460"), cli_read_value("459.99999999"), true));
  assert_true(cli_beats(cli_read_value("0.25"), cli_read_value("0.5"), false));
  assert_false(cli_beats(cli_read_value("-infinity"), cli_read_value("1"), false));
}

static const char *marked(db_pool *pool, const char *model) {
  cli_text text = {0};
  cli_append_string(pool, &text, model);
  cli_objective objective = cli_find_objective(pool, text);
  if (!objective.name)
    return objective.understood ? "no name" : "not understood";
  cli_mark_objective(pool, &text, objective, objective.integer ? &(int64_t){5} : NULL);
  return text.bytes;
}

static void the_objective_is_printed_and_bounded(void **state) {
  assert_string_equal(
      marked(*state, "var 1..9: o2;\nvar 1..9: o;\nsolve :: a([o2])\n maximize o;\n"),
      "var 1..9: o2;\nvar 1..9: o :: output_var ;\nconstraint int_le(6,o);\n"
      "solve :: a([o2])\n maximize o;\n");
  assert_string_equal(marked(*state, "var 1.0..9.0: o:: output_var;\nsolve minimize o;"),
                      "var 1.0..9.0: o:: output_var;\nsolve minimize o;");
  assert_string_equal(marked(*state, "array [1..1] of var 1..9: o;\nsolve minimize o[1];"),
                      "no name");
  assert_string_equal(marked(*state, "var 1..9: o; solve minimize o;"), "not understood");
  assert_string_equal(marked(*state,
                             "{\"variables\": {\"output\": {\"type\": \"int\"}}, \"constraints\": "
                             "[ ], \"output\": [\"x\"],"
                             " \"solve\": {\"method\": \"minimize\", \"objective\": \"output\"}}"),
                      "{\"variables\": {\"output\": {\"type\": \"int\"}}, \"constraints\": "
                      "[{\"id\": \"int_le\", \"args\": [\"output\",4]} ],"
                      " \"output\": [\"output\",\"x\"], \"solve\": {\"method\": \"minimize\", "
                      "\"objective\": \"output\"}}");
}

static void ours_get_the_cores_that_the_plain_run_leaves(void **state) {
  static const struct {
    unsigned cores;
    const char *solver, *threads, *expected;
  } cases[] = {{1, "gecode", NULL, "0 -"},      {2, "gecode", NULL, "1 -"},
               {8, "gecode", "2", "3 2"},       {6, "gecode", "4", "1 2"},
               {8, "gecode", "0", "0 0"},       {8, "cp-sat", "2", "0 2"},
               {12, "fzn-ortools", "4", "4 1"}, {16, "cp-sat", "2", "1 2"},
               {8, "mip.xpress", NULL, "0 -"},  {8, "mip.xpress", "1", "7 1"}};
  for (size_t i = 0; i < DB_COUNT(cases); i++) {
    cli_lanes lanes = cli_divide_cores(*state, cases[i].cores, cases[i].solver, cases[i].threads);
    assert_string_equal(
        db_format(*state, "%u %s", lanes.lanes, lanes.threads ? lanes.threads : "-"),
        cases[i].expected);
  }
}

static const char *put_file(cli_scratch *scratch, const char *name, const char *text) {
  cli_make_folder(scratch->pool, cli_folder_of(scratch->pool, cli_scratch_path(scratch, name)));
  return cli_scratch_file(scratch, name, text, strlen(text));
}

static void the_tightest_quota_counts(void **state) {
  cli_scratch *scratch = cli_new_scratch(*state);
  const char *root = cli_scratch_path(scratch, "");
  put_file(scratch, "a/b/cpu.max", "max 100000\n");
  const char *second = put_file(scratch, "second", "0::/a/b\n");
  assert_int_equal(cli_cgroup_cores(second, root), UINT_MAX);
  put_file(scratch, "a/cpu.max", "350000 100000\n");
  assert_int_equal(cli_cgroup_cores(second, root), 3);
  put_file(scratch, "cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
  put_file(scratch, "cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  assert_int_equal(
      cli_cgroup_cores(put_file(scratch, "first", "4:memory:/a\n2:cpu,cpuacct:/docker/x\n"), root),
      1);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_flatzinc_solver_is_read),
      cmocka_unit_test(a_log_on_stdout_is_no_part_of_a_solution),
      cmocka_unit_test(a_models_output_may_look_like_anything),
      cmocka_unit_test(a_json_stream_is_read),
      cmocka_unit_test(integers_are_compared_exactly_and_floats_within_rounding),
      cmocka_unit_test(the_objective_is_printed_and_bounded),
      cmocka_unit_test(ours_get_the_cores_that_the_plain_run_leaves),
      cmocka_unit_test(the_tightest_quota_counts)};
  return cmocka_run_group_tests(tests, make_pool, free_pool);
}
