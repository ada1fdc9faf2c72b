/* The nested conditions under a move that grows and shrinks by one step at a time. It applies the
 * same rules as the judge, but only to the terms whose arguments the last step changed. */
#ifndef DB_FIND_SEARCH_TRIAL_H
#define DB_FIND_SEARCH_TRIAL_H

#include "find/search/layout/layout.h"

/* lazy_leaves.c: a step of a variable with d values tells d tests "x = v" that they are false
 * before and after. Most of those change no verdict, so they wait until a term above them has
 * another reason to be judged. Only the skipping of impossible assignments can notice. */
typedef struct {
  db_lists eager;   /* by variable: the leaves that each of its steps sets */
  uint32_t *first;  /* by variable, and one more */
  db_pairs waiting; /* for each variable (user, leaf), ascending: leaves that a user asks for */
  bool *asks;       /* by term */
} db_lazy_leaves;

/* Unless `lazy`, no leaf waits. */
db_lazy_leaves *db_lazy_leaves_new(db_pool *pool, const db_layout *layout, uint32_t length,
                                   bool lazy);

typedef struct db_trial db_trial;

db_trial *db_trial_new(db_pool *pool, const db_layout *layout, const db_lazy_leaves *lazy);
/* False if no solution has the forbidden assignment. Either way the step must be popped. */
bool db_trial_push(db_trial *trial, uint32_t from, uint32_t to, uint64_t *work);
/* Pushes the last step of a move, as far as it bears on the groups in `focus`, and stops at the
 * first of them that fails. Returns that group, DB_NONE if none does, or DB_MANY if no solution has
 * the forbidden assignment. The step must be popped before another is pushed. */
uint32_t db_trial_probe(db_trial *trial, uint32_t from, uint32_t to, uint64_t focus,
                        uint64_t *work);
void db_trial_pop(db_trial *trial);
/* The groups of the conditions that may fail, one by one and then DB_NONE. Start at 0. */
uint32_t db_trial_next_failure(const db_trial *trial, uint32_t *cursor);
/* For a nested term, or an argument of one. */
db_range db_trial_delta(const db_trial *trial, db_id term);

#endif
