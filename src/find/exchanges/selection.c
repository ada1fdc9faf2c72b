#include "find/exchanges/selection.h"

#include "find/exchanges/coarsening.h"

#include <stdlib.h>

enum {
  MAX_TEXT = 4000,      /* terms in one constraint, written without sharing */
  MAX_ROW_ADDENDS = 12, /* a longer obstacle is a capacity, which only a whole solution decides */
  MAX_TIE_DEPTH = 64,
  MAX_MISSES = 8, /* a kind is given up after this many in a row, and this much work */
  PATIENCE = 600 * 1000,
  CELLS_PER_ARGUMENT = 16,
  WORK_PER_POLL = 200 * 1000
};

/* New variables must fit the 32-bit solvers, with room for their sums. */
static const db_range modest = {-(1 << 28), 1 << 28};

bool db_may_propose(db_selection *selection) {
  if (selection->algebra->work >= selection->next_poll && !selection->interrupted) {
    selection->next_poll = selection->algebra->work + WORK_PER_POLL;
    selection->interrupted = selection->interrupt.is_due(selection->interrupt.user);
  }
  selection->work_limit = selection->interrupted ? 0 : selection->work_limit;
  bool hopeless = selection->misses >= MAX_MISSES &&
                  selection->algebra->work > selection->work_at_last_hit + PATIENCE;
  return selection->algebra->work < selection->work_limit && selection->size_left && !hopeless;
}

uint32_t db_objective_addends(const db_selection *selection) {
  db_term objective = db_get(selection->algebra, selection->image->model->objective);
  return objective.op == DB_SUM ? objective.arity : 1;
}

bool db_is_movable(const db_selection *selection, uint32_t variable) {
  const db_image *image = selection->image;
  return db_within(db_bounds(selection->algebra, variable), modest) &&
         db_variable_name(image->names, image->model->graph->variables.at[variable].flat);
}

/* Whether FlatZinc's builtins say it, for all values of its arguments. Chuffed has no int_mod,
 * and aborts at an int_div whose variables are declared with either sign. */
static bool is_writable(const db_selection *selection, const db_term *term) {
  if (term->op == DB_VARIABLE)
    return db_is_movable(selection, term->support);
  for (uint32_t i = 0; term->op == DB_SUM && i < term->arity; i++)
    if (!db_within(db_point(term->numbers[i]), modest))
      return false;
  return term->op != DB_QUOTIENT && term->op != DB_REMAINDER && term->op != DB_POWER &&
         term->op != DB_POSITION && term->op != DB_TABLE && term->op != DB_CIRCUIT &&
         term->op != DB_SUBCIRCUIT;
}

static uint32_t text_size(db_selection *selection, db_id root, const db_indices *below) {
  while (selection->text_size.size <= root) {
    DB_PUSH(selection->pool, selection->text_size, 0);
    DB_PUSH(selection->pool, selection->paid, false);
  }
  uint32_t *sizes = selection->text_size.at;
  for (uint32_t k = 0; k < below->size; k++) {
    db_id id = below->at[k];
    db_term term = db_get(selection->algebra, id);
    uint64_t size = db_within(term.range, modest) && is_writable(selection, &term) ? 1 : DB_NONE;
    for (uint32_t i = 0; i < term.arity; i++)
      size += sizes[term.args[i]];
    sizes[id] = size > MAX_TEXT ? DB_NONE : (uint32_t)size;
  }
  return sizes[root];
}

/* The arguments of the terms that neither the model nor an earlier exchange has. */
static uint64_t price_of(const db_selection *selection, const db_indices *below) {
  const db_normal_model *model = selection->image->model;
  uint64_t price = 1;
  for (uint32_t k = 0; k < below->size; k++) {
    db_id id = below->at[k];
    db_term term = db_get(selection->algebra, id);
    if (!selection->paid.at[id] && !(id < model->size && model->live[id]))
      price += term.arity + (term.op == DB_LOOKUP ? term.number_count / CELLS_PER_ARGUMENT : 0);
  }
  return price;
}

static bool tests_long_row(const db_selection *selection, db_id obstacle) {
  if (db_get(selection->algebra, obstacle).op == DB_CONSTANT)
    return false;
  db_term subject = db_get(selection->algebra, db_statement_of(selection->algebra, obstacle).term);
  return subject.op == DB_SUM && subject.arity > MAX_ROW_ADDENDS;
}

static bool is_worth_a_constraint(db_selection *selection, db_allowance allowance, db_id descends) {
  db_image *image = selection->image;
  db_term gain = db_get(selection->algebra, db_change_in(image, image->model->objective));
  for (uint32_t i = 0; i < selection->obstacles.size; i++)
    if (tests_long_row(selection, selection->obstacles.at[i]))
      return false;
  return (gain.op == DB_SUM ? gain.arity : gain.op != DB_CONSTANT) <= allowance.gain_addends &&
         (allowance.unconditional || selection->obstacles.size ||
          (gain.op != DB_CONSTANT && db_get(selection->algebra, descends).support == DB_MANY));
}

static bool has_part(const db_algebra *algebra, db_id obstacle, db_id part) {
  db_term all = db_get(algebra, obstacle);
  return obstacle == part ||
         (all.op == DB_MIN && bsearch(&part, all.args, all.arity, sizeof part, db_compare_indices));
}

/* An obstacle may always be made to hold more often. False if they have nothing in common. */
static bool keep_common_part(db_selection *selection) {
  db_algebra *algebra = selection->algebra;
  db_indices *obstacles = &selection->obstacles;
  if (!obstacles->size)
    return true;
  db_term first = db_get(algebra, *obstacles->at);
  uint32_t mark = db_args_begin(algebra->builder);
  for (uint32_t i = 0; i < (first.op == DB_MIN ? first.arity : 1); i++) {
    db_id part = first.op == DB_MIN ? first.args[i] : *obstacles->at;
    bool common = true;
    for (uint32_t k = 1; common && k < obstacles->size; k++)
      common = has_part(algebra, obstacles->at[k], part);
    if (common)
      db_args_add(algebra->builder, part);
  }
  *obstacles->at = db_end_extremum(algebra, mark, DB_MIN);
  obstacles->size = 1;
  return !db_is_number(algebra, *obstacles->at, 1);
}

static db_mapping copy_of(db_pool *pool, db_mapping mapping) {
  db_assignment *assignments =
      db_copy(pool, mapping.assignments, mapping.assignment_count, sizeof *assignments);
  const db_renaming *last = NULL, *copy = NULL;
  for (uint32_t i = 0; i < mapping.assignment_count; i++) {
    const db_renaming *own = assignments[i].renaming;
    if (own && own != last)
      copy = db_renaming_new(pool, own->from, own->to, own->count);
    last = own ? own : last;
    assignments[i].renaming = own ? copy : NULL;
  }
  mapping.assignments = assignments;
  mapping.premises = db_copy(pool, mapping.premises, mapping.premise_count, sizeof(db_premise));
  return mapping;
}

static bool keep(db_selection *selection, db_id truth, db_mapping mapping) {
  db_indices below = db_terms_below(selection->algebra, truth);
  bool kept = text_size(selection, truth, &below) != DB_NONE && !selection->paid.at[truth];
  uint64_t price = kept ? price_of(selection, &below) : 0;
  price = price > selection->most_price ? 0 : price;
  kept = price && price <= selection->size_left;
  selection->size_left -= kept ? price : price ? selection->size_left : 0;
  for (uint32_t k = 0; kept && k < below.size; k++)
    selection->paid.at[below.at[k]] = true;
  db_release(below.at);
  if (kept) {
    selection->misses = 0;
    selection->work_at_last_hit = selection->algebra->work;
  }
  if (kept)
    db_add_truth(selection->pool, selection->found, truth,
                 &(db_mapping[]){copy_of(selection->pool, mapping)}[0], 1);
  return kept;
}

bool db_propose(db_selection *selection, db_allowance allowance, db_mapping mapping) {
  db_image *image = selection->image;
  db_sort((db_assignment *)mapping.assignments, mapping.assignment_count, sizeof(db_assignment),
          db_compare_indices);
  for (uint32_t i = 0; i < mapping.assignment_count; i++)
    if (!db_is_movable(selection, mapping.assignments[i].variable))
      return false;
  selection->algebra->work += 50;
  selection->misses++;
  db_take_image(image, mapping);
  db_id descends =
      db_descends_if(image, selection->all_optima                      ? 0
                            : mapping.assignment_count < MAX_TIE_DEPTH ? mapping.assignment_count
                                                                       : MAX_TIE_DEPTH);
  if (db_is_number(selection->algebra, descends, 0) ||
      !db_find_obstacles(image, allowance.obstacles, &selection->obstacles) ||
      (allowance.common_part && !keep_common_part(selection)) ||
      !is_worth_a_constraint(selection, allowance, descends))
    return false;
  db_id truth = db_breaking_truth(image, &selection->obstacles, descends);
  if (image->model->flat->lowering)
    truth = db_coarsened(selection, truth);
  return !image->failed && db_get(selection->algebra, truth).op != DB_CONSTANT &&
         !db_is_number(selection->algebra, db_decide(image, truth), 1) &&
         keep(selection, truth, mapping);
}
