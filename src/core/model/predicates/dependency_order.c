/* Translates each constraint exactly once, when the variables that it reads are known. So no
 * constraint is lost, and no definition closes a cycle. Where definitions wait for each other, as x
 * = y + 1 and y = x - 1 do, one variable becomes a decision, and its definition is then posted as
 * an equation. Which one is a matter of quality only. */
#include "core/model/predicates/predicates.h"

#include <assert.h>
#include <stdlib.h>

typedef struct {
  db_translator *translator;
  db_lists definers;  /* by variable: constraints, ascending */
  db_lists readers;   /* by variable: constraints, once for each occurrence */
  db_lists inputs;    /* by constraint: variables */
  uint32_t *missing;  /* by constraint: how many inputs are not known */
  uint32_t *cursor;   /* by constraint: its inputs before this one are known */
  uint32_t announced; /* how many newly known variables their readers have heard of */
  db_indices path;    /* variables, each waiting for the next */
  uint32_t *place;    /* by variable: where it last stood in the path */
} schedule;

static bool is_result(const db_reading *reading, const fz_expr *item) {
  return (uintptr_t)item - (uintptr_t)reading->results < reading->result_count * sizeof *item;
}

static bool may_define(const schedule *state, uint32_t constraint, uint32_t variable) {
  return bsearch(&constraint, state->definers.items + state->definers.first[variable],
                 db_list_size(state->definers, variable), sizeof constraint, db_compare_indices);
}

static void list_inputs(schedule *state) {
  db_pool *pool = state->translator->scratch;
  const fz_model *model = state->translator->model;
  db_pairs readers = {0}, inputs = {0};
  for (uint32_t i = 0; i < model->constraints.size; i++) {
    const fz_call *call = &model->constraints.at[i].call;
    uint32_t result_arg = DB_NONE; /* one array may be passed twice, and is then an input too */
    for (uint32_t k = 0; k < call->count; k++)
      DB_EACH_ITEM(item, &call->args[k]) {
        if (item->kind != FZ_VARIABLE || !db_is_integer(&model->variables.at[item->variable]))
          continue;
        if ((result_arg >= k || item == &call->args[k]) &&
            is_result(&state->translator->readings[i], item)) {
          result_arg = k;
          if (may_define(state, i, item->variable))
            continue;
        }
        DB_PUSH(pool, readers, (db_pair){item->variable, i});
        DB_PUSH(pool, inputs, (db_pair){i, item->variable});
        state->missing[i]++;
      }
  }
  state->readers = db_lists_from(pool, &readers, model->variables.size);
  state->inputs = db_lists_from(pool, &inputs, model->constraints.size);
}

static void announce(schedule *state) {
  db_translator *translator = state->translator;
  while (state->announced < translator->newly_known.size) {
    uint32_t variable = translator->newly_known.at[state->announced++];
    DB_EACH(reader, state->readers, variable) {
      if (--state->missing[*reader] == 0)
        db_translate_constraint(translator, *reader);
    }
  }
}

static bool is_known(const schedule *state, uint32_t variable) {
  return state->translator->term_of[variable] != DB_NONE;
}

static uint32_t awaited_by(schedule *state, uint32_t variable) {
  uint32_t definer = state->definers.items[state->definers.first[variable]];
  const uint32_t *inputs = state->inputs.items + state->inputs.first[definer];
  while (is_known(state, inputs[state->cursor[definer]]))
    state->cursor[definer]++;
  /* A definer whose inputs are all known has been translated, and has made its results known. */
  assert(state->cursor[definer] < db_list_size(state->inputs, definer));
  return inputs[state->cursor[definer]];
}

static bool is_better_decision(const db_translator *translator, uint32_t a, uint32_t b) {
  const fz_variable *variables = translator->model->variables.at;
  if (translator->hints[a].rank != translator->hints[b].rank)
    return translator->hints[a].rank < translator->hints[b].rank;
  return variables[a].introduced != variables[b].introduced ? variables[b].introduced : a < b;
}

/* Follows what `variable` waits for, and breaks the cycles on the way until it is known. */
static void resolve(schedule *state, uint32_t variable) {
  db_translator *translator = state->translator;
  db_indices *path = &state->path;
  while (!is_known(state, variable)) {
    while (path->size && is_known(state, path->at[path->size - 1]))
      path->size--;
    uint32_t next = path->size ? awaited_by(state, path->at[path->size - 1]) : variable;
    uint32_t start = state->place[next];
    if (start >= path->size || path->at[start] != next) {
      state->place[next] = path->size;
      DB_PUSH(translator->scratch, *path, next);
      continue;
    }
    for (uint32_t i = start; i < path->size; i++)
      if (!is_known(state, path->at[i]) && is_better_decision(translator, path->at[i], next))
        next = path->at[i];
    path->size = state->place[next];
    db_make_decision(translator, next);
    announce(state);
  }
  path->size = 0;
}

void db_translate_all(db_translator *translator, db_lists definers) {
  db_pool *pool = translator->scratch;
  const fz_model *model = translator->model;
  schedule state = {translator, definers,
                    .missing = DB_NEW(pool, uint32_t, model->constraints.size),
                    .cursor = DB_NEW(pool, uint32_t, model->constraints.size),
                    .place = DB_NEW(pool, uint32_t, model->variables.size)};
  list_inputs(&state);
  for (uint32_t i = 0; i < model->variables.size; i++)
    if (db_is_integer(&model->variables.at[i]) && !db_list_size(definers, i))
      db_make_decision(translator, i);
  for (uint32_t i = 0; i < model->constraints.size; i++)
    if (!state.missing[i])
      db_translate_constraint(translator, i);
  announce(&state);
  for (uint32_t i = 0; i < model->variables.size; i++)
    if (db_is_integer(&model->variables.at[i]))
      resolve(&state, i);
  for (uint32_t i = 0; i < model->constraints.size; i++)
    assert(!state.missing[i]); /* so every constraint has been translated */
}
