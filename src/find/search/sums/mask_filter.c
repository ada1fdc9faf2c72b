#include "find/search/sums/masks.h"

#include "find/search/store/keys.h"

enum { MAX_MASKS = 512, MIN_SHARING = 3, MEMORY = 1 << 17 };

struct db_lookahead {
  const db_masks *masks;
  uint64_t verdicts[MEMORY]; /* the key of some masks, and in its last bit the verdict */
};

db_lookahead *db_lookahead_new(db_pool *pool, const db_masks *masks) {
  uint32_t count = masks->distinct.size;
  if (count > MAX_MASKS || count > masks->steps->count / MIN_SHARING)
    return NULL;
  db_lookahead *lookahead = DB_NEW(pool, db_lookahead, 1);
  lookahead->masks = masks;
  return lookahead;
}

static bool has_ending(const db_masks *masks, const uint32_t *indices, uint32_t depth) {
  db_move_mask start = db_move_mask_of(masks, indices, depth);
  for (uint32_t last = 0; last < masks->distinct.size; last++) {
    bool taken = false;
    for (uint32_t i = 0; i < depth; i++)
      taken |= masks->owners.at[masks->of_step[indices[i]]] == masks->owners.at[last];
    db_move_mask move = db_with_step(&start, &masks->distinct.at[last]);
    if (!taken && db_masked_loss(masks, &move) <= 0)
      return true;
  }
  return false;
}

/* What it has forgotten is not counted as work, which must be the same on any thread. */
void db_look_ahead(db_lookahead *lookahead, const uint32_t *indices, uint32_t depth,
                   db_indices *candidates, uint64_t *work) {
  const db_masks *masks = lookahead->masks;
  uint32_t move[DB_MAX_LENGTH], kept = 0;
  uint64_t start = 0;
  for (uint32_t i = 0; i < depth; i++)
    start += db_literal_key(masks->of_step[move[i] = indices[i]]);
  for (uint32_t i = 0; i < candidates->size; i++) {
    move[depth] = candidates->at[kept] = candidates->at[i];
    uint64_t key = (start + db_literal_key(masks->of_step[move[depth]])) << 1;
    uint64_t *verdict = &lookahead->verdicts[(key >> 24) % MEMORY];
    if ((*verdict & ~(uint64_t)1) != key)
      *verdict = key | has_ending(masks, move, depth + 1);
    kept += (uint32_t)(*verdict & 1);
  }
  *work += 4 * (uint64_t)candidates->size;
  candidates->size = kept;
}

void db_prune_by_masks(const db_masks *masks, const uint32_t *indices, uint32_t depth,
                       db_indices *candidates, uint64_t *work) {
  db_move_mask start = db_move_mask_of(masks, indices, depth);
  uint32_t kept = 0, last = DB_NONE, count = candidates->size, *steps = candidates->at;
  uint64_t distinct = 0;
  bool passes = false;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t mask = masks->of_step[steps[kept] = steps[i]];
    if (mask != last) {
      db_move_mask move = db_with_step(&start, &masks->distinct.at[last = mask]);
      passes = db_masked_loss(masks, &move) <= 0;
      distinct++;
    }
    kept += passes;
  }
  *work += count + 6 * distinct;
  candidates->size = kept;
}
