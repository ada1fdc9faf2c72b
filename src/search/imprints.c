/* Notes for each step what it does to the nested addends, as bit sets. */
#include "search/screen.h"

#include "base/hash.h"
#include "search/hopes.h"

#include <stdlib.h>
#include <string.h>

/* By position: its bit, or DB_NONE. Neighbours tend to stand or fall together, so they are spread
 * out for judging. */
static uint32_t *assign_bits(db_pool *pool, db_screen *screen) {
  const db_addends *addends = screen->addends;
  uint32_t count = addends->nested_count;
  uint32_t *bit_of = db_new_nones(pool, addends->sum->arity), stride = db_fair_stride(count);
  for (uint32_t i = 0, bit = 0; i < addends->sum->arity; i++)
    if (addends->layout->is_nested[addends->sum->args[i]]) {
      bit_of[i] = bit = (bit + stride) % count;
      screen->bits[bit].position = i;
      screen->bits[bit].unit = llabs(addends->sum->numbers[i]);
      screen->bits[bit].gain = addends->at[i].gain;
    }
  return bit_of;
}

static void set_bit(db_bits *bits, uint32_t bit, bool value) {
  *(bit < 64 ? &bits->low : &bits->high) |= (uint64_t)value << bit % 64;
}

static db_imprint imprint_of(const db_steps *steps, const uint32_t *bit_of, db_hopes *hopes,
                             uint32_t step, uint64_t *work) {
  db_addends *addends = steps->addends;
  const int64_t *harms = addends->harms.at + addends->first_harm[step];
  db_imprint imprint = {.sure = 0};
  DB_EACH(position, addends->positions, addends->layout->literals->variable[steps->at[step].from]) {
    int64_t harm = *harms++;
    uint32_t bit = bit_of[*position];
    imprint.sure += bit == DB_NONE ? harm : db_min(harm, 0);
    if (bit == DB_NONE)
      continue;
    set_bit(&imprint.touched, bit, true);
    set_bit(&imprint.harmed, bit, harm > 0);
    set_bit(&imprint.hopeful, bit, db_is_hopeful(hopes, *position, steps->at[step], work));
  }
  return imprint;
}

static uint32_t intern(db_pool *pool, db_screen *screen, db_hash *known, uint32_t variable,
                       db_imprint imprint) {
  uint64_t hash = db_mix_bytes(variable, &imprint, sizeof imprint);
  db_probe probe = db_hash_probe(hash);
  for (uint32_t index; (index = db_hash_next(known, &probe)) != DB_NONE;)
    if (screen->owners.at[index] == variable &&
        memcmp(&imprint, &screen->imprints.at[index], sizeof imprint) == 0)
      return index;
  db_hash_add(pool, known, hash, screen->imprints.size);
  DB_PUSH(pool, screen->imprints, imprint);
  DB_PUSH(pool, screen->owners, variable);
  return screen->imprints.size - 1;
}

db_screen *db_screen_new(db_pool *pool, const db_steps *steps, uint64_t *work) {
  db_screen *screen = DB_NEW(pool, db_screen, 1);
  screen->addends = steps->addends;
  screen->imprint_of = DB_NEW(pool, uint32_t, steps->count);
  const uint32_t *bit_of = assign_bits(pool, screen);
  const uint32_t *owner = steps->addends->layout->literals->variable;
  db_hopes *hopes = db_hopes_new(pool, steps->addends);
  db_hash known = {0};
  for (uint32_t step = 0; step < steps->count; step++)
    screen->imprint_of[step] = intern(pool, screen, &known, owner[steps->at[step].from],
                                      imprint_of(steps, bit_of, hopes, step, work));
  return screen;
}
