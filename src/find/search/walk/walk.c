#include "find/search/walk/walk.h"

enum { WORK_PER_NOGOOD = 100 };

db_walk *db_walk_new(db_pool *pool, const db_plan *plan, db_interrupt_fn *interrupt, void *user) {
  const db_layout *layout = plan->layout;
  db_walk *walk = DB_MAKE(pool, db_walk, pool, plan, db_activity_new(pool, plan->effects),
                          db_trial_new(pool, layout, plan->lazy),
                          db_blocked_new(pool, plan->completions, layout->literals),
                          .first_fail = DB_NONE, .interrupt = interrupt, .user = user);
  walk->excluded = DB_NEW(pool, uint8_t, plan->steps ? plan->steps->count : 0);
  walk->other_blocked = db_blocked_new(pool, plan->no_completions, layout->literals);
  walk->pruner = plan->shortcuts ? db_pruner_new(pool, plan->shortcuts) : NULL;
  walk->variables = db_agenda_new(pool, layout->graph->variables.size);
  walk->last_conflicts = DB_NEW(pool, db_last_conflict, layout->graph->variables.size);
  DB_RESERVE(pool, walk->helped, layout->rows.size);
  return walk;
}

bool db_must_stop(db_walk *walk) {
  if (walk->work >= walk->next_poll) {
    walk->next_poll = walk->work + DB_WORK_PER_POLL;
    walk->cut |= walk->interrupt(walk->user);
  }
  walk->cut |= walk->work > walk->work_limit;
  return walk->cut;
}

bool db_catch_up(db_walk *walk) {
  while (walk->tried < walk->depth && !walk->impossible) {
    db_literal_step step = walk->move[walk->tried++];
    walk->impossible = db_is_nested_step(walk, step) &&
                       !db_trial_push(walk->trial, step.from, step.to, &walk->work);
  }
  return !walk->impossible;
}

void db_record(db_walk *walk) {
  uint32_t length = walk->depth;
  DB_RESERVE(walk->pool, walk->found, (size_t)walk->found.size + 2 * (size_t)length);
  uint32_t *nogood = walk->found.at + walk->found.size;
  walk->found.size += 2 * length;
  bool context = walk->used_context;
  for (uint32_t i = 0; i < length; i++) {
    db_literal_step step = walk->move[i];
    uint32_t place = i;
    for (; place && nogood[place - 1] > step.from; place--) {
      nogood[place] = nogood[place - 1];
      nogood[length + place] = nogood[length + place - 1];
    }
    nogood[place] = step.from;
    nogood[length + place] = step.to;
    context |= step.from == step.to;
  }
  walk->used_context = context;
  walk->work += WORK_PER_NOGOOD;
}

void db_drop_closed(db_walk *walk, db_indices *candidates) {
  const db_literal_step *steps = walk->plan->steps->at;
  const db_blocked *blocked = &walk->blocked;
  const uint8_t *excluded = walk->excluded;
  uint32_t kept = 0, *list = candidates->at;
  /* A load may have to wait for the address of an earlier store, so many are tested before any is
   * moved. */
  for (uint32_t begin = 0, size = candidates->size; begin < size; begin += 64) {
    uint64_t open = 0;
    for (uint32_t i = size - begin < 64 ? size : begin + 64; i-- > begin;)
      open = 2 * open + !(db_is_blocked(blocked, steps[list[i]].from) | excluded[list[i]]);
    for (; open; open &= open - 1)
      list[kept++] = list[begin + (uint32_t)__builtin_ctzll(open)];
  }
  walk->work += 2 * (uint64_t)candidates->size;
  candidates->size = kept;
}
