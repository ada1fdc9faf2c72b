/* MiniZinc rounds the bounds that it derives for a float sum. It may declare 0.3a + 0.2b + 0.2c as
 * 0.0..0.7, although the exact sum at a = b = c = 1 is a little more. That assignment is an extreme
 * of the sum. Whether a solver notices that the bound cuts it off depends on the other constraints,
 * so adding ours could lose an optimum that the solver alone would have found.
 *
 * Nothing is lost if the optimum that our constraints keep is at no such extreme. That is so if
 * each extreme is no solution, or contains a nogood. An extreme is a list of values of FlatZinc
 * variables. Those that tell the value of a decision variable are collected, and the others are
 * ignored, which can only make the proof fail. */
#include "certify/certify.h"

#include "core/model/from_flatzinc.h"
#include "core/model/lowering/lowered.h"

enum { LARGEST_VALUE = 1024 }; /* that is tried for a variable */

typedef struct {
  const db_result *result;
  db_definitions definitions; /* each FlatZinc variable as a term, in a graph of their own */
  int64_t *term_values;       /* by term of that graph */
  db_judge *judge;
  int64_t *known; /* by decision variable: its value at the extreme, or DB_UNKNOWN */
  db_step *steps; /* the same as a move that changes nothing */
  uint32_t count;
} prover;

/* The value of a term whose arguments are its variable and constants, or else DB_UNKNOWN. */
static int64_t value_at(const prover *state, const db_term *term, int64_t value) {
  for (uint32_t i = 0; i < term->arity; i++) {
    const db_term *argument = &state->definitions.graph->terms.at[term->args[i]];
    state->term_values[term->args[i]] = argument->op == DB_VARIABLE   ? value
                                        : argument->op == DB_CONSTANT ? argument->constant
                                                                      : DB_UNKNOWN;
  }
  return db_evaluate(term, state->term_values);
}

/* The only value of its one variable at which a term may have this outcome, or DB_UNKNOWN. For the
 * term "x = 3" and the outcome 1, that is 3. */
static int64_t only_cause(const prover *state, const db_term *term, int64_t outcome) {
  if (term->op == DB_VARIABLE)
    return outcome;
  db_range values = db_set_hull(state->definitions.graph->variables.at[term->support].domain);
  if (!db_within(values, (db_range){-LARGEST_VALUE, LARGEST_VALUE}))
    return DB_UNKNOWN;
  int64_t cause = DB_UNKNOWN;
  for (int64_t value = values.lo; value <= values.hi; value++) {
    int64_t result = value_at(state, term, value);
    if (result != outcome && result != DB_UNKNOWN)
      continue;
    if (cause != DB_UNKNOWN)
      return DB_UNKNOWN;
    cause = value;
  }
  return cause;
}

/* The decision variable and its value, if the fixing tells one. Otherwise the variable is DB_NONE.
 */
static db_step told_by(const prover *state, db_fixing fixing) {
  const db_graph *graph = state->definitions.graph;
  db_id id = state->definitions.term_of[fixing.variable];
  if (id == DB_NONE || graph->terms.at[id].support >= DB_MANY)
    return (db_step){.variable = DB_NONE};
  uint32_t flat = graph->variables.at[graph->terms.at[id].support].flat;
  int64_t value = only_cause(state, &graph->terms.at[id], fixing.value);
  return (db_step){value == DB_UNKNOWN ? DB_NONE : state->result->graph->variable_of_flat[flat],
                   value, value};
}

/* Notes what the extreme tells. False if that gives a variable two values, or one that it lacks. */
static bool collect_values(prover *state, db_extreme extreme) {
  while (state->count)
    state->known[state->steps[--state->count].variable] = DB_UNKNOWN;
  for (uint32_t i = 0; i < extreme.size; i++) {
    db_step told = told_by(state, extreme.at[i]);
    if (told.variable == DB_NONE || state->known[told.variable] == told.from)
      continue;
    if (state->known[told.variable] != DB_UNKNOWN ||
        !db_set_has(state->result->graph->variables.at[told.variable].domain, told.from))
      return false;
    state->known[told.variable] = told.from;
    state->steps[state->count++] = told;
  }
  return true;
}

static bool contains_nogood(const prover *state) {
  const db_nogoods *kept = state->result->kept;
  db_step steps[DB_MAX_LENGTH];
  for (uint32_t length = 1; length <= kept->longest; length++)
    for (uint32_t n = 0; n < kept->levels[length].count; n++) {
      db_nogood_steps(kept, length, n, steps);
      uint32_t same = 0;
      while (same < length && state->known[steps[same].variable] == steps[same].from)
        same++;
      if (same == length)
        return true;
    }
  return false;
}

static bool is_needless(prover *state, db_extreme extreme) {
  if (!collect_values(state, extreme))
    return true;
  return state->count && (db_judge_move(state->judge, state->steps, state->count).impossible ||
                          contains_nogood(state));
}

bool db_extremes_are_needless(db_pool *scratch, const db_result *result) {
  const struct fz_lowering *lowering = result->model->lowering;
  if (!lowering || !lowering->extremes.size)
    return true;
  uint32_t variables = result->graph->variables.size;
  prover state = {result, db_read_definitions(scratch, result->model),
                  .judge = db_judge_new(scratch, result->graph),
                  .known = DB_NEW(scratch, int64_t, variables),
                  .steps = DB_NEW(scratch, db_step, variables)};
  state.term_values = DB_NEW(scratch, int64_t, state.definitions.graph->terms.size);
  for (uint32_t v = 0; v < variables; v++)
    state.known[v] = DB_UNKNOWN;
  for (uint32_t i = 0; i < lowering->extremes.size; i++)
    if (!is_needless(&state, lowering->extremes.at[i]))
      return false;
  return true;
}
