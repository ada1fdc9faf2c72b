#include "certify/extremes.h"

#include "core/model/from_flatzinc.h"
#include "core/model/lowering/lowered.h"
#include "core/rules/judge.h"

enum { LARGEST_VALUE = 1024 }; /* that is tried for a variable */

typedef struct {
  const db_result *result;
  db_definitions definitions;
  int64_t *term_values; /* of `definitions` */
  db_judge *judge;
  int64_t *values; /* by decision variable, or DB_UNKNOWN */
  db_step *steps;  /* the known ones, unchanged */
  uint32_t count;
} prover;

/* The only value of its one variable at which the term has this value, or DB_UNKNOWN. */
static int64_t only_cause(const prover *state, db_id id, int64_t value) {
  const db_graph *graph = state->definitions.graph;
  const db_term *term = &graph->terms.at[id];
  if (term->op == DB_VARIABLE)
    return value;
  db_range hull = db_set_hull(graph->variables.at[term->support].domain);
  if (!db_within(hull, (db_range){-LARGEST_VALUE, LARGEST_VALUE}))
    return DB_UNKNOWN;
  int64_t cause = DB_UNKNOWN;
  uint32_t causes = 0;
  for (int64_t next = hull.lo; next <= hull.hi; next++) {
    for (uint32_t i = 0; i < term->arity; i++) {
      const db_term *arg = &graph->terms.at[term->args[i]];
      state->term_values[term->args[i]] = arg->op == DB_VARIABLE   ? next
                                          : arg->op == DB_CONSTANT ? arg->constant
                                                                   : DB_UNKNOWN;
    }
    int64_t outcome = db_evaluate(term, state->term_values);
    if (outcome == value || outcome == DB_UNKNOWN) {
      cause = next;
      causes++;
    }
  }
  return causes == 1 ? cause : DB_UNKNOWN;
}

/* Returns false if no solution has the fixing together with the earlier ones. */
static bool assume(prover *state, db_fixing fixing) {
  const db_graph *plain = state->definitions.graph, *graph = state->result->graph;
  db_id id = state->definitions.term_of[fixing.variable];
  if (id == DB_NONE || plain->terms.at[id].support >= DB_MANY)
    return true;
  uint32_t variable =
      graph->variable_of_flat[plain->variables.at[plain->terms.at[id].support].flat];
  int64_t value = only_cause(state, id, fixing.value);
  if (variable == DB_NONE || value == DB_UNKNOWN)
    return true;
  if (state->values[variable] != DB_UNKNOWN)
    return state->values[variable] == value;
  state->values[variable] = value;
  state->steps[state->count++] = (db_step){variable, value, value};
  return db_set_has(graph->variables.at[variable].domain, value);
}

static bool contains_nogood(const prover *state) {
  const db_nogoods *kept = state->result->kept;
  db_step steps[DB_MAX_LENGTH];
  for (uint32_t length = 1; length <= kept->longest; length++)
    for (uint32_t n = 0; n < kept->levels[length].count; n++) {
      db_nogood_steps(kept, length, n, steps);
      uint32_t same = 0;
      while (same < length && state->values[steps[same].variable] == steps[same].from)
        same++;
      if (same == length)
        return true;
    }
  return false;
}

static bool is_needless(prover *state, db_extreme extreme) {
  while (state->count)
    state->values[state->steps[--state->count].variable] = DB_UNKNOWN;
  for (uint32_t i = 0; i < extreme.size; i++)
    if (!assume(state, extreme.at[i]))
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
                  .values = DB_NEW(scratch, int64_t, variables),
                  .steps = DB_NEW(scratch, db_step, variables)};
  state.term_values = DB_NEW(scratch, int64_t, state.definitions.graph->terms.size);
  for (uint32_t v = 0; v < variables; v++)
    state.values[v] = DB_UNKNOWN;
  for (uint32_t i = 0; i < lowering->extremes.size; i++)
    if (!is_needless(&state, lowering->extremes.at[i]))
      return false;
  return true;
}
