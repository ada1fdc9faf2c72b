/* Swaps that are nearly symmetries: of two variables, of two values, or of two nodes of a tour. */
#include "find/exchanges/selection.h"

#include <stdlib.h>

enum { MAX_LABEL_OBSTACLES = 64 };

/* A hash of where, and with which factors, the model counts that a variable has a value. */
static uint64_t hash_of_uses(db_selection *selection, uint32_t variable, int64_t value) {
  const db_normal_model *model = selection->image->model;
  db_id test = db_test_range(selection->algebra, variable, db_point(value));
  uint64_t hash = 0;
  if (test < model->size)
    DB_EACH(user, model->users, test) {
      db_term sum = db_get(selection->algebra, *user);
      const db_id *place =
          sum.op == DB_SUM ? bsearch(&test, sum.args, sum.arity, sizeof test, db_compare_indices)
                           : NULL;
      hash += place ? db_mix(db_mix(1, *user), (uint64_t)sum.numbers[place - sum.args]) : 0;
    }
  return hash;
}

/* Spares most pairs their image. */
static bool may_be_ordered(db_selection *selection, uint32_t low, uint32_t high) {
  const db_image *image = selection->image;
  const db_variable *variables = image->model->graph->variables.at;
  db_range a = db_bounds(selection->algebra, low), b = db_bounds(selection->algebra, high);
  return db_variable_family(image->names, variables[low].flat) ==
             db_variable_family(image->names, variables[high].flat) &&
         a.lo <= b.lo && b.lo < a.hi && a.hi <= b.hi &&
         hash_of_uses(selection, low, b.lo) == hash_of_uses(selection, high, b.lo);
}

/* Only a swap that is always open says "low <= high". Others are too many for what they do. */
static bool orders(db_selection *selection, uint32_t low, uint32_t high) {
  db_premise inverted = {low, high, {1, DB_INFINITY}};
  db_assignment swap[] = {db_copy_of(low, high), db_copy_of(high, low)};
  return db_propose(selection, (db_allowance){0, 0, .unconditional = true},
                    (db_mapping){swap, 2, &inverted, 1});
}

/* Numbers that the model compares with each other, such as the periods of courses. Nogoods judge
 * each comparison by itself, and miss that one of them may stand in for another. */
static bool is_compared(const db_selection *selection, uint32_t variable) {
  const db_normal_model *model = selection->image->model;
  DB_EACH(user, model->users, variable) {
    db_term sum = db_get(selection->algebra, *user);
    if (sum.op == DB_SUM && sum.arity == 2 && model->required[*user].count == 1)
      return true;
  }
  return false;
}

void db_propose_ordered_pairs(db_selection *selection) {
  db_indices list = {0};
  for (uint32_t v = 0;
       v < selection->image->model->graph->variables.size && list.size < DB_MAX_COMPARED; v++)
    if (db_set_size(db_domain(selection->algebra, v)) > 2 &&
        selection->groups->group_of[v] == DB_NONE && db_is_movable(selection->image, v))
      DB_PUSH(selection->pool, list, v);
  uint32_t n = list.size;
  selection->too_large |= n == DB_MAX_COMPARED;
  bool *below = DB_NEW(selection->pool, bool, (size_t)n *n);
  for (uint32_t distance = 1; distance < n; distance++)
    for (uint32_t i = 0; i + distance < n && db_may_propose(selection); i++)
      for (uint32_t turn = 0; turn < 2; turn++) {
        uint32_t low = turn ? i + distance : i, high = turn ? i : i + distance;
        if (below[high * n + low] || !may_be_ordered(selection, list.at[low], list.at[high]) ||
            !(is_compared(selection, list.at[low]) || is_compared(selection, list.at[high])))
          continue;
        for (uint32_t k = 0; k < n; k++)
          below[low * n + high] |= below[low * n + k] && below[k * n + high];
        selection->algebra->work += n / 4;
        below[low * n + high] =
            below[low * n + high] || orders(selection, list.at[low], list.at[high]);
      }
  db_release(below);
  db_release(list.at);
}

/* `nodes` are the two variables that swap as well, or NULL. */
static bool swap_values(db_selection *selection, db_allowance allowance, uint32_t group,
                        const int64_t *values, const db_id *nodes) {
  db_renaming swap = {values, (int64_t[]){values[1], values[0]}, 2, true};
  db_assignments list = {0};
  bool shared = false;
  DB_EACH(variable, selection->groups->variables, group) {
    db_set domain = selection->image->model->required[*variable];
    shared |= db_set_has(domain, values[0]) && db_set_has(domain, values[1]);
    db_assignment next = {*variable, *variable, 1, 0, &swap};
    if (nodes && (*variable == nodes[0] || *variable == nodes[1]))
      next.source = nodes[*variable == nodes[0]];
    DB_PUSH(selection->pool, list, next);
  }
  bool kept = shared && db_propose(selection, allowance,
                                   (db_mapping){list.at, .assignment_count = list.size});
  db_release(list.at);
  return kept;
}

void db_propose_value_swaps(db_selection *selection) {
  const db_value_groups *groups = selection->groups;
  for (uint32_t group = 0; group < groups->count; group++) {
    const int64_t *values = groups->values.at + groups->first_value[group];
    uint32_t count = groups->first_value[group + 1] - groups->first_value[group];
    uint32_t first = groups->variables.items[groups->variables.first[group]];
    if (db_list_size(selection->algebra->cliques, first))
      continue;
    selection->too_large |= count > DB_MAX_SWAPPED_VALUES;
    for (uint32_t distance = 1; distance < count && count <= DB_MAX_SWAPPED_VALUES; distance++)
      for (uint32_t i = 0; i + distance < count && db_may_propose(selection); i++)
        swap_values(selection, (db_allowance){MAX_LABEL_OBSTACLES, 0, .unconditional = false},
                    group, (int64_t[]){values[i], values[i + distance]}, NULL);
  }
}

static void swap_nodes(db_selection *selection, db_term circuit) {
  uint32_t variables = selection->image->model->graph->variables.size;
  for (uint32_t k = 1; k < circuit.arity; k++)
    for (uint32_t i = 0; i < k && db_may_propose(selection); i++) {
      db_id nodes[] = {circuit.args[i], circuit.args[k]};
      if (nodes[0] < variables && nodes[1] < variables &&
          selection->groups->group_of[nodes[0]] != DB_NONE)
        swap_values(selection,
                    (db_allowance){MAX_LABEL_OBSTACLES, 2 * circuit.arity, .unconditional = true},
                    selection->groups->group_of[nodes[0]],
                    (int64_t[]){circuit.constant + i, circuit.constant + k}, nodes);
    }
}

void db_propose_node_swaps(db_selection *selection) {
  const db_normal_model *model = selection->image->model;
  for (db_id id = 0; id < model->size; id++) {
    db_term term = db_get(selection->algebra, id);
    if (!model->live[id] || (term.op != DB_CIRCUIT && term.op != DB_SUBCIRCUIT))
      continue;
    if (term.arity > DB_MAX_SWAPPED_NODES)
      selection->too_large = true;
    else
      swap_nodes(selection, term);
  }
}

/* The two variables whose equality a truth tells, or NULL. */
static const db_id *compared_by(db_selection *selection, db_id truth) {
  db_algebra *algebra = selection->algebra;
  db_id term = db_statement_of(algebra, truth).term;
  db_term difference = db_get(algebra, term);
  bool plain = difference.op == DB_SUM && difference.arity == 2 && difference.numbers[0] == 1 &&
               difference.numbers[1] == -1 && db_get(algebra, difference.args[1]).op == DB_VARIABLE;
  db_id equal = plain ? db_test_range(algebra, term, db_point(0)) : DB_NONE;
  return plain && (truth == equal || truth == db_negation(algebra, equal)) ? difference.args : NULL;
}

/* Two things that may not agree in both of two respects, such as slot and room, swap the one where
 * they agree in the other. */
void db_propose_swaps_among_equals(db_selection *selection) {
  const db_normal_model *model = selection->image->model;
  for (db_id id = 0; id < model->size && db_may_propose(selection); id++) {
    db_term clause = db_get(selection->algebra, id);
    if (!model->required[id].count || (clause.op != DB_MAX && clause.op != DB_MIN) ||
        clause.arity != 2 || !db_is_truth(selection->algebra, clause.args[0]) ||
        !db_is_truth(selection->algebra, clause.args[1]))
      continue;
    const db_id *pairs[] = {compared_by(selection, clause.args[0]),
                            compared_by(selection, clause.args[1])};
    for (int turn = 0; pairs[0] && pairs[1] && turn < 2; turn++) {
      const db_id *equal = pairs[turn], *swapped = pairs[!turn];
      db_assignment swap[] = {db_copy_of(swapped[0], swapped[1]),
                              db_copy_of(swapped[1], swapped[0])};
      db_propose(selection, (db_allowance){4, 2, .unconditional = true},
                 (db_mapping){swap, 2, &(db_premise){equal[1], equal[0], db_point(0)}, 1});
    }
  }
}
