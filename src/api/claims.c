/* Generates in one order after another, each time on a handle of its own, until the claims follow.
 */
#include "check/claims/claims.h"
#include "api/handle.h"

#include <stdio.h>

typedef struct {
  dombreak *handle;
  double start;
} watch;

static int on_progress(void *user, int length, double fraction, uint64_t found) {
  const watch *state = user;
  const dombreak *handle = state->handle;
  int64_t limit = handle->options.generation_limit;
  return (handle->progress && handle->progress(handle->progress_user, length, fraction, found)) ||
         atomic_load(&handle->cancelled) ||
         (limit && db_now() - state->start > 1e-3 * (double)limit);
}

static bool is_over(void *user) {
  return on_progress(user, 0, 0, 0);
}

static bool follow_in_order(db_pool *pool, watch *clock, const db_user_claims *claims,
                            db_options options, const db_hint *hints) {
  dombreak inner = {.pool = pool,
                    .model_pool = pool,
                    .options = options,
                    .order_hints = hints,
                    .result = {.model = claims->model, .names = claims->names},
                    .progress = on_progress,
                    .progress_user = clock};
  dombreak_status status = dombreak_generate(&inner);
  if (status != DOMBREAK_OK)
    db_fail(pool, status, "%s", db_failure_message(pool));
  return db_claims_follow(pool, claims, &inner.result, (db_interrupt){is_over, clock});
}

/* Returns the order in words, or NULL. */
static const char *find_order(db_pool *scratch, watch *clock, const db_user_claims *claims,
                              db_options options) {
  for (uint32_t number = 0; !is_over(clock); number++) {
    db_pool *pool = db_pool_child(scratch);
    const char *order;
    const db_hint *hints = db_order_for_claims(pool, claims, number, &order);
    if (!hints)
      return NULL;
    if (follow_in_order(pool, clock, claims, options, hints))
      return order;
    db_pool_free(pool);
  }
  db_fail(scratch, DOMBREAK_UNDECIDED, "no proof from moves was found in time");
}

static void prove_claims(dombreak *handle, db_pool *scratch, void *arguments) {
  (void)arguments;
  watch clock = {handle, db_now()};
  *handle->check_summary = 0;
  const db_names *names = db_need_names(handle);
  db_user_claims claims = db_read_user_claims(scratch, handle->result.model, names);
  if (!claims.truths.size)
    db_fail(scratch, DOMBREAK_UNDECIDED, "the model has no " DB_CLAIM_PREDICATE);
  /* Symmetries are cheap, and are what most claims rest on, so they try every order first. */
  db_options options = handle->options, symmetries = options;
  symmetries.length = 0;
  symmetries.symmetry = true;
  symmetries.exchanges = false;
  bool wanted = options.symmetry < 0 ? options.length < 0 : options.symmetry;
  const char *order = wanted ? find_order(scratch, &clock, &claims, symmetries) : NULL;
  order = order ? order : find_order(scratch, &clock, &claims, options);
  if (!order)
    db_fail(scratch, DOMBREAK_UNDECIDED,
            "no proof from moves was found in any order that was tried");
  snprintf(handle->check_summary, sizeof handle->check_summary, "proved moves, in %s", order);
}

dombreak_status dombreak_prove_claims(dombreak *handle) {
  dombreak_status status = db_call(handle, prove_claims, NULL);
  if (handle)
    atomic_store(&handle->cancelled, false);
  return status;
}
