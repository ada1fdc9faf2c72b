#include "explain/rules/prover.h"

#include "certify/mappings.h"
#include "certify/moves.h"
#include "explain/findings/trials.h"

enum {
  LONGEST_LOOKED_UP = 3,
  DEPTH = 2, /* the variables that may decide a tie after a mapping */
  COST_OF_LOOKUP = 20,
  COST_OF_ALGEBRA = 10, /* for each unit of its own work */
  SHARE = 4 * DB_TRIAL_BUDGET,
  ALL_SHARES = 3 * SHARE
};

struct db_rule_prover {
  db_pool *pool;
  const db_result *result;
  db_trials *trials;
  db_move_certifier certifier;
  db_hash nogoods[LONGEST_LOOKED_UP + 1]; /* by length; filled when first needed */
  bool *certified[LONGEST_LOOKED_UP + 1]; /* likewise, and then by nogood */
  db_image *image;
  bool image_tried;
  uint64_t spent, limit;
};

db_rule_prover *db_rule_prover_new(db_pool *pool, const db_result *result) {
  db_rule_prover *prover = DB_NEW(pool, db_rule_prover, 1);
  *prover = (db_rule_prover){pool, result, db_trials_new(pool, result->graph),
                             db_move_certifier_new(pool, result), .limit = SHARE};
  return prover;
}

void db_renew_prover(db_rule_prover *prover) {
  prover->limit = (uint64_t)db_min((int64_t)prover->spent + SHARE, ALL_SHARES);
}

/* A sum, so that the sequence of the steps does not matter. */
static uint64_t hash_of(const db_step *steps, uint32_t length) {
  uint64_t hash = 0;
  for (uint32_t i = 0; i < length; i++)
    hash += db_mix(db_mix(0, steps[i].variable), (uint64_t)steps[i].from);
  return hash;
}

static const db_hash *nogoods_of_length(db_rule_prover *prover, uint32_t length) {
  const db_nogoods *found = prover->result->found;
  db_hash *table = &prover->nogoods[length];
  if (table->size || length > found->longest)
    return table;
  prover->certified[length] = DB_NEW(prover->pool, bool, found->levels[length].count);
  db_hash_reserve(prover->pool, table, found->levels[length].count);
  for (uint32_t i = 0; i < found->levels[length].count; i++) {
    db_step steps[LONGEST_LOOKED_UP];
    db_nogood_steps(found, length, i, steps);
    db_hash_add(prover->pool, table, hash_of(steps, length), i);
  }
  return table;
}

/* Among the nogoods that were found. */
static db_proof look_up(db_rule_prover *prover, const db_step *steps, uint32_t length) {
  const db_hash *table = nogoods_of_length(prover, length);
  db_probe probe = db_hash_probe(hash_of(steps, length));
  for (uint32_t index; (index = db_hash_next(table, &probe)) != DB_NONE;) {
    db_step known[LONGEST_LOOKED_UP];
    db_nogood_steps(prover->result->found, length, index, known);
    uint32_t forbidden = 0, moved = 0;
    for (uint32_t n = 0; n < length * length; n++) {
      db_step a = known[n / length], b = steps[n % length];
      forbidden += a.variable == b.variable && a.from == b.from;
      moved += a.variable == b.variable && a.to == b.to;
    }
    bool *certified = &prover->certified[length][index];
    if (forbidden == length && !*certified)
      *certified = db_certify_move(&prover->certifier, known, length).kind <= DB_VACUOUS;
    if (forbidden == length && *certified)
      return moved == length ? DB_BY_OWN_MOVE : DB_BY_OTHER_MEANS;
  }
  return DB_UNPROVED;
}

static bool contains_shorter_nogood(db_rule_prover *prover, const db_step *steps, uint32_t length) {
  for (uint32_t i = 0; length > 1 && i < length; i++) {
    if (look_up(prover, &steps[i], 1))
      return true;
    for (uint32_t k = 0; length > 2 && k < i; k++)
      if (look_up(prover, (db_step[]){steps[k], steps[i]}, 2))
        return true;
  }
  return false;
}

static db_proof judge(db_rule_prover *prover, const db_step *steps, uint32_t length) {
  for (uint32_t i = 0; i < length; i++)
    prover->spent += db_trial_cost(prover->trials, steps[i].variable);
  db_ruling ruling = db_certify_move(&prover->certifier, steps, length);
  return ruling.kind == DB_VALID     ? DB_BY_OWN_MOVE
         : ruling.kind == DB_VACUOUS ? DB_BY_THE_MODEL
                                     : DB_UNPROVED;
}

typedef struct {
  db_step steps[DB_MAX_LENGTH];
  uint32_t length;
  bool impossible; /* the assignment is */
  bool stuck;      /* the move cannot be made, so the steps are only the assignment, or a part */
} graph_move;

/* To forbid a part of an assignment is to forbid the whole, so a step may be left out. */
static void add_step(const db_result *result, graph_move *move, db_item_step step) {
  uint32_t variable = db_variable_of_item(result, step.item);
  move->impossible |= !db_within(db_point(step.from), db_range_of_item(result, step.item));
  if (variable == DB_NONE || move->length == DB_MAX_LENGTH) {
    move->stuck |= step.from != step.to;
    return;
  }
  for (uint32_t i = 0; i < move->length; i++)
    if (move->steps[i].variable == variable) {
      move->impossible |= move->steps[i].from != step.from;
      move->stuck |= move->steps[i].to != step.to;
      return;
    }
  db_set domain = result->graph->variables.at[variable].domain;
  move->impossible |= !db_set_has(domain, step.from);
  move->stuck |= !db_set_has(domain, step.to);
  move->steps[move->length++] = (db_step){variable, step.from, step.to};
}

db_proof db_prove_move(db_rule_prover *prover, const db_item_step *steps, uint32_t count) {
  graph_move move;
  move.length = 0;
  move.impossible = move.stuck = false;
  for (uint32_t i = 0; i < count; i++)
    add_step(prover->result, &move, steps[i]);
  prover->spent += COST_OF_LOOKUP;
  if (prover->spent > prover->limit)
    return DB_UNPROVED;
  if (move.impossible || !move.length)
    return move.impossible ? DB_BY_THE_MODEL : DB_UNPROVED;
  for (uint32_t i = 0; move.stuck && i < move.length; i++)
    move.steps[i].to = move.steps[i].from;
  db_proof known =
      move.length <= LONGEST_LOOKED_UP ? look_up(prover, move.steps, move.length) : DB_UNPROVED;
  if (known == DB_BY_OWN_MOVE)
    return known;
  bool given = known || contains_shorter_nogood(prover, move.steps, move.length);
  /* Triples are too many to judge those that hold anyway. */
  bool triple = count == LONGEST_LOOKED_UP && steps[2].from != steps[2].to;
  db_proof judged = given && triple ? DB_UNPROVED : judge(prover, move.steps, move.length);
  return judged ? judged : given ? DB_BY_OTHER_MEANS : DB_UNPROVED;
}

/* One of its own, so that an explanation leaves the generation as it was. */
static db_image *image_of(db_rule_prover *prover) {
  const db_result *result = prover->result;
  if (!prover->image_tried && result->normal) {
    db_normal_model *model = db_normal_model_new(prover->pool, result->model, result->graph,
                                                 result->order, DB_TRIAL_BUDGET);
    prover->image = model ? db_image_new(model, result->names) : NULL;
  }
  prover->image_tried = true;
  return prover->image;
}

bool db_prove_mapping(db_rule_prover *prover, db_mapping mapping) {
  db_image *image = prover->spent < prover->limit ? image_of(prover) : NULL;
  for (uint32_t i = 0; image && i < mapping.assignment_count; i++)
    if (!db_within(db_bounds(image->algebra, mapping.assignments[i].variable),
                   (db_range){INT32_MIN, INT32_MAX}))
      return false;
  if (!image)
    return false;
  uint64_t before = image->algebra->work;
  bool proved = db_always_descends(image, mapping, prover->result->all_optima ? 0 : DEPTH);
  prover->spent += COST_OF_ALGEBRA * (COST_OF_LOOKUP + image->algebra->work - before);
  return proved;
}
