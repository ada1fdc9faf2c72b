#include "find/search/shortcuts/shortcuts.h"

enum { MAX_TRIED_DOMAIN = 32 };

typedef struct {
  db_pool *pool;
  db_steps *steps;
  db_trial *trial;
  db_addends *addends; /* or NULL */
  bool finds_breaks;
  db_delta_cache *cache; /* or NULL */
  db_range *changes;     /* of the addends above one variable */
  uint64_t work;
} prober;

/* Knowing which nested conditions a step breaks pays where variables lie below few of them. */
static bool wants_breaks(const prober *state, uint32_t variable) {
  uint64_t above = state->steps->nested_bits[variable];
  return state->finds_breaks && above && above != UINT64_MAX &&
         db_value_count(state->steps->layout->literals, variable) <= MAX_TRIED_DOMAIN;
}

static void note_losses(prober *state, uint32_t step, uint32_t variable, bool possible) {
  db_addends *addends = state->addends;
  db_range *change = state->changes;
  DB_EACH(position, addends->positions, variable)
    *change++ =
        possible ? db_trial_delta(state->trial, addends->sum->args[*position]) : db_point(0);
  db_addends_note(state->pool, addends, state->changes, step, variable);
}

static void probe(prober *state, uint32_t step) {
  db_steps *steps = state->steps;
  db_literal_step alone = steps->at[step];
  uint32_t variable = db_variable_of_step(steps, step);
  db_addends *addends = state->addends;
  bool wants_losses = addends && !state->cache && db_list_size(addends->positions, variable);
  if (state->cache)
    db_addends_note(state->pool, addends, db_step_deltas(state->cache, alone, &state->work), step,
                    variable);
  if (!wants_losses && !wants_breaks(state, variable))
    return;
  bool possible = db_trial_push(state->trial, alone.from, alone.to, &state->work);
  for (uint32_t cursor = 0, group;
       possible && (group = db_trial_next_failure(state->trial, &cursor)) != DB_NONE;)
    steps->all.breaks[step] |= db_group_bit(group);
  if (wants_losses)
    note_losses(state, step, variable, possible);
  db_trial_pop(state->trial);
}

bool db_probe_steps(db_pool *pool, db_steps *steps, const db_lazy_leaves *lazy, db_addends *addends,
                    unsigned off, db_effort *effort) {
  const db_layout *layout = steps->layout;
  bool finds_breaks = !(off & DB_PROBING) && layout->first_part - layout->rows.size > 1;
  if (!addends && !finds_breaks)
    return true;
  db_pool *scratch = db_pool_child(pool);
  prober state = {pool, steps, db_trial_new(scratch, layout, lazy), addends,
                  .finds_breaks = finds_breaks};
  if (addends && addends->many_and_small && !(off & DB_DELTA_CACHE))
    state.cache = db_delta_cache_new(scratch, addends);
  else if (addends)
    state.changes = DB_NEW(scratch, db_range, addends->sum->arity);
  uint32_t step = 0;
  for (uint64_t next_poll = 0; step < steps->count && state.work <= effort->limit / 2; step++) {
    if (state.work >= next_poll) {
      next_poll = state.work + DB_WORK_PER_POLL;
      if (effort->interrupt(effort->user, 0, 0))
        break;
    }
    probe(&state, step);
  }
  effort->work += state.work;
  db_pool_free(scratch);
  return step == steps->count;
}
