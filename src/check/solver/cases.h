/* The ways in which a stored constraint could be wrong, each a truth for a solver to satisfy. */
#ifndef DB_CHECK_CASES_H
#define DB_CHECK_CASES_H

#include "check/check.h"
#include "core/image/image.h"

typedef struct {
  db_id truth;
  const db_stored_constraint *constraint;
  const char *why;    /* what is wrong with the image */
  uint32_t condition; /* that it breaks, or DB_NONE */
} db_case;

typedef struct {
  const db_checker *checker;
  db_algebra *algebra;
  db_image *image;
  db_id *before, *after; /* by term of the graph */
  db_indices facts;      /* the truths of the conditions, ascending */
  DB_VECTOR(db_case) cases;
} db_case_list;

db_case_list db_case_list_new(const db_checker *checker);
/* In each case a solution breaks the constraint, and no mapping gives an earlier one. */
void db_add_cases(db_case_list *list, const db_stored_constraint *constraint);

#endif
