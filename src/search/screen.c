#include "search/screen.h"

#include "search/keys.h"
#include "search/nogoods.h"
#include "search/overlay.h"

enum { MAX_FORESEEN = 512, MIN_SHARING = 3, MEMORY = 1 << 17 };

struct db_foresight {
  const db_screen *screen;
  uint64_t verdicts[MEMORY]; /* the key of some imprints, and in its last bit the verdict */
};

db_foresight *db_foresight_new(db_pool *pool, const db_steps *steps) {
  uint32_t count = steps->screen->imprints.size;
  if (count > MAX_FORESEEN || count > steps->count / MIN_SHARING)
    return NULL;
  db_foresight *foresight = DB_NEW(pool, db_foresight, 1);
  foresight->screen = steps->screen;
  return foresight;
}

static bool has_ending(const db_screen *screen, const uint32_t *indices, uint32_t depth) {
  db_overlay start = db_overlay_of(screen, indices, depth);
  for (uint32_t last = 0; last < screen->imprints.size; last++) {
    bool taken = false;
    for (uint32_t i = 0; i < depth; i++)
      taken |= screen->owners.at[screen->imprint_of[indices[i]]] == screen->owners.at[last];
    db_overlay move = db_overlaid(&start, &screen->imprints.at[last]);
    if (!taken && db_plain_harm(screen, &move) <= 0)
      return true;
  }
  return false;
}

/* What it has forgotten is not counted as work, which must be the same on any thread. */
void db_screen_ahead(db_foresight *foresight, const uint32_t *indices, uint32_t depth,
                     db_indices *candidates, uint64_t *work) {
  const db_screen *screen = foresight->screen;
  uint32_t move[DB_MAX_LENGTH], kept = 0;
  uint64_t start = 0;
  for (uint32_t i = 0; i < depth; i++)
    start += db_literal_key(screen->imprint_of[move[i] = indices[i]]);
  for (uint32_t i = 0; i < candidates->size; i++) {
    move[depth] = candidates->at[kept] = candidates->at[i];
    uint64_t key = (start + db_literal_key(screen->imprint_of[move[depth]])) << 1;
    uint64_t *verdict = &foresight->verdicts[(key >> 24) % MEMORY];
    if ((*verdict & ~(uint64_t)1) != key)
      *verdict = key | has_ending(screen, move, depth + 1);
    kept += (uint32_t)(*verdict & 1);
  }
  *work += 4 * (uint64_t)candidates->size;
  candidates->size = kept;
}

void db_screen_by_imprints(const db_screen *screen, const uint32_t *indices, uint32_t depth,
                           db_indices *candidates, uint64_t *work) {
  db_overlay start = db_overlay_of(screen, indices, depth);
  uint32_t kept = 0, last = DB_NONE, count = candidates->size, *steps = candidates->at;
  uint64_t distinct = 0;
  bool passes = false;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t imprint = screen->imprint_of[steps[kept] = steps[i]];
    if (imprint != last) {
      db_overlay move = db_overlaid(&start, &screen->imprints.at[last = imprint]);
      passes = db_plain_harm(screen, &move) <= 0;
      distinct++;
    }
    kept += passes;
  }
  *work += count + 6 * distinct;
  candidates->size = kept;
}
