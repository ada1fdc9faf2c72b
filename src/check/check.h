/* Checks the nogoods of a file, with the plain judge or with a solver. */
#ifndef DB_CHECK_CHECK_H
#define DB_CHECK_CHECK_H

#include "check/nogood_file.h"

typedef struct {
  db_pool *pool;
  const db_result *analysis;
  const db_nogood_file *file;
  db_judge *judge;
  db_tie_breaker *breaker;
} db_checker;

/* Fails with DOMBREAK_REFUTED at the first nogood that does not pass. */
void db_check(db_pool *pool, const db_result *analysis, const db_nogood_file *file,
              dombreak_check_request *request);

static inline const db_step *db_stored_steps(const db_checker *checker, uint32_t nogood) {
  return checker->file->steps.at + checker->file->nogoods.at[nogood].first_step;
}

/* Whether the nogood may stand where its move leaves the objective as it is. */
bool db_passes_ties(const db_checker *checker, uint32_t nogood);
/* The first variable whose witness, or whose forbidden value, is outside its domain; or NULL. The
 * graph keeps constraints on one variable there, and not as conditions. */
const db_step *db_outside_domain(const db_checker *checker, uint32_t nogood, bool witness);

/* refutation.c: the words for a failure. */
const char *db_show_assignment(const db_checker *checker, uint32_t variable, int64_t value);
const char *db_show_condition(const db_checker *checker, uint32_t condition);
const char *db_show_lost_tie(const db_checker *checker);
const char *db_show_bad_value(const db_checker *checker, const db_step *step);
/* `evidence` is further lines. */
_Noreturn void db_refute(const db_checker *checker, uint32_t nogood, const char *why,
                         const char *evidence);

/* counterexample.c */
void db_check_with_solver(const db_checker *checker, const uint32_t *nogoods, uint32_t count,
                          const dombreak_check_request *request);

#endif
