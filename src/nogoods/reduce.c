/* A nogood of length 2 whose second variable has two values says that one literal implies another.
 * If a implies b, the nogood with a is redundant beside the same nogood with b. Each nogood that is
 * dropped leans on ones further down the implications, and those on a cycle are never leaned on,
 * so what is left implies all. */
#include "nogoods/reduce.h"

#include "base/threads.h"
#include "search/store/nogood_set.h"

#include <string.h>

enum { CHUNK = 4096, BATCH = 8 };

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
  db_nogood_set present;
  bool *dropped;
} sweep;

/* The nogood with `weaker` at a position. */
typedef struct {
  const db_key_set *table;
  uint64_t key;
  db_pair implication;
} variant;

static inline variant variant_of(const sweep *state, const uint32_t *nogood, uint64_t key,
                                 uint32_t position, uint32_t weaker) {
  const uint64_t *keys = state->present.keys;
  uint32_t least = nogood[position == 0];
  return (variant){&state->present.tables[weaker < least ? weaker : least],
                   key - keys[nogood[position]] + keys[weaker],
                   {nogood[position], weaker}};
}

static bool has_any(const variant *variants, uint32_t count, db_pair *used) {
  for (uint32_t i = 0; i < count; i++)
    if (db_key_set_has(variants[i].table, variants[i].key)) {
      *used = variants[i].implication;
      return true;
    }
  return false;
}

/* Neighbours share most literals, so the implication that served the last one is tried first. The
 * others are looked up in batches, whose cache misses overlap. */
static bool is_implied(const sweep *state, uint32_t index, db_pair *last_used) {
  const uint32_t *nogood = db_nogood_at(state->level, index);
  uint32_t length = state->level->length, count = 0;
  uint64_t key = db_nogood_set_key(&state->present, nogood, length);
  variant batch[BATCH];
  for (uint32_t i = 0; i < length; i++)
    if (nogood[i] == last_used->key)
      batch[count++] = variant_of(state, nogood, key, i, last_used->item);
  if (has_any(batch, count, last_used))
    return true;
  count = 0;
  for (uint32_t i = length; i-- > 0;) /* the first literal comes last, as it picks the table */
    DB_EACH(weaker, state->implied, nogood[i]) {
      variant next = batch[count] = variant_of(state, nogood, key, i, *weaker);
      __builtin_prefetch(&next.table->places[db_key_home(next.table, next.key)]);
      count = (count + 1) % BATCH;
      if (!count && has_any(batch, BATCH, last_used))
        return true;
    }
  return has_any(batch, count, last_used);
}

static void mark_implied(void *user, uint32_t chunk) {
  const sweep *state = user;
  db_pair last_used = {DB_NONE, DB_NONE};
  for (uint32_t n = chunk * CHUNK; n < state->level->count && n / CHUNK == chunk; n++)
    state->dropped[n] = is_implied(state, n, &last_used);
}

static db_level reduce_level(db_pool *pool, sweep *state, const db_literals *literals,
                             uint32_t threads) {
  db_pool *scratch = db_pool_child(pool);
  uint32_t count = state->level->count;
  state->present = db_nogood_set_new(scratch, literals, state->level, threads, NULL);
  state->dropped = DB_NEW(scratch, bool, count);
  db_share_out(threads, count / CHUNK + 1, mark_implied, state);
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
  for (uint32_t length = 2; length <= nogoods->longest; length++) {
    /* Once the pairs are reduced, only the direct implications are followed. */
    sweep state = {&nogoods->levels[length],
                   .implied = implications(scratch, literals, &kept.levels[2], acyclic)};
    if (state.implied.first[literals->count])
      kept.levels[length] = reduce_level(pool, &state, literals, threads);
  }
  db_pool_free(scratch);
  return kept;
}

double db_expected_hits(const db_nogoods *nogoods) {
  const db_literals *literals = nogoods->literals;
  double hits = 0;
  for (uint32_t length = 1; length <= nogoods->longest; length++)
    for (uint32_t n = 0; n < nogoods->levels[length].count; n++) {
      const uint32_t *nogood = db_nogood_at(&nogoods->levels[length], n);
      double assignments = 1;
      for (uint32_t i = 0; i < length; i++)
        assignments *= db_value_count(literals, literals->variable[nogood[i]]);
      hits += 1 / assignments;
    }
  return hits;
}
