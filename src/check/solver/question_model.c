#include "check/solver/question.h"

#include <string.h>

static bool is_integer(fz_kind kind) {
  return kind == FZ_INT || kind == FZ_BOOL;
}

static bool is_writable(const fz_model *model, const fz_expr *argument) {
  bool array = argument->kind == FZ_ARRAY;
  for (uint32_t i = 0; i < (array ? argument->count : 1); i++) {
    const fz_expr *item = array ? &argument->items[i] : argument;
    if (item->kind == FZ_VARIABLE ? !is_integer(model->variables.at[item->variable].type)
                                  : !is_integer(item->kind) && item->kind != FZ_SET)
      return false;
  }
  return true;
}

static bool is_standard(const fz_call *call) {
  static const char *const by_argument_count[] = {
      "", " array_bool_xor ",
      " int_abs int_eq int_le int_lt int_ne array_int_maximum array_int_minimum bool2int bool_eq"
      " bool_le bool_lt bool_not bool_xor array_bool_and array_bool_or bool_clause set_in ",
      " int_div int_max int_min int_mod int_plus int_pow int_times int_lin_eq int_lin_le int_lin_ne"
      " int_eq_reif int_le_reif int_lt_reif int_ne_reif array_int_element array_var_int_element"
      " array_bool_element array_var_bool_element bool_and bool_or bool_xor bool_eq_reif"
      " bool_le_reif bool_lt_reif bool_clause_reif bool_lin_eq set_in_reif ",
      " int_lin_eq_reif int_lin_le_reif int_lin_ne_reif "};
  size_t length = strlen(call->name);
  const char *at = call->count < DB_COUNT(by_argument_count) ? by_argument_count[call->count] : "";
  while (*at && (at = strstr(at + 1, call->name)))
    if (at[-1] == ' ' && at[length] == ' ')
      return true;
  return false;
}

static bool is_name(const fz_constraint *constraint) {
  return strcmp(constraint->call.name, DB_NAME_PREDICATE) == 0;
}

/* Only FlatZinc that was made with our library has predicates that our definitions explain. */
static bool made_for_analysis(const fz_model *model) {
  for (uint32_t c = 0; c < model->constraints.size; c++)
    if (is_name(&model->constraints.at[c]))
      return true;
  return false;
}

static bool is_portable(const fz_model *model, const fz_constraint *constraint, bool ours) {
  const fz_call *call = &constraint->call;
  if (constraint->opacity)
    return false;
  for (uint32_t a = 0; a < call->count; a++)
    if (!is_writable(model, &call->args[a]))
      return false;
  bool defined = strncmp(call->name, "fzn_", 4) == 0 || strncmp(call->name, "dombreak_", 9) == 0;
  return is_standard(call) || (ours && defined && !is_name(constraint));
}

db_left_out db_count_left_out(const db_checker *checker) {
  db_pool *pool = checker->pool;
  const fz_model *model = checker->analysis->model;
  const db_graph *graph = checker->analysis->graph;
  bool ours = made_for_analysis(model), *opaque = DB_NEW(pool, bool, model->constraints.size);
  for (uint32_t i = 0; i < graph->opaque.size; i++)
    opaque[graph->opaque.at[i]] = true;
  for (uint32_t c = 0; c < graph->conditions.size; c++) {
    const db_condition *condition = &graph->conditions.at[c];
    if ((condition->no_rise || condition->no_fall) && condition->origin.kind == DB_FROM_CONSTRAINT)
      opaque[condition->origin.index] = true;
  }
  db_left_out counts = {0};
  for (uint32_t c = 0; c < model->constraints.size; c++)
    if (!is_name(&model->constraints.at[c]) && !is_portable(model, &model->constraints.at[c], ours))
      ++*(opaque[c] ? &counts.opaque : &counts.translated);
  db_release(opaque);
  return counts;
}

static void put_set(db_sink *sink, db_set set) {
  db_put(sink, set.count ? "" : "{}");
  for (uint32_t i = 0; i < set.count; i++)
    db_print(sink, "%s(%lld..%lld)", i ? " union " : "", (long long)set.ranges[i].lo,
             (long long)set.ranges[i].hi);
}

static void put_scalar(db_sink *sink, const fz_expr *item) {
  if (item->kind == FZ_VARIABLE)
    db_print(sink, "v%u", item->variable);
  else if (item->kind == FZ_SET)
    put_set(sink, fz_set(*item));
  else if (item->kind == FZ_BOOL)
    db_put(sink, item->integer ? "true" : "false");
  else
    db_put_integer(sink, item->integer);
}

static void put_constraint(db_sink *sink, const fz_call *call) {
  /* Given the predicate, MiniZinc 2.6 may drop the integer and yet use it for the same Boolean. */
  if (!strcmp(call->name, "bool2int") && call->args[0].kind != FZ_ARRAY &&
      call->args[1].kind != FZ_ARRAY) {
    db_put(sink, "constraint bool2int(");
    put_scalar(sink, &call->args[0]);
    db_put(sink, ") = ");
    put_scalar(sink, &call->args[1]);
    db_put(sink, ";\n");
    return;
  }
  db_print(sink, "constraint %s(", call->name);
  for (const fz_expr *argument = call->args; argument < call->args + call->count; argument++) {
    db_put(sink, argument > call->args ? "," : "");
    if (argument->kind != FZ_ARRAY) {
      put_scalar(sink, argument);
      continue;
    }
    db_put(sink, "[");
    for (uint32_t i = 0; i < argument->count; i++) {
      db_put(sink, i ? "," : "");
      put_scalar(sink, &argument->items[i]);
    }
    db_put(sink, "]");
  }
  db_put(sink, ");\n");
}

void db_put_flat_model(db_sink *sink, const db_checker *checker) {
  const fz_model *model = checker->analysis->model;
  for (uint32_t v = 0; v < model->variables.size; v++) {
    const fz_variable *variable = &model->variables.at[v];
    if (!is_integer(variable->type))
      continue;
    db_put(sink, "var ");
    if (variable->type == FZ_INT && variable->bounded)
      put_set(sink, variable->domain);
    else
      db_put(sink, variable->type == FZ_INT ? "int" : "bool");
    db_print(sink, ": v%u;\n", v);
    if (variable->type == FZ_BOOL && db_set_size(variable->domain) == 1)
      db_print(sink, "constraint %sv%u;\n", db_set_has(variable->domain, 1) ? "" : "not ", v);
  }
  bool ours = made_for_analysis(model);
  for (uint32_t c = 0; c < model->constraints.size; c++)
    if (!(checker->set_aside && checker->set_aside[c]) &&
        is_portable(model, &model->constraints.at[c], ours))
      put_constraint(sink, &model->constraints.at[c].call);
}
