#include "search/nogood_set.h"

#include <string.h>

db_nogood_set db_nogood_set_new(db_pool *pool, const db_literals *literals, const db_level *level) {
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

/* Flipping two-valued variables, without context, leaves no choice of witness. */
static bool witnesses_are_unique(const db_literals *literals, const db_level *level) {
  for (uint32_t n = 0; n < level->count; n++) {
    const uint32_t *nogood = db_nogood_at(level, n);
    for (uint32_t i = 0; i < level->length; i++)
      if (nogood[i] == nogood[level->length + i] ||
          db_value_count(literals, literals->variable[nogood[i]]) > 2)
        return false;
  }
  return true;
}

void db_drop_repeats(db_pool *pool, const db_literals *literals, db_level *level) {
  if (witnesses_are_unique(literals, level))
    return;
  db_pool *scratch = db_pool_child(pool);
  db_nogood_set seen = db_nogood_set_new(scratch, literals, level);
  uint32_t kept = 0;
  for (uint32_t n = 0; n < level->count; n++)
    if (db_nogood_set_add(&seen, db_nogood_at(level, n), level->length))
      memmove(db_nogood_at(level, kept++), db_nogood_at(level, n),
              2 * sizeof(uint32_t) * level->length);
  level->count = kept;
  db_pool_free(scratch);
}
