/* Tries one small simplification after another, and keeps each under which the failure stays. */
#include "random/draft.h"
#include "random/print.h"
#include "random/trial.h"

#include <string.h>

typedef struct {
  db_pool *pool;
  fz_model *model;
  settings how;
  const char *failure;
  bool shrunk;
} shrinker;

static bool still_fails(shrinker *state) {
  db_pool *pool = db_pool_child(state->pool);
  const char *failure = run_trial(pool, print_model(pool, state->model), &state->how, NULL);
  bool same = failure && strncmp(failure, state->failure, strcspn(state->failure, ":") + 1) == 0;
  if (same)
    state->failure = db_format(state->pool, "%s", failure);
  state->shrunk |= same;
  db_pool_free(pool);
  return same;
}

static bool try_bytes(shrinker *state, void *place, const void *simpler, size_t size) {
  const void *old = db_copy(state->pool, place, 1, size);
  memcpy(place, simpler, size);
  if (still_fails(state))
    return true;
  memcpy(place, old, size);
  return false;
}

#define TRY(state, place, ...)                                                                     \
  try_bytes(state, (void *)&(place), (__typeof__(place)[]){__VA_ARGS__}, sizeof(__typeof__(place)))

static void *without(db_pool *pool, const void *items, uint32_t count, size_t size,
                     uint32_t index) {
  char *copy = db_copy(pool, items, count, size);
  memmove(copy + index * size, copy + (index + 1) * size, (count - index - 1) * size);
  return copy;
}

static void drop_constraints(shrinker *state) {
  for (uint32_t c = state->model->constraints.size; c-- > 0;) {
    fz_model fewer = *state->model;
    fewer.constraints.at = without(state->pool, fewer.constraints.at, fewer.constraints.size--,
                                   sizeof(fz_constraint), c);
    TRY(state, *state->model, fewer);
  }
}

/* Arrays whose lengths go together lose the same place. */
static void drop_items(shrinker *state, fz_call *call, const char *signature, const char *letters) {
  size_t first = strcspn(signature, letters);
  if (!signature[first] || strpbrk(signature, "TtuAD"))
    return;
  for (uint32_t i = call->args[first].count; i-- > 0 && call->args[first].count > 1;) {
    fz_expr *args = db_copy(state->pool, call->args, call->count, sizeof *args);
    for (size_t a = first; signature[a]; a++)
      if (strchr(letters, signature[a]) && i < args[a].count) {
        args[a].items = without(state->pool, args[a].items, args[a].count, sizeof(fz_expr), i);
        args[a].count--;
      }
    TRY(state, call->args, args);
  }
}

static void simplify_item(shrinker *state, const fz_expr *item) {
  if (item->kind == FZ_INT && item->integer != 0 && item->integer != 1) {
    if (!TRY(state, *item, integer(1)))
      TRY(state, *item, integer(item->integer / 2));
  } else if (item->kind == FZ_VARIABLE) {
    const fz_variable *variable = &state->model->variables.at[item->variable];
    db_range hull = variable->bounded ? db_set_hull(variable->domain) : (db_range){0, 1};
    if ((variable->type == FZ_INT || variable->type == FZ_BOOL) &&
        !TRY(state, *item, {.kind = variable->type, .integer = hull.lo}))
      TRY(state, *item, {.kind = variable->type, .integer = hull.hi});
  }
}

static void simplify_constraint(shrinker *state, fz_constraint *constraint) {
  fz_call *call = &constraint->call;
  const predicate *predicate = read_call(call->name, call->count).predicate;
  if (!predicate)
    return;
  drop_items(state, call, predicate->signature, "XBPQNIKWZ@");
  drop_items(state, call, predicate->signature, "YCVLU#");
  for (uint32_t a = 0; a < call->count; a++)
    for (uint32_t i = 0; predicate->signature[a] != 'V' && i < item_count(&call->args[a]); i++)
      simplify_item(state, item_at(&call->args[a], i));
}

static void narrow_domain(shrinker *state, fz_variable *variable) {
  if (variable->type != FZ_INT || !variable->bounded || db_set_size(variable->domain) < 2)
    return;
  db_range hull = db_set_hull(variable->domain);
  fz_variable unbounded = *variable;
  unbounded.bounded = false;
  if (db_set_size(variable->domain) > 20 && variable->introduced) {
    TRY(state, *variable, unbounded);
    return;
  }
  db_range parts[] = {{hull.lo + 1, hull.hi}, {hull.lo, hull.hi - 1}};
  for (size_t i = 0; i < DB_COUNT(parts); i++)
    if (TRY(state, variable->domain,
            db_set_meet(state->pool, variable->domain, db_set_of_range(state->pool, parts[i]))))
      return;
}

static void shrink_once(shrinker *state) {
  fz_model *model = state->model;
  if (state->how.length > 1)
    TRY(state, state->how.length, state->how.length - 1);
  if (model->search.count)
    TRY(state, model->search.count, 0);
  if (model->goal != FZ_SATISFY)
    TRY(state, model->goal, FZ_SATISFY);
  drop_constraints(state);
  for (uint32_t c = 0; c < model->constraints.size; c++)
    simplify_constraint(state, &model->constraints.at[c]);
  for (uint32_t v = 0; v < model->variables.size; v++)
    narrow_domain(state, &model->variables.at[v]);
}

const char *shrink(db_pool *pool, const char *flatzinc, const settings *how, const char *failure) {
  enum { MOVES_WHILE_SHRINKING = 300, MAX_ROUNDS = 70 };
  shrinker state = {pool, fz_read_memory(pool, "model.fzn", flatzinc, strlen(flatzinc)), *how,
                    failure, true};
  state.how.random_moves = how->random_moves ? MOVES_WHILE_SHRINKING : 0;
  for (int round = 0; state.shrunk && round < MAX_ROUNDS; round++) {
    state.shrunk = false;
    shrink_once(&state);
  }
  return db_format(pool, "%% %s\n%% --length %u --keep %s%s\n%s", state.failure, state.how.length,
                   how->all_optima ? "all-optima" : "one-optimum",
                   how->reduce ? "" : " --no-reduce", print_model(pool, state.model));
}
