/* Chooses which constraints may define which variables: x + y = z may define z, and so leave x and
 * y as the decisions. Any choice is sound, since only functional constraints are offered, one that
 * comes second is posted as an equation, and dependency_order.c breaks cycles. A good choice leaves
 * as decision variables those that the modeller thinks of as decisions. The marks of defines_var
 * are followed where they make sense. */
#include "core/model/predicates/predicates.h"

#include <stdlib.h>

typedef enum { UNDEFINED, RECOVERED, MARKED } definedness;

typedef struct {
  db_translator *translator;
  uint8_t *definedness; /* by variable */
  uint32_t *uses;       /* by variable: its occurrences in constraints */
  db_pairs definers;
} chooser;

static bool is_equation(const db_reading *reading) {
  return reading->predicate && reading->predicate->form == DB_LINEAR && !reading->truth &&
         reading->predicate->variant == DB_EQ;
}

static void set_results(db_reading *reading, const fz_expr *arg) {
  reading->results = arg && arg->kind == FZ_ARRAY ? arg->items : arg;
  reading->result_count = !arg ? 0 : arg->kind == FZ_ARRAY ? arg->count : 1;
}

static uint64_t total_uses(const chooser *state, const fz_expr *array) {
  uint64_t total = 0;
  DB_EACH_ITEM(item, array) {
    if (item->kind == FZ_VARIABLE)
      total += 2 * (uint64_t)state->uses[item->variable] +
               (state->translator->hints[item->variable].rank != DB_NONE);
  }
  return total;
}

/* Moves are judged best on the side of an inverse that the rest of the model talks about. */
static const fz_expr *less_used_side(const chooser *state, const db_reading *reading) {
  const fz_expr *first = &reading->args[0];
  const fz_expr *second = db_nth_argument(reading, 'V', 1);
  return total_uses(state, first) < total_uses(state, second) ? first : second;
}

static const fz_expr *marked_part(const db_reading *reading, uint32_t marked) {
  for (uint32_t i = 0, size = db_linear_size(reading); marked != DB_NONE && i < size; i++) {
    db_linear_part part = db_linear_part_at(reading, i);
    if (part.factor && part.item && part.item->kind == FZ_VARIABLE && part.item->variable == marked)
      return part.item;
  }
  return NULL;
}

static const fz_expr *natural_results(const chooser *state, const db_reading *reading,
                                      uint32_t marked) {
  const db_predicate *predicate = reading->predicate;
  if (reading->truth)
    return reading->implied_only ? NULL : reading->truth;
  if (is_equation(reading))
    return marked_part(reading, marked);
  if (predicate->post == db_post_inverse)
    return less_used_side(state, reading);
  if (predicate->build == db_build_table)
    return db_dependent_column(state->translator, reading);
  const fz_expr *result = db_argument(reading, 'r');
  return result ? result : db_argument(reading, 'R');
}

typedef struct {
  const fz_expr *item;
  uint64_t size;
  bool objective, searched;
} candidate;

static bool outranks(candidate a, candidate b) {
  if (a.objective != b.objective)
    return a.objective;
  return a.size != b.size ? a.size > b.size : b.searched || !a.searched;
}

static candidate candidate_for(const chooser *state, const fz_expr *item) {
  const fz_model *model = state->translator->model;
  const fz_variable *variable = &model->variables.at[item->variable];
  return (candidate){item, variable->bounded ? db_set_size(variable->domain) : UINT64_MAX,
                     db_is_objective(model, item->variable),
                     state->translator->hints[item->variable].rank != DB_NONE};
}

/* The variable that an unmarked equation is about: the objective, or one that stands out from the
 * other undefined ones. Among equals, as in a partition, it defines none. */
static const fz_expr *subject_of(const chooser *state, const db_reading *reading) {
  uint32_t size = db_linear_size(reading), variables = 0;
  candidate best = {0};
  for (int pass = 0; pass < 2; pass++)
    for (uint32_t i = 0; i < size; i++) {
      db_linear_part part = db_linear_part_at(reading, i);
      if (!part.factor || !part.item || part.item->kind != FZ_VARIABLE)
        continue;
      candidate next = candidate_for(state, part.item);
      bool free = state->definedness[part.item->variable] == UNDEFINED;
      if (pass == 0) {
        variables++;
        if (free && (llabs(part.factor) == 1 || next.objective) &&
            (!best.item || outranks(next, best)))
          best = next;
      } else if (best.item && !best.objective && variables > 2 && part.item != best.item) {
        bool rival = best.searched ? next.size >= best.size
                                   : free && next.size >= best.size + (uint64_t)next.searched;
        if (rival)
          return NULL;
      }
    }
  return variables > 1 ? best.item : NULL;
}

/* A marked definition shuts out the unmarked ones. */
static void offer(chooser *state, uint32_t constraint, definedness level) {
  db_translator *translator = state->translator;
  const db_reading *reading = &translator->readings[constraint];
  uint32_t marked = translator->model->constraints.at[constraint].defines;
  for (uint32_t i = 0; i < reading->result_count; i++) {
    const fz_expr *item = &reading->results[i];
    if (item->kind != FZ_VARIABLE || (item->variable == marked) != (level == MARKED) ||
        state->definedness[item->variable] > level)
      continue;
    state->definedness[item->variable] = (uint8_t)level;
    DB_PUSH(translator->scratch, state->definers, (db_pair){item->variable, constraint});
  }
}

static uint32_t *count_uses(db_pool *pool, const fz_model *model) {
  uint32_t *uses = DB_NEW(pool, uint32_t, model->variables.size);
  for (uint32_t i = 0; i < model->constraints.size; i++)
    for (uint32_t k = 0; k < model->constraints.at[i].call.count; k++)
      DB_EACH_ITEM(item, &model->constraints.at[i].call.args[k]) {
        if (item->kind == FZ_VARIABLE)
          uses[item->variable]++;
      }
  return uses;
}

db_lists db_choose_definitions(db_translator *translator) {
  const fz_model *model = translator->model;
  chooser state = {translator, DB_NEW(translator->scratch, uint8_t, model->variables.size),
                   count_uses(translator->scratch, model), .definers = {0}};
  uint32_t count = model->constraints.size;
  for (uint32_t i = 0; i < count; i++) {
    db_reading *reading = &translator->readings[i];
    if (reading->predicate) {
      set_results(reading, natural_results(&state, reading, model->constraints.at[i].defines));
      if (reading->result_count && reading->predicate->post == db_post_knapsack)
        reading->result_count = 2; /* its weight and its profit stand side by side */
    }
    offer(&state, i, MARKED);
  }
  for (uint32_t i = 0; i < count; i++)
    offer(&state, i, RECOVERED);
  for (uint32_t i = 0; i < count; i++) {
    db_reading *reading = &translator->readings[i];
    if (is_equation(reading) && !reading->result_count) {
      set_results(reading, subject_of(&state, reading));
      offer(&state, i, RECOVERED);
    }
  }
  return db_lists_from(translator->scratch, &state.definers, model->variables.size);
}
