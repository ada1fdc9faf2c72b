/* The written model must have one solution for each solution of the old one that satisfies the
 * added constraints, and no other. */
#include "core/model/from_flatzinc.h"
#include "emit/emit.h"
#include "support/text.h"

#include <jansson.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

enum { ROUNDS = 400, MOST_VARIABLES = 64 };

static int64_t value_of(fz_expr scalar, const int64_t *values) {
  return scalar.kind == FZ_VARIABLE ? values[scalar.variable] : scalar.integer;
}

static bool any_equals(fz_expr array, int64_t wanted, const int64_t *values) {
  for (uint32_t i = 0; i < array.count; i++)
    if (value_of(array.items[i], values) == wanted)
      return true;
  return false;
}

static bool relation_holds(const fz_call *call, const int64_t *values) {
  const fz_expr *args = call->args;
  if (!strcmp(call->name, "bool_clause"))
    return any_equals(args[0], 1, values) || any_equals(args[1], 0, values);
  if (!strcmp(call->name, "array_bool_or"))
    return any_equals(args[0], 1, values) == value_of(args[1], values);
  if (!strcmp(call->name, "array_bool_and"))
    return any_equals(args[0], 0, values) != value_of(args[1], values);
  if (!strcmp(call->name, "int_lin_le")) {
    int64_t sum = 0;
    for (uint32_t i = 0; i < args[0].count; i++)
      sum += args[0].items[i].integer * value_of(args[1].items[i], values);
    return sum <= args[2].integer;
  }
  if (strstr(call->name, "set_in"))
    return db_set_has(fz_set(args[1]), value_of(args[0], values));
  int64_t left = value_of(args[0], values), right = value_of(args[1], values);
  return strstr(call->name, "_le")   ? left <= right
         : strstr(call->name, "_lt") ? left < right
         : strstr(call->name, "_n")  ? left != right
                                     : left == right;
}

static bool satisfies(const fz_model *model, const int64_t *values) {
  for (uint32_t i = 0; i < model->constraints.size; i++) {
    const fz_call *call = &model->constraints.at[i].call;
    bool holds = relation_holds(call, values);
    if (strstr(call->name, "_reif"))
      holds = holds == value_of(call->args[2], values);
    if (strstr(call->name, "_imp"))
      holds = holds >= value_of(call->args[2], values);
    if (!holds)
      return false;
  }
  return true;
}

static bool atom_holds(db_atom atom, const int64_t *values) {
  int64_t value = values[atom.variable];
  bool truth[] = {[DB_EQUAL] = value == atom.value,
                  [DB_NOT_EQUAL] = value != atom.value,
                  [DB_AT_MOST] = value <= atom.value,
                  [DB_AT_LEAST] = value >= atom.value,
                  [DB_IN] = db_set_has(atom.values, value)};
  return truth[atom.relation];
}

static bool allows(const db_constraints *constraints, const int64_t *values) {
  bool all = true;
  for (uint32_t i = 0; i < constraints->clause_count; i++) {
    bool any = false;
    DB_EACH(atom, constraints->clauses, i) {
      any |= atom_holds(constraints->atoms.at[*atom], values);
    }
    all &= any;
  }
  for (uint32_t i = 0; i < constraints->comparisons.size; i++) {
    db_comparison comparison = constraints->comparisons.at[i];
    all &= values[comparison.left] <= values[comparison.right] + comparison.offset;
  }
  return all;
}

/* Steps the variables from `first` on like an odometer; false when all are back at their least. */
static bool step(const fz_model *model, uint32_t first, int64_t *values) {
  for (uint32_t i = first; i < model->variables.size; i++) {
    db_set domain = model->variables.at[i].domain;
    uint32_t range = db_set_seek(domain, values[i] + 1);
    values[i] =
        range < domain.count ? db_max(values[i] + 1, domain.ranges[range].lo) : domain.ranges[0].lo;
    if (range < domain.count)
      return true;
  }
  return false;
}

static void assert_equivalent(const fz_model *old, const db_constraints *constraints,
                              const fz_model *written) {
  int64_t values[MOST_VARIABLES] = {0};
  for (uint32_t i = 0; i < old->variables.size; i++)
    values[i] = old->variables.at[i].domain.ranges[0].lo;
  do {
    int extensions = 0;
    bool is_solution = satisfies(old, values);
    do
      extensions += is_solution && satisfies(written, values);
    while (is_solution && step(written, old->variables.size, values));
    assert_int_equal(extensions, is_solution && allows(constraints, values));
  } while (step(old, 0, values));
}

static uint32_t roll(uint64_t *seed, uint32_t sides) {
  *seed = *seed * 6364136223846793005U + 1442695040888963407U;
  return (uint32_t)(*seed >> 33) % sides;
}

/* One of the first `count` variables that nothing defines. */
static uint32_t roll_decision(uint64_t *seed, const db_graph *graph, uint32_t count) {
  uint32_t variable = roll(seed, count);
  while (graph->variable_of_flat[variable] == DB_NONE)
    variable = roll(seed, count);
  return variable;
}

static db_constraints random_constraints(db_pool *pool, uint64_t *seed, const fz_model *model,
                                         uint32_t variable_count) {
  const db_graph *graph = db_graph_from_flatzinc(pool, model);
  db_constraints constraints = {.clause_count = 1 + roll(seed, 2)};
  db_pairs members = {0};
  for (uint32_t clause = 0; clause < constraints.clause_count; clause++)
    for (uint32_t left = roll(seed, 20) ? 1 + roll(seed, 3) : 0; left > 0; left--) {
      int64_t values[3];
      for (size_t i = 0; i < DB_COUNT(values); i++)
        values[i] = (int64_t)roll(seed, 7) - 2;
      db_atom atom = {.variable = roll_decision(seed, graph, variable_count), .value = values[0]};
      atom.relation = (db_relation)roll(seed, DB_IN + 1);
      atom.values = db_set_of_values(pool, values, DB_COUNT(values));
      DB_PUSH(pool, members, (db_pair){clause, constraints.atoms.size});
      DB_PUSH(pool, constraints.atoms, atom);
    }
  constraints.clauses = db_lists_from(pool, &members, constraints.clause_count);
  if (!roll(seed, 4)) {
    uint32_t left = roll_decision(seed, graph, 4), right = roll_decision(seed, graph, 4);
    DB_PUSH(pool, constraints.comparisons, (db_comparison){left, right, (int)roll(seed, 3) - 1});
  }
  return constraints;
}

/* Many clauses for few atoms are written in another way. */
static void repeat_clauses(db_pool *pool, db_constraints *constraints, uint32_t times) {
  db_pairs members = {0};
  for (uint32_t clause = 0; clause < times * constraints->clause_count; clause++)
    DB_EACH(atom, constraints->clauses, clause / times) {
      DB_PUSH(pool, members, (db_pair){clause, *atom});
    }
  constraints->clause_count *= times;
  constraints->clauses = db_lists_from(pool, &members, constraints->clause_count);
}

static const char *written_text(db_pool *pool, const fz_model *model, db_constraints *constraints) {
  test_text text = {.pool = pool};
  db_sink *sink = db_sink_new(pool, test_append, &text);
  db_write_flatzinc(pool, sink,
                    &(db_result){.model = model,
                                 .graph = db_graph_from_flatzinc(pool, model),
                                 .constraints = constraints});
  db_flush(sink);
  return text.bytes.at;
}

static fz_model *read_text(db_pool *pool, const char *text) {
  return fz_read_memory(pool, "model", text, strlen(text));
}

static void try_random_constraints(const char *text, uint32_t variable_count, bool linear) {
  uint64_t seed = 1;
  for (int round = 0; round < ROUNDS; round++) {
    db_pool *pool = db_pool_new();
    const fz_model *model = read_text(pool, text);
    db_constraints constraints = random_constraints(pool, &seed, model, variable_count);
    repeat_clauses(pool, &constraints, round % 4 ? 1 : 13);
    const char *written = written_text(pool, model, &constraints);
    assert_equivalent(model, &constraints, read_text(pool, written));
    if (*text != '{')
      assert_null(strchr(strstr(written, " y;"), '{')); /* no set with holes */
    if (linear)
      assert_true(!strstr(written, "bool") && !strstr(written, "int_le") &&
                  !strstr(written, "set"));
    if (*text == '{') {
      json_t *document = json_loads(written, JSON_REJECT_DUPLICATES, NULL);
      assert_non_null(document);
      json_decref(document);
    }
    db_pool_free(pool);
  }
}

#define INTEGERS "var 0..1: p; var 2..3: q; var {-1,0,2,3}: x; var {0,3}: y;\n"
#define JSON_INTEGERS                                                                              \
  "\"variables\": {\"p\": {\"type\": \"int\", \"domain\": [[0,1]]},"                               \
  "\"q \\\"\": {\"type\": \"int\", \"domain\": [[2,3]]},"                                          \
  "\"x\": {\"type\": \"int\", \"domain\": [[-1,0],[2,3]]},"                                        \
  "\"y\": {\"type\": \"int\", \"domain\": [[0,0],[3,3]]}"

static void clauses_mean_the_constraints(void **state) {
  (void)state;
  try_random_constraints(INTEGERS "var bool: b; solve satisfy;", 5, false);
}

static void reused_booleans_mean_the_same(void **state) {
  (void)state;
  try_random_constraints(
      INTEGERS "var bool: a; var bool: b; var bool: c; var bool: d; var bool: e; var bool: f;\n"
               "constraint int_eq_imp(x, 2, a); constraint bool2int(b, p);\n"
               "constraint int_ne_reif(0, x, c); constraint int_lt_reif(x, 2, d);\n"
               "constraint int_le_reif(3, x, e); constraint int_lt_reif(1, y, f); solve satisfy;",
      5, false);
}

static void a_linear_model_stays_linear(void **state) {
  (void)state;
  try_random_constraints(INTEGERS "constraint int_lin_le([1,1],[x,y],5); solve satisfy;", 4, true);
}

static void json_is_written_as_json(void **state) {
  (void)state;
  try_random_constraints(
      "{" JSON_INTEGERS "}, \"constraints\": [ ], \"solve\": {\"method\": \"satisfy\"}}", 4, true);
  try_random_constraints(
      "{\"constraints\": [{\"id\": \"int_ne\", \"args\": [\"x\", \"y\"]}]," JSON_INTEGERS
      ", \"b\": {\"type\": \"bool\"}}, \"solve\": {\"method\": \"satisfy\"}}",
      5, false);
}

static void assert_written(const char *text, const db_atom *atoms, uint32_t count,
                           const char *expected) {
  db_pool *pool = db_pool_new();
  db_constraints constraints = {.clause_count = count > 0};
  db_pairs members = {0};
  for (uint32_t i = 0; i < count; i++) {
    DB_PUSH(pool, constraints.atoms, atoms[i]);
    DB_PUSH(pool, members, (db_pair){0, i});
  }
  constraints.clauses = db_lists_from(pool, &members, 1);
  assert_string_equal(written_text(pool, read_text(pool, text), &constraints), expected);
  db_pool_free(pool);
}

static void all_else_is_kept(void **state) {
  (void)state;
  const char *text = "% caf\xe9\r\npredicate p(var int: a);\r\nvar 0x1..0o7: x::note(\"a;\");"
                     "constraint p(x);solve::int_search([],input_order,indomain,complete) satisfy;";
  assert_written(text, NULL, 0, text);
}

static void two_literals_need_no_boolean(void **state) {
  (void)state;
  db_atom atoms[] = {{0, DB_EQUAL, .value = 1}, {1, DB_EQUAL, .value = 0}};
  assert_written("var 0..1: x; var 0..1: y; var bool: b;\nsolve satisfy;", atoms, 2,
                 "var 0..1: x; var 0..1: y; var bool: b;\nconstraint int_le(y,x);\nsolve satisfy;");
}

static void names_are_fresh_and_booleans_are_reused(void **state) {
  (void)state;
  db_atom atoms[] = {{0, DB_AT_LEAST, .value = 2}, {1, DB_NOT_EQUAL, .value = 2}};
  assert_written(
      "var 0..3: x; var 1..3: 'X_DOMBREAK_0'; var bool: X_DOMBREAK1_0;\n"
      "constraint int_le_reif(x, 1, X_DOMBREAK1_0);\nsolve satisfy;",
      atoms, 2,
      "var 0..3: x; var 1..3: 'X_DOMBREAK_0'; var bool: X_DOMBREAK1_0;\n"
      "var bool: X_DOMBREAK2_0 :: var_is_introduced :: is_defined_var;\n"
      "constraint int_le_reif(x, 1, X_DOMBREAK1_0);\n"
      "constraint int_eq_reif('X_DOMBREAK_0',2,X_DOMBREAK2_0) :: defines_var(X_DOMBREAK2_0);\n"
      "constraint bool_clause([],[X_DOMBREAK1_0,X_DOMBREAK2_0]);\nsolve satisfy;");
}

static void a_row_needs_bounds(void **state) {
  (void)state;
  db_atom atoms[] = {{0, DB_EQUAL, .value = 0}, {1, DB_EQUAL, .value = 2}};
  const char *text = "var 0..1: x; var int: y; solve satisfy;";
  assert_written(text, atoms, 2, text);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(clauses_mean_the_constraints),
                                     cmocka_unit_test(reused_booleans_mean_the_same),
                                     cmocka_unit_test(a_linear_model_stays_linear),
                                     cmocka_unit_test(json_is_written_as_json),
                                     cmocka_unit_test(all_else_is_kept),
                                     cmocka_unit_test(two_literals_need_no_boolean),
                                     cmocka_unit_test(names_are_fresh_and_booleans_are_reused),
                                     cmocka_unit_test(a_row_needs_bounds)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
