/* What each step does to the nested addends, as bit sets. They serve where each variable lies below
 * many small addends, so that a trial is dear. */
#ifndef DB_FIND_SEARCH_SUMS_MASKS_H
#define DB_FIND_SEARCH_SUMS_MASKS_H

#include "find/search/rows/steps.h"
#include "find/search/sums/addends.h"

/* A set of nested addends. */
typedef struct {
  uint64_t low, high;
} db_bits;

/* Of one step or of several. */
typedef struct {
  db_bits touched;
  db_bits losing;  /* by a step alone */
  db_bits gaining; /* a step might be proved to lower them */
  int64_t sure;    /* the loss to the other addends, less all gains made alone */
} db_mask;

typedef struct {
  const db_steps *steps;
  const db_addends *addends;
  uint32_t *of_step; /* by step; those of one variable often share one */
  DB_VECTOR(db_mask) distinct;
  db_indices owners; /* by mask: its variable */
  struct {
    uint32_t position;
    int64_t unit, gain; /* the least loss that is any, and the greatest gain */
  } bits[DB_MOST_SMALL_ADDENDS];
} db_masks;

/* For addends that are `many_and_small`. */
db_masks *db_masks_new(db_pool *pool, const db_steps *steps, db_addends *addends, bool by_step,
                       uint64_t *work);

/* What the masks of several steps show together. */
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

/* mask_filter.c: refutes moves whose masks show a loss that no second step could undo.
 * shared_addends.c deals with the moves that pass. */
/* One thread's memory of the masks that no last step can go with. It changes no result. */
typedef struct db_lookahead db_lookahead;

/* NULL if few steps share their masks. */
db_lookahead *db_lookahead_new(db_pool *pool, const db_masks *masks);
/* Drops candidates for the last step but one after `depth` others. */
void db_look_ahead(db_lookahead *lookahead, const uint32_t *indices, uint32_t depth,
                   db_indices *candidates, uint64_t *work);

/* Drops candidates for the last step after `depth` others. */
void db_prune_by_masks(const db_masks *masks, const uint32_t *indices, uint32_t depth,
                       db_indices *candidates, uint64_t *work);

/* shared_addends.c: judges some of the addends that the steps of a move share. An addend
 * depends only on the steps below it, so its loss is remembered for other moves that have those. */
/* One thread's. */
typedef struct db_shared_addends db_shared_addends;

db_shared_addends *db_shared_addends_new(db_pool *pool, const db_masks *masks);
/* Before each task, so that its work is the same whichever thread does it. */
void db_shared_addends_forget(db_shared_addends *check);
/* Drops candidates for the last step after `depth` others. */
void db_prune_by_shared(db_shared_addends *check, const uint32_t *indices, uint32_t depth,
                        db_indices *candidates, uint64_t *work);

#endif
