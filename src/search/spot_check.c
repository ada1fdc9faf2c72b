#include "search/spot_check.h"

#include "search/addend_judge.h"
#include "search/keys.h"
#include "search/nogoods.h"
#include "search/overlay.h"

enum { MEMORY = 1 << 15, WORK_PER_LOOKUP = 6 };

struct db_spot_check {
  const db_steps *steps;
  db_addend_judge *judge;
  uint64_t salt;
  db_bits culprits; /* they did harm when they were last judged */
  /* Of the move at hand: */
  db_literal_step move[DB_MAX_LENGTH];
  uint64_t keys[DB_MAX_LENGTH];
  db_bits touched[DB_MAX_LENGTH];
  uint32_t length;
  struct {
    uint64_t key; /* of an addend and the steps below it; a clash could only cost a nogood */
    int64_t harm;
  } memory[MEMORY];
};

db_spot_check *db_spot_check_new(db_pool *pool, const db_steps *steps) {
  db_spot_check *check = DB_NEW(pool, db_spot_check, 1);
  check->steps = steps;
  check->judge = db_addend_judge_new(pool, steps->addends);
  return check;
}

void db_spot_check_forget(db_spot_check *check) {
  check->salt++;
  check->culprits = (db_bits){0};
}

static void put_step(db_spot_check *check, uint32_t place, uint32_t step) {
  check->move[place] = check->steps->at[step];
  check->keys[place] = db_literal_key(step);
  check->touched[place] = db_imprint_of(check->steps->screen, step)->touched;
}

/* DB_INFINITY if a condition below the addend fails. */
static int64_t harm_to(db_spot_check *check, uint32_t bit, uint64_t *work) {
  uint64_t key = 0;
  for (uint32_t i = 0; i < check->length; i++)
    key += db_any(db_both(check->touched[i], db_only(bit))) ? check->keys[i] : 0;
  key = db_mix(key, bit);
  size_t place = (key >> 24) % MEMORY;
  key = db_mix(key, check->salt);
  *work += WORK_PER_LOOKUP;
  if (check->memory[place].key != key) {
    uint32_t position = check->steps->screen->bits[bit].position;
    db_range delta;
    check->memory[place].key = key;
    check->memory[place].harm = db_judge_addend(check->judge, position, &delta, work)
                                    ? db_harm(check->steps->addends, position, delta)
                                    : DB_INFINITY;
  }
  return check->memory[place].harm;
}

/* Adds to `harm` what judging some addends shows, until it is positive. */
static int64_t judge_some(db_spot_check *check, db_bits some, bool hoped, int64_t harm,
                          uint64_t *work) {
  while (harm <= 0 && db_any(some)) {
    uint32_t bit = db_take_first(&some);
    int64_t own = harm_to(check, bit, work);
    check->culprits = own > 0 ? db_either(check->culprits, db_only(bit))
                              : db_without(check->culprits, db_only(bit));
    harm += own + (hoped ? check->steps->screen->bits[bit].gain : 0);
  }
  return harm;
}

/* Most hopes come to nothing, and then any harm is enough. */
static bool is_refuted(db_spot_check *check, const db_overlay *move, uint64_t *work) {
  db_bits hopes = db_both(move->shared, move->all.hopeful);
  db_bits fears = db_both(move->shared, db_without(move->all.harmed, hopes));
  db_bits likely = db_both(fears, check->culprits);
  int64_t harm = judge_some(check, likely, false, db_plain_harm(check->steps->screen, move), work);
  harm = judge_some(check, hopes, true, harm, work);
  return judge_some(check, db_without(fears, likely), false, harm, work) > 0;
}

void db_spot_check_last(db_spot_check *check, const uint32_t *indices, uint32_t depth,
                        db_indices *candidates, uint64_t *work) {
  const db_screen *screen = check->steps->screen;
  db_overlay start = db_overlay_of(screen, indices, depth);
  for (uint32_t i = 0; i < depth; i++)
    put_step(check, i, indices[i]);
  check->length = depth + 1;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < candidates->size; i++) {
    uint32_t step = candidates->at[kept] = candidates->at[i];
    db_overlay move = db_overlaid(&start, db_imprint_of(screen, step));
    put_step(check, depth, step);
    db_put_move(check->judge, check->move, check->length);
    kept += !is_refuted(check, &move, work);
  }
  candidates->size = kept;
}
