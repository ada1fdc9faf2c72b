/* Chooses a definition for each float variable, after those of the floats that it reads, so there
 * is no cycle. 2.0 * y = x may define y once x is known, but 3.0 * y = x may not, since only a
 * power of two divides exactly. Any such choice is sound: a variable that gets none is a decision
 * of its own, and a constraint that defines nothing is still restated. Variables that meet in a
 * constraint share a scale, so that their integers can be added. */
#include "core/model/lowering/floats/plan.h"

#include "base/partition.h"

#include <assert.h>
#include <math.h>

typedef struct {
  db_pool *pool;
  const fz_model *model;
  db_float_plan plan;
  db_lists readers;  /* by variable: a constraint for each occurrence */
  uint32_t *missing; /* by constraint: the occurrences that are not known */
  bool *known;
  bool *continuous; /* by variable: it is a decision, or depends on one */
  uint32_t announced;
} planner;

/* The operands, and then the result if there is one. */
static uint32_t float_count(const db_float_reading *reading) {
  return reading->op == DB_NO_FLOAT_RULE ? 0 : reading->count + (reading->result != NULL);
}

static const fz_expr *float_at(const db_float_reading *reading, uint32_t index) {
  return index < reading->count ? &reading->operands[index] : reading->result;
}

static bool is_small_whole(double number) {
  return number == floor(number) && fabs(number) <= INT32_MAX;
}

static bool gives_wholes(const planner *state, const db_float_reading *reading, uint32_t subject) {
  bool linear = reading->op == DB_FLOAT_LINEAR, wholes = is_small_whole(reading->bound);
  for (uint32_t i = 0; i < reading->count; i++) {
    const fz_expr *item = &reading->operands[i];
    if (i == subject)
      wholes &= fabs(reading->factors[i]) == 1;
    else
      wholes &= (!linear || is_small_whole(reading->factors[i])) &&
                (item->kind == FZ_VARIABLE ? state->plan.integral[item->variable]
                                           : is_small_whole(db_real_of(item)));
  }
  return wholes;
}

/* Only a power of two divides exactly. An unmarked equation among decisions is about none. */
static bool may_solve_for(const planner *state, uint32_t constraint, uint32_t subject,
                          bool continuous) {
  const db_float_reading *reading = &state->plan.readings[constraint];
  const fz_model *model = state->model;
  uint32_t variable = reading->operands[subject].variable;
  int exponent;
  if (reading->comparator != DB_EQ || reading->suffix != DB_PLAIN ||
      fabs(frexp(reading->factors[subject], &exponent)) != 0.5 || exponent < -30 || exponent > 30)
    return false;
  for (uint32_t i = 0; i <= reading->count; i++) { /* and it must not underflow or overflow */
    double number = i < reading->count ? reading->factors[i] : reading->bound;
    if (number != 0 && !(fabs(number) > 1e-200 && fabs(number) < 1e200))
      return false;
  }
  return !continuous || model->constraints.at[constraint].defines == variable ||
         fz_variable_in(model->objective) == variable;
}

static void make_known(planner *state, uint32_t variable, uint32_t definition) {
  assert(!state->known[variable]);
  state->known[variable] = true;
  DB_PUSH(state->pool, state->plan.steps, (db_pair){variable, definition});
}

static void try_to_define(planner *state, uint32_t constraint) {
  db_float_reading *reading = &state->plan.readings[constraint];
  uint32_t subject = DB_NONE;
  bool continuous = false;
  for (uint32_t i = 0; i < float_count(reading); i++) {
    uint32_t variable = fz_variable_in(*float_at(reading, i));
    subject = variable != DB_NONE && !state->known[variable] ? i : subject;
    continuous |= variable != DB_NONE && state->continuous[variable];
  }
  if (subject == DB_NONE ||
      !(reading->op == DB_FLOAT_LINEAR ? may_solve_for(state, constraint, subject, continuous)
                                       : subject == reading->count))
    return;
  uint32_t variable = reading->defines = float_at(reading, subject)->variable;
  reading->defined_factor = reading->op == DB_FLOAT_LINEAR ? reading->factors[subject] : 1;
  state->continuous[variable] = continuous;
  state->plan.integral[variable] = gives_wholes(state, reading, subject);
  make_known(state, variable, constraint);
}

static void announce(planner *state) {
  while (state->announced < state->plan.steps.size) {
    uint32_t variable = state->plan.steps.at[state->announced++].key;
    DB_EACH(reader, state->readers, variable) {
      if (--state->missing[*reader] == 1)
        try_to_define(state, *reader);
    }
  }
}

/* First those that nothing claims to define, and the objective last. */
static void add_decisions(planner *state) {
  enum { UNCLAIMED, CLAIMED, OBJECTIVE };
  const fz_model *model = state->model;
  uint8_t *rank = DB_NEW(state->pool, uint8_t, model->variables.size);
  for (uint32_t c = 0; c < model->constraints.size; c++) {
    const db_float_reading *reading = &state->plan.readings[c];
    uint32_t claimed =
        reading->result ? fz_variable_in(*reading->result) : model->constraints.at[c].defines;
    if (reading->op != DB_NO_FLOAT_RULE && claimed != DB_NONE)
      rank[claimed] = CLAIMED;
  }
  if (model->objective.kind == FZ_VARIABLE)
    rank[model->objective.variable] = OBJECTIVE;
  for (int round = UNCLAIMED; round <= OBJECTIVE; round++)
    for (uint32_t v = 0; v < model->variables.size; v++)
      if (model->variables.at[v].type == FZ_FLOAT && !state->known[v] && rank[v] == round) {
        state->continuous[v] = true;
        make_known(state, v, DB_NONE);
        announce(state);
      }
}

/* Whole numbers and decisions are on no scale, and so connect nothing. */
static void share_scales(planner *state) {
  db_float_plan *plan = &state->plan;
  uint32_t variables = state->model->variables.size;
  uint32_t nodes = variables + state->model->constraints.size;
  uint32_t *parent = db_partition_new(state->pool, nodes);
  for (uint32_t i = 0; i < plan->steps.size; i++) {
    db_pair step = plan->steps.at[i];
    DB_EACH(reader, state->readers, step.key) {
      if (step.item != DB_NONE && !plan->integral[step.key])
        db_join_parts(parent, variables + *reader, step.key);
    }
  }
  plan->scale_of = db_new_nones(state->pool, nodes);
  for (uint32_t node = 0; node < nodes; node++) {
    if (node < variables ? !state->known[node] || plan->integral[node]
                         : plan->readings[node - variables].op == DB_NO_FLOAT_RULE)
      continue;
    uint32_t *scale = &plan->scale_of[db_part_of(parent, node)];
    *scale = *scale == DB_NONE ? plan->scale_count++ : *scale;
    plan->scale_of[node] = *scale;
  }
}

db_float_plan db_plan_floats(db_pool *pool, const fz_model *model) {
  uint32_t variables = model->variables.size, constraints = model->constraints.size;
  planner state = {
      pool,
      model,
      {DB_NEW(pool, db_float_reading, constraints), .integral = DB_NEW(pool, bool, variables)},
      .missing = DB_NEW(pool, uint32_t, constraints),
      .known = DB_NEW(pool, bool, variables),
      .continuous = DB_NEW(pool, bool, variables)};
  db_pairs readers = {0};
  for (uint32_t c = 0; c < constraints; c++) {
    const fz_constraint *constraint = &model->constraints.at[c];
    db_float_reading *reading = &state.plan.readings[c];
    reading->defines = DB_NONE;
    if (!constraint->opacity && db_mentions(model, &constraint->call, FZ_FLOAT))
      *reading = db_read_float_constraint(pool, model, &constraint->call);
    for (uint32_t i = 0; i < float_count(reading); i++)
      if (float_at(reading, i)->kind == FZ_VARIABLE) {
        DB_PUSH(pool, readers, (db_pair){float_at(reading, i)->variable, c});
        state.missing[c]++;
      }
  }
  state.readers = db_lists_from(pool, &readers, variables);
  for (uint32_t c = 0; c < constraints; c++)
    if (state.missing[c] == 1)
      try_to_define(&state, c);
  announce(&state);
  add_decisions(&state);
  share_scales(&state);
  return state.plan;
}
