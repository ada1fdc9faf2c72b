#include "find/search/store/implied.h"

#include "base/threads.h"

#include <assert.h>
#include <string.h>

const db_support *db_thinning_new(db_pool *pool, const db_nogoods *known, uint32_t length,
                                  uint32_t threads) {
  db_level pairs;
  db_support thinning = {db_reduce_pairs(pool, known, threads, &pairs), .length = length};
  uint32_t literal_count = known->literals->count;
  if (!thinning.implications.first[literal_count])
    return NULL;
  thinning.set.keys = DB_NEW(pool, uint64_t, literal_count);
  for (uint32_t literal = 0; literal < literal_count; literal++)
    thinning.set.keys[literal] = db_literal_key(literal);
  return db_copy(pool, &thinning, 1, sizeof thinning);
}

static void append(db_level *level, const uint32_t *nogood) {
  memmove(db_nogood_at(level, level->count++), nogood, 2 * sizeof *nogood * level->length);
}

void db_thin_batch(db_pool *pool, const db_support *thinning, db_batch *batch) {
  const db_level all = batch->nogoods;
  uint64_t *keys = db_resize(pool, NULL, all.count, sizeof *keys);
  bool *repeated = db_resize(pool, NULL, all.count, sizeof *repeated);
  uint32_t own = 0;
  for (uint32_t n = 0; n < all.count; n++)
    if (*db_nogood_at(&all, n) == batch->literal)
      keys[own++] = db_nogood_set_key(&thinning->set, db_nogood_at(&all, n), all.length);
  batch->own = db_key_table_new(pool, keys, own, repeated);
  batch->stray_count = all.count - own;

  db_pair last_used = {DB_NONE, DB_NONE};
  batch->nogoods.count = batch->own_count = own = 0;
  for (uint32_t n = 0; n < all.count; n++) {
    const uint32_t *nogood = db_nogood_at(&all, n);
    if (nogood[0] == batch->literal) {
      uint64_t key = keys[own];
      if (repeated[own++])
        continue;
      batch->own_count++;
      if (db_leans_on_sibling(thinning, &batch->own, nogood, key, &last_used))
        continue;
    }
    append(&batch->nogoods, nogood);
  }
  db_release(keys);
  db_release(repeated);
}

typedef struct {
  db_support support;
  db_batch *batches;
  uint32_t *first_stray; /* by batch, and one more */
  bool *repeated;        /* by stray */
} sweep;

static db_level list_strays(db_pool *pool, const sweep *state, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    state->first_stray[i + 1] = state->first_stray[i] + state->batches[i].stray_count;
  uint32_t length = state->support.length;
  db_level strays = {length, 0,
                     db_alloc(pool, state->first_stray[count], 2 * sizeof(uint32_t) * length)};
  for (uint32_t i = 0; i < count; i++) {
    const db_batch *batch = &state->batches[i];
    for (uint32_t n = 0; batch->stray_count && n < batch->nogoods.count; n++)
      if (*db_nogood_at(&batch->nogoods, n) != batch->literal)
        append(&strays, db_nogood_at(&batch->nogoods, n));
  }
  return strays;
}

/* Makes the strays a support too, and returns how many are no repeats. The batch that owns a nogood
 * comes before any in which it strays, so its witness is the one to keep. */
static uint32_t add_strays(db_pool *pool, sweep *state, const db_literals *literals, uint32_t count,
                           uint32_t threads) {
  db_level strays = list_strays(pool, state, count);
  if (!strays.count)
    return 0;
  db_support *support = &state->support;
  state->repeated = DB_NEW(pool, bool, strays.count);
  support->set = db_nogood_set_new(pool, literals, &strays, threads, state->repeated);
  uint32_t distinct = 0;
  for (uint32_t n = 0; n < strays.count; n++) {
    const uint32_t *nogood = db_nogood_at(&strays, n);
    const db_key_table *owner = support->tables[nogood[0]];
    state->repeated[n] |=
        owner && db_key_table_has(owner, db_nogood_set_key(&support->set, nogood, strays.length));
    distinct += !state->repeated[n];
  }
  db_release(strays.literals);
  return distinct;
}

static void sweep_batch(void *user, uint32_t index) {
  const sweep *state = user;
  db_batch *batch = &state->batches[index];
  bool has_strays = state->repeated != NULL; /* in any batch; they are siblings not yet tried */
  db_level kept = {batch->nogoods.length, 0, batch->nogoods.literals};
  db_pair last_used = {DB_NONE, DB_NONE};
  for (uint32_t n = 0, stray = state->first_stray[index]; n < batch->nogoods.count; n++) {
    const uint32_t *nogood = db_nogood_at(&batch->nogoods, n);
    bool repeated = has_strays && nogood[0] != batch->literal && state->repeated[stray++];
    if (!repeated && !db_leans_on(&state->support, nogood, !has_strays, &last_used))
      append(&kept, nogood);
  }
  batch->nogoods = kept;
}

uint32_t db_thin_batches(db_pool *pool, const db_support *thinning, const db_literals *literals,
                         db_batch *batches, uint32_t count, uint32_t threads) {
  db_pool *scratch = db_pool_child(pool);
  const db_key_table **tables = DB_NEW(scratch, const db_key_table *, literals->count);
  sweep state = {*thinning, batches, .first_stray = DB_NEW(scratch, uint32_t, (size_t)count + 1)};
  state.support.tables = tables;
  uint32_t distinct = 0;
  for (uint32_t i = 0; i < count; i++) {
    assert(!i || batches[i - 1].literal < batches[i].literal);
    tables[batches[i].literal] = &batches[i].own;
    distinct += batches[i].own_count;
  }
  distinct += add_strays(scratch, &state, literals, count, threads);
  db_share_out(threads, count, sweep_batch, &state);
  db_pool_free(scratch);
  return distinct;
}
