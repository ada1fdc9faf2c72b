/* The steps that help each row, sorted by the row that they break in turn. An equation or a count
 * then dictates where to look for the next step. */
#ifndef DB_FIND_SEARCH_ROWS_SHORTLISTS_H
#define DB_FIND_SEARCH_ROWS_SHORTLISTS_H

#include "find/search/rows/steps.h"

/* A stretch of a shortlist whose steps all break one row, and so need help there. */
typedef struct {
  uint32_t broken; /* DB_NONE, which comes last, for those that break none */
  uint32_t begin;
} db_bucket;

typedef struct {
  db_columns columns;
  uint32_t *first_bucket;       /* by shortlist, and one more */
  DB_VECTOR(db_bucket) buckets; /* with one more at the end */
} db_shortlists;

/* Copies from the steps' columns, which must be final. NULL if there are too many helps; all steps
 * of a row's group then count as helpful. */
db_shortlists *db_shortlists_new(db_pool *pool, const db_steps *steps, const db_helps *helps);

#endif
