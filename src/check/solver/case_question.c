/* Asks a solver for a solution in which one of the cases holds. Term 7 of the algebra is t7. */
#include "certify/proof/prover.h"
#include "check/solver/cases.h"
#include "check/solver/question.h"

enum { MAX_CASES = 400 }; /* after which no further constraint joins a question */

typedef struct {
  const db_case_list *list;
  db_algebra *algebra;
  db_sink *sink;
  bool *needed; /* by term */
} question;

static void put_term(void *state, db_id id) {
  const question *ask = state;
  db_term term = db_get(ask->algebra, id);
  if (term.op == DB_CONSTANT)
    db_print(ask->sink, "(%lld)", (long long)term.constant);
  else
    db_print(ask->sink, "t%u", id);
}

static void need_all_below(const question *ask) {
  for (db_id id = db_term_count(ask->algebra); id-- > 0;) {
    db_term term = db_get(ask->algebra, id);
    for (uint32_t i = 0; ask->needed[id] && i < term.arity; i++)
      ask->needed[term.args[i]] = true;
  }
}

static void put_value(question *ask, uint32_t chosen, db_id term, int value) {
  if (chosen)
    db_print(ask->sink, "constraint chosen = %u -> ", chosen);
  else
    db_put(ask->sink, "constraint ");
  put_term(ask, term);
  db_print(ask->sink, " = %d;\n", value);
  ask->needed[term] = true;
}

/* Where constraints were left out, their conditions stand in for them. */
static void put_facts(question *ask, const db_id *subjects) {
  const db_checker *checker = ask->list->checker;
  bool all = db_count_left_out(checker).translated > 0;
  for (uint32_t i = 0; i < ask->list->facts.size; i++)
    if (all || ask->needed[subjects[i]])
      put_value(ask, 0, ask->list->facts.at[i], 1);
}

static void put_goal(const question *ask, const db_indices *local) {
  db_sink *sink = ask->sink;
  db_print(sink, "var 1..%u: chosen;\narray[int] of var int: decisions = [", ask->list->cases.size);
  for (uint32_t v = 0; v < ask->list->checker->analysis->graph->variables.size; v++)
    db_print(sink, "%st%u", v ? "," : "", v);
  db_put(sink, "];\narray[int] of var int: local = [0");
  for (uint32_t i = 0; i < local->size; i++)
    db_print(sink, ",t%u", local->at[i]);
  db_put(sink, "];\n"
               "solve :: seq_search([int_search([chosen], input_order, indomain_min),\n"
               "  int_search(local, dom_w_deg, indomain_split),\n"
               "  int_search(decisions, dom_w_deg, indomain_min)]) satisfy;\n" DB_ANSWER_ITEM);
}

static void write_question(const db_case_list *list, db_sink *sink) {
  const db_checker *checker = list->checker;
  const db_graph *graph = checker->analysis->graph;
  db_algebra *algebra = list->algebra;
  db_pool *pool = db_pool_child(checker->pool);
  db_prover *prover = db_prover_new(pool, checker->model);
  db_indices links = {0}, local = {0};
  for (uint32_t i = 0; i < list->cases.size; i++) {
    if (i && list->cases.at[i].constraint != list->cases.at[i - 1].constraint)
      db_reset_prover(prover);
    db_find_links(prover, list->cases.at[i].truth, &links);
  }
  db_id *subjects = DB_NEW(pool, db_id, list->facts.size);
  for (uint32_t i = 0; i < list->facts.size; i++)
    subjects[i] = db_statement_of(algebra, list->facts.at[i]).term;
  question ask = {list, algebra, sink, DB_NEW(pool, bool, db_term_count(algebra))};
  db_put_term_functions(sink);
  db_put_flat_model(sink, checker);
  for (uint32_t i = 0; i < list->cases.size; i++)
    put_value(&ask, i + 1, list->cases.at[i].truth, 1);
  for (uint32_t i = 0; i < links.size; i++)
    put_value(&ask, 0, links.at[i], 0);
  need_all_below(&ask);
  for (db_id id = 0; id < db_term_count(algebra); id++)
    if (ask.needed[id] && db_get(algebra, id).op != DB_CONSTANT)
      DB_PUSH(pool, local, id);
  put_facts(&ask, subjects);
  need_all_below(&ask);
  for (db_id id = 0; id < db_term_count(algebra); id++) {
    db_term term = db_get(algebra, id);
    if (term.op == DB_VARIABLE || (ask.needed[id] && term.op != DB_CONSTANT))
      db_put_declaration(&(db_term_writer){sink, put_term, &ask}, graph, id, &term);
  }
  put_goal(&ask, &local);
  db_pool_free(pool);
}

static bool holds_at(db_algebra *algebra, db_id truth, const int64_t *variables) {
  db_indices below = db_terms_below(algebra, truth);
  int64_t *values = DB_NEW(algebra->pool, int64_t, db_term_count(algebra));
  for (uint32_t i = 0; i < below.size; i++) {
    db_term term = db_get(algebra, below.at[i]);
    values[below.at[i]] =
        term.op == DB_VARIABLE ? variables[term.support] : db_evaluate(&term, values);
  }
  return values[truth] == 1;
}

static _Noreturn void refute(const db_case_list *list, db_answer answer) {
  const db_checker *checker = list->checker;
  db_case found = list->cases.at[answer.place];
  if (!holds_at(list->algebra, found.truth, answer.values))
    db_fail(checker->pool, DOMBREAK_BAD_INPUT,
            "the solver's answer for the constraint at %s:%u is no counterexample",
            checker->file->name, found.constraint->line);
  db_refute_constraint(
      checker, found.constraint,
      db_format(
          checker->pool, "a solution breaks it, and %s %s%s",
          found.constraint->says.mapping_count > 1 ? "no mapping gives an earlier one. One image"
                                                   : "its image",
          found.why, found.condition == DB_NONE ? "" : db_show_condition(checker, found.condition)),
      db_show_answer(checker, answer));
}

void db_check_constraints_with_solver(const db_checker *checker, const uint32_t *constraints,
                                      uint32_t count) {
  db_case_list list = db_case_list_new(checker);
  db_draft *draft = db_draft_new(checker->pool);
  for (uint32_t i = 0; i < count; i++) {
    db_add_cases(&list, &checker->file->constraints.at[constraints[i]]);
    if (!list.cases.size || (list.cases.size < MAX_CASES && i + 1 < count))
      continue;
    write_question(&list, draft->sink);
    db_answer answer = db_ask_solver(checker, draft, list.cases.size);
    if (answer.values)
      refute(&list, answer);
    list.cases.size = 0;
  }
}
