/* Proves a truth by denying it, and splitting the values of a term in two until each case ends in a
 * conflict. Narrowing removes no value of a counterexample, and the two halves cover all values, so
 * there is then no counterexample. A conflict that does not rest on the latest case also ends its
 * alternative. This goes by what the operators mean, so it does not matter which simplifier wrote a
 * term.
 *
 * For example, to prove `x <= 3 or y <= 3` from x + y <= 7, it takes x >= 4 and y >= 4, which
 * leaves the sum no value. A case that stays open, or the end of the work, only means "not
 * proved". */
#include "certify/proof/prover.h"

#include "certify/proof/network.h"

#include <assert.h>

enum { GRANT_WORK = 1000 * 1000, LAST_CASE = 63, MAX_PIGEONS = 2000, ARITHMETIC_COST = 4 };

typedef struct {
  uint32_t node, trail_size;
  db_range alternative;
} split;

db_prover *db_prover_new(db_pool *pool, const db_normal_model *model) {
  db_prover *prover = DB_NEW(pool, db_prover, 1);
  *prover = (db_prover){.home = pool, .model = model};
  db_reset_prover(prover);
  return prover;
}

void db_reset_prover(db_prover *prover) {
  for (uint32_t i = 0; i < prover->nodes.size; i++)
    prover->node_of.at[prover->nodes.at[i].id] = DB_NONE;
  db_pool_free(prover->pool);
  db_pool *pool = db_pool_child(prover->home);
  *prover = (db_prover){prover->home, pool, pool, prover->model, .node_of = prover->node_of};
}

static void set_truth(db_prover *prover, uint32_t node, int64_t value) {
  db_narrow_node(prover, node, db_set_of_range(prover->scratch, db_point(value)), 0);
  db_propagate(prover);
}

void db_grant(db_prover *prover, db_id truth) {
  uint32_t node = db_node_for(prover, truth);
  prover->work = GRANT_WORK + prover->queue.size;
  set_truth(prover, node, 1);
}

static bool is_among_nodes(const db_prover *prover, db_term term) {
  bool known = true;
  for (uint32_t i = 0; known && i < term.arity; i++)
    known = term.args[i] < prover->node_of.size && prover->node_of.at[term.args[i]] != DB_NONE;
  return known;
}

/* A node starts with what the model requires of its term. */
void db_grant_conditions_among(db_prover *prover, db_id term) {
  const db_normal_model *model = prover->model;
  db_node_for(prover, term);
  for (uint32_t i = 0, count = prover->variables.size; i < count; i++) {
    db_id variable = prover->nodes.at[prover->variables.at[i]].id;
    DB_EACH(user, model->users, variable) {
      db_term sum = db_get(model->algebra, *user);
      if (sum.op == DB_SUM && model->required[*user].count && is_among_nodes(prover, sum))
        db_node_for(prover, *user);
    }
  }
  db_link_differences(prover);
}

static void undo(db_prover *prover, uint32_t trail_size) {
  assert(trail_size <= prover->trail.size);
  while (prover->trail.size > trail_size) {
    db_undo last = prover->trail.at[--prover->trail.size];
    prover->nodes.at[last.node].values = last.values;
    prover->nodes.at[last.node].cases = last.cases;
  }
  prover->conflict = false;
}

/* Variables that all differ need as many values. */
static void count_pigeons(db_prover *prover) {
  db_indices pigeons = {0};
  db_set free = db_set_of_range(prover->scratch, DB_EVERYTHING);
  db_cases cases = 0;
  for (uint32_t i = 0; i < prover->variables.size && i < MAX_PIGEONS; i++) {
    const db_node *node = &prover->nodes.at[prover->variables.at[i]];
    bool differs = !db_set_equal(node->values, db_domain(prover->model->algebra, node->id));
    for (uint32_t k = 0; differs && k < pigeons.size; k++)
      differs = db_are_distinct(prover->model->algebra, node->id, pigeons.at[k]);
    if (!differs)
      continue;
    DB_PUSH(prover->pool, pigeons, node->id);
    free = db_set_meet(prover->scratch, free, db_set_complement(prover->scratch, node->values));
    cases |= node->cases;
  }
  if (db_set_size(db_set_complement(prover->scratch, free)) < pigeons.size) {
    prover->conflict = true;
    prover->blamed = cases;
  }
  db_release(pigeons.at);
}

typedef struct {
  uint32_t argument; /* DB_NONE if there is nothing to split */
  double cost;
} choice;

/* Prefers logic to arithmetic, few open arguments to many, and terms that were in conflicts. */
static void consider(db_prover *prover, const db_node *node, choice *best) {
  uint32_t open = 0, narrowest = DB_NONE;
  uint64_t least = UINT64_MAX;
  for (uint32_t i = 0; i < node->term.arity && !(open && node->term.op == DB_ELEMENT); i++) {
    uint64_t size = db_set_size(db_argument_node(prover, node, i)->values);
    open += size > 1;
    if (size > 1 && size <= least) {
      least = size;
      narrowest = node->term.args[i];
    }
  }
  prover->work -= 1 + node->term.arity;
  bool logic = least == 2 && (node->term.op == DB_MIN || node->term.op == DB_MAX);
  double cost = (logic ? 1.0 : (double)ARITHMETIC_COST * open) / (1.0 + node->conflicts);
  if (open && (best->argument == DB_NONE || cost < best->cost) && !db_is_entailed(prover, node))
    *best = (choice){narrowest, cost};
}

/* What the goal has narrowed comes first, the latest foremost. */
static uint32_t choose(db_prover *prover, uint32_t start) {
  choice best = {DB_NONE, 0};
  for (uint32_t i = prover->trail.size; i-- > start;)
    consider(prover, &prover->nodes.at[prover->trail.at[i].node], &best);
  for (uint32_t i = best.argument == DB_NONE ? start : 0; i-- > 0;)
    consider(prover, &prover->nodes.at[prover->trail.at[i].node], &best);
  return best.argument;
}

static db_cases case_at(uint32_t depth) {
  return (db_cases)1 << db_min(depth, LAST_CASE);
}

static bool ends_in_conflicts(db_prover *prover, uint32_t start) {
  DB_VECTOR(split) splits = {0};
  if (!prover->conflict)
    count_pigeons(prover);
  while (prover->conflict ? splits.size > 0 : prover->work > 0) {
    if (prover->conflict) {
      split last = splits.at[--splits.size];
      if (!(prover->blamed & case_at(splits.size)))
        continue;
      undo(prover, last.trail_size);
      db_narrow_node(prover, last.node, (db_set){&last.alternative, 1},
                     prover->blamed & ~(splits.size > LAST_CASE ? 0 : case_at(splits.size)));
    } else {
      uint32_t node = choose(prover, start);
      if (node == DB_NONE)
        return false;
      db_range all = db_set_hull(prover->nodes.at[node].values);
      assert(all.lo < all.hi);
      db_range lower = {all.lo, db_floor_divide(all.lo + all.hi, 2)};
      if (lower.hi == -DB_INFINITY || lower.hi + 1 == DB_INFINITY)
        return false; /* that end stands for all values beyond it */
      DB_PUSH(prover->scratch, splits, (split){node, prover->trail.size, {lower.hi + 1, all.hi}});
      db_narrow_node(prover, node, (db_set){&lower, 1}, case_at(splits.size - 1));
    }
    db_propagate(prover);
  }
  return prover->conflict;
}

bool db_proves(db_prover *prover, db_id given, db_id goal, int64_t *work) {
  uint32_t denied = db_node_for(prover, goal), assumed = db_node_for(prover, given);
  prover->work = *work;
  db_propagate(prover);
  if (prover->conflict)
    return true;
  uint32_t start = prover->trail.size;
  prover->scratch = db_pool_child(prover->pool);
  set_truth(prover, denied, 0);
  set_truth(prover, assumed, 1);
  bool proved = ends_in_conflicts(prover, start);
  undo(prover, start);
  db_pool_free(prover->scratch);
  prover->scratch = prover->pool;
  *work = prover->work;
  return proved;
}

void db_find_links(db_prover *prover, db_id term, db_indices *links) {
  uint32_t first = prover->nodes.size;
  db_node_for(prover, term);
  for (uint32_t node = first; node < prover->nodes.size; node++)
    if (prover->nodes.at[node].link)
      DB_PUSH(prover->home, *links, prover->nodes.at[node].id);
}
