/* MiniZinc flattens an optional variable to a value and a presence, and gives an absent one the
 * value 0. If 0 is no value of its own, the presence is defined as "not 0" and there is nothing to
 * do. Otherwise a clause says "present, or the value is 0", and the two become one decision with
 * one more value: "var opt 0..3" becomes m in -1..3, with the presence m != -1 and the value max(m,
 * 0). That is exact wherever the clause holds, whoever wrote it.
 *
 * An absent Boolean may have either value, so only the model's names tell that it is optional. */
#include "core/model/lowering/restater.h"

#include "core/model/predicates/predicates.h"
#include "core/names/names.h"

#include <assert.h>
#include <string.h>

typedef struct {
  const fz_model *model;
  uint32_t *zero_of; /* by Boolean: the variable that is 0 if it is true, or DB_NONE */
  bool *taken;       /* by variable: it is defined, or part of an optional variable */
  db_pairs options;
} finder;

static bool is_zero(const fz_expr *item) {
  return item->kind == FZ_INT && !item->integer;
}

static bool is_free(const finder *state, uint32_t variable, fz_kind type) {
  return variable != DB_NONE && !state->taken[variable] &&
         state->model->variables.at[variable].type == type &&
         state->model->variables.at[variable].introduced;
}

static void try_pair(db_pool *pool, finder *state, uint32_t value, fz_kind type,
                     uint32_t presence) {
  static const db_range modest = {-(1 << 28), 1 << 28};
  if (value == presence || !is_free(state, presence, FZ_BOOL) || !is_free(state, value, type))
    return;
  db_set domain = state->model->variables.at[value].domain;
  if (!db_set_has(domain, 0) || !db_within(db_set_hull(domain), modest))
    return;
  state->taken[value] = state->taken[presence] = true;
  DB_PUSH(pool, state->options, (db_pair){value, presence});
}

/* The two variables of a clause "a or b", or NULL. */
static const fz_expr *either_of(const fz_call *call) {
  const fz_expr *args = call->args;
  if (call->count != 2 || args[0].kind != FZ_ARRAY || args[0].count != 2 ||
      args[0].items[0].kind != FZ_VARIABLE || args[0].items[1].kind != FZ_VARIABLE)
    return NULL;
  bool holds = args[1].kind == FZ_ARRAY ? !args[1].count && !strcmp(call->name, "bool_clause")
                                        : args[1].kind == FZ_BOOL && args[1].integer &&
                                              !strcmp(call->name, "array_bool_or");
  return holds ? args[0].items : NULL;
}

db_pairs db_find_options(db_pool *pool, const fz_model *model) {
  finder state = {model, db_new_nones(pool, model->variables.size),
                  DB_NEW(pool, bool, model->variables.size), .options = {0}};
  for (uint32_t c = 0; c < model->constraints.size; c++) {
    const fz_constraint *constraint = &model->constraints.at[c];
    const fz_expr *args = constraint->call.args;
    if (constraint->defines != DB_NONE)
      state.taken[constraint->defines] = true;
    if (constraint->call.count == 3 && args[2].kind == FZ_VARIABLE &&
        (is_zero(&args[0]) || is_zero(&args[1])) &&
        db_match_name(constraint->call.name, "int_eq") >= DB_REIFIED)
      state.zero_of[args[2].variable] = fz_variable_in(args[is_zero(&args[0])]);
  }
  for (uint32_t c = 0; c < model->constraints.size; c++) {
    const fz_call *call = &model->constraints.at[c].call;
    const fz_expr *either = either_of(call), *presences = db_named_presences(call);
    for (uint32_t i = 0; presences && i < call->args[1].count; i++)
      try_pair(pool, &state, fz_variable_in(call->args[1].items[i]), FZ_BOOL,
               fz_variable_in(presences[i]));
    for (int i = 0; either && i < 2; i++)
      try_pair(pool, &state, state.zero_of[either[i].variable], FZ_INT, either[!i].variable);
  }
  return state.options;
}

/* A variable that the writer can define from the model's own. It is the call's last argument. */
static fz_expr add_part(db_restater *restater, fz_kind type, const char *name, fz_expr *args,
                        uint32_t count) {
  fz_variable part = {"a part of an optional variable", type, .introduced = true, .bounded = true,
                      .domain = db_set_of_range(restater->pool, (db_range){0, 1})};
  args[count - 1] = fz_reference(restater->model->variables.size);
  fz_call definition = {name, db_array_of(restater, args, count).items, count};
  db_add_variable(restater, part,
                  (db_added){DB_PART_OF_OPTION, .definition = definition, .twin = DB_NONE});
  return db_define(restater, args[count - 1], name, args, count);
}

/* `number` is the value as an integer, and 0 if it is absent. */
static db_added add_option(db_restater *restater, db_pair option, fz_expr number) {
  fz_model *model = restater->model;
  fz_variable merged = model->variables.at[option.key];
  int64_t absent = db_set_hull(merged.domain).lo - 1;
  assert(db_set_has(merged.domain, 0)); /* the value of an absent one */
  fz_expr count =
      add_part(restater, FZ_INT, "bool2int", DB_LIST(fz_reference(option.item), fz_integer(0)));
  fz_expr factors = DB_ARRAY(restater, fz_integer(1), fz_integer(absent), fz_integer(-1));
  fz_expr terms = DB_ARRAY(restater, fz_reference(model->variables.size), count, number);
  fz_call equation = {"int_lin_eq", DB_ARRAY(restater, factors, terms, fz_integer(absent)).items,
                      3};
  db_range *ranges =
      db_copy(restater->pool, merged.domain.ranges, merged.domain.count, sizeof *ranges);
  ranges[0].lo = absent;
  merged.domain.ranges = ranges;
  merged.type = FZ_INT;
  merged.introduced = false;
  merged.name = db_format(restater->pool, "(if %s then %s else %lld endif)",
                          model->variables.at[option.item].name, merged.name, (long long)absent);
  db_added about = {DB_OPTION, option.key, option.item, absent, equation, DB_NONE};
  db_add_variable(restater, merged, about);
  return about;
}

static uint32_t merge(db_restater *restater, db_pair option) {
  fz_variable declared = restater->model->variables.at[option.key];
  fz_expr value = fz_reference(option.key), presence = fz_reference(option.item), number = value;
  restater->source = (fz_constraint){.call.name = "an optional variable",
                                     .line = declared.line,
                                     .annotations = declared.annotations};
  if (declared.type == FZ_BOOL) {
    number = add_part(restater, FZ_BOOL, "bool_and", DB_LIST(presence, value, fz_integer(0)));
    number = add_part(restater, FZ_INT, "bool2int", DB_LIST(number, fz_integer(0)));
  }
  db_added about = add_option(restater, option, number);
  fz_expr merged = fz_reference(restater->model->variables.size - 1);
  DB_DEFINE(restater, presence, "int_ne_reif", merged, fz_integer(about.value), presence);
  if (declared.type == FZ_BOOL) { /* its value while absent is a decision that no move changes */
    fz_expr idle = db_add_internal(restater, FZ_BOOL);
    fz_expr place = DB_DERIVE(restater, FZ_INT, "int_plus", merged, fz_integer(2));
    DB_DEFINE(restater, value, "array_var_bool_element", place,
              DB_ARRAY(restater, idle, fz_truth(false), fz_truth(true)), value);
  } else if (about.value == -1) { /* as the equation says, but it shows how the value leans */
    DB_DEFINE(restater, value, "int_max", merged, fz_integer(0), value);
  } else {
    db_define(restater, value, "int_lin_eq", about.definition.args, about.definition.count);
  }
  return merged.variable;
}

/* The start of an absent task does not matter, so the merged variable itself may be the start. A
 * shift of the one is then a shift of the other. */
static void merge_starts(db_restater *restater, fz_call *call, const db_reading *tasks,
                         const uint32_t *merged) {
  const fz_expr *starts = db_argument(tasks, 'V'), *presences = db_argument(tasks, 'B');
  fz_expr *args = db_copy(restater->pool, call->args, call->count, sizeof *args);
  fz_expr *items = db_copy(restater->pool, starts->items, starts->count, sizeof *items);
  for (uint32_t i = 0; i < starts->count && i < presences->count; i++) {
    uint32_t option = items[i].kind == FZ_VARIABLE ? merged[items[i].variable] : DB_NONE;
    if (option != DB_NONE &&
        db_added_as(restater->model, option)->presence == fz_variable_in(presences->items[i]))
      items[i] = fz_reference(option);
  }
  args[starts - call->args].items = items;
  call->args = args;
}

void db_merge_options(db_restater *restater, db_pairs options) {
  db_sort(options.at, options.size, sizeof *options.at, db_compare_pairs);
  const fz_model *read = db_as_read(restater->model);
  uint32_t *merged = db_new_nones(restater->scratch, read->variables.size);
  for (uint32_t i = 0; i < options.size; i++)
    merged[options.at[i].key] = merge(restater, options.at[i]);
  const db_reading *readings = options.size ? db_read_constraints(restater->scratch, read) : NULL;
  for (uint32_t c = 0; readings && c < read->constraints.size; c++)
    if (readings[c].predicate && readings[c].predicate->post == db_post_optional_tasks)
      merge_starts(restater, &restater->model->constraints.at[c].call, &readings[c], merged);
}
