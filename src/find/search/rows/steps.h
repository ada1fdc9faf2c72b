/* Every step that a move may take, with what the sieve needs to know about it. Context steps come
 * first, then those that change a value; each kind goes variable by variable. */
#ifndef DB_FIND_SEARCH_ROWS_STEPS_H
#define DB_FIND_SEARCH_ROWS_STEPS_H

#include "find/search/rows/activity.h"
#include "find/search/rows/sieve.h"
#include "find/search/store/blocked.h"

enum { DB_WORK_PER_POLL = 1 << 20 }; /* between two calls of `interrupt` */

/* What the tables for one length may cost, and what they have cost. */
typedef struct {
  uint64_t limit, work;
  bool (*interrupt)(void *user, double fraction, uint64_t found); /* true ends the search */
  void *user;
} db_effort;

/* One step's helpful effect on one row. */
typedef struct {
  uint32_t shortlist, step;
  int32_t effect;
} db_help;

/* What the shortlists are made from. */
typedef struct {
  db_pool *pool;
  DB_VECTOR(db_help) list; /* by ascending step */
  uint32_t *first_broken;  /* by step: the first row that it breaks, or DB_NONE */
  bool too_many;
} db_helps;

typedef struct {
  const db_layout *layout;
  const db_effects *effects;
  uint32_t count, context_count;
  db_literal_step *at;
  uint32_t *first_context, *first_change; /* by literal, and one more */
  db_pair *of_variable;                   /* the same by variable: (context, change) */
  db_columns all;
  uint32_t dense_row; /* the one that `all` and the objective's shortlist have a column for */

  uint64_t *admitted;        /* by variable: the most steps that it can have here */
  uint64_t *candidate_count; /* by group; for a row, the steps that lower it */
  uint64_t *settler_count;   /* by row: the steps of its second shortlist */
  uint64_t *group_size;      /* by group: the steps of its variables */
  uint64_t *nested_bits;     /* by variable: the nested conditions above it */
  uint32_t most_helped;      /* the most rows that one step helps */
  bool truncated;
} db_steps;

/* Leaves out steps from literals that are `removed`, and the largest domains where the table would
 * take too much effort. Fills `helps`, in their own pool. */
db_steps *db_steps_new(db_pool *pool, const db_effects *effects, const db_blocked *removed,
                       db_helps *helps, db_effort *effort);

static inline uint32_t db_variable_of_step(const db_steps *steps, uint32_t step) {
  return steps->layout->literals->variable[steps->at[step].from];
}

/* Each row has two shortlists: the steps that lower it, and those that only bring it nearer to
 * being settled by bounds. */
static inline uint32_t db_shortlist_of(uint32_t row, bool settlers) {
  return 2 * row + settlers;
}

/* shortlists.c: the steps that help each row, sorted by the row that they break in turn. An
 * equation or a count then dictates where to look for the next step. */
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
