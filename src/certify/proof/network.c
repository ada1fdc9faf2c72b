/* Gives each term of a proof a node, with the values that it can have in a solution: its range, cut
 * by what the model requires of it, and without the value at which two variables that differ would
 * be equal. Sums that differ little are tied by a link, an equation that holds whatever the
 * variables are. So every solution gives each node one of its values.
 *
 * For example, s = x + y + z and t = x + y get the link s - t - z = 0, by which s <= 5 and z >= 2
 * give t <= 3. */
#include "certify/proof/network.h"

#include <assert.h>
#include <stdlib.h>

enum { MAX_REST = 2 /* addends by which two linked sums differ */, MAX_PARTNERS = 64, LINKED = 3 };

static uint32_t known_node(db_prover *prover, db_id id) {
  while (prover->node_of.size <= id)
    DB_PUSH(prover->home, prover->node_of, DB_NONE);
  return prover->node_of.at[id];
}

static bool is_difference_of_distinct(const db_normal_model *model, const db_term *sum) {
  return sum->op == DB_SUM && sum->arity == 2 && sum->numbers[0] == -sum->numbers[1] &&
         sum->args[0] < model->graph->variables.size &&
         sum->args[1] < model->graph->variables.size &&
         db_are_distinct(model->algebra, sum->args[0], sum->args[1]);
}

static void add_node(db_prover *prover, db_id id) {
  db_pool *pool = prover->pool;
  const db_normal_model *model = prover->model;
  db_term term = db_get(model->algebra, id);
  uint32_t node = prover->node_of.at[id] = prover->nodes.size;
  db_id *args = db_take(pool, term.arity, sizeof *args);
  for (uint32_t i = 0; i < term.arity; i++) {
    args[i] = prover->node_of.at[term.args[i]];
    assert(args[i] < node);
    DB_PUSH(pool, prover->nodes.at[args[i]].users, node);
  }
  DB_PUSH(pool, prover->nodes, (db_node){id, term, db_set_of_range(pool, term.range), .cases = 0});
  prover->nodes.at[node].term.args = args;
  if (term.op == DB_VARIABLE)
    DB_PUSH(pool, prover->variables, node);
  if (id < model->size && model->required[id].count)
    db_narrow_node(prover, node, model->required[id], 0);
  if (is_difference_of_distinct(model, &term))
    db_narrow_node(prover, node,
                   db_set_complement(pool, db_set_of_range(pool, db_point(term.constant))), 0);
  db_enqueue(prover, node);
}

static uint32_t add_terms(db_prover *prover, db_id root) {
  db_indices stack = {0};
  DB_PUSH(prover->pool, stack, root);
  while (stack.size) {
    uint32_t height = stack.size;
    db_id id = stack.at[height - 1];
    db_term term = db_get(prover->model->algebra, id);
    bool missing = known_node(prover, id) == DB_NONE;
    for (uint32_t i = 0; missing && i < term.arity; i++)
      if (known_node(prover, term.args[i]) == DB_NONE)
        DB_PUSH(prover->pool, stack, term.args[i]);
    if (missing && stack.size == height)
      add_node(prover, id);
    stack.size -= stack.size == height;
  }
  db_release(stack.at);
  return prover->node_of.at[root];
}

static int64_t factor_in(const db_term *sum, db_id addend) {
  const db_id *place = bsearch(&addend, sum->args, sum->arity, sizeof addend, db_compare_indices);
  return place ? sum->numbers[place - sum->args] : 0;
}

static void add_link(db_prover *prover, const db_addend *parts) {
  db_builder *builder = prover->model->algebra->builder;
  uint32_t mark = db_sum_begin(builder);
  for (size_t i = 0; i < LINKED; i++)
    db_sum_add_whole(builder, parts[i].factor, parts[i].term);
  uint32_t link = add_terms(prover, db_sum_end(builder, mark));
  prover->nodes.at[link].link = true;
  db_narrow_node(prover, link, db_set_of_range(prover->pool, db_point(0)), 0);
}

/* Bounds on two sums say nothing about each other while their common addends are open. So if
 * a * first - b * second is a short rest, that equation is added. The ratio is that at `shared`. */
static void link_sums(db_prover *prover, db_id first, db_id second, db_id shared) {
  db_algebra *algebra = prover->model->algebra;
  db_term one = db_get(algebra, first), other = db_get(algebra, second);
  int64_t a = factor_in(&other, shared), b = factor_in(&one, shared);
  if (!a || !b || llabs(a) > INT32_MAX || llabs(b) > INT32_MAX ||
      llabs((int64_t)one.arity - other.arity) > MAX_REST)
    return;
  uint32_t common = 0;
  for (uint32_t i = 0; i < one.arity; i++)
    common += db_saturated_product(a, one.numbers[i]) ==
              db_saturated_product(b, factor_in(&other, one.args[i]));
  if (common < 2 || common + MAX_REST < db_max(one.arity, other.arity))
    return;
  int64_t divisor = db_gcd(llabs(a), llabs(b));
  db_addend parts[] = {{first, a / divisor}, {second, -b / divisor}, {DB_NONE, -1}};
  uint32_t mark = db_sum_begin(algebra->builder);
  db_add_term(algebra, parts[0].factor, first);
  db_add_term(algebra, parts[1].factor, second);
  parts[2].term = db_end_sum(algebra, mark);
  add_link(prover, parts);
}

static bool is_long_sum(const db_node *node) {
  return node->term.op == DB_SUM && node->term.arity > 1 && node->term.tame && !node->link;
}

/* A partner shares one of any MAX_REST + 1 addends. */
static void link_to_earlier(db_prover *prover, uint32_t sum) {
  for (uint32_t i = 0; i <= MAX_REST && i + 1 < prover->nodes.at[sum].term.arity; i++) {
    uint32_t addend = prover->nodes.at[sum].term.args[i];
    for (uint32_t k = prover->nodes.at[addend].users.size, tried = 0;
         k-- && tried < MAX_PARTNERS;) {
      uint32_t other = prover->nodes.at[addend].users.at[k];
      if (other >= sum || !is_long_sum(&prover->nodes.at[other]))
        continue;
      link_sums(prover, prover->nodes.at[sum].id, prover->nodes.at[other].id,
                prover->nodes.at[addend].id);
      tried++;
    }
  }
}

uint32_t db_node_for(db_prover *prover, db_id term) {
  assert(prover->scratch == prover->pool); /* the end of a proof would undo what is known of it */
  uint32_t first = prover->nodes.size, root = add_terms(prover, term);
  for (uint32_t node = first, end = prover->nodes.size; node < end; node++)
    if (is_long_sum(&prover->nodes.at[node]))
      link_to_earlier(prover, node);
  return root;
}

static bool is_difference(const db_node *node) {
  return is_long_sum(node) && node->term.arity == 2 && !node->term.constant &&
         node->term.numbers[0] == 1 && node->term.numbers[1] == -1;
}

/* (x - y) - (x - z) + (y - z) is 0. Bounds alone would take a round for each value to see that. */
void db_link_differences(db_prover *prover) {
  db_algebra *algebra = prover->model->algebra;
  for (uint32_t node = 0, end = prover->nodes.size; node < end; node++) {
    uint32_t x =
        is_difference(&prover->nodes.at[node]) ? *prover->nodes.at[node].term.args : DB_NONE;
    for (uint32_t k = 0; x != DB_NONE && k < prover->nodes.at[x].users.size; k++) {
      uint32_t other = prover->nodes.at[x].users.at[k];
      if (other == node || !is_difference(&prover->nodes.at[other]) ||
          *prover->nodes.at[other].term.args != x)
        continue;
      db_id first = prover->nodes.at[node].id, second = prover->nodes.at[other].id;
      db_id third = db_minus(algebra, second, first);
      if (known_node(prover, third) != DB_NONE)
        add_link(prover, (db_addend[]){{first, 1}, {second, -1}, {third, 1}});
    }
  }
}
