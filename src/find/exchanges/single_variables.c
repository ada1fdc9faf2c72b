/* Exchanges that start from one variable: it takes another value, alone or at the cost of others.
 */
#include "find/exchanges/selection.h"

enum { MAX_GAIN_ADDENDS = 96, MIN_SHIFTED = 8, MAX_ARRAYS = 8, MAX_FULL_ROWS = 4 };

static const db_allowance usual = {DB_MAX_OBSTACLES, MAX_GAIN_ADDENDS, .unconditional = false};

static uint32_t variable_count(const db_selection *selection) {
  return selection->image->model->graph->variables.size;
}

/* In a permutation, any other value is taken. */
static bool has_free_choices(const db_selection *selection, uint32_t variable) {
  const db_algebra *algebra = selection->algebra;
  return db_is_movable(selection->image, variable) &&
         db_set_size(db_domain(algebra, variable)) <= DB_MAX_CHOICES &&
         !db_list_size(algebra->cliques, variable) &&
         (db_set_size(db_domain(algebra, variable)) == 2 ||
          selection->groups->group_of[variable] != DB_NONE);
}

/* A variable with two values has the other one, or the mapping changes nothing. */
static bool propose_value(db_selection *selection, db_allowance allowance, uint32_t variable,
                          int64_t value) {
  db_set domain = db_domain(selection->algebra, variable);
  db_range hull = db_set_hull(domain);
  db_premise other = {variable, DB_NONE, db_point(hull.lo + hull.hi - value)};
  return db_propose(selection, allowance,
                    (db_mapping){(db_assignment[]){db_set_to(variable, value)}, 1, &other,
                                 db_set_size(domain) == 2});
}

typedef void choice_fn(db_selection *selection, uint32_t variable, int64_t value);

static void for_each_choice(db_selection *selection, choice_fn *visit) {
  for (uint32_t v = 0; v < variable_count(selection) && db_may_propose(selection); v++) {
    db_set domain = has_free_choices(selection, v) ? db_domain(selection->algebra, v) : (db_set){0};
    for (uint32_t i = 0; i < domain.count; i++)
      for (int64_t value = domain.ranges[i].lo; value <= domain.ranges[i].hi; value++)
        visit(selection, v, value);
  }
}

static void assign(db_selection *selection, uint32_t variable, int64_t value) {
  propose_value(selection, usual, variable, value);
}

void db_propose_assignments(db_selection *selection) {
  for_each_choice(selection, assign);
}

/* Lists the variables that stand in the way of an assignment, each by having one value. Empty if
 * anything else does. The caller releases the list. */
static db_assignments blockers_of(db_selection *selection, uint32_t variable, int64_t value) {
  db_image *image = selection->image;
  db_assignments blockers = {0};
  db_take_image(image,
                (db_mapping){(db_assignment[]){db_set_to(variable, value)}, .assignment_count = 1});
  bool plain = db_find_obstacles(image, 4 * DB_MAX_OBSTACLES, &selection->obstacles);
  db_sort(selection->obstacles.at, selection->obstacles.size, sizeof(db_id), db_compare_indices);
  for (uint32_t i = 0; plain && i < selection->obstacles.size; i++) {
    if (i && selection->obstacles.at[i] == selection->obstacles.at[i - 1])
      continue;
    db_membership obstacle = db_statement_of(selection->algebra, selection->obstacles.at[i]);
    plain = obstacle.term < variable_count(selection) && obstacle.term != variable &&
            db_set_size(obstacle.set) == 1 && has_free_choices(selection, obstacle.term);
    for (uint32_t k = 0; k < blockers.size; k++)
      plain &= blockers.at[k].variable != obstacle.term;
    DB_PUSH(selection->pool, blockers, db_set_to(obstacle.term, obstacle.set.ranges[0].lo));
  }
  blockers.size = plain ? blockers.size : 0;
  return blockers;
}

/* Those in the way take their other value, or else their least, which often stands for "none". */
static void displace(db_selection *selection, uint32_t variable, int64_t value) {
  db_assignments list = blockers_of(selection, variable, value);
  db_pool *scratch = db_pool_child(selection->pool);
  bool possible = list.size > 0;
  selection->misses += !possible;
  for (uint32_t i = 0; i < list.size; i++) {
    uint32_t blocker = list.at[i].variable;
    db_range hull = db_bounds(selection->algebra, blocker);
    int64_t held = list.at[i].offset, spare = held == hull.lo ? hull.hi : hull.lo;
    bool binary = db_set_size(db_domain(selection->algebra, blocker)) == 2;
    possible &= binary || held != hull.lo;
    list.at[i] = binary ? db_set_to(blocker, spare)
                        : (db_assignment){blocker, blocker, 1, 0,
                                          db_renaming_new(scratch, &held, &spare, 1)};
  }
  DB_PUSH(selection->pool, list, db_set_to(variable, value));
  if (possible)
    db_propose(selection, usual, (db_mapping){list.at, .assignment_count = list.size});
  db_pool_free(scratch);
  db_release(list.at);
}

void db_propose_displacements(db_selection *selection) {
  for_each_choice(selection, displace);
}

bool db_is_quantity(const db_selection *selection, uint32_t variable) {
  return db_is_movable(selection->image, variable) &&
         db_set_size(db_domain(selection->algebra, variable)) > 2 &&
         !db_list_size(selection->algebra->cliques, variable) &&
         !has_free_choices(selection, variable);
}

/* What all obstacles have in common tells where the variable matters at all. */
void db_propose_resets(db_selection *selection) {
  const db_graph *graph = selection->image->model->graph;
  for (uint32_t v = 0; v < graph->variables.size && db_may_propose(selection); v++) {
    db_range hull = db_bounds(selection->algebra, v);
    if (db_is_quantity(selection, v))
      propose_value(selection, (db_allowance){DB_MAX_OBSTACLES, 2, .common_part = true}, v,
                    graph->variables.at[v].prefers_high ? hull.hi : hull.lo);
  }
}

static void shift_array(db_selection *selection, uint32_t family, int64_t step) {
  const db_image *image = selection->image;
  db_assignments list = {0};
  for (uint32_t v = 0; v < variable_count(selection); v++)
    if (db_variable_family(image->names, image->model->graph->variables.at[v].flat) == family &&
        db_set_size(db_domain(selection->algebra, v)) > 2 &&
        selection->groups->group_of[v] == DB_NONE)
      DB_PUSH(selection->pool, list, (db_assignment){v, v, 1, step, NULL});
  selection->algebra->work += variable_count(selection);
  if (list.size > 1)
    db_propose(selection, (db_allowance){list.size, 1, .unconditional = false},
               (db_mapping){list.at, .assignment_count = list.size});
  db_release(list.at);
}

/* Its presence and its value may each change at the ends of its domain, which adds to the gain. */
static bool starts_optional_task(const db_selection *selection, uint32_t variable) {
  const db_normal_model *model = selection->image->model;
  DB_EACH(global, model->globals_of, variable) {
    if (model->globals.at[*global].kind == DB_RESOURCE_OF_OPTIONAL_TASKS)
      return true;
  }
  return false;
}

/* An amount that the order wants greater rises until its row is full. If the model minds whether
 * it is 0, it rises only from 1. */
void db_propose_fillings(db_selection *selection) {
  db_term key = db_get(selection->algebra, selection->image->model->key);
  db_allowance allowance = {MAX_FULL_ROWS, 0, .long_sums = true};
  for (uint32_t i = 0; key.op == DB_SUM && i < key.arity && db_may_propose(selection); i++) {
    uint32_t v = key.args[i];
    if (v >= variable_count(selection) || key.numbers[i] > 0 || !db_is_quantity(selection, v))
      continue;
    db_range range = db_bounds(selection->algebra, v);
    db_mapping rise = {(db_assignment[]){{v, v, 1, 1, NULL}}, 1,
                       &(db_premise){v, DB_NONE, {range.lo + 1, range.hi}}, 0};
    db_id least = db_test_range(selection->algebra, v, db_point(range.lo));
    db_id above = db_negation(selection->algebra, least);
    const db_normal_model *model = selection->image->model;
    rise.premise_count =
        (least < model->size && model->live[least]) || (above < model->size && model->live[above]);
    db_propose(selection, allowance, rise);
  }
}

void db_propose_shifts(db_selection *selection) {
  for (uint32_t v = 0; v < variable_count(selection); v++)
    selection->too_large |= !db_within(db_bounds(selection->algebra, v), DB_MODEST) &&
                            db_variable_name(selection->image->names,
                                             selection->image->model->graph->variables.at[v].flat);
  for (uint32_t v = 0; v < variable_count(selection) && db_may_propose(selection); v++)
    for (int64_t step = -1; step <= 1; step += 2)
      if (db_is_quantity(selection, v) && selection->groups->group_of[v] == DB_NONE &&
          db_set_size(db_domain(selection->algebra, v)) >= MIN_SHIFTED)
        db_propose(selection,
                   (db_allowance){DB_MAX_SHIFT_OBSTACLES,
                                  starts_optional_task(selection, v) ? 8 : 2,
                                  .unconditional = false},
                   (db_mapping){(db_assignment[]){{v, v, 1, step, NULL}}, .assignment_count = 1});
}

void db_propose_array_shifts(db_selection *selection) {
  uint32_t families = db_family_count(selection->image->names);
  for (uint32_t family = 0; family < families && family < MAX_ARRAYS && db_may_propose(selection);
       family++)
    for (int64_t step = -1; step <= 1; step += 2)
      shift_array(selection, family, step);
}
