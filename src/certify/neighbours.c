#include "certify/neighbours.h"

#include "core/constraints/mapped.h"
#include "core/constraints/model_variables.h"

#include <stdlib.h>

typedef struct {
  db_pool *pool;
  db_algebra *algebra;
  db_indices extrema; /* that the model has a variable for, ascending */
  db_id pair[2];      /* the lower neighbour and the upper one */
} rewriter;

/* That a variable is above the pair, or below it. */
typedef struct {
  db_id variable; /* DB_NONE for any other truth */
  bool above;
} side;

/* The test, if it is one range of the difference of two variables; else one without a range. */
static db_plain_test comparison_of(const rewriter *state, db_id truth) {
  db_algebra *algebra = state->algebra;
  db_plain_test test = db_plain_test_of(state->pool, algebra, truth);
  db_term sum = db_get(algebra, test.subject);
  if (test.set.count != 1 || sum.op != DB_SUM || sum.arity != 2 || sum.constant ||
      sum.numbers[0] != 1 || sum.numbers[1] != -1 ||
      db_get(algebra, sum.args[0]).op != DB_VARIABLE ||
      db_get(algebra, sum.args[1]).op != DB_VARIABLE)
    test.set.count = 0;
  return test;
}

static bool find_pair(rewriter *state, db_term clause) {
  for (uint32_t i = 0; i < clause.arity; i++) {
    db_plain_test test = comparison_of(state, clause.args[i]);
    if (!test.set.count || !test.negated || !db_is_point(*test.set.ranges) ||
        llabs(test.set.ranges->lo) != 1)
      continue;
    const db_id *both = db_get(state->algebra, test.subject).args;
    bool first_is_upper = test.set.ranges->lo == 1;
    state->pair[0] = both[first_is_upper];
    state->pair[1] = both[!first_is_upper];
    return true;
  }
  return false;
}

static side side_of(const rewriter *state, db_id truth) {
  db_plain_test test = comparison_of(state, truth);
  for (uint32_t i = 0; test.set.count && !test.negated && i < 2; i++) {
    const db_id *both = db_get(state->algebra, test.subject).args;
    db_id third = both[i], anchor = both[!i];
    if ((anchor != state->pair[0] && anchor != state->pair[1]) ||
        !db_are_distinct(state->algebra, third, state->pair[0]) ||
        !db_are_distinct(state->algebra, third, state->pair[1]))
      continue;
    /* Measured from the lower neighbour, it is never at 0 or 1. */
    db_range at = db_add(db_facing(!i, *test.set.ranges), db_point(anchor == state->pair[1]));
    if (at.hi >= DB_INFINITY && db_within(db_point(at.lo), (db_range){0, 2}))
      return (side){third, true};
    if (at.lo <= -DB_INFINITY && db_within(db_point(at.hi), (db_range){-1, 1}))
      return (side){third, false};
  }
  return (side){DB_NONE, false};
}

/* Made past the normal form, which would take the extremum apart again. */
static db_id beyond(const rewriter *state, db_id extremum, db_id neighbour, bool above) {
  return db_between(state->algebra->builder, db_minus(state->algebra, extremum, neighbour),
                    db_facing(above, (db_range){1, DB_INFINITY}));
}

/* That any of the variables is on that side, or DB_NONE if the model has no extremum to tell. */
static db_id any_beyond(const rewriter *state, db_indices variables, bool above) {
  db_algebra *algebra = state->algebra;
  db_id near = state->pair[above], far = state->pair[!above];
  for (int with_near = 1; with_near >= 0; with_near--)
    for (int with_far = 1; with_far >= 0; with_far--) {
      uint32_t mark = db_args_begin(algebra->builder);
      for (uint32_t i = 0; i < variables.size; i++)
        db_args_add(algebra->builder, variables.at[i]);
      if (with_near)
        db_args_add(algebra->builder, near);
      if (with_far)
        db_args_add(algebra->builder, far);
      db_id extremum = db_end_extremum(algebra, mark, above ? DB_MAX : DB_MIN);
      if (bsearch(&extremum, state->extrema.at, state->extrema.size, sizeof extremum,
                  db_compare_indices))
        return beyond(state, extremum, with_far && !with_near ? far : near, above);
    }
  return DB_NONE;
}

/* All are on one side if none is on the other. DB_NONE if the connective is of another kind. */
static db_id shortened_connective(const rewriter *state, db_term connective) {
  db_indices variables = {0};
  side first = side_of(state, *connective.args);
  for (uint32_t i = 0; i < connective.arity; i++) {
    side next = side_of(state, connective.args[i]);
    if (next.variable == DB_NONE || next.above != first.above)
      return DB_NONE;
    DB_PUSH(state->pool, variables, next.variable);
  }
  bool all = connective.op == DB_MIN;
  db_id any = any_beyond(state, variables, first.above != all);
  return all && any != DB_NONE ? db_negation(state->algebra, any) : any;
}

static db_id shortened(const rewriter *state, db_id clause) {
  db_algebra *algebra = state->algebra;
  db_indices below = db_terms_below(algebra, clause), args = {0};
  db_id *made = db_take(state->pool, below.size, sizeof *made);
  for (uint32_t k = 0; k < below.size; k++) {
    db_term term = db_get(algebra, below.at[k]);
    made[k] = db_is_connective(algebra, below.at[k]) ? shortened_connective(state, term) : DB_NONE;
    if (made[k] != DB_NONE)
      continue;
    bool changed = false;
    args.size = 0;
    for (uint32_t i = 0; i < term.arity; i++) {
      const db_id *at = bsearch(&term.args[i], below.at, k, sizeof(db_id), db_compare_indices);
      DB_PUSH(state->pool, args, made[at - below.at]);
      changed |= args.at[i] != term.args[i];
    }
    made[k] = changed ? db_apply(algebra, &term, args.at) : below.at[k];
  }
  db_id result = made[below.size - 1];
  db_release(below.at);
  return result;
}

void db_shorten_neighbour_clauses(db_pool *pool, db_algebra *algebra, const db_id *terms,
                                  uint32_t count, db_indices *truths) {
  rewriter state = {db_pool_child(pool), algebra, .extrema = {0}};
  for (uint32_t i = 0; i < count; i++)
    if (terms[i] != DB_NONE && !db_is_truth(algebra, terms[i]) &&
        (db_get(algebra, terms[i]).op == DB_MIN || db_get(algebra, terms[i]).op == DB_MAX))
      DB_PUSH(state.pool, state.extrema, terms[i]);
  db_sort(state.extrema.at, state.extrema.size, sizeof(db_id), db_compare_indices);
  for (uint32_t i = 0; state.extrema.size && i < truths->size; i++) {
    db_term clause = db_get(algebra, truths->at[i]);
    if (clause.op != DB_MAX || !db_is_connective(algebra, truths->at[i]) ||
        !find_pair(&state, clause))
      continue;
    db_id shorter = shortened(&state, truths->at[i]);
    if (db_get(algebra, shorter).op != DB_CONSTANT)
      truths->at[i] = shorter;
  }
  db_pool_free(state.pool);
}
