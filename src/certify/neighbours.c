/* An exchange of two neighbours in a permutation asks whether any of some other variables comes
 * before or after the pair. Spelt out, that is a new disjunction for each pair. If the model has a
 * variable for the first or the last of them, it is one comparison, which all pairs share:
 * "y - x != 1 or a > y or b > y" becomes "y - x != 1 or max(a, b) > y".
 *
 * The rest of a clause matters only where its literal "y - x is not 1" fails. A variable that
 * differs from both is then above both or below both, and so it compares alike with either. Neither
 * lies beyond itself, so the extremum may have them among its arguments. */
#include "certify/mappings.h"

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

/* All are on one side if none is on the other. DB_NONE if the term is of another kind. */
static db_id shortened(const void *user, db_id id) {
  const rewriter *state = user;
  if (!db_is_connective(state->algebra, id))
    return DB_NONE;
  db_term connective = db_get(state->algebra, id);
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

static void list_extrema(rewriter *state, const db_result *result) {
  const db_id *terms = db_terms_of_variables(result);
  DB_RESERVE(state->pool, state->extrema, 1);
  for (uint32_t i = 0; i < result->model->variables.size; i++) {
    db_operator op = terms[i] == DB_NONE ? DB_CONSTANT : db_get(state->algebra, terms[i]).op;
    if ((op == DB_MIN || op == DB_MAX) && !db_is_truth(state->algebra, terms[i]))
      DB_PUSH(state->pool, state->extrema, terms[i]);
  }
  db_sort(state->extrema.at, state->extrema.size, sizeof(db_id), db_compare_indices);
}

void db_certify_with_extrema(db_certifier *certifier, db_result *result) {
  db_algebra *algebra = certifier->image->algebra;
  rewriter state = {db_pool_child(certifier->pool), algebra, .extrema = {0}};
  for (uint32_t i = 0; i < result->mapped.constraints.size; i++) {
    db_fact fact = db_fact_for(certifier, result->mapped.constraints.at[i]);
    db_id clause = fact.constraint.truth;
    if (!fact.constraint.seal || !fact.constraint.mappings->premise_count ||
        db_get(algebra, clause).op != DB_MAX || !db_is_connective(algebra, clause) ||
        !find_pair(&state, db_get(algebra, clause)))
      continue;
    if (!state.extrema.at)
      list_extrema(&state, result);
    if (!state.extrema.size)
      break;
    fact.constraint.truth = db_with_replaced(algebra, clause, shortened, &state);
    if (db_get(algebra, fact.constraint.truth).op != DB_CONSTANT)
      result->mapped.constraints.at[i] = db_seal(certifier, fact).constraint;
  }
  db_pool_free(state.pool);
}
