/* The MiniZinc model that asks a solver to refute one of some nogoods. It holds the FlatZinc as it
 * was read, and for each nogood the value before and after its move of every term that the move
 * may change. It uses the terms' definitions, and none of the rules that bound their changes. */
#ifndef DB_CHECK_QUESTION_H
#define DB_CHECK_QUESTION_H

#include "base/draft.h"
#include "check/check.h"

/* A solution prints this, the place of a nogood or a case in the question, and each decision
 * variable. */
#define DB_ANSWER_MARK "dombreak_counterexample"
#define DB_ANSWER_ITEM                                                                             \
  "output [\"" DB_ANSWER_MARK " \\(chosen)\"] ++ [\" \\(x)\" | x in decisions];\n"

/* answer.c */
typedef struct {
  uint32_t place;        /* from 0 */
  const int64_t *values; /* by variable, or NULL if there is no solution */
} db_answer;
/* The last solution to the question in the draft. */
db_answer db_ask_solver(const db_checker *checker, db_draft *question, uint32_t places);
/* As further lines of a refutation. */
const char *db_show_answer(const db_checker *checker, db_answer answer);

/* Takes nogoods from the start of the list while the question stays small; returns how many. */
uint32_t db_write_question(const db_checker *checker, db_sink *sink, const uint32_t *nogoods,
                           uint32_t count);

/* question_model.c: the integer and Boolean variables as v0, v1, ..., and the constraints that
 * every MiniZinc knows, unless they are set aside. Leaving one out can only add counterexamples. */
void db_put_flat_model(db_sink *sink, const db_checker *checker);
typedef struct {
  uint32_t translated; /* the conditions say all that these do */
  uint32_t opaque;     /* the conditions only hold their arguments still */
} db_left_out;
db_left_out db_count_left_out(const db_checker *checker);

/* question_terms.c: a term as a total MiniZinc function of its arguments. */
void db_put_term_functions(db_sink *sink);
typedef struct {
  db_sink *sink;
  void (*put_argument)(void *state, db_id term);
  void *state;
} db_term_writer;
void db_put_definition(const db_term_writer *writer, const db_term *term);
/* Declares it as t and its number. */
void db_put_declaration(const db_term_writer *writer, const db_graph *graph, db_id id,
                        const db_term *term);
void db_put_membership(const db_term_writer *writer, db_id term, db_set set);

#endif
