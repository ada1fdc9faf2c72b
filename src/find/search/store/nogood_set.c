#include "find/search/store/nogood_set.h"

#include "base/threads.h"

#include <string.h>

enum { WORTH_A_THREAD = 20 * 1000, MOST_PARTS = 8 };

static db_nogood_set empty_set(db_pool *pool, const db_literals *literals, const db_level *level) {
  uint32_t literal_count = literals->count, *counts = DB_NEW(pool, uint32_t, literal_count);
  for (uint32_t n = 0; n < level->count; n++)
    counts[*db_nogood_at(level, n)]++;
  db_nogood_set set = {DB_NEW(pool, db_key_set, literal_count),
                       DB_NEW(pool, uint64_t, literal_count)};
  size_t total = 0;
  for (uint32_t literal = 0; literal < literal_count; literal++)
    total += db_key_capacity(counts[literal]);
  uint64_t *places = DB_NEW(pool, uint64_t, total);
  for (uint32_t literal = 0; literal < literal_count; literal++) {
    set.tables[literal] = (db_key_set){places, db_key_capacity(counts[literal]) - 1};
    set.keys[literal] = db_literal_key(literal);
    places += set.tables[literal].mask + 1;
  }
  return set;
}

typedef struct {
  db_nogood_set set;
  const db_level *level;
  uint8_t *part_of; /* by first literal: each table is filled by one thread, in order */
  bool *repeated;
} filling;

static void fill_part(void *user, uint32_t part) {
  const filling *state = user;
  for (uint32_t n = 0; n < state->level->count; n++) {
    const uint32_t *nogood = db_nogood_at(state->level, n);
    if (state->part_of[nogood[0]] == part &&
        !db_key_set_add(&state->set.tables[nogood[0]],
                        db_nogood_set_key(&state->set, nogood, state->level->length)) &&
        state->repeated)
      state->repeated[n] = true;
  }
}

db_nogood_set db_nogood_set_new(db_pool *pool, const db_literals *literals, const db_level *level,
                                uint32_t threads, bool *repeated) {
  filling state = {empty_set(pool, literals, level), level,
                   .part_of = DB_NEW(pool, uint8_t, literals->count)};
  state.repeated = repeated;
  uint32_t parts = (uint32_t)db_min(db_min(threads, MOST_PARTS), level->count / WORTH_A_THREAD + 1);
  size_t total = 1, before = 0;
  for (uint32_t literal = 0; literal < literals->count; literal++)
    total += state.set.tables[literal].mask;
  for (uint32_t literal = 0; literal < literals->count; literal++) {
    state.part_of[literal] = (uint8_t)(before * parts / total);
    before += state.set.tables[literal].mask;
  }
  db_share_out(parts, parts, fill_part, &state);
  return state.set;
}

void db_drop_repeats(db_pool *pool, const db_literals *literals, db_level *level,
                     uint32_t threads) {
  db_pool *scratch = db_pool_child(pool);
  bool *repeated = DB_NEW(scratch, bool, level->count);
  db_nogood_set_new(scratch, literals, level, threads, repeated);
  uint32_t kept = 0;
  for (uint32_t n = 0, end; n < level->count; n = end + 1) {
    const bool *next = memchr(repeated + n, true, level->count - n);
    end = next ? (uint32_t)(next - repeated) : level->count;
    if (kept < n)
      memmove(db_nogood_at(level, kept), db_nogood_at(level, n),
              2 * sizeof(uint32_t) * level->length * (end - n));
    kept += end - n;
  }
  level->count = kept;
  db_pool_free(scratch);
}
