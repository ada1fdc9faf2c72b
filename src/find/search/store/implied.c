#include "find/search/store/implied.h"

#include "base/threads.h"

#include <string.h>

enum { CHUNK = 4096, BATCH = 16 };

/* By literal: those that it implies, leaving out any that `usable` does not mark. */
static db_lists implied_by(db_pool *pool, const db_literals *literals, const db_level *pairs,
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
  db_lists implied = implied_by(pool, literals, pairs, NULL);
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
    DB_EACH(next, implied, literal)
      if (--waiting[*next] == 0)
        DB_PUSH(pool, ready, *next);
  }
  return acyclic;
}

/* The nogood with another literal at one position. */
typedef struct {
  const db_key_table *table; /* or NULL */
  uint64_t key;
  uint32_t first_literal;
  db_pair implication;
} variant;

/* `rest` is the key of the other literals, and `least` the first of them. */
static inline variant variant_of(const db_support *support, uint64_t rest, uint32_t least,
                                 db_pair implication) {
  uint32_t first = implication.item < least ? implication.item : least;
  return (variant){support->tables ? support->tables[first] : NULL,
                   rest + support->set.keys[implication.item], first, implication};
}

static inline bool is_present(const db_support *support, const variant *other) {
  return (other->table && db_key_table_has(other->table, other->key)) ||
         (support->set.tables &&
          db_key_set_has(&support->set.tables[other->first_literal], other->key));
}

static inline void prefetch(const db_support *support, const variant *other) {
  if (other->table)
    __builtin_prefetch(&other->table->filters[db_key_bucket(other->table, other->key)]);
  if (support->set.tables) {
    const db_key_set *set = &support->set.tables[other->first_literal];
    __builtin_prefetch(&set->places[db_key_home(set, other->key)]);
  }
}

static bool has_any(const db_support *support, const variant *variants, uint32_t count,
                    db_pair *used) {
  for (uint32_t i = 0; i < count; i++)
    if (is_present(support, &variants[i])) {
      *used = variants[i].implication;
      return true;
    }
  return false;
}

static inline bool has_literal(const uint32_t *nogood, uint32_t length, uint32_t literal) {
  bool has = false;
  for (uint32_t i = 0; i < length; i++)
    has |= nogood[i] == literal;
  return has;
}

/* Neighbours share most literals, so the implication that served the last one is tried first. The
 * others are looked up in batches, whose cache misses overlap. */
bool db_leans_on(const db_support *support, const uint32_t *nogood, bool siblings_tried,
                 db_pair *last_used) {
  const uint64_t *keys = support->set.keys;
  uint32_t length = support->length, count = 0;
  uint64_t key = db_nogood_set_key(&support->set, nogood, length);
  if (has_literal(nogood, length, last_used->key)) {
    variant likely = variant_of(support, key - keys[last_used->key],
                                nogood[nogood[0] == last_used->key], *last_used);
    if (is_present(support, &likely))
      return true;
  }
  variant batch[BATCH];
  for (uint32_t i = length; i-- > 0;) /* the first literal comes last, as it picks the table */
    DB_EACH(weaker, support->implications, nogood[i]) {
      if (siblings_tried && i && *weaker > nogood[0])
        continue;
      batch[count] =
          variant_of(support, key - keys[nogood[i]], nogood[i == 0], (db_pair){nogood[i], *weaker});
      prefetch(support, &batch[count]);
      count = (count + 1) % BATCH;
      if (!count && has_any(support, batch, BATCH, last_used))
        return true;
    }
  return has_any(support, batch, count, last_used);
}

bool db_leans_on_sibling(const db_support *support, const db_key_table *siblings,
                         const uint32_t *nogood, uint64_t key, db_pair *last_used) {
  const db_key_table table = *siblings;
  const uint64_t *keys = support->set.keys;
  if (has_literal(nogood, support->length, last_used->key) &&
      db_key_table_has(&table, key - keys[last_used->key] + keys[last_used->item]))
    return true;
  for (uint32_t i = support->length; --i > 0;)
    DB_EACH(weaker, support->implications, nogood[i]) {
      if (db_key_table_has(&table, key - keys[nogood[i]] + keys[*weaker])) {
        *last_used = (db_pair){nogood[i], *weaker};
        return true;
      }
    }
  return false;
}

typedef struct {
  const db_level *level;
  db_support support;
  bool *dropped;
} sweep;

static void mark_implied(void *user, uint32_t chunk) {
  const sweep *state = user;
  db_pair last_used = {DB_NONE, DB_NONE};
  for (uint32_t n = chunk * CHUNK; n < state->level->count && n / CHUNK == chunk; n++)
    state->dropped[n] =
        db_leans_on(&state->support, db_nogood_at(state->level, n), false, &last_used);
}

db_level db_reduce_level(db_pool *pool, const db_literals *literals, const db_level *level,
                         db_lists implications, uint32_t threads) {
  if (!implications.first[literals->count])
    return *level;
  db_pool *scratch = db_pool_child(pool);
  sweep state = {level,
                 {implications, level->length,
                  .set = db_nogood_set_new(scratch, literals, level, threads, NULL)},
                 DB_NEW(scratch, bool, level->count)};
  db_share_out(threads, level->count / CHUNK + 1, mark_implied, &state);
  db_level kept = db_level_without(pool, level, state.dropped);
  db_pool_free(scratch);
  return kept;
}

db_lists db_reduce_pairs(db_pool *pool, const db_nogoods *nogoods, uint32_t threads,
                         db_level *kept) {
  db_pool *scratch = db_pool_child(pool);
  const db_literals *literals = nogoods->literals;
  const db_level *pairs = &nogoods->levels[2];
  const bool *acyclic = find_acyclic(scratch, literals, pairs);
  *kept = db_reduce_level(pool, literals, pairs, implied_by(scratch, literals, pairs, acyclic),
                          threads);
  db_lists direct = implied_by(pool, literals, kept, acyclic);
  db_pool_free(scratch);
  return direct;
}
