/* Restates a copy of the model over integers and Booleans, so that a valid move of the copy is one
 * of the model. Optional variables come first, while constraints still have the numbers that they
 * were read with; then sets, then floats. Each pass leaves the others' constraints alone, or keeps
 * them opaque. A model with "var set of 1..2: s" gains two Booleans, and one with only plain
 * integers and Booleans is returned as it is. */
#include "core/model/lowering/restater.h"

#include <assert.h>

static bool has_variable_of(const fz_model *model, fz_kind type) {
  for (uint32_t v = 0; v < model->variables.size; v++)
    if (model->variables.at[v].type == type)
      return true;
  return false;
}

static fz_model *copy_of(db_pool *pool, const fz_model *model) {
  fz_model *copy = db_copy(pool, model, 1, sizeof *model);
  copy->variables.at = NULL;
  copy->constraints.at = NULL;
  copy->variables.size = copy->variables.capacity = 0;
  copy->constraints.size = copy->constraints.capacity = 0;
  for (uint32_t v = 0; v < model->variables.size; v++)
    DB_PUSH(pool, copy->variables, model->variables.at[v]);
  for (uint32_t c = 0; c < model->constraints.size; c++)
    DB_PUSH(pool, copy->constraints, model->constraints.at[c]);
  copy->lowering = DB_NEW(pool, fz_lowering, 1);
  copy->lowering->as_read = model;
  copy->lowering->first_element = db_new_nones(pool, model->variables.size);
  return copy;
}

const fz_model *db_lower(db_pool *pool, const fz_model *model) {
  assert(!model->lowering);
  db_pool *scratch = db_pool_child(pool);
  bool sets = has_variable_of(model, FZ_SET), floats = has_variable_of(model, FZ_FLOAT);
  db_pairs options = db_find_options(scratch, model);
  if (sets || floats || options.size) {
    db_restater restater = {pool, scratch, copy_of(pool, model), db_read_hints(scratch, model),
                            .source = {.defines = DB_NONE}};
    db_merge_options(&restater, options);
    if (sets)
      db_lower_sets(&restater);
    if (floats)
      db_lower_floats(&restater);
    model = restater.model;
  }
  db_pool_free(scratch);
  return model;
}
