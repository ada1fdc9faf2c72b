/* On random truths over four small variables, the prover agrees with enumeration. */
#include "certify/proof/prover.h"
#include "core/model/from_flatzinc.h"
#include "random/dice.h"
#include "support/generated.h"

enum { ROUNDS = 1500, VARIABLES = 4, VALUES = 5, TERMS = 10 };

static const char MODEL[] = "var -1..3: a; var -1..3: b; var -1..3: c; var {-1,1,3}: d;"
                            "constraint fzn_all_different_int([a,b,c]); solve satisfy;";

static db_id random_term(db_algebra *algebra, dice *dice, const db_id *made, uint32_t count) {
  static const db_operator operators[] = {DB_SUM,    DB_SUM,    DB_MIN,     DB_MAX,
                                          DB_MEMBER, DB_MEMBER, DB_PRODUCT, DB_QUOTIENT,
                                          DB_LOOKUP, DB_ELEMENT};
  db_term shape = {operators[below(dice, DB_COUNT(operators))], 2 + below(dice, 3),
                   .constant = between(dice, -1, 1)};
  db_id args[4];
  int64_t numbers[4];
  for (uint32_t i = 0; i < 4; i++) {
    args[i] = made[below(dice, count)];
    numbers[i] = between(dice, -3, 3);
  }
  if (shape.op == DB_MEMBER)
    return db_test_in(algebra, *args, db_set_of_values(algebra->pool, numbers, shape.arity));
  if (shape.op == DB_SUM || shape.op == DB_LOOKUP) {
    shape.numbers = numbers;
    shape.number_count = shape.arity;
  }
  shape.arity = shape.op == DB_LOOKUP                               ? 1
                : shape.op == DB_QUOTIENT || shape.op == DB_PRODUCT ? 2
                                                                    : shape.arity;
  return db_apply(algebra, &shape, args);
}

static bool always_follows(db_algebra *algebra, db_id given, db_id goal) {
  int64_t *values = DB_NEW(algebra->pool, int64_t, db_term_count(algebra));
  for (int point = 0; point < VALUES * VALUES * VALUES * VALUES; point++) {
    for (int v = 0, rest = point; v < VARIABLES; v++, rest /= VALUES)
      values[v] = rest % VALUES - 1;
    if (values[0] == values[1] || values[0] == values[2] || values[1] == values[2] ||
        values[3] % 2 == 0)
      continue;
    for (db_id id = VARIABLES; id <= db_max(given, goal); id++)
      values[id] = db_evaluate(db_term_at(algebra->builder, id), values);
    if (values[given] && !values[goal])
      return false;
  }
  return true;
}

static void proves_what_holds_and_nothing_else(void **state) {
  db_pool *home = ((test_run *)*state)->pool;
  const fz_model *flat = fz_read_memory(home, "model", MODEL, sizeof MODEL - 1);
  const db_graph *graph = db_graph_from_flatzinc(home, flat);
  assert_int_equal(graph->variables.size, VARIABLES);
  dice dice = {1};
  unsigned proofs = 0, missed = 0;
  for (int round = 0; round < ROUNDS; round++) {
    db_pool *pool = db_pool_child(home);
    db_normal_model *model = db_normal_model_new(pool, flat, graph, &(db_order){0}, UINT64_MAX);
    db_algebra *algebra = model->algebra;
    db_id made[VARIABLES + TERMS] = {0, 1, 2, 3};
    for (uint32_t i = VARIABLES; i < DB_COUNT(made); i++)
      made[i] = random_term(algebra, &dice, made, i);
    db_id truths[4];
    for (uint32_t i = 0; i < DB_COUNT(truths); i++)
      truths[i] = db_test_range(algebra, made[VARIABLES + below(&dice, TERMS)],
                                (db_range){between(&dice, -1, 2), DB_INFINITY});
    db_prover *prover = db_prover_new(pool, model);
    db_grant(prover, truths[0]);
    db_id both = db_binary(algebra->builder, DB_MIN, truths[0], truths[1]);
    for (uint32_t i = 2; i < DB_COUNT(truths); i++) {
      bool proved = db_proves(prover, truths[1], truths[i], &(int64_t){INT32_MAX});
      bool holds = always_follows(algebra, both, truths[i]);
      assert_true(holds || !proved);
      proofs += proved;
      missed += holds && !proved;
    }
    db_pool_free(pool);
  }
  print_message("%u proofs, %u missed\n", proofs, missed);
  assert_in_range(proofs, ROUNDS / 4, 2 * ROUNDS - ROUNDS / 4);
  assert_in_range(missed, 0, proofs / 10); /* it knows of the all-different only in part */
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST_WITH_RUN(proves_what_holds_and_nothing_else)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
