#include "find/exchanges/selection.h"

enum {
  MAX_ROW_ADDENDS = 12, /* a longer obstacle is a capacity, which only a whole solution decides */
  MAX_MISSES = 8,       /* a kind is given up after this many in a row, and this much work */
  PATIENCE = 600 * 1000,
  CELLS_PER_ARGUMENT = 16,
  MAX_NEW_ELEMENTS = 2,
  WORK_PER_POLL = 200 * 1000
};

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

static bool is_writable(const db_selection *selection, const db_term *term) {
  for (uint32_t i = 0; term->op == DB_SUM && i < term->arity; i++)
    if (!db_within(db_point(term->numbers[i]), DB_MODEST))
      return false;
  return db_within(term->range, DB_MODEST) && db_is_writable(term->op) &&
         (term->op != DB_VARIABLE || db_is_movable(selection->image, term->support));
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
    uint64_t size = is_writable(selection, &term) ? 1 : DB_NONE;
    for (uint32_t i = 0; i < term.arity; i++)
      size += sizes[term.args[i]];
    selection->too_large |= size > DB_MAX_TEXT && size < DB_NONE;
    sizes[id] = size > DB_MAX_TEXT ? DB_NONE : (uint32_t)size;
  }
  return sizes[root];
}

/* The arguments of the terms that neither the model nor an earlier exchange has. 0 if it needs
 * many copies of arrays of variables, as moving an entry of `arrival[succ[i]]` does: those slow
 * every step of the solver, and decide only once the indices are known. */
static uint64_t price_of(const db_selection *selection, const db_indices *below) {
  const db_normal_model *model = selection->image->model;
  uint64_t price = 1, elements = 0;
  for (uint32_t k = 0; k < below->size; k++) {
    db_id id = below->at[k];
    db_term term = db_get(selection->algebra, id);
    if (selection->paid.at[id] || (id < model->size && model->live[id]))
      continue;
    price += term.arity + (term.op == DB_LOOKUP ? term.number_count / CELLS_PER_ARGUMENT : 0);
    elements += term.op == DB_ELEMENT && term.arity > 3;
  }
  return elements > MAX_NEW_ELEMENTS ? 0 : price;
}

static bool tests_long_row(const db_selection *selection, db_id obstacle) {
  if (db_get(selection->algebra, obstacle).op == DB_CONSTANT)
    return false;
  db_term subject = db_get(selection->algebra, db_statement_of(selection->algebra, obstacle).term);
  return subject.op == DB_SUM && subject.arity > MAX_ROW_ADDENDS;
}

/* Whether the mapping at hand changes an equation in such a way that it holds afterwards only by
 * chance, or only where nothing has moved. */
static bool upsets_equation(db_image *image) {
  db_algebra *algebra = image->algebra;
  const db_normal_model *model = image->model;
  db_id kept = db_number(algebra, 1);
  for (uint32_t i = 0; i < image->after.changed.size; i++) {
    db_id id = image->after.changed.at[i], after = db_renamed_after(image, id).term;
    if (model->required[id].count != 1 || !db_is_point(*model->required[id].ranges) ||
        (after < model->size && model->required[after].count))
      continue;
    db_id change = db_change_in(image, id);
    if (db_get(algebra, change).support == DB_MANY)
      return true;
    kept = db_extremum_of(algebra, DB_MIN, kept, db_test_range(algebra, change, db_point(0)));
  }
  if (db_is_number(algebra, kept, 0))
    return true;
  const db_assignment *only = image->mapping.assignments;
  return image->mapping.assignment_count == 1 && only->source == DB_NONE &&
         !db_is_number(algebra, kept, 1) &&
         kept == db_test_range(algebra, only->variable, db_point(only->offset));
}

typedef struct {
  const db_selection *selection;
  db_allowance allowance;
} proposal;

static bool is_worth_a_constraint(void *user, db_indices obstacles, db_id change, db_id descends) {
  const proposal *asked = user;
  const db_algebra *algebra = asked->selection->algebra;
  db_term gain = db_get(algebra, change);
  for (uint32_t i = 0; !asked->allowance.long_sums && i < obstacles.size; i++)
    if (tests_long_row(asked->selection, obstacles.at[i]))
      return false;
  return (gain.op == DB_SUM ? gain.arity : gain.op != DB_CONSTANT) <=
             asked->allowance.gain_addends &&
         (asked->allowance.unconditional || obstacles.size ||
          (gain.op != DB_CONSTANT && db_get(algebra, descends).support == DB_MANY)) &&
         !upsets_equation(asked->selection->image);
}

bool db_keep(db_selection *selection, db_mapping_constraint constraint) {
  db_id truth = constraint.truth;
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
    DB_PUSH(selection->pool, selection->found->constraints, constraint);
  }
  return kept;
}

bool db_propose(db_selection *selection, db_allowance allowance, db_mapping mapping) {
  db_sort((db_assignment *)mapping.assignments, mapping.assignment_count, sizeof(db_assignment),
          db_compare_indices);
  for (uint32_t i = 0; i < mapping.assignment_count; i++)
    if (!db_is_movable(selection->image, mapping.assignments[i].variable))
      return false;
  selection->algebra->work += 50;
  selection->misses++;
  db_mapping_constraint constraint = db_certify_exchange(
      selection->certifier, mapping,
      (db_exchange_request){allowance.obstacles, allowance.common_part, is_worth_a_constraint,
                            &(proposal){selection, allowance}});
  return constraint.seal && db_keep(selection, constraint);
}
