#include "find/search/sums/masks.h"

#include "find/search/store/keys.h"

enum { MEMORY = 1 << 15, WORK_PER_LOOKUP = 6 };

struct db_shared_addends {
  const db_masks *masks;
  db_addend_judge *judge;
  uint64_t salt;
  db_bits last_losses; /* they showed a loss when they were last judged */
  /* Of the move at hand: */
  db_literal_step move[DB_MAX_LENGTH];
  uint64_t keys[DB_MAX_LENGTH];
  db_bits touched[DB_MAX_LENGTH];
  uint32_t length;
  struct {
    uint64_t key; /* of an addend and the steps below it; a clash could only cost a nogood */
    int64_t loss;
  } memory[MEMORY];
};

db_shared_addends *db_shared_addends_new(db_pool *pool, const db_masks *masks) {
  db_shared_addends *check = DB_NEW(pool, db_shared_addends, 1);
  check->masks = masks;
  check->judge = db_addend_judge_new(pool, masks->addends);
  return check;
}

void db_shared_addends_forget(db_shared_addends *check) {
  check->salt++;
  check->last_losses = (db_bits){0};
}

static void put_step(db_shared_addends *check, uint32_t place, uint32_t step) {
  check->move[place] = check->masks->steps->at[step];
  check->keys[place] = db_literal_key(step);
  check->touched[place] = db_step_mask(check->masks, step)->touched;
}

/* DB_INFINITY if a condition below the addend fails. */
static int64_t loss_to(db_shared_addends *check, uint32_t bit, uint64_t *work) {
  uint64_t key = 0;
  for (uint32_t i = 0; i < check->length; i++)
    key += db_any(db_both(check->touched[i], db_only(bit))) ? check->keys[i] : 0;
  key = db_mix(key, bit);
  size_t place = (key >> 24) % MEMORY;
  key = db_mix(key, check->salt);
  *work += WORK_PER_LOOKUP;
  if (check->memory[place].key != key) {
    uint32_t position = check->masks->bits[bit].position;
    db_range delta;
    check->memory[place].key = key;
    check->memory[place].loss = db_judge_addend(check->judge, position, &delta, work)
                                    ? db_loss(check->masks->addends, position, delta)
                                    : DB_INFINITY;
  }
  return check->memory[place].loss;
}

/* Adds to `loss` what judging some addends shows, until it is positive. */
static int64_t judge_some(db_shared_addends *check, db_bits some, bool gaining, int64_t loss,
                          uint64_t *work) {
  while (loss <= 0 && db_any(some)) {
    uint32_t bit = db_take_first(&some);
    int64_t own = loss_to(check, bit, work);
    check->last_losses = own > 0 ? db_either(check->last_losses, db_only(bit))
                                 : db_without(check->last_losses, db_only(bit));
    loss += own + (gaining ? check->masks->bits[bit].gain : 0);
  }
  return loss;
}

/* Most possible gains come to nothing, and then any loss is enough. */
static bool is_refuted(db_shared_addends *check, const db_move_mask *move, uint64_t *work) {
  db_bits gains = db_both(move->shared, move->all.gaining);
  db_bits losses = db_both(move->shared, db_without(move->all.losing, gains));
  db_bits likely = db_both(losses, check->last_losses);
  int64_t loss = judge_some(check, likely, false, db_masked_loss(check->masks, move), work);
  loss = judge_some(check, gains, true, loss, work);
  return judge_some(check, db_without(losses, likely), false, loss, work) > 0;
}

void db_prune_by_shared(db_shared_addends *check, const uint32_t *indices, uint32_t depth,
                        db_indices *candidates, uint64_t *work) {
  const db_masks *masks = check->masks;
  db_move_mask start = db_move_mask_of(masks, indices, depth);
  for (uint32_t i = 0; i < depth; i++)
    put_step(check, i, indices[i]);
  check->length = depth + 1;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < candidates->size; i++) {
    uint32_t step = candidates->at[kept] = candidates->at[i];
    db_move_mask move = db_with_step(&start, db_step_mask(masks, step));
    put_step(check, depth, step);
    db_put_move(check->judge, check->move, check->length);
    kept += !is_refuted(check, &move, work);
  }
  candidates->size = kept;
}
