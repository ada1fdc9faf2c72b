#include "find/search/sums/addend_bound.h"

struct db_addend_bound {
  const db_steps *steps;
  const db_addends *addends;
  int64_t total;
  int64_t *slack; /* by position: the most that one more variable can take off, or DB_NEVER */
};

typedef struct {
  uint32_t index, variable;
  bool is_context;
} step_facts;

db_addend_bound *db_addend_bound_new(db_pool *pool, const db_steps *steps,
                                     const db_addends *addends) {
  int64_t *slack = DB_NEW(pool, int64_t, addends->sum->arity);
  for (uint32_t i = 0; i < addends->sum->arity; i++)
    slack[i] = DB_NEVER;
  return DB_MAKE(pool, db_addend_bound, steps, addends, 0, slack);
}

static step_facts facts_of(const db_steps *steps, uint32_t index) {
  return (step_facts){index, db_variable_of_step(steps, index), index < steps->context_count};
}

static void read_trial(const db_addends *addends, db_addend_bound *bound, const db_trial *trial,
                       const uint32_t *scope, uint32_t size) {
  bound->total = 0;
  for (uint32_t i = 0; i < size; i++)
    DB_EACH(position, addends->positions, scope[i]) {
      db_addend addend = addends->at[*position];
      if (bound->slack[*position] == DB_NEVER) {
        int64_t loss =
            db_loss(addends, *position, db_trial_delta(trial, addends->sum->args[*position]));
        bound->total += loss;
        bound->slack[*position] = loss + (addend.key == DB_NONE ? addend.gain : 0);
      }
      bound->slack[*position] += addend.key == scope[i] ? addend.gain : 0;
    }
}

/* Adds a step that is not on trial, as cautiously as a last one. */
static void assume(const db_addends *addends, db_addend_bound *bound, step_facts step) {
  const int64_t *loss = addends->losses.at + addends->first_loss[step.index];
  DB_EACH(position, addends->positions, step.variable) {
    int64_t *slack = &bound->slack[*position], alone = *loss++;
    db_addend addend = addends->at[*position];
    int64_t own = addend.key == step.variable ? addend.gain : 0;
    if (*slack == DB_NEVER) {
      bound->total += alone;
      *slack = alone + (addend.key == DB_NONE ? addend.gain : own);
    } else if (step.is_context && addend.blind) {
      *slack += own;
    } else {
      bound->total -= *slack + own;
      *slack = 0;
    }
  }
}

static bool refutes(const db_addends *addends, const db_addend_bound *bound, step_facts step) {
  const int64_t *loss = addends->losses.at + addends->first_loss[step.index];
  int64_t least = bound->total;
  DB_EACH(position, addends->positions, step.variable) {
    int64_t slack = bound->slack[*position], alone = *loss++;
    db_addend addend = addends->at[*position];
    if (slack == DB_NEVER)
      least += alone;
    else if (!(step.is_context && addend.blind))
      least -= slack + (addend.key == step.variable ? addend.gain : 0);
  }
  return least > 0;
}

void db_prune_by_addends(db_addend_bound *bound, const uint32_t *indices, uint32_t depth,
                         const db_trial *trial, uint32_t tried, db_indices *candidates,
                         uint64_t *work) {
  const db_addends *addends = bound->addends;
  uint32_t scope[DB_MAX_LENGTH] = {0}, kept = 0;
  for (uint32_t i = 0; i < depth; i++) {
    scope[i] = db_variable_of_step(bound->steps, indices[i]);
    *work += 4 * (uint64_t)db_list_size(addends->positions, scope[i]);
  }
  read_trial(addends, bound, trial, scope, tried);
  for (uint32_t i = tried; i < depth; i++)
    assume(addends, bound, facts_of(bound->steps, indices[i]));
  for (uint32_t i = 0; i < candidates->size; i++) {
    step_facts step = facts_of(bound->steps, candidates->at[kept] = candidates->at[i]);
    kept += !refutes(addends, bound, step);
    *work += 4 + db_list_size(addends->positions, step.variable);
  }
  candidates->size = kept;
  for (uint32_t i = 0; i < depth; i++)
    DB_EACH(position, addends->positions, scope[i])
      bound->slack[*position] = DB_NEVER;
}
