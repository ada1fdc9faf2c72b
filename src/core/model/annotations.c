/* Reads from the solve item the sequence of the search, its preferred values and the warm start. In
 * int_search([y, x], _, indomain_max), y gets rank 0, x rank 1, and both prefer high values. A
 * mistake here cannot lose the optimum: any order of ties is sound, and a warm start only drops
 * constraints.
 *
 * Only `pinned` bears on soundness. An annotation that is not known for a mere guide may restrict
 * its variables, so they are marked, and no move will change them. */
#include "core/model/annotations.h"

#include "core/model/lowering/lowered.h"

#include <string.h>

typedef struct {
  const fz_model *model;
  db_hint *hints;
  uint32_t next_rank;
} reading;

static bool is_named(const fz_expr *expr, const char *name) {
  return expr->kind == FZ_CALL && !strcmp(expr->call->name, name);
}

/* The values in which a warm start or a search of neighbourhoods starts, or NULL. */
static const fz_expr *start_of(const fz_call *call) {
  uint32_t count = !strncmp(call->name, "warm_start", strlen("warm_start")) ? 2
                   : !strcmp(call->name, "relax_and_reconstruct")           ? 3
                                                                            : DB_NONE;
  const fz_expr *values = call->count == count ? &call->args[count - 1] : NULL;
  return values && values->kind == FZ_ARRAY && call->args[0].kind == FZ_ARRAY &&
                 call->args[0].count == values->count
             ? values
             : NULL;
}

static void read_search(reading *state, const fz_call *call) {
  const fz_expr *choice = &call->args[2];
  bool high = is_named(choice, "indomain_max") || is_named(choice, "indomain_reverse_split") ||
              is_named(choice, "outdomain_min");
  for (uint32_t i = 0; i < call->args[0].count; i++) {
    const fz_expr *item = &call->args[0].items[i];
    if (item->kind == FZ_VARIABLE && state->hints[item->variable].rank == DB_NONE) {
      state->hints[item->variable].rank = state->next_rank++;
      state->hints[item->variable].prefers_high = high;
    }
  }
}

/* The solver goes through the elements from one end, and first takes each in, or leaves it out. */
static void read_set_search(reading *state, const fz_call *call) {
  const fz_expr *choice = &call->args[2];
  bool out = is_named(choice, "outdomain_min") || is_named(choice, "outdomain_max");
  bool downwards = is_named(choice, "indomain_max") || is_named(choice, "outdomain_max");
  for (uint32_t i = 0; i < call->args[0].count; i++) {
    db_elements elements = db_elements_of(state->model, &call->args[0].items[i]);
    for (uint32_t k = 0; k < elements.count; k++) {
      db_hint *hint = &state->hints[elements.first + (downwards ? elements.count - 1 - k : k)];
      if (hint->rank != DB_NONE)
        break;
      hint->rank = state->next_rank++;
      hint->prefers_high = !out;
    }
  }
}

static void read_warm_start(reading *state, const fz_call *call) {
  for (uint32_t i = 0; i < call->args[0].count; i++) {
    const fz_expr *item = &call->args[0].items[i], *value = &start_of(call)->items[i];
    if (item->kind == FZ_VARIABLE && (value->kind == FZ_INT || value->kind == FZ_BOOL)) {
      state->hints[item->variable].warm = true;
      state->hints[item->variable].warm_value = value->integer;
    }
    db_elements elements = db_elements_of(state->model, item);
    for (uint32_t k = 0; value->kind == FZ_SET && k < elements.count; k++) {
      db_hint *hint = &state->hints[elements.first + k];
      hint->warm = true;
      hint->warm_value =
          db_set_has(fz_set(*value), db_added_as(state->model, elements.first + k)->value);
    }
  }
}

/* Any other annotation may restrict its variables, as assumptions do, or set goals for them. */
static bool only_guides(const char *name) {
  return strstr(name, "search") || strstr(name, "priority") || strstr(name, "warm_start") ||
         !strcmp(name, "relax_and_reconstruct");
}

/* NOLINTNEXTLINE(misc-no-recursion): the reader limits how deep annotations nest */
static void walk(reading *state, const fz_expr *expr, bool pinning) {
  if (expr->kind == FZ_VARIABLE)
    state->hints[expr->variable].pinned |= pinning;
  for (uint32_t i = 0; expr->kind == FZ_ARRAY && i < expr->count; i++)
    walk(state, &expr->items[i], pinning);
  if (expr->kind != FZ_CALL)
    return;
  const fz_call *call = expr->call;
  if ((is_named(expr, "int_search") || is_named(expr, "bool_search")) && call->count >= 3 &&
      call->args[0].kind == FZ_ARRAY)
    read_search(state, call);
  else if (is_named(expr, "set_search") && call->count >= 3 && call->args[0].kind == FZ_ARRAY)
    read_set_search(state, call);
  else if (start_of(call))
    read_warm_start(state, call);
  else
    for (uint32_t i = 0; i < call->count; i++)
      walk(state, &call->args[i], !only_guides(call->name));
}

db_hint *db_read_hints(db_pool *pool, const fz_model *model) {
  reading state = {model, DB_NEW(pool, db_hint, model->variables.size), 0};
  for (uint32_t i = 0; i < model->variables.size; i++)
    state.hints[i].rank = DB_NONE;
  for (uint32_t i = 0; i < model->search.count; i++)
    walk(&state, &model->search.at[i], false);
  for (uint32_t i = 0; i < model->variables.size; i++) {
    const db_added *option = db_added_as(model, i);
    if (!option || option->kind != DB_OPTION)
      continue;
    db_hint value = state.hints[option->owner], presence = state.hints[option->presence];
    bool absent = presence.warm && !presence.warm_value;
    state.hints[i].warm = absent || (value.warm && (presence.warm || value.warm_value));
    state.hints[i].warm_value = absent ? option->value : value.warm_value;
  }
  return state.hints;
}

bool db_has_warm_start(const fz_model *model, const db_hint *hints) {
  for (uint32_t flat = 0; flat < model->variables.size; flat++)
    if (hints[flat].warm)
      return true;
  return false;
}
