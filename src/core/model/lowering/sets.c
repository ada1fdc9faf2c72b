/* A set variable as one Boolean for each element of its universe: "var set of 1..2: s" becomes "1
 * in s" and "2 in s". Sets and assignments of these correspond one to one. A constraint on sets is
 * restated exactly, or else kept opaque over a token, which a second opaque constraint ties to all
 * the Booleans, so that none of them may change. A set that is too large gets no Booleans, and so
 * no move can change it. */
#include "core/model/lowering/sets.h"

#include "core/names/names.h"

#include <assert.h>
#include <string.h>

/* What is spelt out stays linear in the model. Half of it at most goes to the variables. */
enum { LEAST_ALLOWANCE = 400 * 1000, ALLOWANCE_PER_ITEM = 8 };

db_set db_universe(const db_sets *sets, const fz_expr *set) {
  return set->kind == FZ_SET ? fz_set(*set)
                             : sets->restater->model->variables.at[set->variable].domain;
}

fz_expr db_has_element(const db_sets *sets, const fz_expr *set, int64_t element) {
  db_set universe = db_universe(sets, set);
  if (set->kind == FZ_SET || !db_set_has(universe, element))
    return fz_truth(db_set_has(universe, element));
  assert(sets->ranks[set->variable]); /* it has been expanded */
  uint32_t range = db_set_seek(universe, element);
  return fz_reference(db_elements_of(sets->restater->model, set).first +
                      sets->ranks[set->variable][range] +
                      (uint32_t)(element - universe.ranges[range].lo));
}

bool db_afford(db_sets *sets, uint64_t elements, uint64_t cost) {
  if (cost && elements > sets->allowance / cost)
    return false;
  sets->allowance -= elements * cost;
  return true;
}

static void expand(db_sets *sets, uint32_t variable) {
  db_restater *restater = sets->restater;
  fz_variable set = restater->model->variables.at[variable];
  uint64_t size = db_set_size(set.domain);
  if (size > DB_MAX_UNIVERSE || !db_is_representable(db_set_hull(set.domain)) ||
      !db_afford(sets, size, 1))
    return;
  uint32_t first = restater->model->variables.size;
  restater->model->lowering->first_element[variable] = first;
  sets->ranks[variable] = db_take(restater->scratch, set.domain.count, sizeof(uint32_t));
  DB_EACH_ELEMENT(element, set.domain) {
    fz_expr self = fz_reference(restater->model->variables.size);
    if (element == set.domain.ranges[element_range].lo)
      sets->ranks[variable][element_range] = self.variable - first;
    fz_call definition = {
        "set_in_reif", DB_ARRAY(restater, fz_integer(element), fz_reference(variable), self).items,
        3};
    fz_variable membership = {"an element of a set", FZ_BOOL, .introduced = set.introduced,
                              .line = set.line, .annotations = set.annotations};
    db_add_variable(restater, membership,
                    (db_added){DB_ELEMENT_OF_SET, variable, DB_NONE, element, definition, DB_NONE});
  }
}

static fz_expr token_of(void *user, fz_expr item) {
  db_sets *sets = user;
  db_restater *restater = sets->restater;
  db_elements elements = db_elements_of(restater->model, &item);
  if (elements.first == DB_NONE)
    return item;
  if (sets->token[item.variable] == DB_NONE) {
    db_items memberships = {0};
    for (uint32_t i = 0; i < elements.count; i++)
      DB_PUSH(restater->scratch, memberships, fz_reference(elements.first + i));
    fz_expr token = db_add_token(restater), list = db_close_array(restater, &memberships);
    DB_STATE(restater, "dombreak set", token, list, fz_constant_set(db_universe(sets, &item)))
        ->opacity = FZ_OPAQUE;
    sets->token[item.variable] = token.variable;
  }
  return fz_reference(sets->token[item.variable]);
}

void db_lower_sets(db_restater *restater) {
  fz_model *model = restater->model;
  uint32_t count = db_as_read(model)->variables.size;
  uint64_t half =
      (LEAST_ALLOWANCE + ALLOWANCE_PER_ITEM * ((uint64_t)count + model->constraints.size)) / 2;
  db_sets sets = {restater, half, db_new_nones(restater->scratch, count),
                  DB_NEW(restater->scratch, bool, count),
                  DB_NEW(restater->scratch, uint32_t *, count)};
  for (uint32_t v = 0; v < count; v++)
    if (model->variables.at[v].type == FZ_SET)
      expand(&sets, v);
  sets.allowance += half;

  fz_model old = *model;
  memset(&model->constraints, 0, sizeof model->constraints);
  for (uint32_t c = 0; c < old.constraints.size; c++) {
    restater->source = old.constraints.at[c];
    if (!db_mentions(model, &restater->source.call, FZ_SET) ||
        !strcmp(restater->source.call.name, DB_NAME_PREDICATE))
      DB_PUSH(restater->pool, model->constraints, restater->source);
    else if (!db_restate_set_constraint(&sets))
      db_keep_opaque(restater, token_of, &sets);
  }
  db_release(old.constraints.at);
  restater->source = (fz_constraint){.call.name = "an annotation", .line = model->solve_line};
  for (uint32_t v = 0; v < count; v++)
    if (restater->hints[v].pinned && model->lowering->first_element[v] != DB_NONE)
      db_pin(restater, v, token_of(&sets, fz_reference(v)), "an annotation");
}
