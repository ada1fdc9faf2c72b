#include "find/search/sums/masks.h"

#include "base/hash.h"

#include <stdlib.h>
#include <string.h>

/* By position: its bit, or DB_NONE. Neighbours tend to stand or fall together, so they are spread
 * out for judging. */
static uint32_t *assign_bits(db_pool *pool, db_masks *masks) {
  const db_addends *addends = masks->addends;
  uint32_t count = addends->nested_count;
  uint32_t *bit_of = db_new_nones(pool, addends->sum->arity), stride = db_fair_stride(count);
  for (uint32_t i = 0, bit = 0; i < addends->sum->arity; i++)
    if (addends->layout->is_nested[addends->sum->args[i]]) {
      bit_of[i] = bit = (bit + stride) % count;
      masks->bits[bit].position = i;
      masks->bits[bit].unit = llabs(addends->sum->numbers[i]);
      masks->bits[bit].gain = addends->at[i].gain;
    }
  return bit_of;
}

static void set_bit(db_bits *bits, uint32_t bit, bool value) {
  *(bit < 64 ? &bits->low : &bits->high) |= (uint64_t)value << bit % 64;
}

static db_mask mask_of(const db_masks *masks, const uint32_t *bit_of, db_gains *gains,
                       uint32_t step, uint64_t *work) {
  const db_steps *steps = masks->steps;
  const db_addends *addends = masks->addends;
  const int64_t *losses = addends->losses.at + addends->first_loss[step];
  db_mask mask = {.sure = 0};
  DB_EACH(position, addends->positions, db_variable_of_step(steps, step)) {
    int64_t loss = *losses++;
    uint32_t bit = bit_of[*position];
    mask.sure += bit == DB_NONE ? loss : db_min(loss, 0);
    if (bit == DB_NONE)
      continue;
    set_bit(&mask.touched, bit, true);
    set_bit(&mask.losing, bit, loss > 0);
    set_bit(&mask.gaining, bit, db_may_gain(gains, *position, steps->at[step], work));
  }
  return mask;
}

static uint32_t intern(db_pool *pool, db_masks *masks, db_hash *known, uint32_t variable,
                       db_mask mask) {
  uint64_t hash = db_mix_bytes(variable, &mask, sizeof mask);
  DB_EACH_MATCH(index, known, hash)
    if (masks->owners.at[index] == variable &&
        memcmp(&mask, &masks->distinct.at[index], sizeof mask) == 0)
      return index;
  db_hash_add(pool, known, hash, masks->distinct.size);
  DB_PUSH(pool, masks->distinct, mask);
  DB_PUSH(pool, masks->owners, variable);
  return masks->distinct.size - 1;
}

db_masks *db_masks_new(db_pool *pool, const db_steps *steps, db_addends *addends, bool by_step,
                       uint64_t *work) {
  db_masks *masks =
      DB_MAKE(pool, db_masks, steps, addends, .of_step = DB_NEW(pool, uint32_t, steps->count));
  const uint32_t *bit_of = assign_bits(pool, masks);
  db_gains *gains = db_gains_new(pool, addends, by_step);
  db_hash known = {0};
  for (uint32_t step = 0; step < steps->count; step++)
    masks->of_step[step] = intern(pool, masks, &known, db_variable_of_step(steps, step),
                                  mask_of(masks, bit_of, gains, step, work));
  return masks;
}
