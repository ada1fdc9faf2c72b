#include "search/screen.h"

#include "search/keys.h"
#include "search/nogoods.h"

enum { MAX_FORESEEN = 512, MIN_SHARING = 3, MEMORY = 1 << 17 };

/* Steps that are screened together. */
typedef struct {
  db_imprint all;
  db_bits shared;
} overlay;

static inline db_bits either(db_bits a, db_bits b) {
  return (db_bits){a.low | b.low, a.high | b.high};
}

static inline db_bits both(db_bits a, db_bits b) {
  return (db_bits){a.low & b.low, a.high & b.high};
}

static inline db_bits without(db_bits a, db_bits b) {
  return (db_bits){a.low & ~b.low, a.high & ~b.high};
}

static inline bool any(db_bits bits) {
  return bits.low | bits.high;
}

static inline uint32_t take_first(db_bits *bits) {
  uint64_t word = bits->low ? bits->low : bits->high;
  uint32_t bit = (bits->low ? 0 : 64) + (uint32_t)__builtin_ctzll(word);
  *bits = bits->low ? (db_bits){word & (word - 1), bits->high} : (db_bits){0, word & (word - 1)};
  return bit;
}

static inline overlay overlaid(const overlay *start, const db_imprint *step) {
  return (overlay){{either(start->all.touched, step->touched),
                    either(start->all.harmed, step->harmed),
                    either(start->all.hopeful, step->hopeful), start->all.sure + step->sure},
                   either(start->shared, both(start->all.touched, step->touched))};
}

static const db_imprint *imprint_of(const db_screen *screen, uint32_t step) {
  return &screen->imprints.at[screen->imprint_of[step]];
}

static overlay overlay_of(const db_screen *screen, const uint32_t *indices, uint32_t depth) {
  overlay move = {.all = *imprint_of(screen, indices[0])};
  for (uint32_t i = 1; i < depth; i++)
    move = overlaid(&move, imprint_of(screen, indices[i]));
  return move;
}

/* No more than the harm of a whole move. It stops adding once that is positive. */
static inline int64_t plain_harm(const db_screen *screen, const overlay *move) {
  int64_t harm = move->all.sure;
  for (db_bits rest = both(move->all.hopeful, move->shared); any(rest);)
    harm -= screen->bits[take_first(&rest)].gain;
  for (db_bits rest = without(move->all.harmed, move->shared); harm <= 0 && any(rest);)
    harm += screen->bits[take_first(&rest)].unit;
  return harm;
}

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
  overlay start = overlay_of(screen, indices, depth);
  for (uint32_t last = 0; last < screen->imprints.size; last++) {
    bool taken = false;
    for (uint32_t i = 0; i < depth; i++)
      taken |= screen->owners.at[screen->imprint_of[indices[i]]] == screen->owners.at[last];
    overlay move = overlaid(&start, &screen->imprints.at[last]);
    if (!taken && plain_harm(screen, &move) <= 0)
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
  overlay start = overlay_of(screen, indices, depth);
  uint32_t kept = 0, last = DB_NONE, count = candidates->size, *steps = candidates->at;
  uint64_t distinct = 0;
  bool passes = false;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t imprint = screen->imprint_of[steps[kept] = steps[i]];
    if (imprint != last) {
      overlay move = overlaid(&start, &screen->imprints.at[last = imprint]);
      passes = plain_harm(screen, &move) <= 0;
      distinct++;
    }
    kept += passes;
  }
  *work += count + 6 * distinct;
  candidates->size = kept;
}

/* What the candidates for one last step have taught. */
typedef struct {
  const db_screen *screen;
  db_addend_judge *judge;
  db_bits culprits; /* they did harm under the last candidate */
  db_bits known;    /* their harm under the earlier steps alone is in `harms` */
  int64_t harms[DB_MOST_SMALL_ADDENDS];
  uint64_t work;
} lessons;

static db_bits only(uint32_t bit) {
  uint64_t word = (uint64_t)1 << bit % 64;
  return bit < 64 ? (db_bits){word, 0} : (db_bits){0, word};
}

/* Adds to `harm` what judging some addends shows, until it is positive. `kept` are those that the
 * last step leaves alone. */
static int64_t judge_some(lessons *state, db_bits some, db_bits kept, bool hoped, int64_t harm) {
  while (harm <= 0 && any(some)) {
    uint32_t bit = take_first(&some), position = state->screen->bits[bit].position;
    int64_t own = state->harms[bit];
    bool stays = any(both(kept, only(bit)));
    if (!stays || !any(both(state->known, only(bit)))) {
      db_range delta;
      if (!db_judge_addend(state->judge, position, &delta, &state->work))
        return 1;
      own = db_harm(state->screen->addends, position, delta);
    }
    if (stays) {
      state->known = either(state->known, only(bit));
      state->harms[bit] = own;
    }
    state->culprits =
        own > 0 ? either(state->culprits, only(bit)) : without(state->culprits, only(bit));
    harm += own + (hoped ? state->screen->bits[bit].gain : 0);
    state->work += 3;
  }
  return harm;
}

/* Most hopes come to nothing, and then any harm is enough. What costs nothing to ask goes first. */
static bool is_refuted(lessons *state, const overlay *move, db_bits kept) {
  db_bits hopes = both(move->shared, move->all.hopeful);
  db_bits fears = both(move->shared, without(move->all.harmed, hopes));
  db_bits cheap = both(kept, state->known), likely = without(both(fears, state->culprits), cheap);
  int64_t harm = plain_harm(state->screen, move);
  harm = judge_some(state, both(hopes, cheap), kept, true, harm);
  harm = judge_some(state, both(fears, cheap), kept, false, harm);
  harm = judge_some(state, likely, kept, false, harm);
  harm = judge_some(state, without(hopes, cheap), kept, true, harm);
  return judge_some(state, without(without(fears, cheap), likely), kept, false, harm) > 0;
}

void db_screen_by_judging(const db_steps *steps, db_addend_judge *judge, const uint32_t *indices,
                          uint32_t depth, db_indices *candidates, uint64_t *work) {
  overlay start = overlay_of(steps->screen, indices, depth);
  lessons state = {steps->screen, .judge = judge};
  db_literal_step move[DB_MAX_LENGTH];
  for (uint32_t i = 0; i < depth; i++)
    move[i] = steps->at[indices[i]];
  uint32_t count = 0;
  for (uint32_t i = 0; i < candidates->size; i++) {
    uint32_t step = candidates->at[count] = candidates->at[i];
    const db_imprint *last = imprint_of(steps->screen, step);
    overlay all = overlaid(&start, last);
    move[depth] = steps->at[step];
    db_put_move(judge, move, depth + 1);
    count += !is_refuted(&state, &all, without(start.all.touched, last->touched));
  }
  *work += state.work;
  candidates->size = count;
}
