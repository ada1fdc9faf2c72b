/* Every step that a move may take, with what the sieve needs to know about it. Context steps come
 * first, then those that change a value; each kind goes variable by variable. */
#ifndef DB_SEARCH_STEPS_H
#define DB_SEARCH_STEPS_H

#include "search/addends.h"
#include "search/blocked.h"
#include "search/sieve.h"
#include "search/symmetry.h"
#include "search/tally.h"
#include "search/trial.h"

/* A stretch of a shortlist whose steps all break one row, and so need help there. */
typedef struct {
  uint32_t broken; /* DB_NONE, which comes last, for those that break none */
  uint32_t begin;
} db_bucket;

typedef struct db_balance db_balance;
typedef struct db_screen db_screen;

typedef struct {
  uint32_t count, context_count;
  db_literal_step *at;
  uint32_t *first_context, *first_change; /* by literal, and one more */
  db_pair *of_variable;                   /* the same by variable: (context, change) */
  db_columns all;
  uint32_t dense_row; /* the one that `all` and the objective's shortlist have a column for */

  /* Each row has two shortlists: the steps that lower it, and those that only bring it nearer to
   * being settled by bounds. Without them, all steps of its group count as helpful. */
  bool has_shortlists;
  db_columns shortlists;
  uint32_t *first_bucket;       /* by shortlist, and one more */
  DB_VECTOR(db_bucket) buckets; /* with one more at the end */
  db_balance *balance;          /* or NULL */

  uint64_t *candidate_count; /* by group; for a row, the steps that lower it */
  uint64_t *settler_count;   /* by row: the steps of its second shortlist */
  uint64_t *group_size;      /* by group: the steps of its variables */
  uint64_t *nested_bits;     /* by variable: the nested conditions above it */
  uint32_t most_helped;      /* the most rows that one step helps */
  db_addends *addends;       /* or NULL */
  db_screen *screen;         /* or NULL */
  bool truncated;
} db_steps;

enum { DB_WORK_PER_POLL = 1 << 20 }; /* between two calls of `interrupt` */

/* What the search at one length works with. */
typedef struct {
  const db_layout *layout;
  uint32_t length;
  bool all_optima;
  db_sieve_fn *sieve;
  const db_effects *effects;
  const db_deferral *deferral;
  const db_completions *completions;
  const db_symmetry *symmetry; /* or NULL */
  const db_completions *no_completions;
  const db_steps *steps; /* NULL at length 1 */
  /* Asked on the calling thread only; true ends the search. */
  bool (*interrupt)(void *user, double fraction, uint64_t found);
  void *user;
  bool no_shortcuts;
} db_plan;

/* Leaves out the largest domains where the table would take more than `work_limit` to make. */
db_steps *db_steps_new(db_pool *pool, const db_plan *plan, uint64_t work_limit, uint64_t *work);

/* One step's helpful effect on one row. */
typedef struct {
  uint32_t shortlist, step;
  int32_t effect;
} db_help;
typedef DB_VECTOR(db_help) db_helps;

/* shortlists.c. `first_broken` is by step, and `helps` come by ascending step. */
void db_make_shortlists(db_pool *pool, const db_layout *layout, db_steps *steps,
                        const db_helps *helps, const uint32_t *first_broken);
db_columns db_columns_new(db_pool *pool, uint32_t count);
void db_copy_entry(db_columns *to, uint32_t place, const db_columns *from, uint32_t entry);

static inline uint32_t db_shortlist_of(uint32_t row, bool settlers) {
  return 2 * row + settlers;
}

#endif
