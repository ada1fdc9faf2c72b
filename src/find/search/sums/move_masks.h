/* What the masks of several steps show together. */
#ifndef DB_FIND_SEARCH_SUMS_MOVE_MASKS_H
#define DB_FIND_SEARCH_SUMS_MOVE_MASKS_H

#include "find/search/sums/masks.h"

typedef struct {
  db_mask all;
  db_bits shared;
} db_move_mask;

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

static inline db_move_mask db_with_step(const db_move_mask *start, const db_mask *step) {
  return (db_move_mask){
      {db_either(start->all.touched, step->touched), db_either(start->all.losing, step->losing),
       db_either(start->all.gaining, step->gaining), start->all.sure + step->sure},
      db_either(start->shared, db_both(start->all.touched, step->touched))};
}

static inline const db_mask *db_step_mask(const db_masks *masks, uint32_t step) {
  return &masks->distinct.at[masks->of_step[step]];
}

static inline db_move_mask db_move_mask_of(const db_masks *masks, const uint32_t *indices,
                                           uint32_t depth) {
  db_move_mask move = {.all = *db_step_mask(masks, indices[0])};
  for (uint32_t i = 1; i < depth; i++)
    move = db_with_step(&move, db_step_mask(masks, indices[i]));
  return move;
}

/* No more than the loss of a whole move. It stops adding once that is positive. */
static inline int64_t db_masked_loss(const db_masks *masks, const db_move_mask *move) {
  int64_t loss = move->all.sure;
  for (db_bits rest = db_both(move->all.gaining, move->shared); db_any(rest);)
    loss -= masks->bits[db_take_first(&rest)].gain;
  for (db_bits rest = db_without(move->all.losing, move->shared); loss <= 0 && db_any(rest);)
    loss += masks->bits[db_take_first(&rest)].unit;
  return loss;
}

#endif
