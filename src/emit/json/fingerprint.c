/* Each variable gets a colour from its declaration and then, twice over, from the constraints it is
 * in. Sums of colours forget the sequence of the items and the compiler's numbering. */
#include "emit/json/json.h"

#include "base/stable_hash.h"
#include "core/model/lowering/lowered.h"

#include <string.h>

enum { ROUNDS = 2 };

typedef struct {
  uint64_t *colours, *next;
} colouring;

static uint64_t mix_text(uint64_t hash, const char *text) {
  for (; *text; text++)
    hash = db_stable_mix(hash, (unsigned char)*text);
  return hash;
}

static uint64_t mix_set(uint64_t hash, db_set set) {
  for (uint32_t i = 0; i < set.count; i++)
    hash =
        db_stable_mix(db_stable_mix(hash, (uint64_t)set.ranges[i].lo), (uint64_t)set.ranges[i].hi);
  return hash;
}

static uint64_t scalar_colour(const colouring *state, const fz_expr *scalar) {
  uint64_t bits;
  switch (scalar->kind) {
  case FZ_BOOL:
  case FZ_INT:
    return (uint64_t)scalar->integer;
  case FZ_FLOAT:
    memcpy(&bits, &scalar->real, sizeof bits);
    return bits;
  case FZ_SET:
    return mix_set('{', fz_set(*scalar));
  case FZ_VARIABLE:
    return state->colours[scalar->variable];
  default:
    return 0;
  }
}

static const fz_expr *scalars(const fz_expr *expr, uint32_t *count) {
  *count = expr->kind == FZ_ARRAY ? expr->count : 1;
  return expr->kind == FZ_ARRAY ? expr->items : expr;
}

static uint64_t mix_argument(const colouring *state, uint64_t hash, const fz_expr *argument) {
  uint32_t count;
  const fz_expr *items = scalars(argument, &count);
  for (uint32_t i = 0; i < count; i++)
    hash = db_stable_mix(hash, scalar_colour(state, &items[i]));
  return db_stable_mix(hash, count);
}

/* Tells each variable of the argument where it stands. */
static void spread(colouring *state, uint64_t place, const fz_expr *argument) {
  uint32_t count;
  const fz_expr *items = scalars(argument, &count);
  for (uint32_t i = 0; i < count; i++)
    if (items[i].kind == FZ_VARIABLE)
      state->next[items[i].variable] += db_stable_mix(place, i);
}

static uint64_t declared_colour(const fz_variable *variable) {
  static const char numbered[] = "X_INTRODUCED_";
  uint64_t hash = mix_text(0, variable->type == FZ_BOOL    ? "bool"
                              : variable->type == FZ_INT   ? "int"
                              : variable->type == FZ_FLOAT ? "float"
                                                           : "set");
  if (variable->bounded)
    hash = mix_set(hash, variable->domain);
  if (strncmp(variable->name, numbered, sizeof numbered - 1) != 0)
    hash = mix_text(hash, variable->name);
  return hash;
}

static uint64_t refine(colouring *state, const fz_model *model) {
  uint64_t total = 0;
  for (uint32_t c = 0; c < model->constraints.size; c++) {
    const fz_call *call = &model->constraints.at[c].call;
    if (strcmp(call->name, DB_NAME_PREDICATE) == 0)
      continue;
    uint64_t hash = mix_text(0, call->name);
    for (uint32_t a = 0; a < call->count; a++)
      hash = mix_argument(state, hash, &call->args[a]);
    for (uint32_t a = 0; a < call->count; a++)
      spread(state, db_stable_mix(hash, a), &call->args[a]);
    total += hash;
  }
  for (uint32_t v = 0; v < model->variables.size; v++)
    state->colours[v] = db_stable_mix(state->colours[v], state->next[v]);
  return total;
}

uint64_t db_flatzinc_fingerprint(db_pool *scratch, const fz_model *model) {
  model = db_as_read(model);
  colouring state = {DB_NEW(scratch, uint64_t, model->variables.size),
                     DB_NEW(scratch, uint64_t, model->variables.size)};
  for (uint32_t v = 0; v < model->variables.size; v++)
    state.colours[v] = declared_colour(&model->variables.at[v]);
  uint64_t hash = 0;
  for (int round = 0; round < ROUNDS; round++)
    hash = db_stable_mix(hash, refine(&state, model));
  for (uint32_t v = 0; v < model->variables.size; v++)
    hash += state.colours[v];
  if (model->goal != FZ_SATISFY)
    hash = mix_argument(&state, mix_text(hash, model->goal == FZ_MINIMIZE ? "min" : "max"),
                        &model->objective);
  db_release(state.colours);
  db_release(state.next);
  return hash;
}
