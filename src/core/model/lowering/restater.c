/* Adds variables and constraints to a lowered model. A derived variable is a function of others, so
 * it neither adds nor removes a solution: DB_DERIVE(restater, FZ_BOOL, "bool_or", a, b) is a new
 * Boolean that equals "a or b".
 *
 * A constraint that cannot be restated is kept opaque, with a token for each set or float. No move
 * changes the arguments of an opaque constraint, so it holds as before. */
#include "core/model/lowering/restater.h"

#include <assert.h>
#include <math.h>
#include <string.h>

bool db_mentions(const fz_model *model, const fz_call *call, fz_kind type) {
  for (uint32_t i = 0; i < call->count; i++)
    DB_EACH_ITEM(item, &call->args[i]) {
      if (fz_is_variable_of(model, item, type))
        return true;
    }
  return false;
}

bool db_fits_signature(const fz_model *model, const fz_call *call, const char *signature,
                       db_suffix suffix, db_item_test *item_fits) {
  size_t count = strlen(signature);
  if (call->count != count + (suffix != DB_PLAIN))
    return false;
  for (uint32_t i = 0; i < call->count; i++) {
    int letter = i < count ? signature[i] : 'b', small = letter | ' ';
    if ((call->args[i].kind == FZ_ARRAY) != (letter < 'a'))
      return false;
    DB_EACH_ITEM(item, &call->args[i]) {
      if (small == 'b' ? item->kind != FZ_BOOL && !fz_is_variable_of(model, item, FZ_BOOL)
                       : !item_fits(model, item, small))
        return false;
    }
  }
  return true;
}

fz_expr db_add_variable(db_restater *restater, fz_variable variable, db_added about) {
  static const db_range boolean = {0, 1}, any = {INT64_MIN, INT64_MAX};
  fz_model *model = restater->model;
  if (!variable.bounded)
    variable.domain = (db_set){variable.type == FZ_BOOL ? &boolean : &any, 1};
  variable.bounded |= variable.type == FZ_BOOL;
  DB_PUSH(restater->pool, model->variables, variable);
  DB_PUSH(restater->pool, model->lowering->added, about);
  assert(model->variables.size == db_as_read(model)->variables.size + model->lowering->added.size);
  return fz_reference(model->variables.size - 1);
}

fz_expr db_add_internal(db_restater *restater, fz_kind type) {
  fz_variable variable = {"an auxiliary variable", type,
                          .introduced = true,      .least = -INFINITY,
                          .greatest = INFINITY,    .line = restater->source.line};
  return db_add_variable(restater, variable, (db_added){DB_INTERNAL, .twin = DB_NONE});
}

fz_expr db_add_bounded(db_restater *restater, db_range range) {
  fz_expr added = db_add_internal(restater, FZ_INT);
  fz_variable *variable = &restater->model->variables.at[added.variable];
  variable->bounded = true;
  variable->domain = db_set_of_range(restater->pool, range);
  return added;
}

fz_expr db_array_of(db_restater *restater, const fz_expr *items, uint32_t count) {
  return (fz_expr){FZ_ARRAY, count, .items = db_copy(restater->pool, items, count, sizeof *items)};
}

fz_expr db_close_array(db_restater *restater, db_items *items) {
  fz_expr array = db_array_of(restater, items->at, items->size);
  db_release(items->at);
  *items = (db_items){0};
  return array;
}

fz_constraint *db_state(db_restater *restater, const char *name, const fz_expr *args,
                        uint32_t count) {
  fz_constraint constraint = restater->source;
  constraint.call = (fz_call){name, db_array_of(restater, args, count).items, count};
  constraint.defines = DB_NONE;
  constraint.opacity = FZ_BY_NAME;
  constraint.scaled = restater->scaled;
  constraint.restates = fz_written_name(&restater->source);
  DB_PUSH(restater->pool, restater->model->constraints, constraint);
  return &restater->model->constraints.at[restater->model->constraints.size - 1];
}

fz_expr db_define(db_restater *restater, fz_expr result, const char *name, const fz_expr *args,
                  uint32_t count) {
  db_state(restater, name, args, count)->defines = fz_variable_in(result);
  return result;
}

fz_expr db_derive(db_restater *restater, fz_kind type, const char *name, fz_expr *args,
                  uint32_t count) {
  args[count - 1] = db_add_internal(restater, type);
  return db_define(restater, args[count - 1], name, args, count);
}

void db_state_truth(db_restater *restater, db_suffix suffix, fz_expr holds) {
  assert(suffix != DB_OTHER_NAME);
  const fz_call *call = &restater->source.call;
  fz_expr truth = suffix == DB_PLAIN ? fz_truth(true) : call->args[call->count - 1];
  if (suffix == DB_IMPLIED)
    DB_STATE(restater, "bool_le", truth, holds);
  else /* as a function, so that it yields to a marked definition */
    DB_STATE(restater, "array_bool_and", DB_ARRAY(restater, holds), truth)->defines =
        restater->source.defines == fz_variable_in(truth) ? restater->source.defines : DB_NONE;
}

fz_expr db_add_token(db_restater *restater) {
  return db_add_bounded(restater, (db_range){0, 1 << 30}); /* check gives it to 32-bit solvers */
}

void db_keep_opaque(db_restater *restater, fz_expr (*replace)(void *user, fz_expr item),
                    void *user) {
  fz_constraint constraint = restater->source;
  db_items args = {0}, items = {0};
  for (uint32_t i = 0; i < constraint.call.count; i++) {
    const fz_expr *arg = &constraint.call.args[i];
    DB_EACH_ITEM(item, arg) {
      if (arg->kind == FZ_ARRAY)
        DB_PUSH(restater->scratch, items, replace(user, *item));
    }
    DB_PUSH(restater->scratch, args,
            arg->kind == FZ_ARRAY ? db_close_array(restater, &items) : replace(user, *arg));
  }
  constraint.call.args = db_close_array(restater, &args).items;
  constraint.opacity = FZ_OPAQUE;
  constraint.defines = DB_NONE;
  DB_PUSH(restater->pool, restater->model->constraints, constraint);
}

void db_pin(db_restater *restater, uint32_t variable, fz_expr token, const char *reason) {
  fz_constraint *pin = DB_STATE(restater, "dombreak pin", fz_integer(variable), token);
  pin->opacity = FZ_OPAQUE;
  pin->restates = reason;
}
