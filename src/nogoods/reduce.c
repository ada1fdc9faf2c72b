/* A nogood of length 2 whose second variable has two values says that one literal implies another.
 * If a implies b, the nogood with a is redundant beside the same nogood with b. Each nogood that is
 * dropped leans on ones further down the implications, and those on a cycle are never leaned on,
 * so what is left implies all. */
#include "nogoods/reduce.h"

#include "base/threads.h"
#include "search/keys.h"

#include <stdatomic.h>
#include <string.h>

enum { CHUNK = 4096, LOOKAHEAD = 8 };

db_level db_level_without(db_pool *pool, const db_level *level, const bool *dropped) {
  size_t count = 0, size = 2 * sizeof(uint32_t) * level->length;
  for (uint32_t n = 0; n < level->count; n++)
    count += !dropped[n];
  db_level kept = {level->length, 0, db_alloc(pool, count, size)};
  for (uint32_t n = 0; n < level->count; n++)
    if (!dropped[n])
      memcpy(db_nogood_at(&kept, kept.count++), db_nogood_at(level, n), size);
  return kept;
}

/* By literal: those that it implies, leaving out any that `usable` does not mark. */
static db_lists implications(db_pool *pool, const db_literals *literals, const db_level *pairs,
                             const bool *usable) {
  db_pairs arcs = {0};
  for (uint32_t n = 0; n < pairs->count; n++)
    for (uint32_t i = 0; i < 2; i++) {
      const uint32_t *nogood = db_nogood_at(pairs, n);
      uint32_t variable = literals->variable[nogood[i]];
      uint32_t opposite = 2 * literals->first[variable] + 1 - nogood[i];
      if (db_value_count(literals, variable) == 2 && (!usable || usable[opposite]))
        DB_PUSH(pool, arcs, (db_pair){nogood[1 - i], opposite});
    }
  return db_lists_from(pool, &arcs, literals->count);
}

/* By literal: no cycle of implications leads to it. */
static bool *find_acyclic(db_pool *pool, const db_literals *literals, const db_level *pairs) {
  db_lists implied = implications(pool, literals, pairs, NULL);
  uint32_t *waiting = DB_NEW(pool, uint32_t, literals->count);
  bool *acyclic = DB_NEW(pool, bool, literals->count);
  db_indices ready = {0};
  for (uint32_t i = 0; i < implied.first[literals->count]; i++)
    waiting[implied.items[i]]++;
  for (uint32_t literal = 0; literal < literals->count; literal++)
    if (!waiting[literal])
      DB_PUSH(pool, ready, literal);
  while (ready.size) {
    uint32_t literal = ready.at[--ready.size];
    acyclic[literal] = true;
    DB_EACH(next, implied, literal) {
      if (--waiting[*next] == 0)
        DB_PUSH(pool, ready, *next);
    }
  }
  return acyclic;
}

typedef struct {
  const db_level *level;
  db_lists implied;
  const uint64_t *keys; /* by literal */
  db_key_set present;
  bool *dropped;
  atomic_size_t next;
} sweep;

static uint64_t key_of(const sweep *state, uint32_t index) {
  const uint32_t *nogood = db_nogood_at(state->level, index);
  uint64_t key = 0;
  for (uint32_t i = 0; i < state->level->length; i++)
    key += state->keys[nogood[i]];
  return key;
}

static void prefetch_neighbours(const sweep *state, uint32_t index) {
  const uint32_t *nogood = db_nogood_at(state->level, index);
  uint64_t key = key_of(state, index);
  for (uint32_t i = 0; i < state->level->length; i++)
    if (db_list_size(state->implied, nogood[i]))
      db_key_prefetch(&state->present,
                      key - state->keys[nogood[i]] +
                          state->keys[state->implied.items[state->implied.first[nogood[i]]]]);
}

static bool is_implied(const sweep *state, uint32_t index) {
  const uint32_t *nogood = db_nogood_at(state->level, index);
  uint64_t key = key_of(state, index);
  for (uint32_t round = 0, left = 1; left; round++) {
    left = 0;
    for (uint32_t i = 0; i < state->level->length; i++) {
      if (round >= db_list_size(state->implied, nogood[i]))
        continue;
      uint32_t weaker = state->implied.items[state->implied.first[nogood[i]] + round];
      if (db_key_set_has(&state->present, key - state->keys[nogood[i]] + state->keys[weaker]))
        return true;
      left++;
    }
  }
  return false;
}

static void mark_implied(void *user, uint32_t thread) {
  (void)thread;
  sweep *state = user;
  uint32_t count = state->level->count;
  for (size_t begin; (begin = atomic_fetch_add(&state->next, CHUNK)) < count;)
    for (uint32_t n = (uint32_t)begin; n < count && n < begin + CHUNK; n++) {
      if (count - n > LOOKAHEAD)
        prefetch_neighbours(state, n + LOOKAHEAD);
      state->dropped[n] = is_implied(state, n);
    }
}

static db_level reduce_level(db_pool *pool, sweep *state, uint32_t threads) {
  db_pool *scratch = db_pool_child(pool);
  uint32_t count = state->level->count;
  state->present = db_key_set_new(scratch, count);
  state->dropped = DB_NEW(scratch, bool, count);
  for (uint32_t n = 0; n < count; n++) {
    if (count - n > LOOKAHEAD)
      db_key_prefetch(&state->present, key_of(state, n + LOOKAHEAD));
    db_key_set_add(&state->present, key_of(state, n));
  }
  db_run_threads(count > CHUNK ? threads : 1, mark_implied, state);
  db_level kept = db_level_without(pool, state->level, state->dropped);
  db_pool_free(scratch);
  return kept;
}

db_nogoods db_reduce(db_pool *pool, const db_nogoods *nogoods, uint32_t threads) {
  db_nogoods kept = *nogoods;
  if (nogoods->longest < 2)
    return kept;
  db_pool *scratch = db_pool_child(pool);
  const db_literals *literals = nogoods->literals;
  const bool *acyclic = find_acyclic(scratch, literals, &nogoods->levels[2]);
  uint64_t *keys = DB_NEW(scratch, uint64_t, literals->count);
  for (uint32_t literal = 0; literal < literals->count; literal++)
    keys[literal] = db_literal_key(literal);
  for (uint32_t length = 2; length <= nogoods->longest; length++) {
    /* Once the pairs are reduced, only the direct implications are followed. */
    sweep state = {&nogoods->levels[length],
                   implications(scratch, literals, &kept.levels[2], acyclic), .keys = keys};
    if (state.implied.first[literals->count])
      kept.levels[length] = reduce_level(pool, &state, threads);
  }
  db_pool_free(scratch);
  return kept;
}
