/* The first optimum satisfies "this mapping gives no earlier solution" for each mapping, and so all
 * that the prover derives from those. For the swap of x and y with x first in the order, the image
 * gives "not y - x < 0", from which the stated x <= y follows. A failure means only that no proof
 * was found. */
#include "certify/stated/stated.h"

#include "certify/proof/prover.h"
#include "core/algebra/value_groups.h"
#include "core/image/image.h"

enum {
  MAX_OBSTACLES = 1 << 20,
  MAX_MODEL_TERMS = 20 * 1000, /* for a proof from the whole model */
  MAX_DISTINCT = 100,
  LEAST_DEPTH = 256,
  WORK_PER_PROOF = 50 * 1000 * 1000,
  WORK_PER_SQUARED_LENGTH = 200
};

struct db_verifier {
  db_pool *pool;
  db_algebra *algebra;
  db_order_terms order;
  db_image *image;
  db_value_groups groups;
  bool has_caps;
  db_prover *prover;
  db_moves moves;
  db_indices obstacles, changes;
};

/* One attempt at a part of a constraint. */
typedef struct {
  const db_mapping_constraint *says;
  db_id goal;
  uint32_t first, count; /* of its mappings */
  bool capped;
  bool informed;    /* of the whole model, and not just of the terms that the proof has anyway */
  bool feasibility; /* alone, to tell what went wrong */
} attempt;

/* The normal form may take the sum apart, so the plain test stands beside it. A test that is
 * known to fail stays, as the proof may need what is known of its term. */
static db_id at_most(db_verifier *state, db_id change, int64_t bound) {
  db_algebra *algebra = state->algebra;
  db_range known = db_known_range(state->image, change), wanted = {-DB_INFINITY, bound};
  db_id test = db_test_range(algebra, change, wanted);
  if (known.hi <= bound || db_is_number(algebra, db_decide(state->image, test), 1))
    return db_number(algebra, 1);
  db_operator op = db_get(algebra, test).op;
  return op == DB_MIN || op == DB_MAX ? db_binary(algebra->builder, DB_MAX, test,
                                                  db_between(algebra->builder, change, wanted))
                                      : test;
}

/* Leaving out the later variables only makes it stronger. */
static db_id descends(db_verifier *state, uint32_t depth) {
  db_image *image = state->image;
  db_builder *builder = state->algebra->builder;
  state->moves.size = 0;
  for (uint32_t i = 0; i < image->mapping.assignment_count; i++) {
    uint32_t variable = image->mapping.assignments[i].variable;
    db_renamed after = db_renamed_after(image, variable);
    DB_PUSH(state->pool, state->moves,
            (db_move){variable, db_before(image, variable),
                      db_renamed_term(state->algebra, after.term, after.renaming)});
  }
  db_list_changes(&state->order, db_gain_of(image), state->moves, depth, &state->changes);
  db_id rest = db_number(state->algebra, 0);
  for (uint32_t i = state->changes.size; i-- > 0;) {
    db_id tie = db_binary(builder, DB_MIN, at_most(state, state->changes.at[i], 0), rest);
    rest = db_binary(builder, DB_MAX, at_most(state, state->changes.at[i], -1), tie);
  }
  return rest;
}

/* The image takes a capped maximum to stay, and its falling does no harm. It does not rise if it is
 * already as great as each value to which a renaming raises an argument. Minima mirror this. */
static void add_cap_obstacle(db_verifier *state, db_id cap) {
  db_term extremum = db_get(state->algebra, cap);
  int64_t sign = extremum.op == DB_MAX ? 1 : -1, reached = -DB_INFINITY;
  for (uint32_t i = 0; i < extremum.arity; i++) {
    const db_renaming *renaming = db_renamed_after(state->image, extremum.args[i]).renaming;
    for (uint32_t k = 0; renaming && k < renaming->count; k++)
      if (sign * renaming->to[k] > sign * renaming->from[k])
        reached = db_max(reached, sign * renaming->to[k]);
  }
  if (reached > -DB_INFINITY)
    DB_PUSH(state->pool, state->obstacles,
            db_test_range(state->algebra, cap,
                          db_facing(sign > 0, (db_range){-DB_INFINITY, reached - 1})));
}

/* What holds in each solution that the mapping does not turn into an earlier one. */
static db_id breaking_truth(db_verifier *state, attempt task, db_mapping mapping) {
  db_image *image = state->image;
  image->capped = task.capped ? state->groups.capped : NULL;
  db_take_image(image, mapping);
  db_id truth = db_number(state->algebra, 1);
  state->obstacles.size = 0;
  if (!db_is_symmetry(image) && !db_find_obstacles(image, MAX_OBSTACLES, &state->obstacles))
    return truth;
  for (uint32_t g = 0; task.capped && g < state->groups.count; g++)
    if (state->groups.cap[g] != DB_NONE)
      add_cap_obstacle(state, state->groups.cap[g]);
  db_id earlier = task.feasibility ? truth : descends(state, LEAST_DEPTH + 2 * task.says->length);
  return image->failed ? truth : db_breaking_truth(image, &state->obstacles, earlier);
}

static void grant_model(db_verifier *state) {
  db_algebra *algebra = state->algebra;
  const db_normal_model *model = state->image->model;
  for (db_id id = 0; id < model->size; id++)
    if (model->required[id].count)
      db_grant(state->prover, db_test_in(algebra, id, model->required[id]));
  for (uint32_t a = 0; a < model->graph->variables.size && a < MAX_DISTINCT; a++)
    for (uint32_t b = 0; b < a; b++)
      if (db_are_distinct(algebra, a, b))
        db_grant(state->prover, db_negation(algebra, db_test_range(algebra, db_minus(algebra, a, b),
                                                                   db_point(0))));
}

static bool succeeds(db_verifier *state, attempt task) {
  const db_mapping_constraint *says = task.says;
  db_id given = db_number(state->algebra, 1);
  for (uint32_t m = task.first; m < task.first + task.count; m++)
    given = db_binary(state->algebra->builder, DB_MIN, given,
                      breaking_truth(state, task, says->mappings[m]));
  int64_t length = db_min(says->length, 1 << 16);
  int64_t work = WORK_PER_PROOF + WORK_PER_SQUARED_LENGTH * length * length;
  db_reset_prover(state->prover);
  if (task.informed)
    grant_model(state);
  else if (task.count > 1 && says->form == DB_BY_TERM)
    db_grant_conditions_among(state->prover, given);
  return db_proves(state->prover, given, task.goal, &work);
}

static bool succeeds_either_way(db_verifier *state, attempt task) {
  attempt capped = task;
  capped.capped = true;
  return (state->has_caps && succeeds(state, capped)) || succeeds(state, task);
}

db_stated_proof db_certify_stated(db_verifier *state, const db_mapping_constraint *says,
                                  bool strict) {
  uint32_t parts = db_part_count(says), mappings = says->mapping_count;
  for (uint32_t part = 0; part < parts; part++) {
    attempt own = {says, db_part_truth(state->algebra, *says, strict, part), part, .count = 1};
    attempt all = {says, own.goal, 0, .count = mappings};
    if ((parts > 1 && parts == mappings && succeeds_either_way(state, own)) ||
        succeeds_either_way(state, all))
      continue;
    all.informed = state->image->model->size <= MAX_MODEL_TERMS;
    if (all.informed && succeeds_either_way(state, all))
      continue;
    all.feasibility = true;
    return succeeds_either_way(state, all) ? DB_MAY_NOT_DESCEND : DB_MAY_BE_INFEASIBLE;
  }
  return DB_PROVED;
}

db_verifier *db_verifier_new(db_pool *pool, db_normal_model *model, const db_names *names,
                             db_order_terms order) {
  db_verifier *state = DB_NEW(pool, db_verifier, 1);
  *state = (db_verifier){pool,
                         model->algebra,
                         order,
                         db_image_new(model, names),
                         db_find_value_groups(model, names),
                         .prover = db_prover_new(pool, model)};
  for (uint32_t g = 0; g < state->groups.count; g++)
    state->has_caps |= state->groups.cap[g] != DB_NONE;
  return state;
}
