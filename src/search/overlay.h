/* What the imprints of several steps show together. */
#ifndef DB_SEARCH_OVERLAY_H
#define DB_SEARCH_OVERLAY_H

#include "search/screen.h"

typedef struct {
  db_imprint all;
  db_bits shared;
} db_overlay;

static inline db_bits db_either(db_bits a, db_bits b) {
  return (db_bits){a.low | b.low, a.high | b.high};
}

static inline db_bits db_both(db_bits a, db_bits b) {
  return (db_bits){a.low & b.low, a.high & b.high};
}

static inline db_bits db_without(db_bits a, db_bits b) {
  return (db_bits){a.low & ~b.low, a.high & ~b.high};
}

static inline db_bits db_only(uint32_t bit) {
  uint64_t word = (uint64_t)1 << bit % 64;
  return bit < 64 ? (db_bits){word, 0} : (db_bits){0, word};
}

static inline bool db_any(db_bits bits) {
  return bits.low | bits.high;
}

static inline uint32_t db_take_first(db_bits *bits) {
  uint64_t word = bits->low ? bits->low : bits->high;
  uint32_t bit = (bits->low ? 0 : 64) + (uint32_t)__builtin_ctzll(word);
  *bits = bits->low ? (db_bits){word & (word - 1), bits->high} : (db_bits){0, word & (word - 1)};
  return bit;
}

static inline db_overlay db_overlaid(const db_overlay *start, const db_imprint *step) {
  return (db_overlay){{db_either(start->all.touched, step->touched),
                       db_either(start->all.harmed, step->harmed),
                       db_either(start->all.hopeful, step->hopeful), start->all.sure + step->sure},
                      db_either(start->shared, db_both(start->all.touched, step->touched))};
}

static inline const db_imprint *db_imprint_of(const db_screen *screen, uint32_t step) {
  return &screen->imprints.at[screen->imprint_of[step]];
}

static inline db_overlay db_overlay_of(const db_screen *screen, const uint32_t *indices,
                                       uint32_t depth) {
  db_overlay move = {.all = *db_imprint_of(screen, indices[0])};
  for (uint32_t i = 1; i < depth; i++)
    move = db_overlaid(&move, db_imprint_of(screen, indices[i]));
  return move;
}

/* No more than the harm of a whole move. It stops adding once that is positive. */
static inline int64_t db_plain_harm(const db_screen *screen, const db_overlay *move) {
  int64_t harm = move->all.sure;
  for (db_bits rest = db_both(move->all.hopeful, move->shared); db_any(rest);)
    harm -= screen->bits[db_take_first(&rest)].gain;
  for (db_bits rest = db_without(move->all.harmed, move->shared); harm <= 0 && db_any(rest);)
    harm += screen->bits[db_take_first(&rest)].unit;
  return harm;
}

#endif
