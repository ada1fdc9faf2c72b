/* A step of a variable with d values tells d tests "x = v" that they are false before and after.
 * Most of those change no verdict, so they wait until a term above them has another reason to be
 * judged. Only the skipping of impossible assignments can notice. */
#ifndef DB_FIND_SEARCH_TRIAL_LAZY_LEAVES_H
#define DB_FIND_SEARCH_TRIAL_LAZY_LEAVES_H

#include "find/search/layout/layout.h"

typedef struct {
  db_lists eager;   /* by variable: the leaves that each of its steps sets */
  uint32_t *first;  /* by variable, and one more */
  db_pairs waiting; /* for each variable (user, leaf), ascending: leaves that a user asks for */
  bool *asks;       /* by term */
} db_lazy_leaves;

/* Unless `lazy`, no leaf waits. */
db_lazy_leaves *db_lazy_leaves_new(db_pool *pool, const db_layout *layout, uint32_t length,
                                   bool lazy);

#endif
