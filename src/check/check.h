/* Checks the nogoods, symmetries and exchanges of a file, by the rules or with a solver. */
#ifndef DB_CHECK_CHECK_H
#define DB_CHECK_CHECK_H

#include "certify/moves.h"
#include "certify/stated/descent.h"
#include "check/file/nogood_file.h"

typedef struct {
  db_pool *pool;
  const db_result *analysis;
  const db_nogood_file *file;
  db_move_certifier moves;
  db_order_terms order; /* for a file with mappings */
  dombreak_check_request *request;
  db_normal_model *model; /* NULL for a file without mappings */
  const bool *set_aside;  /* by constraint, or NULL */
  uint32_t set_aside_count;
} db_checker;

/* Fails with DOMBREAK_REFUTED at the first that does not pass, and else says what was verified.
 * `loaded` needs only a model, its names and its source. */
const char *db_check(db_pool *pool, const db_result *loaded, const char *name, db_text text,
                     dombreak_check_request *request);

static inline const db_step *db_stored_steps(const db_checker *checker, uint32_t nogood) {
  return checker->file->steps.at + checker->file->nogoods.at[nogood].first_step;
}

static inline bool db_nogood_passes_ties(const db_checker *checker, uint32_t nogood) {
  return db_passes_ties(&checker->moves, db_stored_steps(checker, nogood),
                        checker->file->nogoods.at[nogood].length);
}

/* The first step whose witness, or whose forbidden value, is outside its domain; or NULL. */
static inline const db_step *db_stray_step(const db_checker *checker, uint32_t nogood,
                                           bool witness) {
  return db_outside_domain(&checker->moves, db_stored_steps(checker, nogood),
                           checker->file->nogoods.at[nogood].length, witness);
}

/* refutation.c: the words for a failure. */
const char *db_show_assignment(const db_checker *checker, uint32_t variable, int64_t value);
const char *db_show_condition(const db_checker *checker, uint32_t condition);
const char *db_show_lost_tie(const db_checker *checker);
const char *db_show_bad_value(const db_checker *checker, const db_step *step);
/* `evidence` is further lines. */
_Noreturn void db_refute(const db_checker *checker, uint32_t nogood, const char *why,
                         const char *evidence);
_Noreturn void db_refute_constraint(const db_checker *checker,
                                    const db_stored_constraint *constraint, const char *why,
                                    const char *evidence);

/* analysis.c: gives the analysis its graph and order, and the checker its model. */
void db_analyse_for_mappings(db_checker *checker, db_result *analysis,
                             db_stored_constraints grounds);

/* solver/counterexample.c and solver/case_question.c */
void db_check_with_solver(const db_checker *checker, const uint32_t *nogoods, uint32_t count);
void db_check_constraints_with_solver(const db_checker *checker, const uint32_t *constraints,
                                      uint32_t count);

#endif
