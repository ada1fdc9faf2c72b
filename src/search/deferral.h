/* A step of a variable with d values tells d tests "x = v" that they are false before and after.
 * Most of those change no verdict, so they wait until a term above them has another reason to be
 * judged. Only the skipping of impossible assignments can notice. */
#ifndef DB_SEARCH_DEFERRAL_H
#define DB_SEARCH_DEFERRAL_H

#include "search/layout.h"

typedef struct {
  db_lists eager;   /* by variable: the leaves that each of its steps sets */
  uint32_t *first;  /* by variable, and one more */
  db_pairs waiting; /* for each variable (user, leaf), ascending: leaves that a user asks for */
  bool *asks;       /* by term */
} db_deferral;

db_deferral *db_deferral_new(db_pool *pool, const db_layout *layout, uint32_t length);

#endif
